// Large input, which crosses in slices and keeps its floats, in the WebAssembly as it ships.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadWithEngine } from './private-engine.mjs';
import { assertClose, seededRandom } from './support.mjs';

const { engine, fit, generate, predict, profile, silhouette, stability, steps } = await loadWithEngine();

const rowsOf = ({ data, dimensions }) =>
  Array.from({ length: data.length / dimensions }, (_, i) =>
    data.subarray(i * dimensions, (i + 1) * dimensions),
  );

function squaredDistance(a, b) {
  let total = 0;
  for (let j = 0; j < a.length; j++) total += (a[j] - b[j]) * (a[j] - b[j]);
  return total;
}

function nearest(row, centers) {
  const costs = centers.map((center) => squaredDistance(row, center));
  return costs.indexOf(Math.min(...costs));
}

function floats(n, dimensions, valueAt) {
  const random = seededRandom(n);
  const data = new Float32Array(n * dimensions);
  for (let at = 0; at < data.length; at++)
    data[at] = valueAt(random, Math.floor(at / dimensions), at % dimensions);
  return { data, dimensions };
}

function resultOf(job) {
  job.advance(Infinity);
  const result = job.result();
  job.dispose();
  return result;
}

// The wide assigner takes over from 3 million values.
const hazards = {
  ties: (random) => (random() < 0.02 ? 1 : 0),
  duplicates: (_, i, j) => Math.sin((i % 37) * (j + 1)),
  'an offset': (random, i, j) => 2e6 + ((i * j) % 3) + random(),
  'a few leading axes': (random, i, j) => Math.sin(i) * (j % 7) + Math.cos(i * i) * (j % 3) + random(),
  outliers: (random, i) => (random() - 0.5) * (i % 101 === 7 ? 1e9 : 1),
};

for (const [name, valueAt] of Object.entries(hazards)) {
  test(`wide floats with ${name} get the nearest center at every step`, async () => {
    const points = floats(22_603, 133, valueAt);
    const rows = rowsOf(points);
    const init = rows.slice(0, 19).map((row) => [...row]);
    for await (const { phase, centers, labels } of steps(points, { init, maxIterations: 4 })) {
      if (phase === 'assign')
        assert.deepEqual(
          labels,
          Int32Array.from(rows, (row) => nearest(row, centers)),
        );
    }
  });
}

test('floats give the results of the same values as doubles, in every form', async () => {
  const points = floats(30_401, 99, (random, i, j) => random() + ((i * j) % 5) / 4);
  points.data[500] = Number.NaN;
  const doubles = { ...points, data: Float64Array.from(points.data) };
  for (const metric of ['euclidean', 'cosine', 'manhattan']) {
    const options = { k: 5, metric, refine: false, maxIterations: 5 };
    const expected = await fit(doubles, options);
    assert.equal(expected.labels[5], -1);
    assert.deepEqual(await fit(points, options), expected);
    assert.deepEqual(await fit(rowsOf(points), options), expected);
    assert.deepEqual(await predict(points, expected.centers, { metric }), expected.labels);
  }
});

test('many floats take little more memory than they had', async () => {
  const { engine: fresh, fit: freshFit } = await loadWithEngine();
  const points = floats(1000, 1001, (random) => random());
  const data = new Float32Array(25 * points.data.length);
  for (let copy = 0; copy < 25; copy++) data.set(points.data, copy * points.data.length);
  const { centers, labels } = await freshFit(
    { ...points, data },
    { k: 3, init: 'random-points', maxIterations: 2 },
  );
  const expected = rowsOf(points).map((row) => nearest(row, centers));
  assert.ok(labels.every((label, i) => label === expected[i % 1000]));
  assert.ok(fresh.memory().reserved < 1.5 * data.byteLength + 16e6);
});

const line = Float64Array.from({ length: 300_000 }, (_, i) => (i % 1000) + (i % 2) * 5000);

test('long results come out whole, and bad rows are named by their place in the whole', async () => {
  const before = engine.memory().used;
  const halves = Int32Array.from(line, (_, i) => i % 2);
  assert.deepEqual(await predict(line, [[0], [5000]]), halves);
  const { values } = await silhouette(line, halves, { sample: 3 });
  assert.equal(values.filter((value) => value > 0.8).length, 3);

  const withLast = (value) => [...line, value];
  await assert.rejects(fit(withLast(1e200), { k: 2 }), /row 300000 /);
  await assert.rejects(fit(withLast('7'), { k: 2 }), /row 300000 /);
  const places = { data: new Float64Array(300_000).fill(91, -1), dimensions: 2 };
  await assert.rejects(fit(places, { k: 2, metric: 'great-circle' }), /row 149999 /);
  assert.ok(engine.memory().used - before < 1000);
});

