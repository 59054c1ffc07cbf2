import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible } from '../support/index.mjs';
import { button, cluster, dialog, preview, report, sceneOf, shops, useSite } from './support.mjs';

const openSite = await useSite();

for (const [colorScheme, width] of [
  ['light', 1280],
  ['dark', 360],
]) {
  test(`every view passes axe and fits, ${colorScheme} at ${width} px`, async (t) => {
    const page = await openSite(t, { colorScheme, viewport: { width, height: 800 } });
    const check = async () => {
      await assertAccessible(page);
      const overflowing = await page
        .locator('html, dialog, .data-body')
        .evaluateAll((boxes) => boxes.filter((box) => box.scrollWidth > box.clientWidth).length);
      assert.equal(overflowing, 0);
    };
    await button(page, 'Open data').click();
    await check();
    const view = await preview(page, { 'shops.csv': shops });
    for (const fold of await view.locator('summary').all()) await fold.click();
    await check();
    await cluster(page);
    await report(page).getByText('Adjusted Rand index').waitFor();
    await report(page).getByText('1 row left out').click();
    await check();
    await button(page, 'Export').click();
    await check();
  });
}

test('a file goes in and out by keyboard alone', async (t) => {
  const page = await openSite(t);
  const hasFocus = (target) => target.evaluate((element) => element === document.activeElement);
  const reach = async (target, key = 'Tab') => {
    for (let presses = 0; !(await hasFocus(target)); presses++) {
      assert.ok(presses < 30, 'The keyboard does not get there');
      await page.keyboard.press(key);
    }
  };
  const choosing = page.waitForEvent('filechooser');
  await reach(button(page, 'Open data'));
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  await (await choosing).setFiles({ name: 'shops.csv', mimeType: 'text/csv', buffer: Buffer.from(shops) });
  await reach(dialog(page, 'Preview').getByRole('checkbox', { name: 'staff' }), 'Shift+Tab');
  await page.keyboard.press('Space');
  await reach(button(page, 'Cluster'));
  await page.keyboard.press('Enter');
  assert.deepEqual((await sceneOf(page)).columns, ['profit']);
  assert.ok(await hasFocus(button(page, 'Open data')));

  await reach(button(page, 'Export'));
  await page.keyboard.press('Enter');
  await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
  assert.equal(await dialog(page, 'Export').getByRole('status').innerText(), 'Saved shops-clusters.csv.');
  await page.keyboard.press('Escape');
  assert.ok(await hasFocus(button(page, 'Export')));
});

test('on a phone, buttons leave room for the words beside them', async (t) => {
  const page = await openSite(t, { viewport: { width: 360, height: 740 } });
  for (const name of ['Open data', 'Export']) {
    await button(page, name).click();
    const words = page.locator('.data-option p');
    await words.first().waitFor();
    for (const each of await words.all())
      assert.ok((await each.boundingBox()).width >= 160, await each.innerText());
    await page.keyboard.press('Escape');
  }
});
