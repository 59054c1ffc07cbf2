import type { FlatPoints } from '../library/types.js';
import type { NumberColumn } from './types.js';

/** One or more columns as the rows that the engine takes. */
export function pointsOf(columns: NumberColumn[]): FlatPoints<Float64Array> {
  const dimensions = columns.length;
  const data = new Float64Array(columns[0].values.length * dimensions);
  columns.forEach(({ values }, column) => {
    for (let row = 0; row < values.length; row++) data[row * dimensions + column] = values[row];
  });
  return { data, dimensions };
}
