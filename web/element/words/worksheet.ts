/** The tables that a student writes, as text for the panel and for print. The core gives every number. */
import { range } from 'd3-array';
import type { Metric } from '../../library/types.js';
import { engine } from '../base/engine.js';
import { columnFormat, formatNumber, formatScore, plural } from '../base/format.js';
import type { Run } from '../compute/run.js';
import { rowAt, rowName } from '../figure/rows.js';
import { searchGain } from './narration.js';

export const MAX_SHEET_CENTERS = 30;
export const MAX_SHEET_COLUMNS = 6;

/** A larger cluster's sum is not written out. */
const MAX_TERMS = 12;

/** Costs this close differ only by rounding. */
const ROUNDING = 1e-12;

export const distanceTitles: Record<Metric, string> = {
  euclidean: 'Distance',
  manhattan: 'Manhattan distance',
  cosine: 'Cosine distance',
  'great-circle': 'Distance in km',
};

export const placeText = (place: number[]): string =>
  `(${place.slice(0, MAX_SHEET_COLUMNS).map(formatNumber).join(', ')}${place.length > MAX_SHEET_COLUMNS ? ', …' : ''})`;

/** A search's jump to better centers counts as an update, but its centers are not the means of the step before. */
export const showsMeans = (run: Run, index: number): boolean =>
  run.steps[index]?.phase === 'update' && !searchGain(run, index);

export interface DistanceLine {
  /** One for each center; none before the first assignment or for a row that is left out. */
  cells: string[];
  /** The center that the point joined, or -1. */
  label: number;
  /** Why it did, where the cells do not make that plain. */
  remark?: string;
}

function remarkOn(costs: number[], cells: string[], label: number): string | undefined {
  const [own, number] = [costs[label], label + 1];
  const least = Math.min(...costs);
  if (own > least * (1 + ROUNDING)) {
    return `is nearer to center ${costs.indexOf(least) + 1}, but the size limits put it with ${number}.`;
  }
  const tied = range(costs.length).filter((center) => costs[center] <= own * (1 + ROUNDING));
  if (tied.length > 1) {
    const rounded = costs[tied[0]] > own ? 'rounding in the last digit gave' : 'the size limits gave';
    const rule = tied[0] === label ? 'a tie goes to the lower number' : `${rounded} it to ${number}`;
    return `is equally near centers ${tied.map((center) => center + 1).join(' and ')}: ${rule}.`;
  }
  const lookalike = cells.some((cell, center) => center !== label && cell === cells[label]);
  return lookalike ? `only looks tied: with more decimals, center ${number} is nearer.` : undefined;
}

/** Some rows' distances to the centers of a step, which has these labels. */
export function distanceLines(
  { data }: Run,
  centers: number[][],
  labels: Int32Array | null,
  rows: number[],
  squared: boolean,
): DistanceLine[] {
  if (!labels) return rows.map(() => ({ cells: [], label: -1 }));
  const page = engine().dataset(
    rows.map((row) => rowAt(data.scaled, row)),
    data.metric,
  );
  const { plain, terms } = page.distances(centers);
  page.dispose();
  const shown = squared ? terms : plain;
  const values = [...shown.data].filter(Number.isFinite);
  const largest = values.reduce((a, b) => Math.max(a, b), 0);
  const everyday = largest >= 2 && largest < 1000;
  const whole = squared && values.every(Number.isInteger);
  const format = whole ? formatNumber : everyday ? formatScore : columnFormat([largest]);
  return rows.map((row, i) => {
    const label = labels[row];
    if (label < 0) return { cells: [], label, remark: 'is left out, as it has no distance to measure.' };
    const cells = rowAt(shown, i).map((value) => format(value));
    return { cells, label, remark: remarkOn(rowAt(terms, i), cells, label) };
  });
}

export interface MeanLine {
  members: string;
  /** For each column: how it is worked out, and what comes of it. */
  cells: [working: string, result: string][];
}

/** How each center of an update follows from its points. */
export function meanLines(
  { data }: Run,
  centers: number[][],
  labels: Int32Array,
  rowNames: string[] | undefined,
): MeanLine[] {
  const { metric, weights, scaled } = data;
  const totals = data.dataset.totals(labels, centers.length);
  const clusters = centers.map(() => ({ size: 0, rows: [] as number[] }));
  labels.forEach((label, row) => {
    if (label >= 0 && clusters[label].size++ < MAX_TERMS) clusters[label].rows.push(row);
  });
  return clusters.map(({ size, rows }, label) => {
    const sums = rowAt(totals, label);
    const divisor = sums.pop();
    const listed = size > 0 && size <= MAX_TERMS;
    const working = (column: number) => {
      if (!divisor) return 'stays at';
      const value = (row: number) => scaled.data[row * scaled.dimensions + column];
      const terms = (order: number[]) =>
        order.map((row) => (weights ? `${formatNumber(weights[row])}×` : '') + formatNumber(value(row)));
      if (metric === 'great-circle') return 'mean place:';
      if (metric === 'manhattan') {
        return `median${listed ? ` of ${terms([...rows].sort((a, b) => value(a) - value(b))).join(', ')}` : ''} =`;
      }
      const over = `\xa0/\xa0${formatNumber(divisor)} =`;
      const spelled = listed && size > 1 && metric === 'euclidean';
      const sum = spelled ? `(${terms(rows).join(' + ').replaceAll('+ −', '− ')})${over} ` : '';
      return sum + formatNumber(sums[column]) + over;
    };
    return {
      members: listed ? rows.map((row) => rowName(rowNames, row)).join(', ') : plural(size, 'point'),
      cells: centers[label]
        .slice(0, MAX_SHEET_COLUMNS)
        .map((mean, column) => [working(column), formatNumber(mean)]),
    };
  });
}

/** What a reader must know to check the numbers. */
export function sheetNotes({ data }: Run, means: boolean): string[] {
  return [
    data.standardized && 'Coordinates are standardised, as k-means sees them.',
    means && data.weights && 'Each point counts as many times as its weight.',
    means &&
      data.metric === 'cosine' &&
      'The points are scaled to length 1, and their sum is divided by its own length.',
    data.dimensions > MAX_SHEET_COLUMNS && `The first ${MAX_SHEET_COLUMNS} columns are shown.`,
  ].filter(Boolean) as string[];
}
