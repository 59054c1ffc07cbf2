import assert from 'node:assert/strict';
import test from 'node:test';
import * as analysis from './support.mjs';

const {
  button,
  csv,
  customerFields,
  customerRows,
  customers,
  groupSizes,
  headline,
  part,
  press,
  settled,
  times,
} = analysis;
const { openAnalysis } = await analysis.useAnalysis();

const treatment = (page) => part(page, 'What was done to the data').innerText();
const undo = (page) => press(page, /^Undo: /);

test('a far row is named, set aside and brought back', async (t) => {
  const page = await openAnalysis(t, csv(customerFields, [...customerRows(), ['Croesus', 'saver', 9e6, 20]]));
  const before = await groupSizes(page);
  assert.match(await treatment(page), /One row lies far from all the others\s+Croesus\./);
  await press(page, 'Set it aside');
  assert.match(await treatment(page), /120 of 121 rows were used: 1 was set aside/);
  assert.deepEqual(await analysis.savedLabels(page), [...analysis.customerLabels, 0]);
  await undo(page);
  assert.deepEqual(await groupSizes(page), before);
});

test('logarithms find the groups in a long tail, and means stay in the file’s units', async (t) => {
  const off = analysis.noise();
  const sales = times(300, (at) => Math.round(Math.exp((at % 3 ? 3 : 10) + 0.9 * off())));
  const page = await openAnalysis(
    t,
    csv(
      ['sales'],
      [0, ...sales].map((value) => [value]),
    ),
  );
  await press(page, 'Take logarithms');
  assert.deepEqual(await groupSizes(page), [201, 100]);
  const large = sales.filter((_, at) => at % 3 === 0);
  const [[, , mean]] = await analysis.cellsOf(page.locator('#group-2'));
  assert.equal(mean, Math.round(large.reduce((a, b) => a + b) / 100).toLocaleString('en'));
  await undo(page);
  await button(page, 'Take logarithms').waitFor();
});

test('costly gaps can be filled, or their column left out', async (t) => {
  const rows = customerRows().map((row, at) => [...row, at % 4 ? 30 + (at % 17) : '']);
  const page = await openAnalysis(
    t,
    csv([...customerFields, 'age'], [...rows, ['nobody', 'saver', '', '', '']]),
  );
  assert.match(await treatment(page), /Missing values cost 25% of the rows/);
  await press(page, 'Fill the gaps with the median');
  assert.match(await treatment(page), /120 of 121 rows/);
  await undo(page);
  assert.match(await treatment(page), /90 of 121 rows/);
  await press(page, 'Leave out age');
  assert.deepEqual(await groupSizes(page), [50, 40, 30]);
  assert.deepEqual(await page.getByLabel('Compare with').locator('option').allInnerTexts(), ['kind', 'age']);
});

test('a mark for a missing value and a column of codes are pointed out', async (t) => {
  const rows = customerRows().map(([name, kind, income, spending], at) => [
    name,
    kind,
    income,
    at < 2 ? -999 : spending,
    at % 2,
  ]);
  const page = await openAnalysis(t, csv([...customerFields, 'shop'], rows));
  await press(page, 'Treat −999 as missing');
  await press(page, 'Leave out shop');
  assert.deepEqual(await groupSizes(page), [48, 40, 30]);
});

test('size limits hold, and impossible ones are refused and change nothing', async (t) => {
  const page = await openAnalysis(t, customers);
  await page.getByText('More options').click();
  await page.getByLabel('Fewest rows in a group').fill('100');
  await page.keyboard.press('Enter');
  await page.getByRole('alert').getByText('120').waitFor();
  await settled(page);
  assert.deepEqual(await groupSizes(page), [50, 40, 30]);
  assert.equal(await page.getByLabel('Fewest rows in a group').inputValue(), '');
  await page.getByLabel('Equal sizes').check();
  await settled(page);
  assert.deepEqual(await groupSizes(page), [40, 40, 40]);
  assert.equal(await headline(page), '120 rows, cut into three groups');
});

test('a weight counts in the means, and a negative one is refused with its row', async (t) => {
  const rows = times(40, (at) => [
    (at < 24 ? 0 : 100) + (at % 8) + 0.5,
    at % 8 ? 0 : 2.5,
    at === 3 ? -1.5 : at / 7,
  ]);
  const page = await openAnalysis(t, undefined);
  await analysis.drop(page, { 'weighed.csv': csv(['size', 'people', 'debt'], rows) });
  for (const name of ['people', 'debt']) await page.getByRole('checkbox', { name }).uncheck();
  await press(page, 'Analyse');
  await page.getByText('More options').click();
  await page.getByLabel('Weigh each row by').selectOption('debt');
  await page.getByRole('alert').getByText('“debt” is -1.5 in row 5').waitFor();
  await page.getByLabel('Weigh each row by').selectOption('people');
  await settled(page);
  const [[, , mean]] = await analysis.cellsOf(page.locator('#group-2'));
  assert.equal(mean, '100.5');
});
