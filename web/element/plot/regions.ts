// Not d3-delaunay, which has no weighted cells: cutting by half-planes takes any straight border, on axes of any scale.
import type { Pair } from '../geometry/plane.js';
import { type Frame, fill, polyline, stroke } from './frame.js';

/** The part of a convex polygon where a linear function is not positive. */
function clip(corners: Pair[], excess: (corner: Pair) => number): Pair[] {
  const kept: Pair[] = [];
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % corners.length];
    const [before, after] = [excess(from), excess(to)];
    if (before <= 0) kept.push(from);
    if (before * after < 0) {
      const t = before / (before - after);
      kept.push([from[0] + t * (to[0] - from[0]), from[1] + t * (to[1] - from[1])]);
    }
  });
  return kept;
}

/**
 * A center's cell in pixels: the plot, less whatever is nearer another center. Size limits add a price to each
 * center's squared distance, which shifts the borders and makes the Voronoi diagram a power diagram.
 */
function cell({ camera, plane, centers, run }: Frame, label: number): Pair[] {
  const { left, top, width, height } = camera.box;
  const [right, bottom] = [left + width, top + height];
  const unitPixels = (axis: number) => camera.scale[axis] * plane.data.unit(plane.columns[axis]);
  // Where the axes differ in scale, a pixel upwards is not as far as a pixel across.
  const weight = plane.data.dimensions > 1 ? (unitPixels(0) / unitPixels(1)) ** 2 : 0;
  const { prices } = run.limited;
  const [x, y] = centers[label];
  let corners: Pair[] = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
  for (const [other, [otherX, otherY]] of centers.entries()) {
    const [dx, dy] = [otherX - x, otherY - y];
    const shift = prices ? ((prices[label] - prices[other]) * unitPixels(0) ** 2) / 2 : 0;
    // Of two centers in one place, the first has the points.
    if (dx === 0 && dy === 0 && shift === 0 && other < label) return [];
    corners = clip(
      corners,
      ([atX, atY]) => dx * (atX - x - dx / 2) + weight * dy * (atY - y - dy / 2) + shift,
    );
  }
  return corners;
}

/** Finding the cells takes k² steps, and beyond this k they are too small to read. */
const MAX_CELLS = 300;

export function drawRegions(frame: Frame): void {
  const { context, palette, plane, run, centers } = frame;
  if (!plane.euclidean || run.weighsLimits || !run.labels || centers.length > MAX_CELLS) return;
  for (const label of centers.keys()) {
    polyline(context, cell(frame, label));
    context.closePath();
    fill(context, palette.cluster(label), 0.085);
    stroke(context, palette.inkSoft, 1, 0.2);
  }
}
