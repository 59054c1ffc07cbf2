import assert from 'node:assert/strict';
import test from 'node:test';
import { assertAccessible } from '../support/index.mjs';
import * as analysis from './support.mjs';

const { button, cellsOf, csv, customers, groupNames, groupSizes, headline, part, press, settled, times } =
  analysis;
const { openAnalysis } = await analysis.useAnalysis();

const plotted = (page) =>
  page
    .locator('kmeans-playground')
    .evaluate(async (element) => [...(await element.finish()).labels].map((label) => label + 1));

test('a file gives the number of groups, their names, means, rows and stability', async (t) => {
  const page = await openAnalysis(t, customers);
  assert.equal(await headline(page), '120 rows fall into three clear groups');
  assert.deepEqual(await groupSizes(page), [50, 40, 30]);
  assert.deepEqual(await groupNames(page), [
    'High income, low spending',
    'High income, high spending',
    'Low income, high spending',
  ]);
  assert.ok(await page.getByLabel('Put the columns on one scale').isChecked());

  const incomes = analysis.customerRows().map((row) => row[2]);
  const mean = (values) => Math.round(values.reduce((a, b) => a + b) / values.length).toLocaleString('en');
  const students = page.locator('#group-3');
  const income = (await cellsOf(students)).find(([name]) => name === 'Income ($)');
  assert.deepEqual(income.slice(2), [mean(incomes.slice(90)), mean(incomes)]);
  assert.match(
    await students.innerText(),
    /Typical\s+student \d+.*Unusual\s+student \d+ · (high|low) .*Very stable/s,
  );

  const crossed = await cellsOf(page.getByRole('group', { name: 'Rows by kind and cluster' }));
  assert.deepEqual(crossed[1], ['spender', '0', '40', '0', '40']);
  assert.deepEqual(await plotted(page), analysis.customerLabels);
  const colors = await page
    .locator('kmeans-playground')
    .evaluate(({ summary }) => summary.map(({ color }) => color));
  assert.equal(await students.evaluate((card) => getComputedStyle(card).borderTopColor), colors[2]);
});

test('a screen reader hears what the plot shows, and nothing of a run', async (t) => {
  const page = await openAnalysis(t, `${customers}\r\nnobody,saver,,`);
  await plotted(page);
  const status = page.locator('kmeans-playground [role=status]').filter({ hasText: 'Mean silhouette' });
  assert.equal(await status.locator('p').first().textContent(), 'The plot shows 120 rows in 3 groups.');
});

test('the heat map puts the columns that separate best first', async (t) => {
  const off = analysis.noise();
  const rows = times(100, (at) => [off(), (at % 2) * 30 + off(), (at % 2) * 3 + off()]);
  const page = await openAnalysis(t, csv(['none', 'much', 'some'], rows));
  const lines = await cellsOf(page.getByRole('group', { name: 'Averages by column and group' }));
  assert.deepEqual(
    lines.map(([name]) => name),
    ['much', 'some', 'none'],
  );
  await page.getByLabel('Spread of').selectOption('some');
  await page.getByRole('img', { name: /^some in each group/ }).waitFor();
});

test('everything follows a change of k, and a name stays with its group', async (t) => {
  const page = await openAnalysis(t, customers);
  await analysis.rename(page, 3, 'Students');
  await press(page, 'More groups');
  assert.equal(await headline(page), '120 rows, cut into four groups');
  const names = await groupNames(page);
  assert.equal(new Set(names).size, 4);
  assert.equal((await groupSizes(page))[names.indexOf('Students')], 30);
  assert.deepEqual(await plotted(page), await analysis.savedLabels(page));

  await page.getByLabel('Number of groups').fill('1');
  await page.keyboard.press('Enter');
  await settled(page);
  assert.deepEqual(await groupNames(page), ['All rows']);
  await press(page, 'Back to 3');
  assert.equal((await groupNames(page))[2], 'Students');
  await analysis.rename(page, 3, ' ');
  assert.equal((await groupNames(page))[2], 'Low income, high spending');
});

test('one cloud is said to have no natural groups', async (t) => {
  const off = analysis.noise();
  const page = await openAnalysis(
    t,
    csv(
      ['a', 'b'],
      times(400, () => [off(), off()]),
    ),
  );
  assert.equal(await headline(page), 'No natural groups in 400 rows');
  await page.getByText('not as different kinds of thing').waitFor();
});

test('next to nothing still gives a report', async (t) => {
  for (const content of ['a\n1.5\n7\n', 'a,b\n1.5,2\n1.5,2\n3,9\n']) {
    const page = await openAnalysis(t, content);
    assert.doesNotMatch(await page.locator('main').innerText(), /NaN|undefined|Infinity/);
    assert.doesNotMatch(String(await analysis.saved(page, 'Save report')), /NaN|undefined|Infinity/);
  }
});

test('embeddings are compared by direction and told by their rows', async (t) => {
  const page = await openAnalysis(t, analysis.embeddings());
  assert.ok(await page.getByLabel('Compare by direction').isChecked());
  assert.deepEqual(await groupSizes(page), [20, 20, 20]);
  const topics = (await groupNames(page)).map((name) => /^Like “a note on (\w+)/.exec(name)[1]);
  assert.deepEqual(topics.sort(), ['cats', 'rain', 'taxes']);
  assert.equal(await page.locator('.means, .heat-map').count(), 0);
  assert.deepEqual(await plotted(page), await analysis.savedLabels(page));
});

test('the rows sort and filter, with only those in view in the document', async (t) => {
  const rows = times(12_000, (at) => [`n${at}`, at === 7 ? '' : (at % 3 ? 0 : 50) + Math.sin(at)]);
  const page = await openAnalysis(t, csv(['name', 'value'], rows));
  const table = page.getByRole('group', { name: 'Rows and their groups' });
  const names = async () => (await cellsOf(table)).filter((cells) => cells.length).map((cells) => cells[3]);
  assert.ok((await names()).length < 50);

  await table.evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await table.getByText('n11999').waitFor();
  await button(table, 'name').click();
  await button(table, 'name').click();
  assert.deepEqual((await names()).slice(0, 2), ['n11999', 'n11998']);
  await part(page, 'The rows').getByLabel('Show').selectOption({ index: 2 });
  assert.deepEqual((await names()).slice(0, 2), ['n11997', 'n11994']);
  await part(page, 'The rows').getByLabel('Show').selectOption('Rows left out');
  assert.deepEqual(await names(), ['n7']);
});

for (const [width, colorScheme] of [
  [360, 'dark'],
  [1280, 'light'],
]) {
  test(`the start and the report fit and pass axe (${width} px, ${colorScheme})`, async (t) => {
    const page = await openAnalysis(t, undefined, { viewport: { width, height: 800 }, colorScheme });
    await assertAccessible(page);
    const far = ['Croesus', 'saver', 9e6, 20];
    await analysis.analyse(page, csv(analysis.customerFields, [...analysis.customerRows(), far]));
    await plotted(page);
    for (const fold of await page.locator('summary').all()) await fold.click();
    await assertAccessible(page);
    assert.equal(await page.locator('html').evaluate((html) => html.scrollWidth - html.clientWidth), 0);
  });
}
