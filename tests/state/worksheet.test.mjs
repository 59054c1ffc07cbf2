import assert from 'node:assert/strict';
import { test } from 'node:test';
import { element, settle, snapshotOf, stateShowing } from './support.mjs';

const pairs = (...values) => values.flatMap((x, i) => (i % 2 ? [] : [[x, values[i + 1]]]));

// The eight-point exercise in Han and Kamber's Data Mining: Concepts and Techniques.
const eight = {
  rowNames: ['A1', 'A2', 'A3', 'B1', 'B2', 'B3', 'C1', 'C2'],
  points: pairs(2, 10, 2, 5, 8, 4, 5, 8, 7, 5, 6, 4, 1, 2, 4, 9),
  options: { init: pairs(2, 10, 5, 8, 1, 2) },
};

const at = (step, scene, options) =>
  stateShowing({ version: 2, ...scene, options: { ...scene.options, ...options }, view: { at: step } });
const distances = ({ run }, row, squared = false) =>
  element.distanceLines(run, run.centers, run.labels, [row], squared)[0];
const means = ({ run, figure }) =>
  element
    .meanLines(run, run.centers, run.labels, figure.rowNames)
    .map(({ members, cells }) => `${members}: ${cells[0].join(' ').replaceAll('\xa0', ' ')}`);

test('distances follow the step, the metric and the scaling', () => {
  assert.deepEqual(distances(at(1, eight), 2), {
    cells: ['8.49', '5.00', '7.28'],
    label: 1,
    remark: undefined,
  });
  assert.deepEqual(distances(at(1, eight), 2, true).cells, ['72', '25', '53']);
  assert.deepEqual(distances(at(3, eight), 2, true).cells, ['72.00', '8.00', '42.50']);
  assert.deepEqual(distances(at(1, eight, { metric: 'manhattan' }), 2).cells, ['12.00', '7.00', '9.00']);
  const square = { points: pairs(0, 0, 0, 100, 10, 0, 10, 100), options: { init: pairs(0, 0, 10, 100) } };
  assert.deepEqual(distances(at(1, { ...square, standardize: true }), 0).cells, ['0.00', '2.83']);
  const rays = { points: pairs(3, 4, 0, 0, 1, 0), options: { init: pairs(1, 0, 0, 1), metric: 'cosine' } };
  assert.deepEqual(distances(at(1, rays), 0).cells, ['0.4000', '0.2000']);
  assert.match(distances(at(1, rays), 1).remark, /is left out/);
});

test('a tie is explained, and so is what only looks like one', () => {
  const state = at(1, { points: pairs(0, 0, 10, 0, 5, 0, 5.001, 0), options: { init: pairs(0, 0, 10, 0) } });
  assert.equal(
    distances(state, 2).remark,
    'is equally near centers 1 and 2: a tie goes to the lower number.',
  );
  assert.equal(distances(state, 3).remark, 'only looks tied: with more decimals, center 2 is nearer.');
});

test('a point that the size limits keep from its nearest center says so', () => {
  const line = { points: pairs(0, 0, 1, 0, 2, 0, 10, 0), options: { init: pairs(0, 0, 10, 0), maxSize: 2 } };
  assert.deepEqual(distances(at(1, line), 2), {
    cells: ['2.00', '8.00'],
    label: 1,
    remark: 'is nearer to center 1, but the size limits put it with 2.',
  });
});

test('each new center is worked out as a student would', () => {
  assert.deepEqual(means(at(2, eight)), [
    'A1: 2 / 1 = 2',
    'A3, B1, B2, B3, C2: (8 + 5 + 7 + 6 + 4) / 5 = 30 / 5 = 6',
    'A2, C1: (2 + 1) / 2 = 3 / 2 = 1.5',
  ]);
  assert.equal(means(at(2, eight, { metric: 'manhattan' }))[2], 'A2, C1: median of 1, 2 = 1.5');
  const many = { points: Array.from({ length: 20 }, (_, x) => [x, 0]), options: { init: [[0, 0]] } };
  assert.deepEqual(means(at(2, many)), ['20 points: 190 / 20 = 9.5']);
  const far = { points: pairs(-1, 0, -3, 0), options: { init: pairs(0, 0, 99, 0), emptyCluster: 'keep' } };
  assert.deepEqual(means(at(2, far)), ['1, 2: (−1 − 3) / 2 = −4 / 2 = −2', '0 points: stays at 99']);
});

test('a weighted mean is a weighted sum over the total weight', () => {
  const weighed = { points: pairs(1, 0, 5, 0), weights: [30, 10], options: { init: [[0, 0]] } };
  assert.deepEqual(means(at(2, weighed)), ['1, 2: (30×1 + 10×5) / 40 = 80 / 40 = 2']);
});

test('clicks, Scatter, drags and arrow keys land on the grid, one point to a node', () => {
  const state = stateShowing({ version: 2, points: [], options: { k: 1 }, view: { snap: 0.1 } });
  element.addPoints(state, [state.camera.toPixel([0.31, 0.68]), state.camera.toPixel([0.29, 0.72])]);
  assert.deepEqual(snapshotOf(state).points, [[0.3, 0.7]]);
  state.restyle({ snap: 2 });
  const press = (key, shiftKey) => element.onPlotKey(state, { key, shiftKey, preventDefault() {} });
  element.movePoint(state, 0, state.camera.toPixel([4.9, 5.1]));
  press('n');
  press('ArrowRight', true);
  press('ArrowDown', true);
  assert.deepEqual(snapshotOf(state).points, [[6, 4]]);
  for (let round = 0; round < 5; round++) element.scatter(state);
  element.movePoint(state, 0, [-500, -500]);
  element.addCenter(state, [333, 222]);
  const { points, options } = snapshotOf(settle(state));
  assert.ok([...points, ...options.init].flat().every((value) => value % 2 === 0));
  assert.equal(new Set(points.slice(1).map(String)).size, points.length - 1);
  assert.ok(points.every((point) => state.camera.contains(state.camera.toPixel(point))));
});

test('labels overlap neither each other, nor a point, nor the edge', () => {
  const box = { left: 30, top: 0, width: 300, height: 200 };
  const labels = Array.from({ length: 80 }, (_, i) => ({
    at: [30 + ((i * 97) % 300), (i * i * 31) % 200],
    width: 8 + (i % 5) * 6,
  }));
  const patches = labels.map(({ at }) => [...at, 4, 4]);
  const places = element.placeLabels(labels, patches, box);
  assert.ok(places.slice(0, 20).every(Boolean), 'the first find room');
  assert.ok(places.includes(undefined), 'the crowd is too dense for all');
  places.forEach((place, i) => {
    if (!place) return;
    const [x, y, half] = [...place, labels[i].width / 2];
    assert.ok(x - half >= 30 && x + half <= 330 && y >= 6 && y <= 194);
    assert.ok(patches.every(([a, b, w, h]) => Math.abs(x - a) >= half + w || Math.abs(y - b) >= 6 + h));
    patches.push([x, y, half, 6]);
  });
});

test('an exercise brings names and centers, and a saved one keeps the start that it had', () => {
  const state = stateShowing({ version: 1, dataset: { name: 'by-hand', n: 6 }, options: {} });
  assert.deepEqual([state.figure.rowNames.join(''), state.figure.options.init.length], ['ABCDEF', 3]);
  element.setOptions(state, { seed: 4 });
  assert.deepEqual(stateShowing(snapshotOf(state)).figure.options, { k: 3, seed: 4 });
  element.addPoints(state, [[0, 0]]);
  assert.equal(state.figure.rowNames.join(''), 'ABCDEFG');
});
