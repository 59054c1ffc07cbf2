import { distance } from '../geometry/camera.js';
import type { Pair } from '../geometry/plane.js';
import type { PlaygroundState } from './playground-state.js';

export const BRUSH_RADIUS = 28;
export const CENTER_RADIUS = 11;

/** The rows drawn within `radius` pixels, with their squared distances. */
function visitNear(
  state: PlaygroundState,
  pixel: Pair,
  radius: number,
  visit: (row: number, squared: number) => void,
): void {
  const { positions } = state.plane;
  const [x, y] = state.camera.toPlane(pixel);
  const [scaleX, scaleY] = state.camera.scale;
  for (let i = 0; i < positions.length; i += 2) {
    const dx = (positions[i] - x) * scaleX;
    const dy = (positions[i + 1] - y) * scaleY;
    const squared = dx * dx + dy * dy;
    if (squared <= radius * radius) visit(i / 2, squared);
  }
}

export function rowsNear(state: PlaygroundState, pixel: Pair, radius: number): number[] {
  const rows: number[] = [];
  visitNear(state, pixel, radius, (row) => rows.push(row));
  return rows;
}

export function rowAtPixel(state: PlaygroundState, pixel: Pair, radius: number): number | null {
  let nearest: number | null = null;
  let least = Infinity;
  visitNear(state, pixel, radius, (row, squared) => {
    if (squared <= least) [nearest, least] = [row, squared];
  });
  return nearest;
}

export function centerAtPixel(
  { camera, plane, run }: PlaygroundState,
  pixel: Pair,
  radius: number,
): number | null {
  const distances = run.centers.map((center) => distance(camera.toPixel(plane.placeCenter(center)), pixel));
  const least = Math.min(...distances);
  return least <= radius ? distances.lastIndexOf(least) : null;
}
