import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadWithEngine } from './private-engine.mjs';
import { assertClose, seededRandom } from './support.mjs';

const { chooseK, engine, fit, generate, predict, silhouette, steps } = await loadWithEngine();

const sphere = { metric: 'great-circle' };
const squared = (a, b) => a.reduce((sum, value, j) => sum + (value - b[j]) ** 2, 0);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

function haversine([east, north], [otherEast, otherNorth]) {
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const half = (degrees) => Math.sin(radians(degrees) / 2) ** 2;
  const across = Math.cos(radians(north)) * Math.cos(radians(otherNorth)) * half(east - otherEast);
  return 2 * 6371.0088 * Math.asin(Math.sqrt(half(north - otherNorth) + across));
}

/** Places scattered evenly up to `reach` degrees around each of `hubs` in turn. */
function placesAround(hubs, count, reach) {
  const random = seededRandom(count);
  return Array.from({ length: count }, (_, i) => {
    const [east, north] = hubs[i % hubs.length].map((degrees) => degrees + reach * (2 * random() - 1));
    return [east > 180 ? east - 360 : east, north];
  });
}

test('weights of 1, and limits that rule nothing out, change nothing', async () => {
  const { points } = await generate('uneven', { n: 400 });
  const plain = await fit(points, { k: 6 });
  assert.deepEqual(await fit(points, { k: 6, weights: new Uint8Array(400).fill(1) }), plain);
  assert.deepEqual(await fit(points, { k: 6, minSize: 0, maxSize: 400 }), plain);
});

test('weights stay with their rows when some rows are left out, and sizes count rows', async () => {
  const { centers, labels, sizes, inertia } = await fit([Number.NaN, 0, 4, 100], {
    k: 1,
    weights: [9, 3, 1, 0],
  });
  assert.deepEqual([centers, [...labels], sizes, inertia], [[[1]], [-1, 0, 0, 0], [3], 12]);
});

test('bad weights, limits and places are refused by name', async () => {
  const refused = (options, name, message, points = [1, 2, 3]) =>
    assert.rejects(fit(points, { k: 2, ...options }), { name, message });
  await refused({ weights: [1, '2', 1] }, 'TypeError', /weights: row 1 must be a number/);
  await refused({ weights: 3 }, 'TypeError', /weights must be a list/);
  await refused({ weights: [1, 1, Number.NaN] }, 'RangeError', /weights: row 2/);
  await refused({ minSize: 2, maxSize: 1 }, 'RangeError', /minSize must be at most maxSize/);
  await refused({ maxSize: 1.5 }, 'RangeError', /maxSize must be a whole number/);
  await refused({ minSize: 2 }, 'RangeError', /minSize is 2, but with 3 usable rows and k = 2/);
  await refused(sphere, 'RangeError', /\[longitude, latitude\].*not 1 coordinate/);
  await refused(sphere, 'RangeError', /row 1 has a latitude past ±90.*swapped/, [
    [1, 2],
    [35, 139],
  ]);
  await assert.rejects(predict([1], [[1]], { weights: [1] }), /weights.* is not a known option/);
  assert.throws(() => engine.checkOptions({ weights: [1] }), /weights.* is not a known option/);
  engine.checkOptions({ minSize: 1, maxSize: 5, ...sphere });
});

test('within size limits, the labels are the cheapest of all', async () => {
  const random = seededRandom(7);
  const below = (count) => Math.floor(random() * count);
  for (let round = 0; round < 150; round++) {
    const [n, k] = [4 + below(4), 2 + below(2)];
    const somePlace = () => [below(4), below(4)];
    const points = Array.from({ length: n }, somePlace);
    const init = Array.from({ length: k }, somePlace);
    const weights = points.map(() => (round % 2 ? 1 : 1 + below(3)));
    const [minSize, maxSize] = [Math.floor(n / k) - below(2), Math.ceil(n / k) + below(2)];
    const cheapest = (i, sizes) => {
      if (i === n) return sizes.every((size) => size >= minSize && size <= maxSize) ? 0 : Infinity;
      const grown = (cluster) => sizes.map((size, c) => size + (c === cluster));
      return Math.min(
        ...init.map((center, c) => weights[i] * squared(points[i], center) + cheapest(i + 1, grown(c))),
      );
    };
    const { inertia, sizes } = await fit(points, { init, weights, minSize, maxSize, maxIterations: 0 });
    assert.equal(inertia, cheapest(0, new Array(k).fill(0)));
    assert.ok(sizes.every((size) => size >= minSize && size <= maxSize));
  }
});

