import assert from 'node:assert/strict';
import { test } from 'node:test';
import { strToU8, zipSync } from 'fflate';
import { cell, formula, rows, workbook } from '../../table/xlsx.mjs';
import { cluster, drop, preview, previewCells, report, reread, savedRows, useSite } from './support.mjs';

const openSite = await useSite();

test('a workbook opens at its first sheet of data, and another can be chosen', async (t) => {
  const page = await openSite(t);
  const data = `<row r="3"><c r="B3" t="s"><v>0</v></c>${['day', 'x'].map(cell).join('')}</row>
    <row r="4"><c r="B4" t="s"><v>1</v></c><c s="1"><v>45352</v></c><c s="2"><v>1.234</v></c></row>
    <row r="5"><c r="B5" t="b"><v>1</v></c><c r="D5"><f>D4*2</f><v>5.0999999999999996</v></c></row>
    <row r="6"><c r="B6" t="e"><v>#N/A</v></c><c r="D6"><f>D4*3</f></c></row>`;
  const strings = [
    '<t>name</t>',
    '<r><t>A &amp; </t></r><r><t>"B", &#128512;</t></r><rPh><t>guide</t></rPh>',
  ];
  const sheets = {
    Cover: rows(['Our study']),
    Data: data,
    Blank: '',
    Typed: rows(['p', 'q'], ['1,234', 1.234], ['2,5', 7]),
  };
  const view = await preview(page, { 'study.xlsx': workbook(sheets, { strings, formats: [14, '0.0 "m"'] }) });
  assert.deepEqual(await previewCells(page), [
    ['4', 'A & "B", 😀', '2024-03-01', '1.234'],
    ['5', 'TRUE', '', '5.1'],
    ['6', '#N/A', '', 'missing'],
  ]);
  await view.getByText('No result was saved for 1 formula: row 6').waitFor();

  await reread(page, () => view.getByLabel('Sheet').selectOption('Blank'));
  assert.equal(await view.getByRole('alert').innerText(), 'The sheet is empty.');
  await reread(page, () => view.getByLabel('Sheet').selectOption('Typed'));
  assert.deepEqual(await previewCells(page), [
    ['2', '1.234', '1.234'],
    ['3', '2.5', '7'],
  ]);
  await cluster(page);
  await report(page).getByText('study.xlsx, Typed').waitFor();
  assert.deepEqual((await savedRows(page))[2].slice(0, 2), ['2,5', '7']);
});

test('a damaged or oversized workbook is refused with the cause', async (t) => {
  const page = await openSite(t);
  const whole = workbook({ Data: rows(['x'], [1], [2]) });
  // The last entry of the zip's directory is the sheet, whose unpacked size stands 24 bytes in.
  const declaring = (size) => {
    const copy = Buffer.from(whole);
    copy.writeUInt32LE(size, copy.lastIndexOf('PK\x01\x02') + 24);
    return copy;
  };
  const stored = workbook({ Data: rows(['x'], [52.75], [2]) }, { level: 0 });
  const refusals = {
    'changed.xlsx': [Buffer.from(stored.toString('latin1').replace('52.75', '92.75'), 'latin1'), 'damaged'],
    'cut.xlsx': [whole.subarray(0, 300), 'damaged or cut off'],
    'huge.xlsx': [declaring(201e6), '200 MB unpacked'],
    'understated.xlsx': [declaring(10), 'damaged'],
    'wide.xlsx': [workbook({ Data: '<row><c r="XFD1"><v>1</v></c></row>' }), '4,096 columns'],
    'other.zip': [zipSync({ 'a.csv': strToU8('x\n1') }), 'not an .xlsx workbook'],
  };
  for (const [name, [content, cause]] of Object.entries(refusals)) {
    await drop(page, { [name]: content });
    assert.ok((await page.getByRole('alert').filter({ hasText: name }).innerText()).includes(cause), name);
  }
});

test('a damaged sheet is not passed over for the next', async (t) => {
  const page = await openSite(t);
  const file = workbook({ A: rows(['x'], [52.75], [2]), B: rows(['y'], [1], [5]) }, { level: 0 });
  file.write('9', file.indexOf('52.75'));
  const view = await preview(page, { 'two.xlsx': file });
  assert.match(await view.getByRole('alert').innerText(), /damaged/);
});

test('formulas that were never calculated are missing, unless the user trusts them', async (t) => {
  const page = await openSite(t);
  const loaded = () =>
    page.evaluate(() => performance.getEntries().some(({ name }) => /workbook-reader/.test(name)));
  assert.equal(await loaded(), false);
  const Data = rows(['x', 'y'], [1, 6], [2, 9], [4, formula(0)]);
  const view = await preview(page, {
    'raw.xlsx': workbook({ Data }, { settings: '<calcPr fullCalcOnLoad="1"/>' }),
  });
  assert.equal(await loaded(), true);
  await view.getByText('In column B, 1 formula with 0 for a result counted as missing').waitFor();
  assert.deepEqual((await previewCells(page))[2], ['4', '4', 'missing']);
  await view.getByText('How it was read').click();
  await reread(page, () => view.getByLabel('Formulas that give 0').selectOption('Are results'));
  assert.deepEqual((await previewCells(page))[2], ['4', '4', '0']);
});
