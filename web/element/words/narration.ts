import type { Init, StopReason } from '../../library/types.js';
import { formatNumber, formatPercent, formatScore, plural } from '../base/format.js';
import { centerTitles } from '../base/names.js';
import type { Moment, Run } from '../compute/run.js';
import type { Score } from '../compute/score.js';
import { hasLimits } from '../figure/limits.js';
import type { PlaygroundState } from '../state/playground-state.js';

/** A lead word, which is shown in bold, and the rest of the sentence. */
export type Sentence = [lead: string, rest: string];

const nextCenter: Partial<Record<Init, string>> = {
  'k-means++': 'was drawn with chances that grow as distance squared.',
  'greedy-k-means++': 'is the best of a few draws that favour far points.',
  'distance-weighted': 'was drawn with chances that grow as distance.',
  farthest: 'is the point farthest from the centers so far.',
};

const allCenters: Partial<Record<Init, string>> = {
  'random-partition': 'the points are dealt into random groups, and each center starts in the middle of one.',
  'random-box': 'the centers start at random places within the range of the data.',
  khan: 'the points are sorted by distance from the origin and cut at the longest hops. Each piece gets a center.',
};

const resumed: Record<NonNullable<Run['after']>, Sentence> = {
  edit: ['Edited:', 'each point has the colour of its nearest center. The run can go on from here.'],
  hand: ['By hand:', 'each point joins the nearest of your centers. The run can go on from here.'],
  choice: ['Chosen:', 'this is the clustering that was scored for this k.'],
};

const stops: Record<StopReason, (count: string) => Sentence> = {
  stable: (count) => ['Converged', `after ${count}: no point changed cluster.`],
  tolerance: (count) => ['Converged', `after ${count}: the centers moved less than the tolerance.`],
  'target-inertia': (count) => ['Stopped', `after ${count}: the inertia reached its target.`],
  'max-iterations': (count) => ['Stopped', `at the limit of ${count}, before converging.`],
};

function seedSentence(
  { options: { init }, after, data }: Run,
  { centers: { length } }: Moment,
  k: number,
): Sentence {
  if (after && after !== 'hand') return ['Start:', `${plural(length, 'center')} carried over.`];
  if (typeof init !== 'string') return ['Start:', `${plural(length, 'center')} placed by hand.`];
  const rule = allCenters[init];
  if (rule) return ['Seed:', rule];
  if (init === 'random-points')
    return ['Seed:', `${length} of ${plural(k, 'center')}, on points picked at random.`];
  const next = data.weights
    ? nextCenter[init]?.replace('as distance', 'as weight times distance')
    : nextCenter[init];
  return ['Seed:', `center ${length} of ${k} ${length === 1 ? 'is a point picked at random.' : next}`];
}

/** The share of the inertia that this step removed, if it came from restarts or refinement after the run had stopped. */
export function searchGain({ steps, options }: Run, index: number): number {
  const [before, step] = [steps[index - 1], steps[index]];
  if (step?.phase !== 'update' || !before.inertia) return 0;
  const hadStopped = before.changed === 0 || step.iteration > (options.maxIterations ?? Infinity);
  return hadStopped ? 1 - (step.inertia ?? 0) / before.inertia : 0;
}

function endSentence({ run, improvement, figure }: PlaygroundState, step: Moment): Sentence | null {
  const { ending } = run;
  if (!ending) return null;
  if (improvement) return ['Improving:', 'moving centers around in search of a lower inertia…'];
  if (figure.lineage.unbeaten)
    return ['Nothing better found:', 'this may well be the best clustering for this k.'];
  if (step.gain) return null;
  const gain = searchGain(run, run.index - 1);
  const [lead, rest] = gain
    ? ['Refined:', `the inertia is ${formatPercent(gain)} below where the plain run stopped.`]
    : // Choosing k ignores weights and limits, so the run has then gone on from what was scored.
      run.after === 'choice' && !run.data.weights && !hasLimits(run.options)
      ? resumed.choice
      : stops[ending.stopReason](plural(ending.iterations, 'iteration'));
  return [lead, [rest, ...ending.warnings.map(({ message }) => message)].join(' ')];
}

function stepSentence(run: Run, step: Moment, k: number): Sentence {
  if (step.phase === 'seed') return seedSentence(run, step, k);
  if (step.gain) {
    const fall = `${formatPercent(step.gain)}, to ${formatNumber(step.inertia)}`;
    const stuck = run.steps[run.index - 1].changed === 0 ? ' The run had stopped in a local minimum.' : '';
    return ['Improved:', `the inertia fell by ${fall}.${stuck}`];
  }
  if (step.phase === 'update') {
    const gain = searchGain(run, run.index);
    if (gain)
      return [
        'Refined:',
        `a wider search found better centers, which lower the inertia by ${formatPercent(gain)}.`,
      ];
    const refilled = step.changed ? ' An empty cluster took the farthest point.' : '';
    return [
      'Update:',
      `each center moved to the ${run.data.weights ? 'weighted ' : ''}${centerTitles[run.data.metric]} of its points.${refilled}`,
    ];
  }
  if (step.iteration > 0) return ['Assign:', `${plural(step.changed ?? 0, 'point')} changed cluster.`];
  if (run.limited.displaced) return ['Assign:', 'the points were shared out at the least inertia.'];
  return run.after ? resumed[run.after] : ['Assign:', 'each point joined its nearest center.'];
}

/** What sets this run apart from plain k-means. */
function caveat({ run, limitsFault, figure }: PlaygroundState): string {
  const displaced = run.step?.phase === 'assign' && run.limited.displaced;
  if (displaced) return ` The size limits keep ${plural(displaced, 'point')} from the nearest center.`;
  if (limitsFault) return ' The size limits are set aside.';
  if (figure.picture) return '';
  return figure.weights && run.finished ? ' Bigger points weigh more, and pull harder.' : '';
}

/** What just happened. */
export function narrate(state: PlaygroundState): Sentence {
  const { run, data, plane, k, player, ui, setup } = state;
  const { step } = run;
  if (ui.status !== 'ready') return ['', ui.status === 'loading' ? 'Loading…' : ''];
  if (data.count === 0) return ['', 'There are no points to cluster yet.'];
  if (k === 0) return ['', 'With k = 0 there is nothing to find.'];
  if (run.atEnd && !run.labels) return ['', 'None of these rows can be clustered.'];
  if (step) {
    const [lead, rest] = endSentence(state, step) ?? stepSentence(run, step, k);
    const shaded =
      state.draws('seeding') && !state.figure.picture && run.chances && run.options.init !== 'farthest';
    return [lead, shaded ? `${rest} Bolder points are likelier to be next.` : rest + caveat(state)];
  }
  if (player.moving) return ['', 'Working…'];
  const invitation = setup.shows('play') ? ' Press Play.' : setup.shows('step') ? ' Press Step.' : '';
  return [
    'Ready',
    `to look for ${plural(k, 'cluster')} in ${plural(plane.completeCount, state.figure.picture ? 'colour' : 'point')}.${invitation}`,
  ];
}

/** The mean silhouette, or how far along it is. */
export function scoreText(score: Score | null): string {
  if (!score) return '–';
  if (!score.settled) return `scoring ${Math.floor(score.progress * 100)}%`;
  if (score.current?.mean == null) return 'none';
  return `${score.estimated ? '≈ ' : ''}${formatScore(score.current.mean)}`;
}
