import type { Box } from './camera.js';
import type { Pair } from './plane.js';

/** A rectangle, by its middle and half of each side. */
export type Patch = [x: number, y: number, halfWidth: number, halfHeight: number];

const HALF_HEIGHT = 7;

/** In eighths of a turn from the right: corners first, as on a map. */
const SIDES = [1, 3, 7, 5, 0, 4, 2, 6];
const GAPS = [4, 11, 20];

/** The middle of each label, beside its point and clear of the others and of `marks`; none where there is no room. */
export function placeLabels(
  labels: { at: Pair; width: number }[],
  marks: Patch[],
  box: Box,
): (Pair | undefined)[] {
  const taken = [...marks];
  const isFree = ([x, y, w, h]: Patch) =>
    Math.abs(x - box.left - box.width / 2) + w <= box.width / 2 &&
    Math.abs(y - box.top - box.height / 2) + h <= box.height / 2 &&
    taken.every((other) => Math.abs(x - other[0]) >= w + other[2] || Math.abs(y - other[1]) >= h + other[3]);
  return labels.map(({ at: [x, y], width }) => {
    const half = width / 2 + 2;
    const patch = GAPS.flatMap((gap) =>
      SIDES.map((side): Patch => {
        const [dx, dy] = [Math.cos, Math.sin].map((part) => Math.round(part((side * Math.PI) / 4)));
        const reach = dx && dy ? gap + 1 : gap + 3;
        return [x + dx * (reach + half), y - dy * (reach + HALF_HEIGHT), half, HALF_HEIGHT];
      }),
    ).find(isFree);
    if (patch) taken.push(patch);
    return patch && [patch[0], patch[1]];
  });
}
