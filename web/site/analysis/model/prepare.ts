import { median, min } from 'd3-array';
import type { Engine } from '../../../library/engine-types.js';
import type { FlatPoints, Metric } from '../../../library/types.js';
import { pointsOf } from '../../../table/points.js';
import type { NumberColumn } from '../../../table/types.js';
import { quote } from '../../../table/wording.js';
import { incompleteRows, numberColumns, type Source } from '../../data/source.js';
import { type Kind, kindOf, proposedMetric, type ScalingAdvice, scalingAdvice } from './proposals.js';
import type { Treatment } from './settings.js';

/** What is done to one column, in this order. It is all that another file or program needs to do the same. */
export interface Step {
  name: string;
  /** Stands in for a missing value, unless the row has no value at all. */
  fill?: number;
  /** Where present, the value becomes log(value + shift). */
  shift?: number;
  mean: number;
  scale: number;
}

export interface Prepared {
  source: Source;
  treatment: Treatment;
  kind: Kind;
  metric: Metric;
  scaling: ScalingAdvice;
  scaled: boolean;
  steps: Step[];
  /** The clustered columns, with NaN for each mark and in each row that is set aside. */
  cleaned: NumberColumn[];
  /** The same with their gaps filled, still in the file's units. */
  columns: NumberColumn[];
  original: FlatPoints<Float64Array>;
  /** After logarithms and before scaling. */
  shaped: FlatPoints<Float64Array>;
  points: FlatPoints<Float64Array>;
  weights?: Float64Array;
}

const withValues = (column: NumberColumn, change: (value: number, row: number) => number): NumberColumn => ({
  ...column,
  values: column.values.map(change),
});

/** NaN for each mark, and throughout the `absent` rows. */
export function withoutMarks(
  columns: NumberColumn[],
  marks: number[],
  absent: number[] = [],
): NumberColumn[] {
  if (!marks.length && !absent.length) return columns;
  return columns.map((column) => {
    const cleaned = withValues(column, (value) => (marks.includes(value) ? Number.NaN : value));
    for (const row of absent) cleaned.values[row] = Number.NaN;
    return cleaned;
  });
}

/** A row with nothing in it would be made up whole, so it stays out. */
function fill(columns: NumberColumn[], fills: (number | undefined)[]): NumberColumn[] {
  const hasValue = (row: number) => columns.some(({ values }) => !Number.isNaN(values[row]));
  return columns.map((column, at) => {
    const standIn = fills[at];
    if (standIn === undefined) return column;
    return withValues(column, (value, row) => (Number.isNaN(value) && hasValue(row) ? standIn : value));
  });
}

function takeLogarithms(columns: NumberColumn[], shifts: (number | undefined)[]): NumberColumn[] {
  return columns.map((column, at) => {
    const shift = shifts[at];
    if (shift === undefined) return column;
    return withValues(column, (value) => (value + shift > 0 ? Math.log(value + shift) : Number.NaN));
  });
}

/** Zero has no logarithm, so a column with zeros moves up by its smallest step: by 1, if it counts things. */
export function logShift(values: Float64Array): number | undefined {
  const lowest = min(values) ?? -1;
  if (lowest < 0) return undefined;
  return lowest > 0 ? 0 : min(values, (value) => value || undefined);
}

function weightColumn({ opened, picked }: Source, { weight, marks }: Treatment): NumberColumn | undefined {
  const found = numberColumns(opened.table).filter(({ name }) => name === weight);
  const [column] = withoutMarks(found, marks);
  if (!column) return undefined;
  const isComplete = (row: number) => picked.every(({ values }) => !Number.isNaN(values[row]));
  const row = column.values.findIndex((value, at) => value < 0 && isComplete(at));
  if (row >= 0) {
    throw new RangeError(
      `A weight cannot be negative, but ${quote(column.name)} is ${column.values[row]} in row ${opened.rowNumbers[row]}.`,
    );
  }
  return withValues(column, (value) => (value < 0 ? Number.NaN : value));
}

export function prepare(engine: Engine, source: Source, treatment: Treatment): Prepared {
  const { marks, dropped, filled, logged, setAside } = treatment;
  const weight = weightColumn(source, treatment);
  const used = source.picked.filter(({ name }) => !dropped.includes(name) && name !== weight?.name);
  if (!used.length) throw new RangeError('That would leave no column to find groups in.');
  const kind = kindOf(source, used);
  const metric = treatment.metric ?? proposedMetric(source, kind);

  const cleaned = withoutMarks(used, marks, [...setAside, ...(weight ? incompleteRows([weight]) : [])]);
  const fills = cleaned.map(({ name, values }) => (filled.includes(name) ? median(values) : undefined));
  const columns = fill(cleaned, fills);
  const shifts = columns.map(({ name, values }) => (logged.includes(name) ? logShift(values) : undefined));
  const someAreLogged = shifts.some((shift) => shift !== undefined);
  const original = pointsOf(columns);
  const shaped = someAreLogged ? pointsOf(takeLogarithms(columns, shifts)) : original;

  const names = used.map(({ name }) => name);
  const scaling = scalingAdvice(names, engine.summarize(shaped), kind, someAreLogged);
  const scaled = metric === 'euclidean' && (treatment.scaled ?? scaling.scaled);
  const standard = scaled ? engine.standardize(shaped) : undefined;
  const steps = names.map((name, at) => ({
    name,
    fill: fills[at],
    shift: shifts[at],
    mean: standard?.means[at] ?? 0,
    scale: standard?.scales[at] ?? 1,
  }));
  const points = standard?.points ?? shaped;
  const weights = weight?.values.map((value) => value || 0);
  return {
    source,
    treatment,
    kind,
    metric,
    scaling,
    scaled,
    steps,
    cleaned,
    columns,
    original,
    shaped,
    points,
    weights,
  };
}

/** Another file's columns, one for each step, as points among the prepared ones. */
export function prepareLike(
  { steps, treatment }: Prepared,
  columns: NumberColumn[],
): FlatPoints<Float64Array> {
  const filled = fill(
    withoutMarks(columns, treatment.marks),
    steps.map((step) => step.fill),
  );
  const shaped = takeLogarithms(
    filled,
    steps.map(({ shift }) => shift),
  );
  return pointsOf(
    shaped.map((column, at) => withValues(column, (value) => (value - steps[at].mean) / steps[at].scale)),
  );
}
