import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chooseK, fit, predict, silhouette, stability, steps, suggestK } from 'kmeans-playground';
import { seededRandom } from './support.mjs';

const random = seededRandom(1);
const points = { data: Float64Array.from({ length: 60_000 * 32 }, random), dimensions: 32 };
const centers = Array.from({ length: 4000 }, () => Array.from({ length: 32 }, random));
const labels = Int32Array.from({ length: 60_000 }, (_, i) => i % 5);

/** Each would run for seconds or hours. */
const longCalls = {
  fit: (common) => fit(points, { k: 1000, restarts: 1000, ...common }),
  predict: (common) => predict(points, centers, { metric: 'manhattan', ...common }),
  silhouette: (common) => silhouette(points, labels, common),
  chooseK: (common) => chooseK(points, { maxK: 200, reference: 'pca', ...common }),
  suggestK: (common) => suggestK(points, { maxK: 400, ...common }),
  stability: (common) => stability(points, labels, { resamples: 10_000, ...common }),
  async steps(common) {
    for await (const _ of steps(points, { k: 1000, restarts: 1000, ...common }));
  },
};

for (const [name, call] of Object.entries(longCalls)) {
  test(`${name} lets a timer run, and stops when that aborts it`, async () => {
    const controller = new AbortController();
    const reason = new Error('enough');
    const onProgress = () => setTimeout(() => controller.abort(reason));
    await assert.rejects(call({ signal: controller.signal, onProgress }), (error) => error === reason);
  });

  test(`${name} does nothing under a signal that is already aborted`, () =>
    assert.rejects(call({ signal: AbortSignal.abort(), onProgress: assert.fail }), { name: 'AbortError' }));
}

test('progress never falls, and reaches 1 only at the end', async () => {
  const fractions = [];
  await fit(points, {
    k: 8,
    maxIterations: 10,
    restarts: 2,
    onProgress: (fraction) => fractions.push(fraction),
  });
  assert.ok(fractions.length > 2);
  assert.deepEqual(
    fractions,
    fractions.toSorted((a, b) => a - b),
  );
  assert.ok(fractions[0] >= 0);
  assert.equal(fractions.indexOf(1), fractions.length - 1);
});

test('calls that overlap do not disturb each other', async () => {
  const run = (seed) => fit(points, { k: 6, seed, init: 'k-means++', maxIterations: 20 });
  assert.deepEqual(await Promise.all([run(1), run(2)]), [await run(1), await run(2)]);
});
