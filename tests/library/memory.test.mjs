import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { loadWithEngine } from './private-engine.mjs';

const { engine, chooseK, fit, generate, palette, predict, profile, silhouette, stability, steps, suggestK } =
  await loadWithEngine();
const { points, labels } = await generate('blobs', { n: 12 });

const picture = { data: Uint8Array.from({ length: 12 }, (_, i) => 20 * i), width: 3, height: 1 };

const fail = () => {
  throw new Error('no');
};

const calls = [
  (seed) => fit(points, { k: 3, seed }),
  () => fit(points, { k: 2, init: 'khan', metric: 'cosine' }),
  () => fit(points, { k: 2, init: 'khan', metric: 'great-circle', maxSize: 6, weights: labels }),
  () => palette(picture, { colors: 2 }),
  () => assert.rejects(palette(picture, { colors: 2, onProgress: fail })),
  () => assert.rejects(palette(picture, { colors: 0 })),
  () => predict(points, [[1, 2]]),
  () => silhouette(points, labels),
  () => chooseK(points, { maxK: 2, references: 1, reference: 'pca' }),
  () => suggestK(points),
  () => profile(points, labels),
  () => stability(points, labels, { resamples: 1 }),
  () => assert.rejects(profile(points, labels, { centers: [[0, 0]] })),
  () => generate('moons', { n: 5 }),
  async () => {
    for await (const step of steps(points, { k: 3 })) if (step.phase === 'assign') break;
  },
  () => assert.rejects(fit(points, { k: 3, nonsense: 1 })),
  () => assert.rejects(fit([...points, [1]], { k: 3 })),
  () => assert.rejects(fit([1e200], { k: 1 })),
  () => assert.rejects(fit(points, { k: 3, random: fail })),
  () => assert.rejects(fit(points, { k: 3, onProgress: fail })),
  () => assert.rejects(silhouette(points, [0])),
  () => assert.throws(() => engine.readScene('{"version":1,"points":[[1,2],[3')),
  () =>
    engine.readScene(
      engine.writeScene({ version: 1, options: {}, points: engine.standardize(points).points }),
    ),
];

test('10,000 calls, good and bad, leave no WASM memory behind', async () => {
  for (const call of calls) await call(0);
  const before = engine.memory().used;
  for (let i = 0; i < 10_000; i++) await calls[i % calls.length](i);
  assert.equal(engine.memory().used, before);
});

test('a generator that is dropped half-way is freed with the garbage', async () => {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const before = engine.memory().used;
  await (() => steps(points, { k: 3 }).next())();
  assert.ok(engine.memory().used > before);
  for (let turn = 0; turn < 50 && engine.memory().used > before; turn++) {
    collectGarbage();
    await setImmediate();
  }
  assert.equal(engine.memory().used, before);
});

test('the measure of memory sees a leak', () => {
  const before = engine.memory().used;
  const dataset = engine.dataset(points);
  assert.ok(engine.memory().used >= before + 8 * points.flat().length);
  dataset.dispose();
  assert.equal(engine.memory().used, before);
});

test('input past a limit is refused before memory grows', async () => {
  const { reserved } = engine.memory();
  await assert.rejects(
    fit({ data: new Float64Array(50_000_010), dimensions: 10 }, { k: 2 }),
    /limit of 50,000,000/,
  );
  await assert.rejects(
    fit({ data: new Float32Array(200_000_100), dimensions: 100 }, { k: 2 }),
    /limit of 200,000,000/,
  );
  await assert.rejects(generate('blobs', { n: 10_000_000, dimensions: 6 }), /limit/);
  assert.equal(engine.memory().reserved, reserved);
});

test('running out of memory is an error, after which the library still works', async () => {
  const zeros = (n) => ({ data: new Float32Array(4 * n), dimensions: 4 });
  const large = zeros(5_000_000);
  const before = engine.memory().used;
  const held = [];
  for (const filler of [large, zeros(100_000)]) {
    assert.throws(() => {
      for (;;) held.push(engine.dataset(filler));
    }, /^RangeError: Out of memory/);
  }

  // With room for the points but not for the work, it runs out in the middle of a job.
  held.shift().dispose();
  engine.dataset(large).dispose();
  await assert.rejects(fit(large, { k: 1 }), /^RangeError: Out of memory/);
  await assert.rejects(silhouette(large, new Int32Array(5_000_000)), /^RangeError: Out of memory/);

  for (const dataset of held) dataset.dispose();
  assert.equal(engine.memory().used, before);
  assert.equal((await fit([0, 1, 10, 11], { k: 2 })).inertia, 1);
});
