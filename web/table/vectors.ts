import { commonest } from './grid.js';
import { LARGEST } from './limits.js';
import { isMissing, readNumber } from './numbers.js';
import { Findings, plural, quote } from './wording.js';

/** `[1, 2]`, `(1, 2)` or `{1,2}`, perhaps in a call such as `array([1, 2])`. */
const BRACKETED = /^(?:array|tensor|c)?[[({][[\s]*['"]?(?:[-+]?\.?\d|np\.|nan|null|None)/i;
/** With no brackets it takes fractions or length to tell a vector from a telephone number. */
const BARE = /^(-?\d*\.\d+(, ?| +|$)){2}|^(?=.*\.|(-?\d+[, ]+){7})(-?\d+(\.\d*)?(e[-+]?\d+)?(, ?| +|$)){3}/i;
const WRAPPING = /^[a-z]*[[({\s]+|np\.\w+\(|, *(dtype|device|grad_fn)=.*|['")\]}[]/gi;

export const looksLikeVector = (cell: string): boolean =>
  (BRACKETED.test(cell) ? /[\])}]$/.test(cell) : BARE.test(cell.slice(0, 300))) && !readNumber(cell);

/** A vector's items as they are written. Commas part them, unless they are decimal commas as in `0,5 1,5`. */
function splitVector(cell: string): string[] {
  const inner = cell.replace(WRAPPING, '').trim();
  return inner.split(inner.includes(';') ? ';' : /^[^\s,]+(,\d+)?\s+[^\s,]/.test(inner) ? /\s+/ : ',');
}

/** Nothing if an item is neither a number nor a mark for a missing one. */
function readVector(cell: string): number[] | undefined {
  const items = splitVector(cell);
  const values = items.map((item) => Number(item || Number.NaN));
  for (let at = 0; at < items.length; at++) {
    if (Math.abs(values[at]) <= LARGEST) continue;
    const item = items[at].trim();
    values[at] = Number(item.replace(',', '.') || Number.NaN);
    if (item === '...' || !(Math.abs(values[at]) <= LARGEST || isMissing(item))) return;
  }
  return values;
}

/**
 * The length of the vectors in these cells of a column, or 0 if most are not vectors of one length, as lists of
 * tags are not. `isWanted` when the user has said that the column holds numbers.
 */
export function vectorLength(cells: string[], isWanted: boolean, complain: (why: string) => void): number {
  const present = cells.filter((cell) => !isMissing(cell) && cell !== '[]');
  const lists = present.filter(looksLikeVector);
  if (lists.length * 2 <= present.length) return 0;
  const lengths = lists.flatMap((cell) => readVector(cell)?.length ?? []);
  const length = commonest(lengths);
  // Half open, as pandas writes ranges.
  if (lists.some((cell) => /^\([^[]*\]$|^\[[^(]*\)$/.test(cell))) return 0;
  // Fractions are no tags, so with them half will do.
  const votes = lengths.filter((each) => each === length).length * 2 + Number(/\.\d/.test(lists[0]));
  if (isWanted || votes > lists.length) return length;
  if (lists.some((cell) => cell.includes('...'))) complain('were cut short with “...”');
  else if (length) complain('differ in length');
  return 0;
}

/** Reads a column of vectors into a column of numbers for each item. */
export class VectorReader {
  readonly items: Float64Array[];
  readonly isEmpty = false;
  readonly #misfits = new Findings();
  readonly #missing: Set<string | number>;

  constructor(capacity: number, length: number, missing: Set<string | number>) {
    this.#missing = missing;
    this.items = Array.from({ length }, () => new Float64Array(capacity).fill(Number.NaN));
  }

  add(cell: string, row: number, fileRow: number): void {
    const { items } = this;
    const missing = this.#missing;
    if (isMissing(cell) || missing.has(cell)) return;
    const values = readVector(cell);
    if (values?.length !== items.length) {
      this.#misfits.add(fileRow, cell);
      return;
    }
    values.forEach((value, at) => {
      if (!(missing.size && missing.has(value))) items[at][row] = value;
    });
  }

  report(name: string, notes: string[]): void {
    const { items } = this;
    const misfits = this.#misfits;
    if (!misfits.count) return;
    const cells = `${plural(misfits.count, 'cell')} without exactly ${plural(items.length, 'number')}`;
    notes.push(`In ${quote(name)}, ${cells} counted as missing: ${misfits}.`);
  }
}

/** What each item's column shows of a cell. A cell that does not fit stays whole, in the first. */
export function writtenItems(cell: string, length: number): string[] {
  const items = readVector(cell)?.length === length ? splitVector(cell) : [cell];
  return Array.from({ length }, (_, at) => items[at]?.trim() ?? '');
}
