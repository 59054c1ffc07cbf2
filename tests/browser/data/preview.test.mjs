import assert from 'node:assert/strict';
import { test } from 'node:test';
import { button, preview, previewCells, report, reread, sceneOf, useSite } from './support.mjs';

const openSite = await useSite();
const status = (view) => view.getByRole('status').innerText();
const remarks = (view) =>
  view
    .locator('.data-preview thead th:not(.row-number)')
    .evaluateAll((heads) =>
      heads.map((head) => [...head.querySelectorAll('small')].map((small) => small.textContent).join('; ')),
    );

test('the preview says why columns are unticked, and which leaves out the most rows', async (t) => {
  const page = await openSite(t);
  const view = await preview(page, {
    'a.csv': `userid,zip,area,day,ozone,x,y
71,10115,012,20240105,4,1.5,
35,20095,047,20240106,7,2.5,
19,80331,103,20240211,,,
44,50667,088,20240301,,4.5,2
90,60311,251,20240302,,5.5,9
12,70173,009,20240415,,6.5,4
`,
  });
  assert.deepEqual(await remarks(view), [
    'an identifier',
    'a postal code',
    'a code: leading zeros',
    'a date',
    'mostly empty; 4 missing',
    '1 missing',
    '3 missing',
  ]);
  assert.equal((await previewCells(page))[0][3], '012');
  await view.getByText('y leaves out the most: 3 rows, 2 of them on its own').waitFor();
  await button(view, 'Untick it').click();
  assert.equal(await status(view), '5 of 6 rows, on x');
});

test('the preview offers to untick a column only if rows would come back', async (t) => {
  const page = await openSite(t);
  const rows = 'a,b,c\n1.5,2.5,3.5\n,,1.5\n,,2.5\n4.5,1.5,7.5\n2.5,8.5,0.5\n';
  const view = await preview(page, { 'together.csv': rows });
  assert.equal(await status(view), '3 of 5 rows, on a, b and c');
  assert.equal(await view.getByText(/leaves out|Untick it/).count(), 0);
  await page.keyboard.press('Escape');

  await preview(page, { 'apart.csv': `${rows}6.5,3.5,\n` });
  await view.getByText('c leaves out 1 row.').waitFor();
  await button(view, 'Untick it').click();
  assert.equal(await status(view), '4 of 6 rows, on a and b');
});

test('a vector is shown and ticked as one column', async (t) => {
  const page = await openSite(t);
  const view = await preview(page, {
    'v.csv': 'word,v,n\nfig,"[1, 2, 3, 4]",5\nbus,"[5, 6]",1\nyam,"[4, 3, 2, 1]",2\n',
  });
  assert.deepEqual((await previewCells(page)).slice(0, 2), [
    ['2', 'fig', '1, 2, 3, …', '5'],
    ['3', 'bus', 'missing', '1'],
  ]);
  assert.equal(await status(view), '2 of 3 rows, on v (4 numbers) and n');
  await view.getByRole('checkbox', { name: 'v', exact: true }).uncheck();
  assert.equal(await status(view), '3 rows, on n');
  await reread(page, () => view.getByLabel('Type of v').selectOption('text'));
  assert.equal((await previewCells(page))[1][2], '[5, 6]');
});

test('totals and flags can be read the other way', async (t) => {
  const page = await openSite(t);
  const view = await preview(page, { 't.csv': 'land,x\nTotal,5\nWorld,100\nA,20\nB,30 p\nC,50\n' });
  await view.getByText('Row 3 is the sum of the others').waitFor();
  await reread(page, () => button(view, 'Skip it').click());
  assert.deepEqual((await previewCells(page))[0], ['4', 'A', '20']);
  await view.getByText('How it was read').click();
  await reread(page, async () => {
    await view.getByLabel('Data from row').fill('2');
    await page.keyboard.press('Tab');
  });
  await reread(page, () => view.getByLabel('Letters after numbers').selectOption('Make the cell text'));
  assert.deepEqual(
    (await previewCells(page)).map((cells) => cells[2]),
    ['5', '100', '20', 'missing', '50'],
  );
});

test('a column can be the weight, and bad weights are named by row', async (t) => {
  const page = await openSite(t);
  const view = await preview(page, { 'w.csv': 'x,good,bad\n1.5,2,1\n2.5,0,-3\n9.5,7,\n8.5,1,4\n' });
  await view.getByLabel('Type of bad').selectOption('row weight');
  assert.match(await status(view), /“bad” cannot be the weight.*“-3” in row 3, row 4/);
  assert.ok(await button(view, 'Cluster').isDisabled());
  await view.getByLabel('Type of good').selectOption('row weight');
  await view.getByRole('checkbox', { name: 'bad' }).uncheck();
  assert.equal(await status(view), '4 rows, on x, weighted by good');
  await button(view, 'Cluster').click();
  await button(report(page), 'Change columns').click();
  assert.equal(await status(view), '4 rows, on x, weighted by good');
});

test('places are chosen when nothing else is measured, and else offered', async (t) => {
  const page = await openSite(t);
  const view = await preview(page, { 'p.csv': 'lat,lon\n48.9,2.4\n51.5,-0.1\n35.7,139.7\n' });
  assert.equal(await status(view), '3 rows, as places');
  await button(view, 'Cluster').click();
  assert.deepEqual((await sceneOf(page)).columns, ['lon', 'lat']);

  await preview(page, { 'q.csv': 'lat,lon,rent\n48.9,2.4,9\n51.5,-0.1,12\n35.7,139.7,7\n' });
  assert.equal(await status(view), '3 rows, on lat, lon and rent');
  await view.getByLabel('Cluster as places').check();
  assert.equal(await status(view), '3 rows, as places');
  await view.getByRole('checkbox', { name: 'rent' }).check();
  assert.equal(await status(view), '3 rows, on lat, lon and rent');
});
