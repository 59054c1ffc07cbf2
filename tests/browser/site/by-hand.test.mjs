import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { test } from 'node:test';
import { assertAccessible } from '../support/index.mjs';
import { button, figure, hashOf, openHtml, openSite, sceneOf } from './site.mjs';

const eight = 'A1(2, 10), A2(2, 5), A3(8, 4)\nB1 (5, 8)\nB2 7 5\nB3\t6\t4\nC1 (1, two)\nC2 (4, 9)';

const row = (page, text) => page.locator('[part~=worksheet] tbody tr').filter({ hasText: text });
const card = (page, text) => page.locator('[part=card]').filter({ hasText: text });

test('the eight-point lesson can be given from the first screen', async (t) => {
  const page = await openSite(t, '', { firstVisit: true, reducedMotion: 'reduce' });
  const openTyping = async () => {
    await button(page, 'Open data').click();
    await button(page, 'Type points').click();
  };
  const points = page.getByRole('textbox', { name: /^Points/ });
  await openTyping();
  await points.fill(eight);
  await page.getByRole('textbox', { name: /^Starting centers/ }).fill('A1, B1, C1');
  await button(page, 'Show them').click();
  await page.getByText('Line 5, “C1 (1, two)”: “two” is not a number.').waitFor();
  await assertAccessible(page);
  await page.keyboard.press('Escape');
  await openTyping();
  assert.equal(await points.inputValue(), eight);
  await points.fill(eight.replace('two', '2'));
  await button(page, 'Show them').click();

  await button(page, 'Step').click();
  await row(page, /A3.*8\.49\s*5\.00\s*7\.28\s*2/s).hover();
  await card(page, 'A3, cluster 2').waitFor();
  await page.getByRole('switch', { name: 'Squared distances' }).check();
  await row(page, /A3.*72\s*25\s*53/s).waitFor();
  await assertAccessible(page);
  await button(page, 'Step').click();
  await row(page, '(8 + 5 + 7 + 6 + 4) / 5 = 30 / 5 = 6').waitFor();
  await button(page, 'Step').click();
  await page.getByLabel('y of C2').fill('40.5');
  await page.keyboard.press('Enter');
  assert.deepEqual((await sceneOf(page)).points[7], [4, 40.5]);

  await button(page, 'More controls').click();
  await button(page, 'Export').click();
  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: /CSV/ }).click();
  assert.match(
    await readFile(await (await download).path(), 'utf8'),
    /^name,x,y,cluster,silhouette\r\nA1,2,10,/,
  );
});

test('the longest exercise prints as one sheet, and its answer as the next', async (t) => {
  const scene = { version: 2, dataset: { name: 'by-hand', n: 12, seed: 34 }, options: {} };
  const page = await openSite(t, hashOf(scene), { colorScheme: 'dark' });
  await button(page, 'Options').click();
  await page.getByRole('switch', { name: 'Worksheet' }).check();
  await page.keyboard.press('Escape');
  await button(page, 'New exercise').click();
  assert.equal(await figure(page).evaluate((element) => element.stepIndex), 0);
  await page.evaluate(() =>
    addEventListener('beforeprint', () => {
      globalThis.printed = [...document.querySelectorAll('.sheets section')].map((each) => each.textContent);
    }),
  );
  const margin = { top: '0.5in', bottom: '0.5in', left: '0.5in', right: '0.5in' };
  const pdf = await page.pdf({ format: 'Letter', margin });
  assert.equal(pdf.toString('latin1').match(/\/Type \/Page\b/g).length, 2);
  const [exercise, answer] = await page.evaluate(() => printed);
  assert.match(exercise, /Exercise 35.*Sort these 12 points into 3 clusters/s);
  assert.doesNotMatch(exercise, /\d\.\d/);
  assert.match(answer, /Round 5.*No point changed cluster.*Cluster 1: A, H, I, around \(4\.667, 9\.333\)/s);
});

test('on a phone, a large worksheet turns its pages and a tap shows a row', async (t) => {
  const page = await openHtml(
    t,
    '<kmeans-playground example="blobs" n="100000" panels="worksheet" at="3" readonly></kmeans-playground>',
    { viewport: { width: 360, height: 900 }, hasTouch: true },
  );
  await page.getByText('of 8,334').waitFor();
  await button(page, 'Next').tap();
  await page.getByRole('rowheader', { name: '13', exact: true }).tap();
  await card(page, 'Point 13, cluster').waitFor();
  assert.equal(await row(page, '').count(), 12);
  assert.equal(await row(page, '').locator('input').count(), 0);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  await assertAccessible(page);
});

async function openQuiz(t, width, height) {
  const page = await openSite(t, '', { viewport: { width, height }, reducedMotion: 'reduce' });
  await page.getByRole('link', { name: 'Work it by hand' }).click();
  await row(page, '').first().waitFor();
  await page.evaluate(() => scrollTo(0, 0));
  await button(page, 'Options').click();
  await page.getByRole('switch', { name: 'Predict, then reveal' }).check();
  await page.keyboard.press('Escape');
  await button(page, 'Reveal').waitFor();
  return page;
}

async function assertInWindow(page, ...parts) {
  for (const part of parts) {
    const { y, height } = await page.locator(`[part~=${part}]`).boundingBox();
    assert.ok(y >= 0 && y + height <= page.viewportSize().height, `${part} spans ${y} to ${y + height}`);
  }
}

test('turning the quiz on shows its question along with the plot', async (t) => {
  const desktop = await openQuiz(t, 1280, 900);
  await assertInWindow(desktop, 'plot', 'quiz');
  assert.equal(await desktop.evaluate(() => scrollY), 0);
  await assertInWindow(await openQuiz(t, 360, 740), 'plot', 'quiz');
});

test('on a phone, Present leaves the plot room beside the quiz and the worksheet', async (t) => {
  for (const [width, height, least] of [
    [360, 740, 280],
    [740, 360, 180],
    [800, 360, 180],
  ]) {
    const page = await openQuiz(t, width, height);
    await button(page, 'Present').click();
    await button(page, 'Leave').waitFor();
    const plot = await page.locator('[part~=plot]').boundingBox();
    assert.ok(plot.height >= least, `${plot.height} px high at ${width} px`);
    await assertInWindow(page, 'plot', 'quiz', 'caption');
    await row(page, '').last().scrollIntoViewIfNeeded();
    await assertInWindow(page, 'plot');
    await assertAccessible(page);
  }
});
