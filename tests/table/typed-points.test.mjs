import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('../../web/site/by-hand/read-points.ts', import.meta.url))],
  bundle: true,
  format: 'esm',
  write: false,
});
const { looksTyped, readPoints, writePoints } = await import(
  `data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`
);

const brief = ({ points, problems }) =>
  [...points.map(({ name, place }) => `${name}@${place}`), ...problems].join(' ');

for (const [text, expected] of [
  ['A (2, 10)\r\n\r\nB(2,5)', 'A@2,10 B@2,5'],
  ['A1(2, 10), A2 = (2, 5) and A3: [8, 4].', 'A1@2,10 A2@2,5 A3@8,4'],
  ['(−1.5, 2e1)\n(2,5; 3)', '@-1.5,20 @2.5,3'],
  [
    'A 2 10\nB,2,5\nC 8,4\nNew York: 1 2\nLe Havre 3 4\n7 8',
    'A@2,10 B@2,5 C@8,4 New York@1,2 Le Havre@3,4 @7,8',
  ],
  ['A\t2,5\t10\t\nParis (TX)\t1\t2\nC\t(3, 4)\n\t5\t6', 'A@2.5,10 Paris (TX)@1,2 C@3,4 @5,6'],
  ['A 2,5 3,5', 'A@2.5,3.5'],
  ['Point\tx\ty\n1\t2\t10\n2\t2\t5', '1@2,10 2@2,5'],
  ['1 (2, 10)\n2: 2 5', '1@2,10 2@2,5'],
  ['A (2)\nB (4)', 'A@2 B@4'],
]) {
  test(`reads ${JSON.stringify(text)}`, () => assert.equal(brief(readPoints(text)), expected));
}

for (const [line, why] of [
  ['B (2, ten)', '“ten” is not a number'],
  ['B (2, )', 'a number is missing'],
  ['B (2, 5', 'a bracket has no partner'],
  ['B (2, 5), C', '“, C” has no coordinates in brackets'],
  ['B (2, 5, 1)', 'it has 3 coordinates, not 2'],
  ['B', 'it has no coordinates'],
  ['B (1e200, 1)', '“1e200” is too large'],
  ['B;1,200;3', '“1,200” could mean 1.2 or 1200'],
]) {
  test(`names the line ${line}`, () => {
    assert.deepEqual(readPoints(`A (1, 1)\n\n${line}`).problems, [`Line 3, “${line}”: ${why}.`]);
  });
}

test('a first line is a header only if it could be nothing else', () => {
  assert.deepEqual(readPoints('Name\tAge\tHeight (cm)\nAl\t30\t180').columns, ['Age', 'Height (cm)']);
  assert.equal(readPoints('A two ten\nB 2 5\nC 8 4').problems.length, 1);
});

test('a center is a place or the name of a point', () => {
  const { points } = readPoints('A (2, 10)\nB (2, 5)\nNew York (8, 4)');
  assert.equal(brief(readPoints('A and B\nNew York\nm (1, 1)', points)), 'A@2,10 B@2,5 New York@8,4 m@1,1');
  assert.deepEqual(readPoints('Y, Z\nA', points).problems, ['Line 1, “Y, Z”: no point is named “Y”.']);
  assert.match(readPoints('(1, 2, 3)', points).problems[0], /3 coordinates, not 2/);
});

test('what is written reads back', () => {
  const names = ['A', '', '7', 'Paris (TX)', 'a, b', 'and so', 'x:', '<b>'];
  const points = names.map((name, i) => ({ name, place: [i / 3, -1e-7 * (i + 1)] }));
  const columns = ['mass (g)', 'age'];
  assert.deepEqual(readPoints(writePoints(points, columns)), { points, columns, problems: [] });
});

test('a pasted table is not taken for typed points', () => {
  const texts = ['A (2, 10)\nB (2, 5)', 'x,y\n1,2', 'Sales (1,200)\t3\n', 'a\t(1,200)'];
  assert.deepEqual(texts.map(looksTyped), [true, false, false, false]);
});
