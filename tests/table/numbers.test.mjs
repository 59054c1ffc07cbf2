import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { assertReads, read, readTable } from './support.mjs';

const column = (...cells) => `name\tx\n${cells.map((cell) => `a\t${cell}`).join('\n')}`;

test('numbers are read however they are spelled', async () => {
  const spellings = [
    ['+5', 5],
    ['.5', 0.5],
    ['5.', 5],
    ['1e3', 1000],
    ['1,5E-3', 0.0015],
    ['1.0D+02', 100],
    ['−2', -2],
    ['(3.5)', -3.5],
    ['4-', -4],
    ['1,234,567', 1234567],
    ['1.234.567,5', 1234567.5],
    ['1\u202f234,5', 1234.5],
    ["1'234.5", 1234.5],
    ['12,34,567', 1234567],
    ['0,125', 0.125],
    ['12 %', 12],
    ['-$1,200.50', -1200.5],
    ['($5)', -5],
    ['3,50 €', 3.5],
    ['R$ 7', 7],
    ['CHF 9', 9],
    ['１２', 12],
    ['="007"', 7],
    ["'8", 8],
  ];
  for (const [cell, value] of spellings) assert.deepEqual((await read(column(cell))).x, [value], cell);
});

test('what only looks like a number is text', async () => {
  const cells = [
    '0x1F',
    '2024-03-01',
    '10.03.2004',
    '18.00.00',
    '12:30',
    '1/2',
    '1,2,3',
    '10²',
    '5$5',
    '1D5',
    '3 4',
    '½',
    '1-2',
  ];
  for (const cell of cells) assert.deepEqual((await read(column(cell))).x, [cell]);
});

test('marks for a missing value are NaN, with no note', async () => {
  const marks = [
    '',
    'NA',
    'n/a',
    'NaN',
    'null',
    'None',
    '?',
    '.',
    '-',
    '—',
    '#N/A',
    '#DIV/0!',
    '<NA>',
    '\\N',
  ];
  const { columns, notes } = await readTable(column(1, ...marks, 2));
  assert.deepEqual([[...columns[1].values], notes], [[1, ...marks.map(() => NaN), 2], []]);
});

test('further marks match in any spelling', () =>
  assertReads('x\n1\n-999.0\ngone\n2', { x: [1, NaN, NaN, 2] }, [], { missing: ['-999', 'gone'] }));

test('a stray word is reported with its row', async () => {
  await assertReads('x,y\n1,2\n3,oops\n5,6\n7,1e200\n9,1', { x: [1, 3, 5, 7, 9], y: [2, NaN, 6, NaN, 1] }, [
    /“y”, 2 cells .*“oops” in row 3, “1e200” in row 5/,
  ]);
});

test('a column with more words than numbers is text, says so, and can be made numeric', async () => {
  const input = 'x,y\n1,<5\n2,<5\n4,7';
  await assertReads(input, { x: [1, 2, 4], y: ['<5', '<5', '7'] }, [/“y” was read as text/]);
  await assertReads(input, { x: ['1', '2', '4'], y: [NaN, NaN, 7] }, [/2 cells/], {
    types: { x: 'text', y: 'number' },
  });
});

test('1,200 and 1.200 follow the column, then the file, and a guess is noted', async () => {
  await assertReads('x;y\n1.200;1.200\n2,5;2.5', { x: [1200, 2.5], y: [1.2, 2.5] });
  await assertReads('x;y\n1.201;1,5\n2.301;2', { x: [1201, 2301], y: [1.5, 2] }, [/thousands separator/]);
  await assertReads('x;y\n1,201;1\n2,301;2', { x: [1.201, 2.301], y: [1, 2] }, [/decimal mark/]);
  await assertReads('x;y\n1.200;1\n950;2', { x: [1200, 950], y: [1, 2] }, [/thousands separator/]);
  await assertReads('x;y\n1.200;1\n950;2', { x: [1.2, 950], y: [1, 2] }, [], { decimal: '.' });
  await assertReads('x,y\n1.200,1\n950,2', { x: [1.2, 950], y: [1, 2] });
});

test('the evidence for a decimal mark may come last', async () => {
  const { x } = await read(column(...Array(20_000).fill('1.234'), '0,5'));
  assert.deepEqual([x[0], x.at(-1)], [1234, 0.5]);
});

test('mixed marks and dropped signs are noted', async () => {
  await assertReads('x;y\n1.5;5%\n2,5;0.1\n3.5;7%', { x: [1.5, 2.5, 3.5], y: [5, 0.1, 7] }, [
    /mixed.*“2,5” in row 3/,
    /without %, which only 2/,
  ]);
});

test('losses that could all be pairs are noted', async () => {
  const name = ['a', 'a'];
  await assertReads(column('(1,2)', '(3,4)'), { name, x: [-1.2, -3.4] }, [
    /as a minus: “\(1,2\)” in row 2.*pairs/,
  ]);
  await assertReads(column('(1,2)', '3,4'), { name, x: [-1.2, 3.4] });
  await assertReads(column('(1, 2)', '(3, 4)'), { name, 'x.0': [1, 3], 'x.1': [2, 4] });
});

test('any table survives any locale, separator and quoted text', async () => {
  const cents = fc.integer({ min: -1e9, max: 1e9 }).map((value) => value / 100);
  const text = fc.string({ unit: fc.constantFrom(...'ab ,;|\t"\n1') }).map((middle) => `q${middle}q`);
  const rows = fc.array(fc.tuple(text, cents, cents), { minLength: 2, maxLength: 30 });
  const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE');
  const property = fc.asyncProperty(
    rows,
    locales,
    fc.constantFrom(...',;\t|'),
    async (rows, locale, separator) => {
      const { format } = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 });
      const lines = [['name', 'x', 'y'], ...rows.map(([name, x, y]) => [name, format(x), format(y)])];
      const file = lines.map((cells) =>
        cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator),
      );
      const [name, x, y] = [0, 1, 2].map((at) => rows.map((row) => row[at]));
      await assertReads(file.join('\r\n'), { name, x, y });
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test('numbers are read to the last bit', async () => {
  const spelled = fc
    .tuple(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(17))
    .chain(([value, digits]) =>
      fc.constantFrom(String(value), value.toFixed(digits), (Math.sin(value) * 999).toFixed(digits)),
    );
  const cells = fc.sample(spelled, { seed: 3, numRuns: 5000 });
  assert.deepEqual((await read(column(...cells))).x, cells.map(Number));
});
