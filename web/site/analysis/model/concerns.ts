import { mean } from 'd3-array';
import type { NumberColumn } from '../../../table/types.js';
import { looksLikeCodes, suspectedMarks } from '../../data/import/column-facts.js';
import { incompleteRows } from '../../data/source.js';
import type { Analysis } from './analyse.js';
import { logShift } from './prepare.js';
import { spreadSample } from './sample.js';

/** Something in the data that may have bent the answer. */
export type Concern =
  | { about: 'mark'; mark: number; columns: string[] }
  | { about: 'gaps'; lost: number; worst: string[]; missing: number; regained: number; columns: string[] }
  | { about: 'far rows'; rows: number[]; haveGroup: boolean }
  | { about: 'codes'; columns: string[] }
  | { about: 'skew'; columns: string[] };

const COSTLY_SHARE = 0.05;
const HEAVY_SKEW = 2;
const FAR_DEVIATIONS = 3;
const JUDGED_ROWS = 5000;

const namesOf = (columns: NumberColumn[]): string[] => columns.map(({ name }) => name);

function marks({ prepared: { cleaned } }: Analysis): Concern[] {
  return suspectedMarks(cleaned).map((mark) => ({
    about: 'mark',
    mark,
    columns: namesOf(cleaned.filter(({ values }) => values.includes(mark))),
  }));
}

function gaps({ prepared: { columns }, used, labels }: Analysis): Concern[] {
  if (labels.length - used.length < COSTLY_SHARE * labels.length) return [];
  // Rows with no number at all are beyond any remedy, and those set aside are among them.
  const incomplete = incompleteRows(columns);
  const lost = incomplete.filter((row) => columns.some(({ values }) => !Number.isNaN(values[row])));
  if (lost.length < COSTLY_SHARE * labels.length) return [];
  const empty = incomplete.length - lost.length;
  const counts = columns.map((column) => incompleteRows([column]).length - empty);
  const gappy = columns.filter((_, at) => counts[at] > 0);
  const missing = Math.max(...counts);
  // Gaps often come in the same rows of several columns, and then leaving out just one brings nothing back.
  const worst = columns.filter((_, at) => counts[at] > missing / 2);
  const others = columns.filter((column) => !worst.includes(column));
  const regained = others.length >= worst.length ? incomplete.length - incompleteRows(others).length : 0;
  return [
    { about: 'gaps', lost: lost.length, worst: namesOf(worst), missing, regained, columns: namesOf(gappy) },
  ];
}

/** The rows that the suggestion warned of, and those of any tiny group far out at the k on show. */
function farRows({ suggestion, groups, labels, used }: Analysis): number[] {
  const few = Math.max(Math.min(10, Math.ceil(used.length / 50)), used.length / 1000);
  const isFar = groups.map(
    ({ size, leanings }) => size <= few && leanings.some((leaning) => Math.abs(leaning) >= FAR_DEVIATIONS),
  );
  const warned = suggestion.warnings.flatMap(({ code, rows }) => (code === 'outlier-cluster' && rows) || []);
  const alone = isFar.includes(true) ? used.filter((row) => isFar[labels[row]]) : [];
  return [...new Set([...warned, ...alone])].sort((a, b) => a - b);
}

function skewness(values: Float64Array): number {
  const middle = mean(values) ?? 0;
  let [squares, cubes] = [0, 0];
  for (const value of values) {
    const off = value - middle;
    squares += off * off;
    cubes += off * off * off;
  }
  return cubes / values.length / (squares / values.length) ** 1.5;
}

/** Only columns that logarithms would mend. Far rows have their own remedy, and do not count as a tail. */
function skewedColumns({ prepared: { columns, steps }, used }: Analysis, far: number[]): NumberColumn[] {
  const isFar = new Set(far);
  const rows = spreadSample(used, JUDGED_ROWS).filter((row) => !isFar.has(row));
  return columns.filter(({ values }, at) => {
    if (steps[at].shift !== undefined) return false;
    const sample = new Float64Array(rows.length).map((_, place) => values[rows[place]]);
    const before = skewness(sample);
    const shift = before > HEAVY_SKEW ? logShift(values) : undefined;
    return (
      shift !== undefined && Math.abs(skewness(sample.map((value) => Math.log(value + shift)))) < before / 2
    );
  });
}

/** In the order in which they are best dealt with, since each remedy may settle those after it. */
export function concernsOf(analysis: Analysis): Concern[] {
  const { prepared, groups, labels } = analysis;
  const isMeasured = prepared.kind === 'measurements';
  const concerns = [...(isMeasured ? marks(analysis) : []), ...gaps(analysis)];
  const rows = farRows(analysis);
  const haveGroup = rows.every((row) => groups[labels[row]]?.size <= rows.length);
  if (rows.length) concerns.push({ about: 'far rows', rows, haveGroup });
  if (!isMeasured) return concerns;

  // Where most columns are such, they are ratings or answers, and are what there is to cluster.
  const codes = prepared.cleaned.filter(looksLikeCodes);
  if (codes.length && codes.length < prepared.cleaned.length / 2)
    concerns.push({ about: 'codes', columns: namesOf(codes) });
  const skewed = skewedColumns(analysis, rows);
  if (skewed.length) concerns.push({ about: 'skew', columns: namesOf(skewed) });
  return concerns;
}
