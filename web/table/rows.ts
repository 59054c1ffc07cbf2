import { isAligned } from './cells.js';
import { isComment } from './comments.js';
import type { Grid } from './grid.js';
import type { Layout } from './layout.js';
import { isBlank } from './lines.js';
import { clean } from './numbers.js';
import { forEachRow, type Pace } from './pace.js';
import { isTotal } from './totals.js';
import { Findings, plural } from './wording.js';

const hasText = (cell: string): boolean => /\S/.test(cell);

/** The cells of a row, less the empty ones that come of lining up columns with extra tabs. */
export function cellsOf(grid: Grid, index: number, width: number): string[] {
  const cells = grid.row(index);
  if (grid.separator !== '\t' || cells.length <= width) return cells;
  const closedUp = cells.filter(hasText);
  return closedUp.length === width ? closedUp : cells;
}

/**
 * Visits each row of data. A row is not `trusted` when it is unclear which cell belongs to which column:
 * it has too many, or too few where only spaces part them. `work` is the number of values in a row.
 */
export async function visitRows(
  grid: Grid,
  { names, headerRow, start, end }: Layout,
  work: number,
  notes: string[],
  pace: Pace,
  visit: (cells: string[], index: number, trusted: boolean) => void,
): Promise<void> {
  const width = names.length;
  const aligned = isAligned(grid.separator);
  const isHeader = (cells: string[]) =>
    headerRow !== undefined && names.every((name, column) => name === clean(cells[column]));
  // A header of numbers cannot be told from a row that happens to equal it.
  const mayRepeat = names.some((name) => /\p{L}/u.test(name));
  const [skipped, misfits, short, closedUp, totals] = Array.from({ length: 5 }, () => new Findings());
  let blanks = 0;
  let pendingBlanks = 0;
  let started = false;

  await forEachRow(end - start, work, pace, (offset) => {
    const index = start + offset;
    const cells = cellsOf(grid, index, width);
    if (isBlank(cells)) {
      if (started) pendingBlanks++;
    } else if ((!grid.declared && isComment(cells, width)) || (mayRepeat && isHeader(cells))) {
      skipped.add(index);
    } else {
      const misfit =
        cells.length > width ? cells.slice(width).some(hasText) : aligned && cells.length < width;
      if (misfit) misfits.add(index);
      else if (cells.length < width && names[cells.length] !== '') short.add(index);
      if (grid.separator === '\t' && grid.row(index).findLastIndex(hasText) >= cells.length)
        closedUp.add(index);
      if (started && index < end - 1 && isTotal(cells[0])) totals.add(index);
      blanks = pendingBlanks;
      started = true;
      visit(cells, index, !misfit);
    }
  });

  const rows = ({ count }: Findings) => plural(count, 'row');
  if (blanks) notes.push(`Skipped ${plural(blanks, 'blank row')}.`);
  if (skipped.count) notes.push(`Skipped ${rows(skipped)} with a comment or the header again: ${skipped}.`);
  if (misfits.count) {
    notes.push(
      `No numbers were taken from ${rows(misfits)} without exactly ${plural(width, 'cell')}: ${misfits}.`,
    );
  }
  if (closedUp.count) notes.push(`Extra tabs were ignored in ${rows(closedUp)}: ${closedUp}.`);
  if (totals.count) notes.push(`Kept ${rows(totals)} that may sum up others: ${totals}.`);
  if (short.count) notes.push(`The last cells are missing from ${rows(short)}: ${short}.`);
}
