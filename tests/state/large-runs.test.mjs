import assert from 'node:assert/strict';
import { test } from 'node:test';
import { generate, steps } from 'kmeans-playground';
import { stateShowing } from './support.mjs';

test("a large run, which reuses its labels' memory, shows the library's labels in any order", async () => {
  const options = { k: 12, init: 'random-box', maxIterations: 6 };
  const expected = [];
  for await (const { labels } of steps((await generate('blobs', { n: 50_000 })).points, options))
    expected.push(labels ?? null);
  const state = stateShowing({ version: 1, dataset: { name: 'blobs', n: 50_000 }, options });
  assert.equal(state.run.light, false);
  const check = (index) => assert.ok(String(state.run.labels) === String(expected[index]), `step ${index}`);
  for (const index of [1, 2, 3, 4, 5, 3, 6, 9, 10, 2, expected.length - 1]) {
    const shown = state.run.index;
    // Computing ahead must leave the labels on show alone.
    state.run.record(index + 2, Infinity);
    check(Math.max(shown, 0));
    state.player.seek(index);
    check(index);
  }
});
