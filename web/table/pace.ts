import { nextTurn } from '../platform.js';
import type { TableOptions } from './types.js';

/** Await it often in a long loop: it reports progress, lets the page breathe, and throws once cancelled. */
export type Pace = (fraction: number) => Promise<void>;

const SLICE_MILLISECONDS = 25;

export function pacer({ signal, onProgress }: Pick<TableOptions, 'signal' | 'onProgress'>): Pace {
  let sliceStart = performance.now();
  return async (fraction) => {
    if (performance.now() - sliceStart > SLICE_MILLISECONDS) {
      onProgress?.(fraction);
      await nextTurn();
      sliceStart = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** The pace of one stage, which takes the whole job from `from` to `to`. */
export const stage =
  (pace: Pace, from: number, to: number): Pace =>
  (fraction) =>
    pace(from + (to - from) * fraction);

/** Calls `visit` for 0 to `count` − 1, pausing more often the more cells each call handles. */
export async function forEachRow(
  count: number,
  width: number,
  pace: Pace,
  visit: (row: number) => void,
): Promise<void> {
  const stride = Math.ceil(8192 / (width + 1));
  for (let row = 0; row < count; row++) {
    if (row % stride === 0) await pace(row / count);
    visit(row);
  }
}
