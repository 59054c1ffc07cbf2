// Saved scenes hold recipes and seeds, and must replay identically in every later release. A change to any of
// these digests breaks that promise, and needs a new scene version with a migration.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { generate, steps } from 'kmeans-playground';

const digest = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex').slice(0, 12);

const recipes = {
  blobs: '19c109e0f73d',
  uniform: 'e4afe644d154',
  stretched: 'f30a9ef1808b',
  rings: '85d3803101cd',
  moons: '792c30c51b1c',
  smiley: '704f5164520f',
  uneven: '550bccf66bc1',
  outliers: 'fe405e4c0334',
};

for (const [name, expected] of Object.entries(recipes)) {
  test(`the recipe for ${name} is unchanged`, async () => {
    const options = [{}, { n: 500, seed: -7, clusters: 5, spread: 0.5 }];
    assert.equal(digest(await Promise.all(options.map((each) => generate(name, each)))), expected);
  });
}

test('the recipe for by-hand is unchanged', async () => {
  const options = [...Array.from({ length: 50 }, (_, seed) => ({ seed })), { n: 7, clusters: 2, seed: -7 }];
  assert.equal(digest(await Promise.all(options.map((each) => generate('by-hand', each)))), 'e7630fea4bda');
});

const runs = [
  [{ init: 'k-means++' }, '5cf3a60c9e1e'],
  [{ init: 'greedy-k-means++' }, '1efc8085e4c1'],
  [{ init: 'distance-weighted' }, 'e45dfb2ccbf0'],
  [{ init: 'farthest' }, '8dda239c9c88'],
  [{ init: 'random-points' }, '34872ef04b39'],
  [{ init: 'random-partition' }, '6ee067c1fd1a'],
  [{ init: 'random-box' }, '18488a77bf5f'],
  [{ init: 'khan' }, '82a7975073fb'],
  [{ metric: 'manhattan' }, '6748c9c50f17'],
  [{ metric: 'cosine' }, '6e5501f7bb3b'],
  [{ restarts: 5 }, 'defbfefd5a45'],
  [{ refine: true }, 'b2817ab9a01f'],
];

for (const [options, expected] of runs) {
  test(`a run with ${JSON.stringify(options)} is unchanged`, async () => {
    const history = [];
    for (const dimensions of [2, 13]) {
      const { points } = await generate('uneven', { n: 400, clusters: 6, dimensions });
      for await (const { centers } of steps(points, { k: 8, seed: 3, ...options })) history.push(centers);
    }
    assert.equal(digest(history), expected);
  });
}