test('an assign under limits reports prices and the points that are not with their nearest center', () => {
  const dataset = engine.dataset([0, 1, 2, 10]);
  const lloyd = dataset.lloyd('relocate', { maxSize: 2 });
  const { labels, prices, displaced } = lloyd.assign([[0], [10]]);
  assert.deepEqual([[...labels], displaced], [[0, 0, 1, 1], 1]);
  // The border must lie between the points at 1 and 2.
  assert.ok(prices[0] - prices[1] >= 60 - 1e-9 && prices[0] - prices[1] <= 80 + 1e-9);
  assert.throws(() => lloyd.assign([[0]]), /maxSize is 2/);
  lloyd.dispose();
  dataset.dispose();
});

for (const [name, metric, weighted, limits] of [
  ['weights', 'euclidean', true, {}],
  ['weighted medians', 'manhattan', true, {}],
  ['places', 'great-circle', false, {}],
  ['equal sizes', 'euclidean', false, { minSize: 66, maxSize: 67 }],
  ['all at once', 'great-circle', true, { maxSize: 80 }],
]) {
  for (const init of ['k-means++', 'random-points', 'random-box', 'random-partition', 'khan']) {
    test(`a run with ties replays backwards from its centers: ${name}, ${init}`, async () => {
      const points = placesAround(
        [
          [178, 60],
          [20, 80],
        ],
        600,
        8,
      ).map((place) => place.map(Math.round));
      points[5][0] = Number.NaN;
      const weights = weighted ? points.map((_, i) => (i % 4) * 0.3) : undefined;
      const history = [];
      for await (const step of steps(points, { k: 9, init, metric, weights, ...limits })) history.push(step);

      const dataset = engine.dataset(points, metric, weights);
      const lloyd = dataset.lloyd('relocate', limits);
      const essence = ({ centers, labels, inertia }) => ({ centers, labels, inertia });
      for (let i = history.length - 1; i >= 0; i--) {
        const step = history[i];
        if (step.phase === 'assign') assert.deepEqual(essence(lloyd.assign(step.centers)), essence(step));
        if (step.phase !== 'update') continue;
        lloyd.assign(history[i - 1].centers);
        assert.deepEqual(essence(lloyd.update()), essence(step));
      }
      if (init === 'k-means++')
        assert.deepEqual(dataset.seedWeights(init, history[3].centers), history[3].weights);
      dataset.dispose();
      lloyd.dispose();
    });
  }
}

test('each place gets the center that is nearest along the surface, on every fast path', async () => {
  for (const [count, reach] of [
    [150, 9],
    [900, 9],
    [6000, 9],
    [900, 1e-4],
  ]) {
    const places = placesAround(
      reach < 1
        ? [[180, 52]]
        : [
            [180, 0],
            [0, 81],
            [-70, -40],
          ],
      count,
      reach,
    );
    const { centers, labels } = await fit(places, { k: 12, refine: count < 1000, ...sphere });
    assert.deepEqual(await predict(places, centers, sphere), labels);
    places.forEach((place, i) => {
      const distances = centers.map((center) => haversine(place, center));
      assert.ok(distances[labels[i]] <= Math.min(...distances) + 1e-9);
    });
  }
});

test('distances and the silhouette of places run along the surface', async () => {
  const places = placesAround(
    [
      [180, 0],
      [60, 60],
    ],
    20,
    25,
  );
  const distances = places.map((place) => haversine(place, places[0]));
  engine.surfaceDistances(places, [places[0]]).forEach((km, i) => void assertClose(km, distances[i]));
  const a = mean(distances.filter((_, i) => i > 0 && i % 2 === 0));
  const b = mean(distances.filter((_, i) => i % 2 === 1));
  const { values } = await silhouette(
    places,
    places.map((_, i) => i % 2),
    sphere,
  );
  assertClose(values[0], (b - a) / Math.max(a, b));
});

test('chooseK counts groups of places, and finds none in an even scatter across the date line', async () => {
  const options = { maxK: 5, references: 5, ...sphere };
  const { best, candidates } = await chooseK(
    placesAround(
      [
        [180, 0],
        [170, 10],
        [-170, 12],
      ],
      150,
      1,
    ),
    options,
  );
  assert.deepEqual([best.gap, best.silhouette, candidates[2].centers[0].length], [3, 3, 2]);
  assert.equal((await chooseK(placesAround([[180, 40]], 150, 5), options)).best.gap, 1);
});

test('chooseK ignores the weights of a dataset that it shares with a fit', async () => {
  const { points } = await generate('blobs', { n: 60 });
  const dataset = engine.dataset(
    points,
    'euclidean',
    points.map((_, i) => i % 3),
  );
  const job = dataset.chooseK({ maxK: 3, references: 2 });
  job.advance(Infinity);
  assert.deepEqual(job.result(), await chooseK(points, { maxK: 3, references: 2 }));
  job.dispose();
  dataset.dispose();
});
