import { quantileSorted } from 'd3-array';
import type { FlatPoints } from '../../../library/types.js';

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** At most `most` of the rows, from all over the file and in no rhythm that its order could share. */
export function spreadSample(rows: Int32Array, most: number): Int32Array {
  if (rows.length <= most) return rows;
  const stride = rows.length / most;
  return Int32Array.from({ length: most }, (_, at) => {
    const [start, end] = [Math.floor(at * stride), Math.floor((at + 1) * stride)];
    return rows[start + Math.floor(((at * GOLDEN) % 1) * (end - start))];
  });
}

export function rowsWhere(count: number, holds: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(count);
  let found = 0;
  for (let row = 0; row < count; row++) if (holds(row)) rows[found++] = row;
  return rows.subarray(0, found);
}

export function pointsAt(
  { data, dimensions }: FlatPoints<Float64Array>,
  rows: Int32Array,
): FlatPoints<Float64Array> {
  const chosen = new Float64Array(rows.length * dimensions);
  rows.forEach((row, at) => {
    chosen.set(data.subarray(row * dimensions, (row + 1) * dimensions), at * dimensions);
  });
  return { data: chosen, dimensions };
}

/** d3 takes a typed array, though its types do not say so. Sorting one is far quicker than d3's own selection. */
export const quantileOf = (sorted: Float64Array, share: number): number | undefined =>
  quantileSorted(sorted as unknown as number[], share);
