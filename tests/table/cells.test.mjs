import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lines, read, readTable, testCases } from './support.mjs';

const column = (...cells) => `x\ty\n${cells.map((cell) => `${cell}\t1`).join('\n')}`;
const beside = (...x) => ({ x, y: x.map(() => 1) });
const dropped = /flag was dropped/;

testCases('areFlags', {
  Eurostat: [
    column('10 ', '12.5 p', '30 bep', ': ', ': c'),
    beside(10, 12.5, 30, NaN, NaN),
    [/2 numbers: “12.5 p” in row 3/],
  ],
  'every number provisional': [column('1 p', '2 p'), beside(1, 2), [dropped]],
  'brackets and footnotes': [
    column('1 [p]', '2(e)', '3*', '[x]', '..'),
    beside(1, 2, 3, NaN, NaN),
    [dropped],
  ],
  'decimal commas and thousands': [column('1 200,5 e', '-2,5 p'), beside(1200.5, -2.5), [dropped]],
  'a break in a series': [column('4', '5 b'), beside(4, 5), [dropped]],
  'a whole column of breaks': ['x\ty\n4 b\t1 p\n5 b\t1', beside(4, 5), [dropped, dropped]],
  'one column': ['x\n4 p\n5\n6 e', { x: [4, 5, 6] }, [dropped]],
  weights: [column('12 kg', '300 g'), beside('12 kg', '300 g')],
  'seconds and days': [column('30 s', '2 d'), beside('30 s', '2 d')],
  'seconds among hours': [
    column('1', '2', '3', '30 s', '2 h'),
    beside(1, 2, 3, NaN, NaN),
    [/“30 s” in row 5, “2 h”/],
  ],
  pence: [column('£1', '£2', '50 p'), beside(1, 2, NaN), [/without £/, /“50 p”/]],
  'compass points and seats': [column('12.5 E', '12e'), beside('12.5 E', '12e')],
  'turned off': [column('1', '2', '3 p'), beside(1, 2, NaN), [/“3 p” in row 4/], { flags: false }],
  'turned on': [column('1 s', '2 d'), beside(1, 2), [dropped], { flags: true }],
});

const spellings = {
  pandas: ([a, b]) => `"[${a}, ${b}]"`,
  NumPy: ([a, b]) => `[ ${a}  ${b} ]`,
  'NumPy over lines': ([a, b]) => `"[${a.toExponential(8)}\r\n ${b.toExponential(8)}]"`,
  "NumPy's scalars": ([a, b]) => `"[np.float32(${a}), np.float32(${b})]"`,
  'an array': ([a, b]) => `"array([${a},\n       ${b}], dtype=float32)"`,
  'a tensor': ([a, b]) => `"tensor([[${a}, ${b}]], device='cuda:0')"`,
  PostgreSQL: ([a, b]) => `"{${a},${b}}"`,
  tuples: ([a, b]) => `"(${a}, ${b})"`,
  strings: ([a, b]) => `"['${a}', '${b}']"`,
  'no quotes': ([a, b]) => `[${a}, ${b}]`,
  'no brackets': ([a, b]) => `"${a},${b}"`,
  'only spaces': ([a, b]) => `${a} ${b}`,
  'decimal commas': ([a, b]) => `"[${a} ${b}]"`.replaceAll('.', ','),
};
const vectors = [
  [0.5, -1.25],
  [-0.001, 2.5],
];
const spread = { 'v.0': [0.5, -0.001], 'v.1': [-1.25, 2.5] };
for (const [name, spell] of Object.entries(spellings)) {
  test(`vectors: ${name}`, async () => {
    for (const separator of ',\t;') {
      const input = `word,v\nfig,$0\nsea kale,$1`
        .replaceAll(',', separator)
        .replace(/\$(\d)/g, (_, at) => spell(vectors[at]));
      assert.deepEqual(await read(input), { word: ['fig', 'sea kale'], ...spread }, input);
    }
  });
}

