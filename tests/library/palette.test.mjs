import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadWithEngine } from './private-engine.mjs';
import { assertClose, seededRandom } from './support.mjs';

const { engine, fit, palette } = await loadWithEngine();

const squared = (a, b) => a.reduce((sum, value, j) => sum + (value - b[j]) ** 2, 0);
const pictureOf = (pixels) => ({
  data: Uint8ClampedArray.from(pixels.flat()),
  width: pixels.length,
  height: 1,
});

/** Shaded, noisy patches, with every eleventh pixel clear. */
function somePixels(count) {
  const random = seededRandom(count);
  const patches = Array.from({ length: 7 }, () => [random(), random(), random()]);
  return Array.from({ length: count }, (_, i) => {
    const shade = 80 + 150 * random();
    return [
      ...patches[i % 7].map((tint) => Math.round(tint * shade + 20 * random())),
      i % 11 === 3 ? 0 : 255,
    ];
  });
}

function finish(job, milliseconds = Infinity) {
  while (!job.advance(milliseconds));
  const result = job.result();
  job.dispose();
  return result;
}

/** The exact colours as points, one for each pixel. */
function pointsOf(pixels, space) {
  const { points, bins } = finish(engine.colorPoints(pictureOf(pixels), { space, maxPoints: pixels.length }));
  return Array.from(bins, (bin) => (bin < 0 ? null : [...points.data.subarray(3 * bin, 3 * bin + 3)]));
}

test('Oklab has the published values, and every colour comes back from it', () => {
  const found = pointsOf(
    [
      [255, 255, 255, 255],
      [255, 0, 0, 255],
      [0, 0, 255, 1],
    ],
    'oklab',
  );
  const published = [
    [1, 0, 0],
    [0.62796, 0.22486, 0.12585],
    [0.45201, -0.03246, -0.31153],
  ];
  assert.ok(found.every((point, i) => squared(point, published[i]) < 1e-10));

  const pixels = Array.from({ length: 1024 }, (_, i) => [
    i % 256,
    (i * 7) % (1 + (i >> 2)),
    255 - (i >> 2),
    255,
  ]);
  assert.deepEqual(
    [...engine.toSrgb(pointsOf(pixels, 'oklab'))],
    pixels.flatMap((pixel) => pixel.slice(0, 3)),
  );
  assert.deepEqual(
    [...engine.toSrgb([[-3, 17.6, 300]], 'srgb'), ...engine.toSrgb([[2, 0, 0]])],
    [0, 18, 255, 255, 255, 255],
  );
});

for (const space of ['oklab', 'srgb']) {
  test(`${space}: each pixel has its nearest colour, and the error is that of a fit on every pixel`, async () => {
    const pixels = somePixels(40_000);
    const { colors, counts, labels } = await palette(pictureOf(pixels), { colors: 12, space });
    const centers = pointsOf(
      colors.map((color) => [...color, 255]),
      space,
    );
    const points = pointsOf(pixels, space);
    const tally = colors.map(() => 0);
    let error = 0;
    for (const [i, point] of points.entries()) {
      assert.equal(labels[i] === -1, !point);
      if (!point) continue;
      const own = squared(point, centers[labels[i]]);
      assert.ok(centers.every((center) => own <= squared(point, center)));
      tally[labels[i]]++;
      error += own;
    }
    assert.deepEqual(counts, tally);
    assert.deepEqual(
      counts,
      tally.sort((a, b) => b - a),
    );
    assertClose(error, (await fit(points.filter(Boolean), { k: 12 })).inertia, 0.02);
  });

  test(`${space}: a picture with no more colours than asked for comes back unchanged`, async () => {
    const pixels = Array.from({ length: 700 }, (_, i) => [i % 256, 9, 200, 255]);
    const { colors, labels } = await palette(pictureOf(pixels), { colors: 256, space });
    assert.deepEqual(
      Array.from(labels, (label) => [...colors[label], 255]),
      pixels,
    );
  });
}

test('a faint gradient gets all the colours asked for', async () => {
  const pixels = Array.from({ length: 64 }, (_, i) => [
    100 + (i % 4),
    100 + ((i >> 2) % 4),
    100 + (i >> 4),
    255,
  ]);
  assert.equal((await palette(pictureOf(pixels), { colors: 4 })).colors.length, 4);
});

test('a clear or empty picture has no colours', async () => {
  for (const pixels of [[], [[9, 9, 9, 0]]]) {
    const expected = { colors: [], counts: [], labels: Int32Array.from(pixels, () => -1) };
    assert.deepEqual(await palette(pictureOf(pixels), { colors: 3 }), expected);
  }
});

test('a palette does not depend on how it is sliced, or on other pictures in between', async () => {
  const pictures = [pictureOf(somePixels(35_000)), pictureOf(somePixels(500))];
  const jobs = pictures.map((picture) => engine.palette(picture, { colors: 5 }));
  while (jobs.map((job) => job.advance(0)).includes(false));
  for (const [i, job] of jobs.entries())
    assert.deepEqual(finish(job), await palette(pictures[i], { colors: 5 }));
});

test('colour points are the means of their pixels, and their centers make a palette', () => {
  const pixels = somePixels(3000);
  const { points, weights, bins } = finish(
    engine.colorPoints(pictureOf(pixels), { space: 'srgb', maxPoints: 100 }),
  );
  assert.ok(weights.length > 50 && weights.length <= 100);
  weights.forEach((weight, bin) => {
    const members = pixels.filter((_, i) => bins[i] === bin);
    assert.equal(members.length, weight);
    assertClose(points.data[3 * bin + 1], members.reduce((sum, pixel) => sum + pixel[1], 0) / weight);
  });
  const centers = [
    [0.4, 0, 0],
    [900, 900, 900],
    [99.6, 100, 100],
  ];
  const { colors } = finish(engine.palette(pictureOf(pixels), { space: 'srgb' }, centers));
  assert.deepEqual(colors.slice(0, 2), [
    [100, 100, 100],
    [0, 0, 0],
  ]);
});

test('a bad picture or option is refused by name, and a call can be aborted', async () => {
  const picture = pictureOf(somePixels(20));
  const refused = (image, options, name, message) =>
    assert.rejects(palette(image, options), { name, message });
  await refused(null, { colors: 2 }, 'TypeError', /image must be/);
  await refused({ ...picture, data: [1] }, { colors: 2 }, 'TypeError', /image.data must be/);
  await refused({ ...picture, width: 2.5 }, { colors: 2 }, 'RangeError', /image.width/);
  await refused({ ...picture, height: 2 }, { colors: 2 }, 'RangeError', /80 values.*take 160/);
  await refused({ ...picture, height: 1e7 }, { colors: 2 }, 'RangeError', /limit of 100,000,000 pixels/);
  await refused(picture, {}, 'TypeError', /colors is required/);
  await refused(picture, { colors: 257 }, 'RangeError', /colors must be a whole number from 1 to 256/);
  await refused(picture, { colors: 2, space: 'lab' }, 'RangeError', /space must be one of/);
  await refused(picture, { colors: 2, metric: 'cosine' }, 'TypeError', /metric.* is not a known option/);
  const stopper = new AbortController();
  const running = palette(picture, { colors: 2, signal: stopper.signal });
  stopper.abort();
  await assert.rejects(running, { name: 'AbortError' });
});
