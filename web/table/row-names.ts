/** R writes no name for its column of row names, and nor does pandas when it prints. */
import type { Grid } from './grid.js';
import { cellsIn, type Line } from './lines.js';
import { isWord } from './numbers.js';

export function startsWithRowNames(lines: Line[]): boolean {
  const firsts = cellsIn(lines, 0);
  return (
    new Set(firsts).size === firsts.length &&
    firsts.every((cell) => /^\d+(\.\d)?$/.test(cell) || isWord(cell))
  );
}

/**
 * One name over rows of two cells looks like a title. It is their header if it is in quotes, as R writes it, or
 * if the rows are numbered from 1 and no comma parts them.
 */
export const isLoneName = ([first, ...rest]: Line[], { startsWithQuote, separator }: Grid): boolean =>
  first?.cells.length === 1 &&
  rest[0]?.index === first.index + 1 &&
  rest.every(
    ({ cells, kinds }, at) =>
      cells.length === 2 &&
      kinds[1] !== 'word' &&
      (startsWithQuote || (cells[0] === `${at + 1}` && separator !== ',')),
  );
