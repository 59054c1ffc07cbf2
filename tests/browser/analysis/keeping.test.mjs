import assert from 'node:assert/strict';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { fromRoot } from '../../../scripts/paths.mjs';
import * as analysis from './support.mjs';

const { button, csv, customerFields, customerRows, customers, groupNames, headline, press, settled } =
  analysis;
const { open, openAnalysis } = await analysis.useAnalysis();

const fromDisk = (name) => pathToFileURL(fromRoot('dist/site', name)).href;

/** Waits until IndexedDB holds this text, as it does a few milliseconds after a change. */
async function stored(page, text) {
  const read = () =>
    new Promise((resolve) => {
      indexedDB.open('kmeans-analysis').onsuccess = ({ target: { result } }) => {
        result.transaction('analyses').objectStore('analyses').getAll().onsuccess = ({ target }) => {
          result.close();
          resolve(JSON.stringify(target.result));
        };
      };
    });
  for (let tries = 0; !(await page.evaluate(read)).includes(text); tries++)
    assert.ok(tries < 1000, `${text} is never stored`);
}

test('from disk, a reload brings back the file, the remedies, k and the names', async (t) => {
  const page = await open(t, fromDisk('analyse.html'));
  await button(page, 'Try the penguins').waitFor();
  await analysis.analyse(page, csv(customerFields, [...customerRows(), ['Croesus', 'saver', 9e6, 20]]));
  await press(page, 'Set it aside');
  await press(page, 'More groups');
  await page.getByLabel('Spread of').selectOption({ index: 1 });
  await analysis.rename(page, 2, 'Kept');
  const before = await page.locator('.answer, #data, #groups, #compare .chart').allTextContents();
  await stored(page, 'Kept');
  await page.reload();
  await settled(page);
  assert.deepEqual(await page.locator('.answer, #data, #groups, #compare .chart').allTextContents(), before);
  assert.equal((await groupNames(page))[1], 'Kept');

  await button(page, 'Close and forget').click();
  await button(page, 'Try the penguins').waitFor();
  await page.reload();
  await button(page, 'Try the penguins').waitFor();
});

test('two tabs each keep their own file', async (t) => {
  const page = await openAnalysis(t, customers);
  await stored(page, 'customers.csv');
  const other = await page.context().newPage();
  await other.goto(page.url());
  await settled(other);
  await button(other, 'Open another').click();
  await button(other, 'Try the penguins').click();
  await press(other, 'Analyse');
  await stored(other, 'penguins.csv');
  await Promise.all([page.reload(), other.reload()]);
  assert.match(await headline(page), /^120 rows/);
  assert.match(await headline(other), /^342 rows/);
});

test('without storage the report comes all the same, with a word that it will not last', async (t) => {
  const init = () => Object.defineProperty(window, 'indexedDB', { value: undefined });
  const page = await openAnalysis(t, customers, { init });
  await page.getByRole('alert').getByText('a reload will lose it').waitFor();
  assert.match(await headline(page), /^120 rows/);
});

test('a file that cannot be read leaves the report as it was', async (t) => {
  const page = await openAnalysis(t, customers);
  await analysis.drop(page, { 'empty.csv': '' });
  await page.getByRole('alert').getByText('Could not open empty.csv').waitFor();
  assert.match(await headline(page), /^120 rows/);
});

test('the columns can be changed without opening the file again', async (t) => {
  const page = await openAnalysis(t, customers);
  await button(page, 'Change columns').click();
  await page.getByRole('checkbox', { name: 'spending' }).uncheck();
  await press(page, 'Analyse');
  assert.deepEqual(await analysis.groupSizes(page), [90, 30]);
});

for (const [where, url] of [
  ['from a server', '/site/'],
  ['from disk', fromDisk('index.html')],
]) {
  test(`the playground hands its file and columns to the analysis (${where})`, async (t) => {
    const page = await open(t, url);
    await button(page, 'Open data').waitFor();
    await analysis.drop(page, { 'customers.csv': customers });
    await page.getByRole('checkbox', { name: 'spending' }).uncheck();
    await button(page, 'Cluster').click();
    const [tab] = await Promise.all([page.waitForEvent('popup'), button(page, 'Analyse this file').click()]);
    await settled(tab);
    assert.deepEqual(await analysis.groupSizes(tab), [90, 30]);
  });
}
