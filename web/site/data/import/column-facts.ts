import { greatest, sum } from 'd3-array';
import type { NumberColumn } from '../../../table/types.js';
import { categoriesOf } from '../report/categories.js';
import { incompleteRows } from '../source.js';
import { groupsOf } from './groups.js';

const MOST_CODES = 6;
const ROWS_FOR_EACH_CODE = 10;
/** With fewer rows or smaller numbers, one is the sum of the rest by chance. */
const FEWEST_SUMMED = 3;
const SMALLEST_SUM = 20;
const TRIED_COLUMNS = 9;

const missingCounts = new WeakMap<NumberColumn, number>();

/** The rows that lack a number in a column, or in any of a vector's. */
export function missingCount(columns: NumberColumn[]): number {
  const count = missingCounts.get(columns[0]) ?? incompleteRows(columns).length;
  missingCounts.set(columns[0], count);
  return count;
}

/** Of several, the one without which the most rows would come back, if any would. */
export function costliestGroup(picked: NumberColumn[]) {
  const groups = groupsOf(picked);
  if (groups.length < 2) return;
  const lacking = groups.filter(({ columns }) => missingCount(columns));
  const gapsInRow = new Uint16Array(picked[0].values.length);
  for (const { columns } of lacking) for (const row of incompleteRows(columns)) gapsInRow[row]++;
  const costs = lacking.map((group) => ({
    group,
    missing: missingCount(group.columns),
    regained: sum(incompleteRows(group.columns), (row) => Number(gapsInRow[row] === 1)),
  }));
  const costliest = greatest(costs, (a, b) => a.regained - b.regained || a.missing - b.missing);
  if (!costliest?.regained) return;
  return { ...costliest, lacksMost: costs.every(({ missing }) => missing <= costliest.missing) };
}

/** Whether a row is a total under another name, such as World: the sum of the others in most columns, rounding aside. */
export function sumsUpTheRest(columns: NumberColumn[], row: number): boolean {
  const isSum = ({ values }: NumberColumn) => {
    const own = values[row];
    if (values.length <= FEWEST_SUMMED || !(own > SMALLEST_SUM)) return false;
    const rest = values.reduce((sum, value) => sum + (value || 0), -own);
    return Math.abs(rest - own) <= own * 1e-3 && values.indexOf(own) === values.lastIndexOf(own);
  };
  const tried = columns.slice(0, TRIED_COLUMNS);
  return tried.filter(isSum).length * 2 > tried.length;
}

/** A round negative number far below all the others, which instruments write for "no reading". */
function suspectedMark({ values }: NumberColumn): number | undefined {
  let [lowest, next, repeats] = [Infinity, Infinity, 0];
  for (const value of values) {
    if (value < lowest) [lowest, next, repeats] = [value, lowest, 0];
    else if (value === lowest) repeats++;
    else if (value < next) next = value;
  }
  const looksChosen = /^-99+(\.9+)?$/.test(`${lowest}`) || (repeats > 1 && /^-\d00+$/.test(`${lowest}`));
  return looksChosen && next < Infinity && next > lowest / 2 ? lowest : undefined;
}

export function suspectedMarks(columns: NumberColumn[]): number[] {
  return [...new Set(columns.map(suspectedMark))].filter((mark) => mark !== undefined);
}

export const suspicionOf = (mark: number): string =>
  `${mark} lies far below the other numbers, and may stand for a missing value.`;

/** A few whole numbers, each many times over, more often name groups than measure anything. */
export function looksLikeCodes(column: NumberColumn): boolean {
  const groups = categoriesOf(column)?.names.length ?? Infinity;
  return groups <= MOST_CODES && column.values.length >= ROWS_FOR_EACH_CODE * groups;
}
