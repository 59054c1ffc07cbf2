// The longest that a call keeps the event loop waiting, in a fresh process with the module loaded.
import { blobs, countOf } from './data.mjs';
import { runContender } from './measure.mjs';
import { figure, table } from './report.mjs';
import { embeddings } from './wide-data.mjs';

const asFloats = (set) => ({ ...set, data: new Float32Array(set.data) });

export function run() {
  const row = table('Longest pause', 'Data', 'Call', 'ms in all', 'Longest pause, ms');
  const large = asFloats(blobs(10_000_000, 2, 20));
  for (const [set, call, options] of [
    [{ ...large, data: large.data.subarray(0, 2_000_000) }, 'fit', { k: 20 }],
    [large, 'fit', { k: 20 }],
    [large, 'fit', { k: 3, metric: 'manhattan', init: 'khan', maxIterations: 3 }],
    [large, 'silhouette', { sample: 20 }],
    [embeddings(40_000, 512), 'fit', { k: 100, metric: 'cosine' }],
  ]) {
    const { milliseconds, longest } = runContender('pauses.mjs', set, { call, options });
    row(
      `${set.name}, ${countOf(set).toLocaleString('en')} × ${set.dimensions}`,
      `${call} ${JSON.stringify(options)}`,
      figure(milliseconds),
      `${figure(longest)}${longest > 50 ? ' (over 50)' : ''}`,
    );
  }
}
