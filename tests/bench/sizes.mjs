// Equal sizes, beside one optimal assignment by POT's network simplex.
import { blobs, countOf, describe, startOf } from './data.mjs';
import { pythonVersionOf, runContender } from './measure.mjs';
import { against, figure, table, times } from './report.mjs';

const maxGrowth = 15;

function measureOurs(set, k, maxIterations) {
  const size = countOf(set) / k;
  const request = { library: 'kmeans-playground', task: 'limited', init: startOf(set, k), size };
  return runContender('javascript.mjs', set, { ...request, maxIterations });
}

export async function run() {
  const pot = pythonVersionOf('ot');
  const row = table(
    `Equal sizes (${pot ? `POT ${pot}` : 'POT not installed'})`,
    'Data',
    'Ours, ms an iteration',
    'Our first assignment, ms',
    'POT, ms',
    'Gain, an iteration',
    'Gain, first assignment',
    'Difference in its cost',
    'Growth at 10× the rows',
  );
  for (const [n, dimensions, k] of [
    [20_000, 2, 20],
    [23_000, 50, 10],
  ]) {
    const sets = [n, 10 * n].map((count) => blobs(count, dimensions, k));
    const [each, eachOfMore] = sets
      .map((set) => measureOurs(set, k, 20))
      .map(({ milliseconds, iterations }) => milliseconds / iterations);
    const first = measureOurs(sets[0], k, 0);
    const peer = pot ? runContender('transport.py', sets[0], { init: startOf(sets[0], k) }) : {};
    const growth = eachOfMore / each;
    row(
      describe(sets[0], k),
      figure(each),
      figure(first.milliseconds),
      figure(peer.milliseconds),
      against(peer.milliseconds / each, 20),
      times(peer.milliseconds / first.milliseconds),
      pot ? Math.abs(first.cost / peer.cost - 1).toExponential(0) : '–',
      `${times(growth)}${growth > maxGrowth ? ` (above ${maxGrowth}×)` : ''}`,
    );
  }
}
