import assert from 'node:assert/strict';
import test from 'node:test';
import { assertAccessible } from '../support/index.mjs';
import * as site from './site.mjs';

const { button, figure, openSite } = site;

const phone = { viewport: { width: 375, height: 667 }, isMobile: true, hasTouch: true };

const visibleButtons = (page) =>
  page
    .locator('main button:visible:not(.term)')
    .evaluateAll((buttons) =>
      buttons.map((each) => each.getAttribute('aria-label') ?? each.textContent.trim()),
    );

test('a newcomer meets few controls, all on a phone’s first screen, and More controls stays open', async (t) => {
  const page = await openSite(t, '', { ...phone, firstVisit: true });
  await figure(page).evaluate((element) => element.seek(8));
  assert.deepEqual((await visibleButtons(page)).sort(), [
    'Copy link',
    'Data Blobs',
    'Fewer clusters',
    'More clusters',
    'More controls',
    'Open data',
    'Play',
    'Step',
  ]);
  assert.equal(await page.locator('[part~=panel]').count(), 0);
  for (const part of [page.locator('[part~=plot]'), page.locator('[part~=caption]'), button(page, 'Play')]) {
    const { y, height } = await part.boundingBox();
    assert.ok(y + height <= 667);
  }
  await site.finalLabels(page);
  await button(page, 'Improve').waitFor();
  await assertAccessible(page);

  await button(page, 'More controls').tap();
  await site.reload(page);
  for (const name of ['Embed', 'Export', 'Scenes', 'Undo', 'Find k']) await button(page, name).waitFor();
  assert.equal((await site.snapshotOf(page)).view.panels, undefined, "the page's panels are not the scene's");
});

test('on a phone, More controls takes four rows at most, with no button alone on one', async (t) => {
  const page = await openSite(t, '', phone);
  for (const width of [320, 360, 375, 390, 414, 480]) {
    await page.setViewportSize({ width, height: 740 });
    const middles = await page
      .locator('.toolbar button:visible, #more')
      .evaluateAll((buttons) =>
        buttons.map((each) => each.getBoundingClientRect()).map(({ y, height }) => y + height / 2),
      );
    const rowOf = (middle) => middles.filter((other) => Math.abs(other - middle) < 10);
    assert.ok(new Set(middles.map((middle) => rowOf(middle)[0])).size <= 4, `${width} px`);
    assert.ok(
      middles.every((middle) => rowOf(middle).length > 1),
      `${width} px`,
    );
  }
});

test('each term explains itself by touch, with a link to a section of the guide', async (t) => {
  const page = await openSite(t, '', phone);
  await site.finalLabels(page);
  const guide = await (await fetch(site.server.url('/site/guide.html'))).text();
  const titles = new Set();
  async function check(term) {
    await term.tap();
    const note = page.getByRole('dialog');
    titles.add(await note.getAttribute('aria-label'));
    const section = (await note.getByRole('link').getAttribute('href')).replace('guide.html#', '');
    assert.ok(guide.includes(`<section id="${section}">`));
    const { x, width } = await note.boundingBox();
    assert.ok(x >= 0 && x + width <= 375);
    if (titles.size === 1) await assertAccessible(page);
    await page.keyboard.press('Escape');
  }
  for (const term of await page.locator('button.term').all()) await check(term);
  const start = page.getByLabel('Start', { exact: true });
  for (const method of await start.locator('option').allTextContents()) {
    await start.selectOption(method);
    await check(button(page, 'What this method does'));
    assert.ok(titles.has(method), method);
  }
  for (const title of ['k', 'Inertia', 'Silhouette', 'Iteration']) assert.ok(titles.has(title), title);
});

test('each lesson opens paused, and ends as it says', async (t) => {
  const page = await openSite(t, '', { firstVisit: true });
  async function sizesAfter(name) {
    const before = JSON.stringify(await site.sceneOf(page));
    await page.getByRole('link', { name }).click();
    await page.waitForFunction(
      (before) => JSON.stringify(document.querySelector('kmeans-playground').scene) !== before,
      before,
    );
    assert.equal(await figure(page).evaluate((element) => element.playing), false);
    return figure(page).evaluate(async (element) => (await element.finish()).sizes.sort((a, b) => b - a));
  }
  await sizesAfter('Work it by hand');
  await page.locator('[part~=worksheet]').getByRole('table').first().waitFor();
  assert.equal((await sizesAfter('A bad start'))[0], 120);
  assert.equal(await page.locator('[part~=worksheet]').count(), 0);
  assert.equal((await sizesAfter('Outliers'))[0], 147);
  assert.equal((await sizesAfter('Where k-means fails')).length, 2);
});
