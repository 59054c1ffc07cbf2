import { ticks } from 'd3-array';
import type { Camera } from './camera.js';
import type { Pair } from './plane.js';

/** Without the stray digits of 3 × 0.1, and never −0. */
const multiple = (count: number, snap: number): number => Number((count * snap).toPrecision(15)) || 0;

export const nearestNode = (place: Pair, snap: number): Pair =>
  place.map((value) => multiple(Math.round(value / snap), snap)) as Pair;

/** The place under a pixel. On a grid that is the nearest node, and one in view if there is any. */
export function placeUnder(camera: Camera, pixel: Pair, snap: number): Pair {
  if (!snap) return camera.toRoundedPlane(camera.clamp(pixel));
  const { left, top, width, height } = camera.box;
  // Half a pixel of slack keeps a node that lies on the very edge.
  const low = camera.toPlane([left - 0.5, top + height + 0.5]);
  const high = camera.toPlane([left + width + 0.5, top - 0.5]);
  return camera.toPlane(pixel).map((value, axis) => {
    const count = Math.min(Math.round(value / snap), Math.floor(high[axis] / snap));
    return multiple(Math.max(count, Math.ceil(low[axis] / snap)), snap);
  }) as Pair;
}

/** Every multiple of `snap` in a range, or about `most` round ones. */
export const gridLines = (low: number, high: number, snap: number, most: number): number[] =>
  ticks(low / snap, high / snap, most)
    .filter(Number.isInteger)
    .map((count) => multiple(count, snap));
