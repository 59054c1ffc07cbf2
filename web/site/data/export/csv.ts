import { readNumber } from '../../../table/numbers.js';
import type { OpenTable } from '../../../table/open.js';
import type { Pace } from '../../../table/pace.js';

/** Rows to export: a file's own cells, or the coordinates of points that have no file. */
export interface Rows {
  names: string[];
  /** One cell for each name, and then any that the row has too many. */
  cells(row: number): string[];
  decimal: '.' | ',';
}

/** A column that follows the rows' own. NaN is written as an empty cell. */
export interface AddedColumn {
  name: string;
  cell(row: number): string | number;
}

const CELLS_AT_ONCE = 10_000;

/** An apostrophe keeps a spreadsheet from running a cell. Signed numbers and a lone dash need none. */
function defuse(cell: string): string {
  const runs = /^\s*[-=+@＝＋－＠]|^[\t\r]/.test(cell) && cell !== '-' && !readNumber(cell.trim());
  return runs ? `'${cell}` : cell;
}

/** Another locale's separator is quoted too, in case a spreadsheet splits at it. */
const QUOTED = { '.': /[",;\t\r\n]/, ',': /[";\t\r\n]|,(?!\d)/ };

/** A number in full, or nothing for a missing one. */
export const plainCell = (value: number | undefined): string =>
  value === undefined || Number.isNaN(value) ? '' : String(value);

export const fileRows = ({ table, cells }: OpenTable): Rows => ({
  names: table.columns.map(({ name }) => name),
  cells,
  decimal: table.settings.decimal,
});

export function unusedName(wanted: string, names: string[]): string {
  const taken = new Set(names.map((name) => name.toLowerCase()));
  let name = wanted;
  for (let copy = 2; taken.has(name); copy++) name = `${wanted}_${copy}`;
  return name;
}

/** The first `count` rows in order, each with the added columns. */
export async function rowsCsv(
  { names, cells, decimal }: Rows,
  count: number,
  added: AddedColumn[],
  pace: Pace,
): Promise<Blob> {
  // Spreadsheets that use decimal commas expect semicolons.
  const separator = decimal === ',' ? ';' : ',';
  const write = (cell: string | number) => {
    if (typeof cell === 'number') return Number.isNaN(cell) ? '' : String(cell).replace('.', decimal);
    return QUOTED[decimal].test(cell) ? `"${defuse(cell).replaceAll('"', '""')}"` : defuse(cell);
  };
  const line = (own: string[], more: (string | number)[]) =>
    [...own.slice(0, names.length), ...more, ...own.slice(names.length)].map(write).join(separator);
  const lineOf = (row: number) =>
    line(
      cells(row),
      added.map(({ cell }) => cell(row)),
    );

  const parts = [
    line(
      names,
      added.map(({ name }) => unusedName(name, names)),
    ),
  ];
  const stride = Math.ceil(CELLS_AT_ONCE / (names.length + added.length));
  for (let start = 0; start < count; start += stride) {
    await pace(start / count);
    const length = Math.min(stride, count - start);
    parts.push(Array.from({ length }, (_, offset) => lineOf(start + offset)).join('\r\n'));
  }
  // Excel takes a file for UTF-8 only if it has a byte-order mark, which other programs are better without.
  const mark = parts.some((part) => /[\x80-\uffff]/.test(part)) ? '\ufeff' : '';
  return new Blob([mark, ...parts.flatMap((part) => [part, '\r\n'])], { type: 'text/csv' });
}

/** Every row in order, with its cluster as the plot numbers it. */
export function clustersCsv(
  rows: Rows,
  labels: Int32Array,
  clusterNames: string[] | undefined,
  silhouettes: Float64Array | undefined,
  pace: Pace,
): Promise<Blob> {
  const added: AddedColumn[] = [
    { name: 'cluster', cell: (row) => (labels[row] < 0 ? '' : labels[row] + 1) },
    ...(clusterNames
      ? [{ name: 'cluster_name', cell: (row: number) => clusterNames[labels[row]] ?? '' }]
      : []),
    { name: 'silhouette', cell: (row) => Math.round((silhouettes?.[row] ?? Number.NaN) * 1e6) / 1e6 },
  ];
  return rowsCsv(rows, labels.length, added, pace);
}
