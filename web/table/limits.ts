import { formatCount } from './wording.js';

const MAX_BYTES = 200e6;
const MAX_ROWS = 10e6;
export const MAX_COLUMNS = 4096;
export const MAX_VALUES = 50e6;
export const MAX_ROW_LENGTH = 10e6;
export const MAX_JSON_DEPTH = 64;
/** Past this, a number's square would overflow. */
export const LARGEST = 1e150;

export function checkLimit(count: number, limit: number, unit: string): void {
  if (count > limit) throw new RangeError(`The file is over the limit of ${formatCount(limit)} ${unit}.`);
}

export const checkBytes = (bytes: number, unit = 'MB'): void =>
  checkLimit(bytes / 1e6, MAX_BYTES / 1e6, unit);

export function checkShape(rows: number, columns: number): void {
  checkLimit(columns, MAX_COLUMNS, 'columns');
  checkLimit(rows, MAX_ROWS, 'rows');
  checkLimit(rows * columns, MAX_VALUES, 'values');
}
