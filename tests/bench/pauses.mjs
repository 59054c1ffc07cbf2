// The longest that a call keeps the event loop waiting, in a fresh process with the module loaded.
import { blobs, countOf } from './data.mjs';
import { runContender } from './measure.mjs';
import { figure, table } from './report.mjs';
import { embeddings } from './wide-data.mjs';

const asFloats = (set) => ({ ...set, data: new Float32Array(set.data) });

export function run() {
  const row = table('Longest pause', 'Data', 'Call', 'ms in all', 'Longest pause, ms');
  const large = asFloats(blobs(10_000_000, 2, 20));
  const texts = embeddings(40_000, 512);
  for (const [set, call, options, weighted] of [
    [{ ...large, data: large.data.subarray(0, 2_000_000) }, 'fit', { k: 20 }],
    [large, 'fit', { k: 20 }],
    [large, 'fit', { k: 3, metric: 'manhattan', init: 'khan', maxIterations: 3 }],
    [large, 'fit', { k: 5, init: 'random-box', metric: 'great-circle', maxIterations: 3 }, true],
    [large, 'fit', { k: 4, init: 'random-points', maxSize: 2_500_000, maxIterations: 1 }],
    [large, 'silhouette', { sample: 20 }],
    [large, 'profile', {}, true],
    [large, 'stability', {}],
    [large, 'suggestK', {}],
    [large, 'chooseK', { maxK: 3 }],
    [texts, 'fit', { k: 100, metric: 'cosine' }],
    [texts, 'suggestK', {}],
    [texts, 'chooseK', { maxK: 3 }],
    [embeddings(10_000, 1536), 'fit', { k: 2000, init: 'random-points', maxIterations: 3 }],
    [embeddings(4200, 4096), 'fit', { k: 4096, init: 'random-points', maxIterations: 1 }],
  ]) {
    const { milliseconds, longest } = runContender('pauses.mjs', set, { call, options, weighted });
    row(
      `${set.name}, ${countOf(set).toLocaleString('en')} × ${set.dimensions}`,
      `${call} ${JSON.stringify(options)}${weighted ? ', weighted' : ''}`,
      figure(milliseconds),
      `${figure(longest)}${longest > 50 ? ' (over 50)' : ''}`,
    );
  }
}