test('long labels and weights cross in slices as they do at once, around rows that are left out', async () => {
  const points = line.map((value, i) => (i % 70_001 === 3 ? Number.NaN : value));
  const labels = Int32Array.from(line, (_, i) => (i % 9 === 0 ? -1 : 4 * (i % 2)));
  const weights = line.map((_, i) => i % 5);
  const whole = engine.dataset(points, 'euclidean', weights);
  const options = { k: 3, refine: false, maxIterations: 2 };
  assert.deepEqual(await fit(points, { ...options, weights }), resultOf(whole.fit(options)));
  assert.deepEqual(await profile(points, labels, { weights }), resultOf(whole.profile(labels)));
  assert.deepEqual(
    await stability(points, labels, { weights, resamples: 1 }),
    resultOf(whole.stability(labels, { resamples: 1 })),
  );
  whole.dispose();

  await assert.rejects(profile(line, labels.with(299_999, -2)), /labels: row 299999 /);
  await assert.rejects(profile(line, []), /labels must have one entry for each of 300,000 rows, not 0/);
  await assert.rejects(fit(line, { k: 2, weights: weights.with(299_999, -2) }), /weights: row 299999 /);
  await assert.rejects(
    fit(line, { k: 2, weights: [1] }),
    /weights must have one entry for each of 300,000 rows, not 1/,
  );
  await assert.rejects(fit(line, { k: 2, weights: weights.map(() => 0) }), /weights must be above 0/);
});

test('many wide centers cross in slices as they do at once, and a bad one is named', async () => {
  const points = floats(320, 1000, (random, i, j) => ((i * j) % 5) + random());
  const centers = rowsOf(points)
    .slice(0, 300)
    .map((row) => [...row]);
  const withLast = (value) => centers.with(299, centers[299].with(999, value));
  const whole = engine.dataset(points, 'euclidean');

  const options = { init: centers.with(7, withLast(Number.NaN)[299]), maxIterations: 1 };
  const fitted = await fit(points, options);
  assert.deepEqual(fitted, resultOf(whole.fit(options)));
  assert.deepEqual([fitted.centers.length, fitted.warnings[0].code], [299, 'dropped-centers']);
  const shown = [];
  for await (const step of steps(points, options)) shown.push(step.centers);
  assert.deepEqual([shown[0], shown.at(-1)], [centers.toSpliced(7, 1), fitted.centers]);

  const labels = await predict(points, centers);
  assert.deepEqual(
    [...labels],
    rowsOf(points).map((row) => nearest(row, centers)),
  );
  assert.deepEqual(await profile(points, labels, { centers }), resultOf(whole.profile(labels, { centers })));
  whole.dispose();

  await assert.rejects(predict(points, withLast(Number.NaN)), /centers: row 299 must be finite/);
  await assert.rejects(predict(points, withLast('7')), /centers: row 299, column 999 must be a number/);
  await assert.rejects(fit(points, { init: withLast(1e200) }), /init: row 299 has a coordinate beyond/);
  await assert.rejects(profile(points, labels, { centers: withLast(Infinity) }), /centers: row 299 /);
  await assert.rejects(
    predict(
      points,
      centers.map((row) => row.slice(1)),
    ),
    /must have 1,000 coordinates/,
  );
});

test('generating in slices gives what generating at once does', async () => {
  const recipe = { n: 20_000, dimensions: 5, clusters: 7 };
  const { points, labels } = await generate('outliers', recipe);
  const expected = engine.generate('outliers', recipe);
  assert.deepEqual([Float64Array.from(points.flat()), labels], [expected.points.data, expected.labels]);
});

test('a sample finds the centers, and every row gets the nearest', async () => {
  const points = floats(3000, 2, (random, i) => random() + 10 * (i % 3));
  const rows = rowsOf(points);
  const whole = await fit(points, { k: 3 });
  const sampled = await fit(points, { k: 3, sample: 90 });
  assert.deepEqual(sampled.labels, await predict(points, sampled.centers));
  assert.deepEqual(sampled.sizes, [1000, 1000, 1000]);
  assert.ok(sampled.converged && sampled.inertia > whole.inertia && sampled.inertia < 1.2 * whole.inertia);
  assertClose(
    sampled.inertia,
    rows.reduce((sum, row, i) => sum + squaredDistance(row, sampled.centers[sampled.labels[i]]), 0),
  );

  assert.deepEqual(await fit(points, { k: 3, sample: 90 }), sampled);
  assert.notEqual((await fit(points, { k: 3, sample: 90, seed: 1 })).inertia, sampled.inertia);
  assert.deepEqual(await fit(points, { k: 3, sample: 3000 }), whole);
  await assert.rejects(
    fit(points, { k: 3, sample: 2 }),
    /^RangeError: sample must be at least k, which is 3/,
  );
});

test('a sample keeps weights and size limits, and gives way if it lacks distinct points', async () => {
  const numbers = Array.from({ length: 1000 }, (_, i) => i);
  const weights = numbers.map((i) => (i < 500 ? 0 : i < 900 ? 1 : 1000));
  const [[center]] = (await fit(numbers, { k: 1, weights, sample: 200 })).centers;
  assert.ok(center > 930 && center < 970);
  assert.deepEqual(
    (
      await fit(
        numbers.map((i) => i * i),
        { k: 4, sample: 50, maxSize: 250 },
      )
    ).sizes,
    [250, 250, 250, 250],
  );
  const rare = await fit([...new Array(5000).fill(0), 1, 2], { k: 3, sample: 3 });
  assert.deepEqual([rare.inertia, rare.warnings], [0, []]);
});
