import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { lines, readTable, testCases } from './support.mjs';

const fractions = 'a,0.2,-0.4,0.9\nb,-0.3,0.5,0.7\nc,0.1,0.6,-0.8';
const counts = 'a,2,0,3\nb,4,1,1\nc,1,3,2';
const hours = [...Array(24).keys()];
const byHour = lines(6, (row) => hours.map((hour) => (hour * 7 + row * 5) % 31));

// The first row, the rows below, and whether the first is the header.
const firstRows = {
  times: ['strain,0,15,30', fractions, true],
  'falling wavenumbers': ['x,4000.5,3998.6,3996.7', fractions, true],
  'wavelengths with no name': ['400,410,420', fractions.replace(/[abc],/g, ''), true],
  'a name over numbers': ['x,fat,400,410', fractions, true],
  'as many names as numbers': ['fat,400', '1.5,0.2\n2.5,0.3\n1.1,0.1', true],
  'an empty corner': [',1,2,3', counts, true],
  "an empty corner over pandas' index": [',1,2,3', '0,2,0,3\n1,4,1,1\n2,1,3,2', true],
  'a usual heading': ['Gene,1,2,3', counts, true],
  'hours over counts like them': [hours, byHour, true],
  'opening hours over counts': [
    'shop,6,7,8,9,10,11',
    'a,0,11,22,33,4,15\nb,7,18,29,0,11,2\nc,14,5,3,7,18,9',
    true,
  ],
  'half seconds over readings': ['0,0.5,1', '0.423,-0.838,1.236\n2.524,0.271,-1.971', true],
  'answers from 1 to 6': ['1,2,3,4,5,6', '2,2,5,1,3,6\n4,1,3,6,5,2', false],
  replicates: ['x,0,5,10,0,5,10', 'a,.1,.3,.2,.5,.1,.2\nb,.4,.1,.7,.2,.3,.9', true],
  'sample numbers in no order': ['x,1045,877,2231', fractions, true],
  'days over growth curves': ['x,1,2,3', 'a,1.1,2.2,3.4\nb,0.9,2.5,3.1', true],
  'years under a band': ['Land,People,People\n,2019,2020', 'a,5,6\nb,7,8', true],
  'a title above': ['Spectra\nx,400,410,420', fractions, true],
  'a rising row like the others': ['z,1,2,3', counts, false],
  'answers from 1 to 5': ['1,2,3,4,5', '2,2,5,1,3\n4,1,3,3,5\n5,4,1,2,2', false],
  'rows that all rise': ['1,20,300', '2,25,380\n3,22,310\n1,28,350', false],
  'a few rows that count on': ['1,2,3', '10,20,30\n11,21,31', false],
  zeros: ['z,0,0,0', 'a,7.5,8.5,9.5\nb,7.6,8.1,9.9', false],
  'a missing first value': [',2,3,4', '0.5,2,1,5\n0.7,3,4,1\n0.1,1,2,3', false],
  'one row far from the rest': ['z,900,100,500', counts, false],
};
for (const [name, [top, below, isHeader]] of Object.entries(firstRows)) {
  test(`isNumberedHeader: ${name}`, async () => {
    const input = `${top}\n${below}`;
    const { rowCount, settings, notes } = await readTable(input);
    const rows = below.split('\n').length;
    assert.deepEqual([settings.header, rowCount], [isHeader, rows + !isHeader]);
    assert.match(notes.join(), isHeader ? /read as the header/ : /No header/);
    assert.equal((await readTable(input, { header: !isHeader })).rowCount, rows + isHeader);
  });
}

test('a row under a header of names is never taken for the header', async () => {
  for (const first of ['z,0,1,2', 'z,400,410,420', ',1,2,3']) {
    assert.equal((await readTable(`name,p,q,r\n${first}\n${fractions}`)).rowCount, 4, first);
  }
});

test('a first row that is drawn like the others is seldom taken for a header', async () => {
  const draws = fc.sample(fc.noBias(fc.nat(999)), { seed: 7, numRuns: 400 * 80 });
  let taken = 0;
  for (let file = 0; file < 400; file++) {
    const [width, scale] = [2 + (file % 7), [1, 10, 100][file % 3]];
    const text = lines(10, () => draws.splice(0, width).map((value) => value / scale));
    taken += (await readTable(text, { separator: ',' })).settings.header;
  }
  assert.ok(taken <= 2, `${taken} of 400`);
});

const xy = { x: [1.5, 3, 7], y: [2, 4.25, 9] };
const body = '1.5,2\n3,4.25\n7,9\n';
const spaced = body.replaceAll(',', ' ');
const skipped = /Skipped \d rows? around the data/;
const ids = '"{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"';

testCases('isImportIdsRow', {
  Qualtrics: [`x,y\nTaste,Price\n${ids}\n${body}`, xy, [/“Taste Price” in row 2.*row 3/]],
  'its older spelling': [`x,y\nTaste,Price\n{'ImportId': 'a'},{'ImportId': 'b'}\n${body}`, xy, [skipped]],
  'questions over several lines': [`x,y\n"Rate it,\nfrom 1 to 9",Why 2?\n${ids}\n${body}`, xy, [skipped]],
  'no questions': [`x,y\n${ids}\n${body}`, xy, [skipped]],
  'answers in words': [`x,y\nTaste,Price\n${ids}\ngood,low`, { x: ['good'], y: ['low'] }, [skipped]],
});

