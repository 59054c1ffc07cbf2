import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  button,
  cellsOf,
  cluster,
  dialog,
  inspectAPoint,
  playground,
  preview,
  report,
  savedRows,
  sceneOf,
  shops,
  useSite,
} from './support.mjs';

const openSite = await useSite();

const score = (page, value) => report(page).getByText(`Adjusted Rand index ${value}`).waitFor();
const crossCells = (page) => cellsOf(report(page).getByRole('group', { name: /and cluster/ }));
const sortedCounts = (rows) =>
  rows.map(([name, ...counts]) => [name, ...counts.map(Number).sort((a, b) => b - a)]);

test('the penguins are clustered on four standardised measurements and compared with their species', async (t) => {
  const page = await openSite(t);
  await button(page, 'Open data').click();
  await button(page, 'Try the penguins').click();
  await playground(page).evaluate((element) => element.finish());
  // scikit-learn finds the same table, whose index is 0.793.
  await score(page, '0.79');
  assert.deepEqual(sortedCounts(await crossCells(page)), [
    ['Adelie', 151, 127, 24, 0],
    ['Chinstrap', 68, 63, 5, 0],
    ['Gentoo', 123, 123, 0, 0],
  ]);
  await report(page).getByText('342 of 344 rows').waitFor();

  await page.reload();
  await report(page).getByText('penguins.csv').waitFor();
  const { columns, standardize } = await sceneOf(page);
  assert.deepEqual([columns.length, standardize], [4, true]);
});

test('any column of groups can be compared, and rows without one are not counted', async (t) => {
  const page = await openSite(t);
  await preview(page, { 'a.csv': 'side,coin,x\nl,h,1.5\nl,t,2\nr,h,50\nr,t,51\nr,NA,53\n' });
  await cluster(page);
  await score(page, '1.00');
  await report(page).getByLabel('Compare clusters with').selectOption('coin');
  await score(page, '−0.50');
  assert.deepEqual(await crossCells(page), [
    ['h', '1', '1', '2'],
    ['t', '1', '1', '2'],
  ]);
  await report(page).getByText('Not counted: 1 row').waitFor();
});

test('hovering a point shows its row of the file', async (t) => {
  const page = await openSite(t);
  await preview(page, { 'shops.csv': shops });
  await cluster(page);
  await report(page).waitFor();
  const card = (await inspectAPoint(page)).replace(/\s+/g, ' ');
  const [, row, name] = card.match(/Row in file (\d) id \d name (\w+)/);
  assert.ok(shops.split('\n')[row - 1].includes(name), card);
});

test('changing the columns keeps k', async (t) => {
  const page = await openSite(t);
  await preview(page, { 'shops.csv': shops });
  await cluster(page, 4);
  await button(report(page), 'Change columns').click();
  await dialog(page, 'Preview').getByRole('checkbox', { name: 'staff' }).uncheck();
  await button(page, 'Cluster').click();
  const { columns, options } = await sceneOf(page);
  assert.deepEqual([columns, options.k], [['profit'], 4]);
  await button(playground(page), 'Undo').click();
  await report(page).getByText('clustered on staff and profit').waitFor();
});

test('doubts about a column are voiced, and a link says what it leaves out', async (t) => {
  const page = await openSite(t);
  const rows = Array.from({ length: 40 }, (_, row) => `${row % 3},${row % 9 ? row / 4 : -999}`);
  const draft = await preview(page, { 'a.csv': `class,level\n${rows.join('\n')}` });
  await draft.getByText('Only a few whole numbers occur in class.').waitFor();
  await cluster(page);
  await report(page).getByText('-999 lies far below').waitFor();
  const scene = await playground(page).evaluate((element) => JSON.stringify(element.snapshot()));
  const other = await openSite(t);
  await other.evaluate((scene) => location.assign(`#scene=${scene}`), scene);
  await report(other).getByText('keeps only the clustered columns').waitFor();
});

test("a reload keeps the file's other columns", async (t) => {
  const page = await openSite(t);
  await preview(page, { 'shops.csv': shops });
  await cluster(page);
  await button(page, 'Scenes').click();
  await dialog(page, 'Scenes').waitFor();
  await page.reload();
  await report(page).getByText('clustered on staff and profit').waitFor();
  assert.equal((await savedRows(page))[1][1], 'Ash');
});

test('rows are never paired with points that have changed', async (t) => {
  const page = await openSite(t);
  await preview(page, { 'shops.csv': shops });
  await cluster(page);
  const assertUnpaired = async () => {
    await report(page).getByText('no longer the rows').waitFor();
    assert.equal(await playground(page).evaluate((element) => element.describeRow), null);
    assert.deepEqual((await savedRows(page))[0], ['staff', 'profit', 'cluster', 'silhouette']);
  };
  const assertPaired = async () => assert.equal((await savedRows(page))[1][1], 'Ash');

  await button(playground(page), 'Scatter').click();
  await assertUnpaired();
  await button(playground(page), 'Undo').click();
  await assertPaired();

  // As many points as before, under the same names.
  await playground(page).evaluate((element) => {
    element.scene = { ...element.scene, points: element.scene.points.reverse() };
  });
  await assertUnpaired();
  await button(report(page), 'Back to the file').click();
  await assertPaired();
});
