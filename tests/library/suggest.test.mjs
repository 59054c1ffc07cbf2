import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fit, generate, suggestK } from 'kmeans-playground';
import { cloud, clouds, draws, listOf, mixture } from './mixtures.mjs';

const kOf = async (points, options) => (await suggestK(points, options)).k;
const farRowsOf = ({ warnings }) => warnings.find(({ code }) => code === 'outlier-cluster')?.rows;

function around(centers, n, deviation) {
  const { normal } = draws(1);
  return listOf(n, (i) => centers[i % centers.length].map((value) => value + deviation * normal()));
}

test('finds up to 30 unequal groups in up to 50 columns', async () => {
  for (const [groups, dimensions] of [
    [2, 1],
    [5, 2],
    [12, 5],
    [20, 2],
    [4, 50],
    [30, 50],
  ]) {
    assert.equal(await kOf(mixture({ groups, dimensions, apart: 8 })), groups, `in ${dimensions} columns`);
  }
});

test('plain groups are clear, and overlapping ones are not', async () => {
  const triangle = [
    [0, 0],
    [10, 0],
    [5, 8.7],
  ];
  const plain = await suggestK(around(triangle, 300, 1));
  assert.deepEqual([plain.k, plain.confidence, plain.warnings], [3, 'clear', []]);
  assert.ok(plain.alternatives.length === 3 && !plain.alternatives.includes(3));
  const blurred = await suggestK(around(triangle, 300, 2.6));
  assert.notEqual(blurred.confidence, 'clear');
  assert.notEqual(blurred.reason, plain.reason);
});

test('counts the groups within far-flung bunches', async () => {
  assert.equal(
    await kOf(
      around(
        [0, 10, 20, 5000, 5010].map((x) => [x, 0]),
        500,
        1,
      ),
    ),
    5,
  );
});

test('one cloud of any shape is one group, with a modest cut to use anyway', async () => {
  for (const kind of Object.keys(clouds)) {
    for (const [n, dimensions] of [
      [300, 2],
      [1000, 8],
    ]) {
      const { k, alternatives } = await suggestK(cloud(kind, n, dimensions));
      assert.equal(k, 1, `${kind} in ${dimensions} columns`);
      assert.ok(alternatives[0] > 1 && alternatives[0] < 10, `${kind}: ${alternatives}`);
    }
  }
});

test('coin flips are no groups, but a few repeated rows are', async () => {
  const { uniform } = draws(2);
  assert.equal(await kOf(listOf(1000, () => listOf(8, () => Math.round(uniform())))), 1);
  assert.equal(await kOf(listOf(90, (i) => [1, 5, 9][i % 3])), 3);
});

test('the scale of the numbers makes no difference', async () => {
  const { points } = await generate('blobs', { clusters: 4 });
  for (const scale of [1e-140, 1e140])
    assert.equal(await kOf(points.map((row) => row.map((value) => value * scale))), 4);
});

test('finds groups under every metric', async () => {
  const places = around(
    [
      [179.5, 10],
      [2, 48],
      [-70, -30],
    ],
    300,
    2,
  );
  const wrapped = places.map(([longitude, latitude]) => [((longitude + 540) % 360) - 180, latitude]);
  assert.equal(await kOf(wrapped, { metric: 'great-circle' }), 3);
  assert.equal(await kOf(places, { metric: 'manhattan' }), 3);

  assert.equal(
    await kOf(
      around(
        [
          [-9, 0],
          [9, 9],
          [0, -9],
        ],
        300,
        1,
      ),
      { metric: 'cosine' },
    ),
    3,
  );
  const topics = cloud('round', 6, 200);
  const embeddings = around(topics, 300, 1.5).map((row, i) => row.map((value) => value * (1 + (i % 7))));
  assert.equal(await kOf(embeddings, { metric: 'cosine' }), 6);
  for (const dimensions of [2, 3, 100])
    assert.equal(await kOf(cloud('round', 1000, dimensions), { metric: 'cosine' }), 1);
});

test('far rows are named by their place in the input, and not counted', async () => {
  const rows = [
    [Number.NaN, 0],
    ...around(
      [
        [0, 0],
        [10, 0],
      ],
      200,
      1,
    ),
    [900, 0],
    [0, -700],
    [901, 1],
  ];
  for (const metric of ['euclidean', 'manhattan']) {
    const result = await suggestK(rows, { metric });
    assert.deepEqual([result.k, farRowsOf(result)], [2, [201, 202, 203]]);
  }
});

test('a far row is named just when it would take a cluster', async () => {
  for (const [distance, takes] of [
    [40, false],
    [120, true],
  ]) {
    const rows = [
      ...around(
        [
          [-5, 0],
          [5, 0],
        ],
        200,
        1,
      ),
      [0, distance],
    ];
    assert.equal((await fit(rows, { k: 2 })).sizes.includes(1), takes);
    assert.deepEqual(farRowsOf(await suggestK(rows)), takes ? [200] : undefined);
  }
});

test('a far row is found in data that is only sampled', async () => {
  const rows = around(
    [
      [0, 0],
      [10, 0],
      [0, 10],
    ],
    60_000,
    1,
  );
  rows[31_415] = [99_999, 0];
  const result = await suggestK(rows);
  assert.deepEqual([result.k, farRowsOf(result)], [3, [31_415]]);
});

test('maxK caps the answer, and says when it does', async () => {
  const rows = mixture({ groups: 8, dimensions: 2, apart: 10 });
  for (const maxK of [1, 3]) {
    const { k, confidence, alternatives, warnings } = await suggestK(rows, { maxK });
    assert.ok([k, ...alternatives].every((count) => count >= 1 && count <= maxK));
    assert.deepEqual([confidence, warnings[0].code], ['weak', 'raise-max-k']);
  }
  assert.equal(await kOf(rows, { maxK: 8 }), 8);
});

test('next to nothing is one group', async () => {
  for (const rows of [[], [[Number.NaN]], [[1, 1]], listOf(9, () => [2, 2]), [0, 5]])
    assert.equal(await kOf(rows), 1);
});

test('bad options are refused by name', async () => {
  await assert.rejects(suggestK([1, 2], { maxK: 0 }), { name: 'RangeError', message: /^maxK must be/ });
  await assert.rejects(suggestK([1, 2], { k: 2 }), { name: 'TypeError', message: /maxK/ });
});