testCases('isQuestionsRow', {
  questions: [`x,y\nHow tasty?,How cheap is it\n${body}`, xy, [skipped]],
  'ids under them': [`x,y\nHow tasty?,How cheap?\nQID1,QID2\n${body}`, xy, [/Skipped 2 rows/]],
  SurveyMonkey: [`x,y\nResponse,Response\n${body}`, xy, [skipped]],
  'two rows of strays': [
    'n,x\na,<5\nb,<5\nc,1\nd,7\ne,3',
    { n: [...'abcde'], x: [NaN, NaN, 1, 7, 3] },
    [/2 cells/],
  ],
  'a first row of strays': [
    `n,x,y\na,not yet done,not yet done\nb,1,2\nc,5,3`,
    { n: ['a', 'b', 'c'], x: [NaN, 1, 5], y: [NaN, 2, 3] },
    [/“x”/, /“y”/],
  ],
});

testCases('headerInComment', {
  'a bare mark under it': [`# x,y\n#\n${body}`, xy],
  'no space after its mark': [`#x,y\n#\n${body}`, xy],
  'a line drawn under it': [`# Made today\n#\n#  x  y\n# ------\n${spaced}`, xy, [/“# Made today”/]],
  'padded by a spreadsheet': [`# x,y\n#,\n${body}`, xy],
  'units under it': [`# x y\n# mm kg\n${spaced}`, xy, [skipped]],
  'a label in front': [`# Columns: x, y\n${body}`, xy],
  'other marks': [`% x y\n%\n${spaced}`, xy],
  'spaces over commas': ['# x y z\n1,5,2\n4,3,1', { x: [1, 4], y: [5, 3], z: [2, 1] }],
  'one column': ['# x\n#\n1.5\n3\n7', { x: xy.x }],
  'colours below': ['# colour,x\n#\n#f00,1\n#0f0,5', { colour: ['#f00', '#0f0'], x: [1, 5] }],
  'a remark': [`# made by me\n#\n${body}`, { 'Column 1': xy.x, 'Column 2': xy.y }, [skipped, /No header/]],
});

const regions = 'North,10\nSouth,20\n';
const byRegion = { n: ['North', 'South'], x: [10, 20] };
testCases('startsWithTotal', {
  Total: [`n,x\nTotal,30\n${regions}`, byRegion, [/“Total 30” in row 2/]],
  'with a gap and a remark': [`n,x\nTOTAL (all regions),30\n\n${regions}`, byRegion, [skipped]],
  'above and below': [`n,x\nInsgesamt,30\n${regions}Insgesamt,30`, byRegion, [/2 rows around/]],
  'after a code': [`c,n,x\n0,Total,30\n4,North,10\n7,South,20`, { c: [4, 7], ...byRegion }, [skipped]],
  'a name that starts so': [
    `n,x\nTotal Wine,3\n${regions}`,
    { n: ['Total Wine', ...byRegion.n], x: [3, 10, 20] },
  ],
  'a category': [
    'n,x\nTotal,3\nMen,1\nTotal,7\nMen,4',
    { n: ['Total', 'Men', 'Total', 'Men'], x: [3, 1, 7, 4] },
    [/may sum up others: row 4/],
  ],
  'kept on request': [
    `n,x\nTotal,30\n${regions}`,
    { n: ['Total', ...byRegion.n], x: [30, 10, 20] },
    [],
    { firstDataRow: 2 },
  ],
});

test("R's write.table is read at any size, with any separator and quoting", async () => {
  const kinds = fc.array(fc.constantFrom('whole', 'fraction', 'word'), { maxLength: 3 });
  const property = fc.asyncProperty(
    kinds,
    fc.integer({ min: 1, max: 6 }),
    fc.constantFrom(' ', '\t', ',', ';'),
    fc.boolean(),
    fc.boolean(),
    async (others, rows, separator, isQuoted, isNamed) => {
      const columns = ['fraction', ...others];
      // One unquoted word over rows such as a,1.5 is as likely a title.
      fc.pre(others.length || isQuoted || (!isNamed && separator !== ','));
      const text = (word) => (isQuoted ? `"${word}"` : word);
      const cell = (kind, row, at) =>
        ({ whole: 7 * row + at, fraction: row + at + 0.25, word: `w${row}` })[kind];
      const line = (row) => [
        text(isNamed ? `car${isQuoted ? ' ' : ''}${'abcdef'[row]}` : row + 1),
        ...columns.map((kind, at) => (kind === 'word' ? text(cell(kind, row)) : cell(kind, row, at))),
      ];
      const header = columns.map((_, at) => text(`v${at}`)).join(separator);
      const table = await readTable(`${header}\n${lines(rows, (row) => line(row).join(separator))}\n`);
      assert.deepEqual(
        table.columns.slice(1).map(({ name, values }) => [name, ...values]),
        columns.map((kind, at) => [
          `v${at}`,
          ...Array.from({ length: rows }, (_, row) => cell(kind, row, at)),
        ]),
      );
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 400 });
});
