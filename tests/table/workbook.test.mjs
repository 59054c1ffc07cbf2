import assert from 'node:assert/strict';
import { test } from 'node:test';
import { importSource } from './support.mjs';
import { formula, rows, workbook } from './xlsx.mjs';

const { openWorkbook } = await importSource('web/site/data/workbook/workbook.ts');
const pace = async () => {};

async function read(bytes, trustZeros) {
  const [sheet] = await openWorkbook(new Blob([bytes]), pace);
  return sheet.read(pace, trustZeros);
}

const data = { Data: rows(['<c t="s"><v>0</v></c>', 'day'], [52.75, '<c s="1"><v>45352</v></c>']) };
const lookups = { strings: ['<t>flow</t>'], formats: [14] };
const packages = {
  'the usual layout': {},
  backslashes: { rename: (name) => name.replaceAll('/', '\\') },
  'slashes in front, and capitals': { rename: (name) => `/${name.toUpperCase()}` },
  'another folder': { folder: 'my/book' },
  'no relationships for the package': { rename: (name) => name.replace(/^_rels/, 'lost') },
};
for (const [name, options] of Object.entries(packages)) {
  test(`a workbook with ${name}`, async () =>
    assert.equal((await read(workbook(data, { ...lookups, ...options }))).csv, 'flow,day\n52.75,2024-03-01'));
}

for (const level of [0, 6]) {
  test(`no changed byte changes what is read, at compression level ${level}`, async () => {
    const whole = workbook(data, { ...lookups, level });
    const { csv } = await read(whole);
    let refused = 0;
    for (let at = level; at < whole.length; at += 17) {
      const copy = Buffer.from(whole);
      copy[at] ^= 4;
      const result = await read(copy).catch((error) => error);
      if (result instanceof Error) assert.match(result.message, /damaged|over the limit/, `byte ${at}`);
      else assert.equal(result.csv, csv, `byte ${at}`);
      refused += result instanceof Error;
    }
    assert.ok(refused > 20);
  });
}

test('a cell with a value and inline text is read once', async () => {
  const both = ['<c t="inlineStr"><v>a</v><is><t>a</t></is></c>', '<c><is><t>12</t></is><v>12</v></c>'];
  assert.equal((await read(workbook({ Data: rows(both) }))).csv, 'a,12');
});

// A format, a cell's number, and its text.
const formats = [
  [46, 2.375, '2.375'],
  ['[h]:mm', 2.375, '2.375'],
  ['[mm]:ss;@', 0.5, '0.5'],
  ['[Red][hh]" h"', 1.5, '1.5'],
  [20, 0.5, '12:00:00'],
  ['h:mm', 1.25, '30:00:00'],
  ['h:mm', 45352.5, '2024-03-01 12:00:00'],
  ['[$-409]mmm yyyy', 45352, '2024-03-01'],
  ['0.0 "days"', 3, '3'],
  ['00000', 2134, '02134'],
];
test('formatOf', async () => {
  for (const [format, value, text] of formats) {
    const { csv, notes } = await read(
      workbook({ Data: rows([`<c s="1"><v>${value}</v></c>`]) }, { formats: [format] }),
    );
    assert.equal(csv, text, `${format}`);
    assert.equal(notes.length, Number(/^46$|\[[hm]/.test(format)));
  }
});

const pending = '<calcPr fullCalcOnLoad="1"/>';
// The workbook's settings, two rows' cells, and their text.
const formulas = {
  'a workbook that asks to be calculated': [
    pending,
    [
      [formula(0), formula(4)],
      [7, formula(0)],
    ],
    ',4\n7,0',
  ],
  'nothing but zeros': [
    '',
    [
      [formula(0), 1],
      [formula(0), 0],
    ],
    ',1\n,0',
  ],
  'zeros beside results': [
    '',
    [
      [formula(0), formula(4)],
      [formula(0), 1],
    ],
    '0,4\n0,1',
  ],
};
for (const [name, [settings, cells, text]] of Object.entries(formulas)) {
  test(`placeholderColumns: ${name}`, async () => {
    const file = workbook({ Data: rows(...cells) }, { settings });
    const { csv, notes } = await read(file);
    assert.equal(csv, text);
    assert.equal(/never calculated: row 1/.test(notes), /^,/.test(text));
    assert.doesNotMatch((await read(file, true)).csv, /^,/m);
  });
}
