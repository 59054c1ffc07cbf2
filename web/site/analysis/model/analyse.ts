import { fit, profile, stability, suggestK } from '../../../library/index.js';
import type { Clustering, FitOptions, Suggestion } from '../../../library/types.js';
import type { Watch } from '../../data/import/file-reader.js';
import { spokenNames } from './column-names.js';
import type { Prepared } from './prepare.js';
import { pointsAt, rowsWhere, spreadSample } from './sample.js';
import type { Grouping } from './settings.js';

export interface ColumnProfile {
  name: string;
  spoken: string;
  /** Both in the file's units. */
  mean: number;
  deviation: number;
  /** The share of its variation that lies between the groups. */
  explained: number;
}

export interface Group {
  size: number;
  /** Among the prepared points. */
  center: number[];
  /** For each column: its mean in the file's units, and how many deviations that lies above the whole's. */
  means: number[];
  leanings: number[];
  typical: number[];
  unusual: number[];
}

/** The groups, largest first, and all that is known of them at once. Stability takes longer, and follows. */
export interface Analysis {
  prepared: Prepared;
  suggestion: Suggestion;
  grouping: Grouping;
  limits: Pick<FitOptions, 'minSize' | 'maxSize'>;
  labels: Int32Array;
  /** The rows that have a group. */
  used: Int32Array;
  distances: Float64Array;
  explained: number;
  /** Empty unless the rows are measurements. */
  columns: ColumnProfile[];
  groups: Group[];
}

/** The search for the best centers takes many runs, so on more rows than this it looks at a sample. */
const SEARCHED_ROWS = 10_000;
/** scikit-learn's tolerance. Without one, a large cloud's centers creep on for hundreds of iterations. */
const SETTLED = 1e-4;

export const suggest = ({ points, metric }: Prepared, watch: Watch): Promise<Suggestion> =>
  suggestK(points, { metric, ...watch });

/** One group leaves nothing to describe, so data without natural groups gets its best cut. */
export const proposedK = ({ k, alternatives }: Suggestion): number => (k > 1 ? k : (alternatives[0] ?? 1));

function completeRows({ points: { data, dimensions }, metric }: Prepared): Int32Array {
  return rowsWhere(data.length / dimensions, (row) => {
    let length = 0;
    for (let at = row * dimensions; at < (row + 1) * dimensions; at++) length += Math.abs(data[at]);
    return Number.isFinite(length) && (length > 0 || metric !== 'cosine');
  });
}

function limitsFor({ minSize, maxSize, equalSizes }: Grouping, rows: number, k: number): Analysis['limits'] {
  return equalSizes ? { minSize: Math.floor(rows / k), maxSize: Math.ceil(rows / k) } : { minSize, maxSize };
}

export const hasLimits = ({ limits }: Pick<Analysis, 'limits'>): boolean =>
  Boolean(limits.minSize || limits.maxSize);

async function search(
  prepared: Prepared,
  k: number,
  limits: Analysis['limits'],
  rows: Int32Array,
  watch: Watch,
) {
  const { points, metric, weights } = prepared;
  const options = { metric, weights, ...limits, ...watch };
  if (rows.length <= SEARCHED_ROWS) return fit(points, { k, ...options });
  const sample = spreadSample(weights ? rows.filter((row) => weights[row]) : rows, SEARCHED_ROWS);
  const { centers } = await fit(pointsAt(points, sample), {
    k,
    metric,
    weights: weights && Float64Array.from(sample, (row) => weights[row]),
    signal: watch.signal,
  });
  // A sample may hold fewer distinct rows than the whole.
  return fit(
    points,
    centers.length < k ? { k, ...options } : { init: centers, tolerance: SETTLED, ...options },
  );
}

function largestFirst({ sizes, labels, centers }: Clustering): Pick<Clustering, 'labels' | 'centers'> {
  const order = [...sizes.keys()].filter((label) => sizes[label]).sort((a, b) => sizes[b] - sizes[a]);
  const places = sizes.map((_, label) => order.indexOf(label));
  return {
    labels: labels.map((label) => (label < 0 ? label : places[label])),
    centers: order.map((label) => centers[label]),
  };
}

export async function analyse(
  prepared: Prepared,
  suggestion: Suggestion,
  grouping: Grouping,
  watch: Watch,
): Promise<Analysis> {
  const { points, original, metric, weights, kind, steps } = prepared;
  const used = completeRows(prepared);
  if (!used.length) throw new RangeError('No row has a number in every column.');
  const k = grouping.k ?? proposedK(suggestion);
  const limits = limitsFor(grouping, used.length, k);
  const { labels, centers } = largestFirst(await search(prepared, k, limits, used, watch));

  const options = { weights, signal: watch.signal };
  const seen = await profile(points, labels, { metric, centers, ...options });
  const names = kind === 'measurements' ? steps.map(({ name }) => name) : [];
  const inUnits = names.length && original !== points ? await profile(original, labels, options) : seen;
  const columns = spokenNames(names).map((spoken, at) => ({
    name: names[at],
    spoken,
    mean: inUnits.columns[at].mean,
    deviation: inUnits.columns[at].deviation,
    explained: seen.columns[at].explained,
  }));
  const groups = seen.clusters.map(({ size, means, typical, unusual }, label) => ({
    size,
    center: centers[label],
    means: inUnits.clusters[label].means,
    leanings: names.map((_, at) => (means[at] - seen.columns[at].mean) / (seen.columns[at].deviation || 1)),
    typical,
    unusual,
  }));
  const { distances, explained } = seen;
  return { prepared, suggestion, grouping, limits, labels, used, distances, explained, columns, groups };
}

/** Null where resampling would test other groups than these: it knows nothing of size limits. */
export async function stabilityOf(analysis: Analysis, signal: AbortSignal): Promise<number[] | null> {
  const {
    prepared: { points, metric, weights },
    labels,
    groups,
  } = analysis;
  if (groups.length < 2 || hasLimits(analysis)) return null;
  return stability(points, labels, { metric, weights, signal });
}

/** The columns' places, those that separate the groups best first. */
export const bySeparation = ({ columns }: Analysis): number[] =>
  [...columns.keys()].sort((a, b) => columns[b].explained - columns[a].explained);

/** The columns' places, those in which the group stands out most first. */
export const byLeaning = ({ leanings }: Group): number[] =>
  [...leanings.keys()].sort((a, b) => Math.abs(leanings[b]) - Math.abs(leanings[a]));
