import { readFlagged } from './flags.js';
import { clean, isMissing, readNumber } from './numbers.js';
import { looksLikeVector } from './vectors.js';

export type Kind = 'number' | 'word' | undefined;

/** One of a file's first rows that is not blank. */
export interface Line {
  index: number;
  cells: string[];
  kinds: Kind[];
  /** Whether a space follows the first separator, as it does in a sentence. */
  spaced: boolean;
  /** Whether a blank row or a comment parts it from the line above. */
  isAfterGap?: boolean;
}

/** A vector and a flagged number count as numbers. A missing value has no kind. */
export function kindOf(cell: string): Kind {
  if (readNumber(cell) || readFlagged(cell) || looksLikeVector(cell)) return 'number';
  return isMissing(cell) ? undefined : 'word';
}

export function toLine(row: string[], index: number): Line {
  const cells = row.map(clean);
  return { index, cells, kinds: cells.map(kindOf), spaced: row[1]?.[0] === ' ' };
}

export const filled = (cells: string[]): number => cells.filter(Boolean).length;

export const cellsIn = (lines: Line[], column: number): string[] =>
  lines.map(({ cells }) => cells[column] ?? '');

/** Blank, or a line drawn under a header. */
export const isBlank = (cells: string[]): boolean =>
  cells.every((cell) => /^[-=+:\s]*$/.test(cell)) && /^\s*$|[-=]{3}/.test(cells.join(''));
