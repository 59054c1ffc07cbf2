import { type Reading, readNumber } from './numbers.js';

/** Eurostat's letters, which it writes in alphabetical order; one in brackets, as in Britain; or a footnote mark. */
const FLAGGED = /^([-+−]?[\d.,\s]{0,30}\d%?)(\s(?=\w)b?c?d?e?f?n?p?r?s?u?z?|\s?([[(][bcdeprsu][\])]|[*†]+))$/;
/** Estimated, provisional, revised and unreliable. The other letters are also units, such as seconds and days. */
const NEVER_A_UNIT = /^(b?d?(e|p|ep|u)|r|\W[epru]\W|\W+)$/;
const QUANTITY = /^[-+\d.,]{1,30} ?\p{L}{1,8}$/u;

/** A number with a statistics office's flag after it, such as `12.5 p`. Only its column can confirm that. */
export function readFlagged(cell: string): (Reading & { flag: string }) | undefined {
  const match = FLAGGED.exec(cell);
  const reading = match && readNumber(match[1]);
  return reading ? { ...reading, flag: match[2].trim() } : undefined;
}

export const isSureFlag = (flag: string): boolean => NEVER_A_UNIT.test(flag);

export const isQuantity = (cell: string): boolean => QUANTITY.test(cell);

export interface FlagEvidence {
  flags: Set<string>;
  /** The currency and percent signs. */
  units: Set<string>;
  /** Whether there are cells such as `3 h`. */
  hasQuantities: boolean;
  hasBareNumbers: boolean;
}

/** Whether the letters after a column's numbers are flags, which can be dropped, and not units, which cannot. */
export function areFlags(column: FlagEvidence, fileHasFlags: boolean): boolean {
  // Beside pounds, p is pence.
  if (column.units.has('£')) return false;
  if ([...column.flags].some(isSureFlag)) return true;
  return !column.hasQuantities && (fileHasFlags || (column.hasBareNumbers && column.flags.size < 2));
}
