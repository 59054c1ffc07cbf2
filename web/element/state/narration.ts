import type { Init, Metric, StopReason } from '../../library/types.js';
import { formatNumber, formatPercent, formatScore, plural } from '../format.js';
import type { Model } from './model.js';
import type { Moment, Origin, Run } from './run.js';
import type { Score } from './score.js';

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

const updates: Record<Metric, string> = {
  euclidean: 'mean',
  manhattan: 'median',
  cosine: 'mean direction',
  'great-circle': 'mean place',
};

const resumed: Record<Origin, Sentence> = {
  edit: ['Edited:', 'each point has the colour of its nearest center. The run can go on from here.'],
  hand: ['By hand:', 'each point joins the nearest of your centers. The run can go on from here.'],
  undo: ['Restored:', 'each point has the colour of its nearest center. The run can go on from here.'],
  choice: ['Chosen:', 'this is the clustering that was scored for this k.'],
};

const stops: Record<StopReason, (after: string) => Sentence> = {
  stable: (after) => ['Converged', `after ${after}: no point changed cluster.`],
  tolerance: (after) => ['Converged', `after ${after}: the centers moved less than the tolerance.`],
  'target-inertia': (after) => ['Stopped', `after ${after}: the inertia reached its target.`],
  'max-iterations': (after) => ['Stopped', `at the limit of ${after}, before converging.`],
};

function seedSentence(
  { options: { init }, origin }: Run,
  { centers: { length } }: Moment,
  k: number,
): Sentence {
  if (origin && origin !== 'hand') return ['Start:', `${plural(length, 'center')} carried over.`];
  if (typeof init !== 'string') return ['Start:', `${plural(length, 'center')} placed by hand.`];
  const rule = allCenters[init];
  if (rule) return ['Seed:', rule];
  if (init === 'random-points')
    return ['Seed:', `${length} of ${plural(k, 'center')}, on points picked at random.`];
  return [
    'Seed:',
    `center ${length} of ${k} ${length === 1 ? 'is a point picked at random.' : nextCenter[init]}`,
  ];
}

/** The share of the inertia that this step removed, if it came from restarts or refinement after the run had stopped. */
function searchGain({ steps, options }: Run, index: number): number {
  const [before, step] = [steps[index - 1], steps[index]];
  if (step?.phase !== 'update' || !before.inertia) return 0;
  const hadStopped = before.changed === 0 || step.iteration > (options.maxIterations ?? Infinity);
  return hadStopped ? 1 - (step.inertia ?? 0) / before.inertia : 0;
}

function endSentence(run: Run, step: Moment): Sentence | null {
  const { ending } = run;
  if (!ending) return null;
  if (run.improving) return ['Improving:', 'moving centers around in search of a lower inertia…'];
  if (run.unbeaten) return ['Nothing better found:', 'this may well be the best clustering for this k.'];
  if (step.gain) return null;
  const gain = searchGain(run, run.index - 1);
  const [lead, rest] = gain
    ? ['Refined:', `the inertia is ${formatPercent(gain)} below where the plain run stopped.`]
    : run.origin === 'choice'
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
    return ['Update:', `each center moved to the ${updates[run.space.metric]} of its points.${refilled}`];
  }
  if (step.iteration > 0) return ['Assign:', `${plural(step.changed ?? 0, 'point')} changed cluster.`];
  return run.origin ? resumed[run.origin] : ['Assign:', 'each point joined its nearest center.'];
}

/** What just happened. */
export function narrate({ session: { run, space, view, k }, display, player }: Model): Sentence {
  const { step } = run;
  if (display.status !== 'ready') return ['', display.status === 'loading' ? 'Loading…' : ''];
  if (space.count === 0) return ['', 'There are no points to cluster yet.'];
  if (k === 0) return ['', 'With k = 0 there is nothing to find.'];
  if (run.atEnd && !run.labels) return ['', 'None of these rows can be clustered.'];
  if (step) {
    const [lead, rest] = endSentence(run, step) ?? stepSentence(run, step, k);
    const shaded = display.draws('seeding') && run.weights && run.options.init !== 'farthest';
    return [lead, shaded ? `${rest} Bolder points are likelier to be next.` : rest];
  }
  if (player.moving) return ['', 'Working…'];
  const invitation = display.shows('play') ? ' Press Play.' : display.shows('step') ? ' Press Step.' : '';
  return [
    'Ready',
    `to look for ${plural(k, 'cluster')} in ${plural(view.completeCount, 'point')}.${invitation}`,
  ];
}

/** The mean silhouette, or how far along it is. */
export function scoreText(score: Score | null): string {
  if (!score) return '–';
  if (!score.settled) return `scoring ${Math.floor(score.progress * 100)}%`;
  if (score.current?.mean == null) return 'none';
  return `${score.estimated ? '≈ ' : ''}${formatScore(score.current.mean)}`;
}
