import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { element, settle, sightOf, snapshotOf, stateShowing } from './support.mjs';

const named = (name, act) => Object.assign(act, { toString: () => name });
const action = (name, arbitrary, act) =>
  arbitrary.map((value) => named(`${name}(${JSON.stringify(value)})`, (state) => act(state, value)));
const plain = (name, act) => fc.constant(named(name, act));

const pixel = fc.tuple(fc.integer({ min: 30, max: 570 }), fc.integer({ min: 30, max: 370 }));
const some = (count, fraction) => Math.floor((count * fraction) / 100);
const spot = fc.tuple(fc.nat(99), pixel);
const options = fc.oneof(
  fc.record({ k: fc.integer({ min: 1, max: 9 }) }),
  fc.record({
    init: fc.constantFrom('random-points', 'random-box', 'random-partition', 'khan', 'k-means++'),
  }),
  fc.record({ metric: fc.constantFrom('euclidean', 'manhattan', 'cosine') }),
  fc.record({ seed: fc.nat(50) }),
  fc.record({ maxIterations: fc.constantFrom(0, 2, 300) }),
  fc.record({ refine: fc.boolean(), restarts: fc.constantFrom(1, 3) }),
);

function improve(state) {
  state.player.seek('end');
  settle(state);
  return () => state.startImproving();
}

const edits = fc.oneof(
  action('add', pixel, (state, at) => element.addPoints(state, [at])),
  action('move', spot, (state, [row, at]) => {
    if (state.data.count) element.movePoint(state, some(state.data.count, row), at);
  }),
  action('remove', fc.nat(99), (state, row) => {
    if (state.data.count) element.removePoints(state, [some(state.data.count, row)]);
  }),
  action('drag', spot, (state, [center, at]) => element.moveCenter(state, some(state.k, center), at)),
  action('place', pixel, (state, at) => state.data.count && element.addCenter(state, at)),
  { weight: 3, arbitrary: action('options', options, element.setOptions) },
  action('weigh', fc.tuple(fc.nat(99), fc.constantFrom(0.5, 1, 40)), (state, [row, weight]) => {
    if (state.data.count) element.setWeight(state, some(state.data.count, row), weight);
  }),
  action(
    'limits',
    fc.constantFrom(
      { minSize: 7, maxSize: undefined },
      { minSize: undefined, maxSize: 12 },
      element.noLimits,
    ),
    element.setOptions,
  ),
  plain('equal sizes', (state) =>
    element.setOptions(state, element.equalSizes(state.figure.options, state.data.count)),
  ),
  plain('places', (state) => element.setOptions(state, { metric: 'great-circle' })),
  action('standardize', fc.boolean(), element.setStandardize),
  action('data', fc.constantFrom('blobs', 'uneven', 'moons'), (state, name) =>
    element.chooseData(state, { dataset: { name, n: 40 } }, 2),
  ),
  action('pick k', fc.integer({ min: 1, max: 5 }), (state, k) => {
    if (!state.data.summary) return;
    const job = state.data.dataset.fit({ k, refine: true });
    job.advance(Infinity);
    element.showCandidate(state, job.result());
    job.dispose();
  }),
  action(
    'look',
    fc.constantFrom({ layers: ['lines'] }, { speed: Infinity }, { highlight: [2] }),
    (state, look) => state.restyle(look),
  ),
  plain('clear', element.clear),
  plain('reset', (state) => state.reset()),
);

const moves = fc.oneof(
  plain('step', (state) => state.player.step()),
  plain('back', (state) => state.player.back()),
  action('seek', fc.nat(20), (state, index) => state.player.seek(index)),
  plain('play', (state) => state.player.play()),
  plain('zoom', (state) => Object.assign(state, { camera: state.camera.zoomed(0.8, [100, 100]) })),
  plain('fit', (state) => state.fitToView()),
);

const sequences = fc.array(
  fc.oneof(
    { weight: 5, arbitrary: edits },
    { weight: 4, arbitrary: moves },
    { weight: 2, arbitrary: fc.constant('improve') },
    { weight: 2, arbitrary: fc.constantFrom('undo', 'undo', 'redo') },
  ),
  { minLength: 5, maxLength: 25 },
);

const start = {
  version: 2,
  dataset: { name: 'uniform', n: 60 },
  options: { k: 7, init: 'random-points' },
  rowNames: Array.from({ length: 60 }, (_, row) => `P${row}`),
  notes: [{ row: 30, text: 'A note' }],
};

