import type { Grid } from './grid.js';
import { cellsIn, filled, isBlank, type Line } from './lines.js';
import { clean, isWord } from './numbers.js';
import type { Findings } from './wording.js';

export const SEARCHED_ROWS = 100_000;
const LONGEST_FOOTER = 20;
const TOTAL = /^((grand |sub)?total[es]?|overall|sum|summe|(ins)?gesamt)(:|,? all\b.*| \(.*\))?$/i;
const AVERAGE = /^(mean|average):?$/i;

export const isTotal = (cell: string): boolean => TOTAL.test(cell);

/**
 * Whether the first of these rows sums up the others. A label that comes again, as Total does beside Male and
 * Female for each country, is a category.
 */
export function startsWithTotal([first, ...rest]: Line[]): boolean {
  const column = first?.kinds.indexOf('word');
  const label = first?.cells[column] ?? '';
  return rest.length > 1 && isTotal(label) && !cellsIn(rest.slice(0, -1), column).includes(label);
}

/** Drops sources, row counts and totals from under the table. */
export function findEnd(grid: Grid, start: number, width: number, skipped: Findings): number {
  const footer: [number, string][] = [];
  let end = grid.length;
  for (let index = end - 1; index > start && index > grid.length - SEARCHED_ROWS; index--) {
    const cells = grid.row(index).map(clean);
    if (isBlank(cells)) continue;
    const text = cells.find(Boolean) ?? '';
    const isRemark = width > 1 && isWord(cells[0]) && filled(cells) === 1;
    // A name with all its values missing is a row like the others, unless a gap sets it apart.
    const apart =
      cells.length < width || /:|( .*){3}/.test(text.slice(0, 200)) || isBlank(grid.row(index - 1));
    if (!(isTotal(text) || AVERAGE.test(text) || (isRemark && apart))) break;
    if (footer.unshift([index, text]) > LONGEST_FOOTER) return grid.length;
    end = index;
  }
  for (const [index, text] of footer) skipped.add(index, text);
  return end;
}
