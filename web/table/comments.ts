import { filled, type Line } from './lines.js';
import { isUnit } from './subheaders.js';

export const COMMENT = /^(#+|%|\/\/)\s*/;

/** A row of data may start with # too, as a colour or #N/A does, so the mark alone is not enough. */
export function isComment(cells: string[], width: number): boolean {
  const first = cells[0]?.trimStart() ?? '';
  if (!COMMENT.test(first)) return false;
  return cells.length !== width || /^(#+|%|\/\/) +\S/.test(first) || (width > 1 && filled(cells) === 1);
}

/** A comment that says nothing: its mark alone, or a line drawn after it. */
export const isBareComment = ({ cells }: Line): boolean =>
  COMMENT.test(cells[0]) && /^[-#%/=*_]+$/.test(cells.join(''));

/**
 * NumPy and gnuplot write the header as a comment. It is the last one above the data, bare ones and units aside,
 * if that has a name for each column.
 */
export function headerInComment(above: Line[], width: number): Line | undefined {
  let units: Line | undefined;
  for (const line of [...above].reverse()) {
    if (!COMMENT.test(line.cells[0])) break;
    if (isBareComment(line)) continue;
    const first = line.cells[0].replace(/^(#+(?! of )|%(?! \p{L})|\/\/)\s*((columns|fields):\s*)?/iu, '');
    let cells = [first, ...line.cells.slice(1)];
    if (cells.length === 1 && width > 2) cells = first.split(/[\s,]+/);
    if (cells.length > width && !first) cells.shift();
    if (cells.length !== width) break;
    if (!cells.every(isUnit)) return { ...line, cells };
    units ??= { ...line, cells };
  }
  return units;
}
