import assert from 'node:assert/strict';
import { test } from 'node:test';
import { lines, readTable, testCases } from './support.mjs';

const feature = (properties, type, coordinates) => ({
  type: 'Feature',
  properties,
  geometry: type ? { type, coordinates } : null,
});
const collection = (...features) =>
  JSON.stringify({ type: 'FeatureCollection', bbox: [0, 0, 9, 9], features });
const points = [feature({ n: 1 }, 'Point', [2.5, 48]), feature({ n: 5 }, 'MultiPoint', [[-70, -33.5]])];
const places = { n: [1, 5], longitude: [2.5, -70], latitude: [48, -33.5] };
const ring = JSON.parse('[[[0,0],[1,0],[1,1],[0,0]]]');
const outline = /Only the properties/;

testCases('featureRecords', {
  points: [collection(...points), places],
  'a bare list': [JSON.stringify(points), places],
  'one on each line': [points.map((point) => JSON.stringify(point)).join('\n'), places],
  'one feature, with a height': [
    JSON.stringify(feature(null, 'Point', [1, 2, 3])),
    { longitude: [1], latitude: [2], altitude: [3] },
  ],
  'a mixture': [
    collection(points[0], feature({ n: 2 }, 'Polygon', ring), feature({ n: 3 })),
    { n: [1, 2, 3], longitude: [2.5, NaN, NaN], latitude: [48, NaN, NaN] },
    [/2 features/],
  ],
  'properties of the same names': [
    collection(feature({ longitude: 1, latitude: 7 }, 'Point', [1, 2])),
    { longitude: [1], latitude: [7], 'geometry.latitude': [2] },
  ],
  metres: [
    collection(feature({}, 'Point', [530000, 180000])),
    { x: [530000], y: [180000] },
    [/not in degrees/],
  ],
  ArcGIS: [
    '{"features":[{"attributes":{"n":1},"geometry":{"x":2,"y":3}}]}',
    { n: [1], longitude: [2], latitude: [3] },
  ],
  TopoJSON: [
    JSON.stringify({
      type: 'Topology',
      arcs: ring,
      objects: { a: { geometries: [{ id: 'x', properties: { n: 4 } }] } },
    }),
    { id: ['x'], n: [4] },
    [outline],
  ],
  'one feature with no type': [collection({ ...points[0], type: undefined }, points[1]), places],
  'requests for features': ['[{"type":"Feature","n":1}]', { type: ['Feature'], n: [1] }],
  'other features': ['[{"features":[1,2]}]', { 'features.0': [1], 'features.1': [2] }],
});

test('outlines with no properties are refused', () =>
  assert.rejects(readTable(collection(feature({}, 'Polygon', ring))), /no points or properties/));

const arff = (data, second = 'numeric') =>
  `@relation r\n@attribute x real%cm\n@attribute y ${second}\n@data\n${data}`;
const xy = { x: [1.5, 0], y: [2, 7] };
const weighted = { ...xy, 'instance weight': [0.5, 1] };

testCases('ARFF', {
  weights: [arff('1.5,2,{0.5}\n0,7'), weighted, [/weights/]],
  'weights with no comma': [arff('1.5, 2 { 0.5 } % half\n0,7,{1}'), weighted, [/weights/]],
  'sparse rows with weights': [arff('{0 1.5,1 2}, {0.5}\n{1 7}'), weighted, [/weights/]],
  'braces in comments and strings': [arff("% as {1}\n1,'{2}' % {3}", 'string'), { x: [1], y: ['{2}'] }],
  'tight comments': [arff('1.5,2%first, {of} two\n{1 7}%{0 3}'), xy],
  'a quoted percent sign': [arff("1,'5%'%c", 'string'), { x: [1], y: ['5%'] }],
  'a nominal left out of a sparse row': [arff('{0 1}\n{}', '{no,\n yes}'), { x: [1, 0], y: ['no', 'no'] }],
});

test('instance weights are not suggested', async () => {
  const { columns } = await readTable(arff('1,2,{5}\n3,7,{2}'));
  assert.deepEqual(
    columns.map(({ suggested }) => suggested),
    [true, true, false],
  );
});

const nominals = {
  'many whole numbers': ['flow', lines(30, (at) => 7 * at), 'number'],
  'a dozen fractions': ['flow', lines(12, (at) => `'${at}.5'`), 'number'],
  digits: ['flow', lines(10, (at) => at), 'text'],
  'one word among them': ['flow', `${lines(30, (at) => at)}\nlow`, 'text'],
  'many classes': ['Class', lines(30, (at) => at), 'text'],
};
for (const [kind, [name, values, type]] of Object.entries(nominals)) {
  test(`isMeasurement: ${kind}`, async () => {
    const table = await readTable(
      `@relation r\n@attribute ${name} {${values.replaceAll('\n', ', ')}}\n@data\n${values}`,
    );
    assert.deepEqual([table.columns[0].type, table.notes.length], [type, type === 'number' ? 1 : 0]);
  });
}
