import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fit, generate, profile, stability } from 'kmeans-playground';
import { cloud, listOf } from './mixtures.mjs';
import { assertClose } from './support.mjs';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const { points, labels } = await generate('blobs', { n: 200, clusters: 3 });

test('a small profile, with a constant column, a gap in the labels and rows left out', async () => {
  const rows = [
    [9, 9],
    [1, 7],
    [3, 7],
    [Number.NaN, 7],
    [8, 7],
    [20, 7],
  ];
  const { explained, columns, clusters, distances } = await profile(rows, [-1, 4, 4, 4, 4, 1]);
  assertClose(explained, 192 / 218);
  assertClose(columns[0].deviation, Math.sqrt(218 / 4));
  assert.deepEqual(columns[1], { mean: 7, deviation: 0, explained: 0 });
  assert.deepEqual(clusters[0], {
    label: 1,
    size: 1,
    means: [20, 7],
    deviations: [0, 0],
    typical: [5],
    unusual: [5],
  });
  assert.deepEqual(
    [clusters[1].typical, clusters[1].unusual],
    [
      [2, 1, 4],
      [4, 1, 2],
    ],
  );
  assert.deepEqual([...distances], [Number.NaN, 3, 1, Number.NaN, 4, 0]);
});

test("distances add up to the fit's inertia under each metric, with weights too", async () => {
  const radius = 6371.0088;
  const shares = {
    euclidean: (distance) => distance ** 2,
    manhattan: (distance) => distance,
    cosine: (distance) => distance,
    'great-circle': (distance) => (2 * radius * Math.sin(distance / radius / 2)) ** 2,
  };
  const rows = cloud('round', 200, 2).map(([x, y]) => [40 * x, 20 * y]);
  for (const [metric, share] of Object.entries(shares)) {
    for (const weights of [undefined, listOf(200, (i) => i % 4)]) {
      const run = await fit(rows, { k: 4, metric, weights });
      const { distances, clusters } = await profile(rows, run.labels, { metric, weights });
      assertClose(sum(distances.map((distance, i) => share(distance) * (weights?.[i] ?? 1))), run.inertia);
      const own = distances.filter((_, i) => run.labels[i] === 0).toSorted();
      assert.deepEqual(
        clusters[0].typical.map((row) => distances[row]),
        [...own.slice(0, 5)],
      );
      assert.deepEqual(
        clusters[0].unusual.map((row) => distances[row]),
        [...own.slice(-5).reverse()],
      );
    }
  }
});

test('a weight counts as copies, and a cluster of no weight is left out of the whole', async () => {
  const weighted = await profile([1, 4, 10, 50, 60], [0, 0, 1, 2, 2], { weights: [2, 1, 3, 0, 0] });
  const copied = await profile([1, 1, 4, 10, 10, 10], [0, 0, 0, 1, 1, 1]);
  assertClose(weighted.explained, copied.explained);
  for (const key of ['mean', 'deviation', 'explained'])
    assertClose(weighted.columns[0][key], copied.columns[0][key]);
  assert.deepEqual(
    weighted.clusters.map(({ size, means }) => [size, ...means]),
    [
      [2, 2],
      [1, 10],
      [2, 55],
    ],
  );
});

test('places are described in degrees, across the date line too', async () => {
  const places = [
    [178, 0],
    [-176, 0],
    [-170, 0],
    [-168, 0],
  ];
  const { clusters, columns } = await profile(places, [0, 0, 1, 1], { metric: 'great-circle' });
  assert.deepEqual(
    [clusters[0].means, clusters[0].deviations],
    [
      [-179, 0],
      [3, 0],
    ],
  );
  assert.deepEqual([columns.length, columns[0].mean], [2, -174]);
  assertClose(columns[0].explained, 100 / 120);
});

test('distances can be to given centers', async () => {
  assert.deepEqual(
    [...(await profile([1, 2, 9], [0, 0, 2], { centers: [[0], [5], [10]] })).distances],
    [1, 2, 1],
  );
  const { distances } = await profile([[90, 0]], [0], { metric: 'great-circle', centers: [[0, 0]] });
  assertClose(distances[0], (6371.0088 * Math.PI) / 2);
  await assert.rejects(profile([1, 2], [0, 1], { centers: [[0]] }), /centers has no row for label 1/);
});

test('with no labelled row there is nothing to say', async () => {
  assert.deepEqual((await profile([1, 2], [-1, -1])).clusters, []);
  assert.deepEqual(await stability([1, 2], [-1, -1]), []);
  for (const call of [profile, stability])
    await assert.rejects(call([1, 2], [0]), /one entry for each of 2 rows/);
});

test('stability tells a real group from an arbitrary half of one, by rising label', async () => {
  const rows = [...cloud('round', 200, 2), ...cloud('round', 100, 2, 1).map(([x, y]) => [x + 50, y])];
  const [left, real, right] = await stability(
    rows,
    rows.map(([x], i) => (i >= 200 ? 3 : x < 0 ? 0 : 7)),
  );
  assert.equal(real, 1);
  assert.ok(Math.max(left, right) < 0.85, `${left} and ${right}`);
});

test('stability repeats for a seed', async () => {
  const halves = labels.map((label, i) => 2 * label + (i % 2));
  const run = (seed) => stability(points, halves, { seed, resamples: 3 });
  assert.deepEqual(await run(1), await run(1));
  assert.notDeepEqual(await run(1), await run(2));
});

test('stability refits with the weights', async () => {
  const rows = listOf(90, (i) => [0, 10, 40][i % 3]);
  const weights = rows.map((value) => (value === 40 ? 0.001 : 1));
  const run = await fit(rows, { k: 2, weights });
  assert.deepEqual(await stability(rows, run.labels, { weights, resamples: 5 }), [1, 1]);
  assert.ok(Math.max(...(await stability(rows, run.labels, { resamples: 5 }))) < 0.7);
});

test('in large data, a tiny far cluster does not unsettle the others', async () => {
  const rows = cloud('round', 50_000, 1).map(([x], i) => (i < 2 ? 1e5 : x + 20 * (i % 2)));
  const given = rows.map((_, i) => (i < 2 ? 2 : i % 2));
  assert.deepEqual(await stability(rows, given, { resamples: 5 }), [1, 1, 1]);
});