test('after any actions, a snapshot shows the same elsewhere, and Undo gives back the very figure before', () => {
  const reached = new Set();
  const variants = new Set();
  const check = (sequence) => {
    const state = stateShowing(start);
    const stacks = { undo: [], redo: [] };
    let edited = false;
    state.watchers.add((_, isEdit) => {
      edited ||= isEdit;
    });
    for (const step of sequence) {
      const act = step === 'improve' ? improve(state) : step;
      const before = { figure: state.figure, sight: sightOf(state) };
      edited = false;
      if (typeof act === 'function') {
        act(state);
        settle(state);
        if (edited) Object.assign(stacks, { undo: [...stacks.undo, before], redo: [] });
      } else {
        const expected = stacks[act].pop();
        assert.equal(state.history.can(act), expected !== undefined);
        state.travel(act);
        settle(state);
        if (expected) stacks[act === 'undo' ? 'redo' : 'undo'].push(before);
        assert.deepEqual({ figure: state.figure, sight: sightOf(state) }, expected ?? before);
      }
      const snapshot = snapshotOf(state);
      const other = stateShowing(JSON.stringify(snapshot));
      assert.deepEqual(sightOf(other), sightOf(state));
      assert.deepEqual(snapshotOf(other), snapshot);
      other.release();
      for (const [field, value] of Object.entries(snapshot.run ?? {}))
        reached.add(field === 'after' ? value : field);
      if (state.run.limited.displaced) variants.add('displaced');
      if (state.limitsFault) variants.add('limits set aside');
      if (state.run.labels && state.data.weights) variants.add('weights');
      if (state.run.labels && state.data.places) variants.add('places');
    }
    state.release();
  };
  fc.assert(fc.property(sequences, check), { seed: 11, numRuns: 150 });
  assert.deepEqual(
    [...reached].sort(),
    ['centers', 'choice', 'edit', 'found', 'hand', 'improvements', 'unbeaten'],
    'the sequences reach every kind of lineage',
  );
  assert.deepEqual([...variants].sort(), ['displaced', 'limits set aside', 'places', 'weights']);
});

test('figures share their rows', () => {
  const state = stateShowing({ version: 1, points: [1, 2, 8, 9], options: { k: 2 } });
  const { points } = state.figure;
  element.setOptions(state, { k: 3 });
  state.player.seek('end');
  state.travel('undo');
  assert.equal(state.figure.points, points);
  assert.equal(state.data.rows, points);
});

test('after an undone change of k, k follows the data set again', () => {
  const state = stateShowing({ version: 1, dataset: { name: 'blobs' }, options: {} });
  element.setOptions(state, { k: 7 });
  state.travel('undo');
  element.chooseData(state, { dataset: { name: 'moons' } }, 2);
  assert.equal(state.k, 2);
});

test('an edited run that the iteration limit cut off goes no further when shared', () => {
  const state = stateShowing({
    ...start,
    options: { ...start.options, maxIterations: 1 },
    view: { at: 'end' },
  });
  element.addPoints(state, [[300, 200]]);
  state.player.seek('end');
  const other = stateShowing(snapshotOf(settle(state)));
  other.player.seek('end');
  assert.equal(other.run.ending.stopReason, 'max-iterations');
  assert.deepEqual(sightOf(settle(other)), sightOf(state));
});

test('a stored search is shown as it was found, and is not made again', () => {
  const points = [0, 1, 10, 11, 20, 21];
  const found = { centers: [[0.5], [10.5], [20.25]], inertia: 1.625, iterations: 1, stopReason: 'stable' };
  const options = { init: [[0], [1], [15]], refine: true };
  const { run } = stateShowing({ version: 2, points, options, run: { found }, view: { at: 'end' } });
  assert.deepEqual(run.centers, found.centers);
});

test('names, weights and notes stay with their rows', () => {
  const state = stateShowing({
    version: 2,
    points: [
      [1, 1],
      [2, 2],
      [3, 3],
    ],
    rowNames: ['A', 'B', 'C'],
    weights: [1, 2, 3],
    origin: 'file',
    notes: [
      { row: 0, text: 'a' },
      { row: 2, text: 'c' },
      { at: [5, 5], text: 'here' },
    ],
    options: { k: 1 },
  });
  element.removePoints(state, [0]);
  element.addPoints(state, [[300, 200]]);
  const { rowNames, weights, notes, origin } = snapshotOf(state);
  assert.deepEqual(
    [rowNames.slice(0, 2), rowNames.length, weights, origin],
    [['B', 'C'], 3, [2, 3, 1], undefined],
  );
  assert.deepEqual(notes, [
    { row: 1, text: 'c' },
    { at: [5, 5], text: 'here' },
  ]);
});

for (const [fields, message] of [
  [{ rowNames: ['A'] }, 'rowNames has 1 value for 2 rows'],
  [{ rowNames: ['A', 3] }, 'rowNames.1 must be text, not 3'],
  [{ weights: [1, -1] }, 'weights: row 1 must be a finite number of at least 0'],
  [{ notes: [{ text: 'x' }] }, 'notes.0 must be pinned to one of row, center and at'],
  [{ notes: [{ row: 1 }] }, 'notes.0.text is missing'],
  [{ notes: [{ row: 2, text: 'x' }] }, 'notes.0.row is 2, but rows count from 0 and there are 2'],
  [{ notes: [{ at: [1], text: 'x' }] }, 'notes has a place with 1 coordinate, but the data has 2'],
  [
    { run: { after: 'edit', centers: [[1, 2, 3]] } },
    'run has a place with 3 coordinates, but the data has 2',
  ],
  [{ view: { step: 3 } }, 'view.step is not a known field'],
  [{ view: { layers: ['grid'] } }, /^view.layers.0 must be one of axes, .*, not "grid"$/],
  [{ view: { highlight: [0] } }, 'view.highlight.0 must be at least 1, not 0'],
  [{ view: { speed: 0 } }, /^view.speed must be .*above 0/],
  [{ version: 1, view: {} }, 'view needs "version": 2'],
]) {
  test(`a scene with ${JSON.stringify(fields)} is refused by name`, () => {
    const points = [
      [0, 0],
      [1, 1],
    ];
    assert.throws(() => stateShowing({ version: 2, points, ...fields }), { message });
  });
}
