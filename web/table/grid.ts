import { checkLimit, MAX_ROW_LENGTH } from './limits.js';
import type { Pace } from './pace.js';
import type { Column } from './types.js';

/** A file as rows of cells, before anything is known of titles, headers or types. */
export interface Grid {
  length: number;
  row(index: number): string[];
  separator?: string;
  startsWithQuote?: boolean;
  /** For a format that declares its columns: their names, and the row at which the data starts. */
  declared?: {
    names: string[];
    start: number;
    types?: Column['type'][];
    /** The column that holds the rows' weights. */
    weightAt?: number;
  };
}

export interface Splitter {
  split(lines: string): string[][];
  /** The number of rows in these lines, or `undefined` if they stop inside a cell. */
  count?(lines: string, rowsBefore: number, atEnd: boolean): number | undefined;
}

const BLOCK_LENGTH = 1 << 15;
/** A quote that is still open after this many characters is taken to be a stray one. */
const LONGEST_QUOTE = 1e6;

export function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

/**
 * Keeps the text and splits one block of it at a time, since a string for every cell would take several
 * times the file's size. Reading rows in order splits each block once.
 */
export async function textGrid(text: string, splitter: Splitter, pace: Pace): Promise<Grid> {
  const blocks: { firstRow: number; lines: string }[] = [];
  let length = 0;
  for (let start = 0, reach = BLOCK_LENGTH; start < text.length; ) {
    await pace(start / text.length);
    const lineEnd = text.indexOf('\n', start + reach);
    const lines = text.slice(start, lineEnd < 0 ? undefined : lineEnd);
    checkLimit(lines.length - reach, MAX_ROW_LENGTH, 'characters in a row');
    const count = (splitter.count ?? countLines)(lines, length, lineEnd < 0 || reach > LONGEST_QUOTE);
    if (count === undefined) {
      reach *= 2;
      continue;
    }
    blocks.push({ firstRow: length, lines });
    length += count;
    start += lines.length + 1;
    reach = BLOCK_LENGTH;
  }

  let current = 0;
  let rows: string[][] | undefined;
  return {
    length,
    row(index) {
      const previous = current;
      while (index < blocks[current].firstRow) current--;
      while (index >= blocks[current + 1]?.firstRow) current++;
      if (!rows || current !== previous) rows = splitter.split(blocks[current].lines);
      return rows[index - blocks[current].firstRow] ?? [];
    },
  };
}

/** The most frequent of some counts; the larger one in a tie. */
export function commonest(counts: number[]): number {
  const frequencies = new Map<number, number>();
  for (const count of counts) frequencies.set(count, (frequencies.get(count) ?? 0) + 1);
  return [...frequencies].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}
