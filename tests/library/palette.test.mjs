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

/** Ottosson's matrices. */
function oklabOf(color) {
  const times = (matrix, vector) =>
    matrix.map((row) => row.reduce((sum, value, j) => sum + value * vector[j], 0));
  const linear = color.map((value) =>
    value <= 10 ? value / 255 / 12.92 : ((value / 255 + 0.055) / 1.055) ** 2.4,
  );
  const toCones = [
    [0.4122214708, 0.5363325363, 0.0514459929],
    [0.2119034982, 0.6806995451, 0.1073969566],
    [0.0883024619, 0.2817188376, 0.6299787005],
  ];
  const toLab = [
    [0.2104542553, 0.793617785, -0.0040720468],
    [1.9779984951, -2.428592205, 0.4505937099],
    [0.0259040371, 0.7827717662, -0.808675766],
  ];
  return times(toLab, times(toCones, linear).map(Math.cbrt));
}

/** One for each pixel, and null for a clear one. */
const pointsOf = (pixels, space) =>
  pixels.map(([red, green, blue, alpha]) => {
    if (alpha === 0) return null;
    return space === 'oklab' ? oklabOf([red, green, blue]) : [red, green, blue];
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
      assert.ok(centers.every((center) => own <= squared(point, center) + 1e-12));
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

test('given centers are rounded and clamped to make a palette', () => {
  const pixels = somePixels(3000);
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