const unnamed = { 'Column 1.0': spread['v.0'], 'Column 1.1': spread['v.1'] };
testCases('vectorLength', {
  'another length': [
    'v\n"[1, 2]"\n"[1, 2, 3]"\n"[4, nan]"\n"[5, 6]"',
    { 'v.0': [1, NaN, 4, 5], 'v.1': [2, NaN, NaN, 6] },
    [/exactly 2 numbers.*“\[1, 2, 3\]” in row 3/],
  ],
  'another length in JSON': [
    '[{"v":[1,2]},{"v":[3]},{"v":[4,null]}]',
    { 'v.0': [1, NaN, 4], 'v.1': [2, NaN, NaN] },
    [/“\[3\]” in row 2/],
  ],
  'no header': ['"[0.5, -1.25]"\n"[-0.001, 2.5]"', unnamed, [/No header/]],
  'a printed matrix': ['[[ 0.5   -1.25 ]\n [-0.001  2.5  ]]', unnamed, [/No header/]],
  'lists of tags': [
    column('[1]', '[1, 2]', '[4, 5, 6]'),
    beside('[1]', '[1, 2]', '[4, 5, 6]'),
    [/differ in length/],
  ],
  'cut short by NumPy': [column('[0.1 0.2 ... 0.9]'), beside('[0.1 0.2 ... 0.9]'), [/cut short/]],
  'brackets within text': ['x [1],y\nsee [2] here,1', { 'x [1]': ['see [2] here'], y: [1] }],
  'whole numbers among fractions': ['w,v\na,"0 0.5 1"', { w: ['a'], 'v.0': [0], 'v.1': [0.5], 'v.2': [1] }],
  'a few whole numbers': ['w,v\na,1 2 3\nb,4 5 6', { w: ['a', 'b'], v: ['1 2 3', '4 5 6'] }],
  'first in its row': [
    '[0.5, -1.25]\ta\n[-0.001, 2.5]\tb',
    { ...unnamed, 'Column 2': ['a', 'b'] },
    [/No header/],
  ],
  ranges: [column('(0, 10]', '(10, 20]'), beside('(0, 10]', '(10, 20]')],
  footnotes: [column('[1]', '[2]'), beside('[1]', '[2]')],
  telephones: [column('020 7946 0958', '(020) 7946 (1)'), beside('020 7946 0958', '(020) 7946 (1)')],
  losses: [column('(1,200.5)', '(3.5)'), beside(-1200.5, -3.5)],
  'kept as text': [column('[1, 2]'), beside('[1, 2]'), [], { types: { x: 'text' } }],
});

test('long vectors are one group, ticked whole', async () => {
  const item = (row, at) => (at ? Math.round(Math.sin(row + at) * 1e6) / 1e6 : 0);
  const items = (row) => Array.from({ length: 1536 }, (_, at) => item(row, at));
  const wrapped = (row) =>
    `"[${items(row)
      .map((value, at) => value + (at % 4 === 3 ? '\n' : ''))
      .join(' ')}]"`;
  const { columns, notes } = await readTable(`text,v\n${lines(30, (row) => `"a; b",${wrapped(row)}`)}`);
  assert.deepEqual([notes, columns[0].group], [[], undefined]);
  assert.deepEqual(
    columns.slice(1).map(({ values }) => values[29]),
    items(29),
  );
  assert.ok(columns.slice(1).every(({ group, suggested }) => group === 'v' && suggested));
});

test('pixels between spaces are a vector', async () => {
  const { columns } = await readTable(
    `mood,pixels,use\n${lines(9, (row) => `${row % 2},${'70 8 '.repeat(50)}${row},train`)}`,
  );
  assert.deepEqual([columns.length, columns[101].name, columns[101].values[8]], [103, 'pixels.100', 8]);
});

test('vectors past the limit stay text', async () => {
  const { columns, notes } = await readTable(`v\n"[${'1, '.repeat(4096)}1]"`);
  assert.deepEqual([columns.length, columns[0].type], [1, 'text']);
  assert.match(notes[0], /limits/);
});
