import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fit, generate, steps } from 'kmeans-playground';

async function assertFit(options) {
  const about = JSON.stringify(options);
  const { points, labels, centers } = await generate('by-hand', options);
  assert.ok(points.length >= 6 && points.length <= 12, about);
  assert.equal(points.length, options.n ?? points.length);
  assert.equal(centers.length, options.clusters ?? 3);
  assert.equal(new Set(points.map(String)).size, points.length, about);
  assert.ok(
    points.flat().every((value) => Number.isInteger(value) && value >= 1 && value <= 10),
    about,
  );
  for await (const step of steps(points, { init: centers })) {
    if (step.phase !== 'assign') continue;
    assert.equal(new Set(step.labels).size, centers.length, about);
    for (const [x, y] of points) {
      const [first, second] = step.centers.map(([a, b]) => Math.hypot(x - a, y - b)).sort((a, b) => a - b);
      assert.ok(second - first > 0.099, about);
    }
  }
  const result = await fit(points, { init: centers, refine: false });
  assert.ok(result.iterations >= 2 && result.iterations <= 4, about);
  assert.deepEqual([result.stopReason, result.labels], ['stable', labels], about);
  return `${points}`;
}

test('each seed makes another exercise: whole numbers, no ties, 2 to 4 iterations', async () => {
  const seen = new Set();
  for (let seed = -5; seed < 195; seed++) seen.add(await assertFit({ seed }));
  assert.equal(seen.size, 200);
});

test('an exercise can have any allowed size, and refuses others', async () => {
  for (let n = 6; n <= 12; n++) for (const clusters of [2, 3]) await assertFit({ n, clusters, seed: n });
  await assert.rejects(generate('by-hand', { n: 300 }), /n must .*6 to 12/);
  await assert.rejects(generate('by-hand', { clusters: 4 }), /clusters must .*2 to 3/);
  await assert.rejects(generate('by-hand', { dimensions: 3 }), /dimensions must be 2/);
});
