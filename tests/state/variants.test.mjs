import assert from 'node:assert/strict';
import { test } from 'node:test';
import { element, settle, snapshotOf, stateShowing } from './support.mjs';

const ended = (scene) => stateShowing({ version: 2, view: { at: 'end' }, ...scene });
const caption = (state) => element.narrate(state).join(' ');
const card = (state, row) => Object.fromEntries(element.describePoint(state, row).fields);
const sizesAtEnd = (state) => {
  state.player.seek('end');
  return settle(state).run.sizes.toSorted((a, b) => a - b);
};
const onALine = (...xs) => xs.map((x) => [x, 0]);

test('a heavier point pulls its center at once, and the card and the caption say why', () => {
  const state = ended({ points: onALine(0, 4, 100), options: { init: onALine(0, 100) } });
  element.setWeight(state, 1, 3);
  assert.deepEqual(state.run.centers, onALine(3, 100));
  assert.equal(state.run.step.inertia, 12);
  assert.equal(card(state, 1).weight, '3');
  assert.match(caption(state), /Bigger points weigh more/);
  state.player.back();
  assert.match(caption(state), /moved to the weighted mean/);
  element.setWeight(state, 1, 1);
  assert.equal(snapshotOf(state).weights, undefined);
});

test('the last weight cannot be taken away', () => {
  const state = ended({ points: onALine(0, 4), weights: [0, 2], options: { k: 1 } });
  assert.throws(() => element.setWeight(state, 1, 0), /weights/);
  assert.deepEqual(snapshotOf(state).weights, [0, 2]);
});

test('equal sizes stay equal through another k, an edit and other data', () => {
  const state = ended({ dataset: { name: 'uneven', n: 60 }, options: { k: 3 } });
  element.setOptions(state, element.equalSizes(state.figure.options, 60));
  assert.deepEqual(sizesAtEnd(state), [20, 20, 20]);
  element.setOptions(state, { k: 4 });
  assert.deepEqual(sizesAtEnd(state), [15, 15, 15, 15]);
  element.addPoints(state, [[300, 200]]);
  assert.deepEqual(sizesAtEnd(state), [15, 15, 15, 16]);
  element.chooseData(state, { dataset: { name: 'moons', n: 40 } });
  assert.deepEqual(sizesAtEnd(state), [10, 10, 10, 10]);
});

test('limits that cannot be met are set aside with a message, and come back when they can', () => {
  const state = ended({ dataset: { name: 'uneven', n: 60 }, options: { k: 3, minSize: 18 } });
  element.setOptions(state, { k: 4 });
  assert.match(state.ui.problems.get('sizes'), /set aside.*minSize is 18.*k = 4.*at most 15/);
  assert.equal(sizesAtEnd(state).length, 4);
  assert.match(caption(state), /set aside/);
  element.setOptions(state, { k: 3 });
  assert.equal(state.ui.problems.size, 0);
  assert.ok(sizesAtEnd(state)[0] >= 18);
});

test('under limits, Back shows the labels that were there, and a displaced point is told of', () => {
  const options = { init: onALine(0, 10), maxSize: 2 };
  const small = ended({ points: onALine(0, 1, 2, 10), options });
  assert.match(caption(small), /keep 1 point from the nearest center/);
  assert.equal(card(small, 2)['kept by the limits from center'], '1');
  assert.equal(card(small, 1)['kept by the limits from center'], undefined);

  const { run, player } = stateShowing({
    version: 2,
    dataset: { name: 'uneven', n: 90 },
    options: { k: 5, init: 'random-points', minSize: 18 },
  });
  const job = run.data.dataset.fit(run.options);
  const shown = [];
  while (job.advanceToStep(Infinity) === 'step') shown.push(job.step().labels ?? null);
  job.dispose();
  for (player.seek('end'); run.index >= 0; player.back()) assert.deepEqual(run.labels, shown.pop());
  assert.equal(shown.length, 0);
});

test('places across the date line are drawn side by side, with a true aspect and distances in km', () => {
  const points = [
    [179, 60],
    [-179, 60],
  ];
  const state = ended({ points, standardize: true, options: { k: 1, metric: 'great-circle' } });
  assert.deepEqual([...state.plane.positions], [179, 60, 181, 60]);
  assert.equal(state.plane.placeCenter(state.run.centers[0])[0], 180);
  const [across, up] = state.camera.scale;
  assert.ok(Math.abs(across / up - 0.5) < 1e-9);
  assert.equal(card(state, 0)['to its center'], '55.6 km');
  assert.equal(state.plane.euclidean, false);
  assert.deepEqual(state.plane.rowAt([182.5, 95]), [-177.5, 90]);
  element.chooseData(state, { dataset: { name: 'blobs', dimensions: 3 } });
  assert.equal(state.data.metric, 'euclidean');
});

test('a comparison of starts is current again once size limits are taken off', () => {
  const state = ended({ dataset: { name: 'uneven', n: 60 }, options: { k: 3 } });
  const { studies } = state;
  studies.compare();
  element.setOptions(state, { minSize: 10 });
  assert.equal(studies.isCurrent(studies.comparison), false);
  element.setOptions(state, element.noLimits);
  assert.equal(studies.isCurrent(studies.comparison), true);
});
