import type { Explanation } from '../compute/score.js';
import { BRUSH_RADIUS } from '../state/hits.js';
import { type Interaction, isBrush, type Tool } from '../state/interaction.js';
import { circle, type Frame, fill, label, pixelOf, pointRadius, polyline, stroke } from './frame.js';

const MAX_SPOKES = 120;

/** The distances that a and b are the means of, and those means as circles where distances look true. */
export function drawExplanation(frame: Frame, row: number, { a, b, neighbor }: Explanation): void {
  const { context, palette, run, plane, camera } = frame;
  const { labels, sizes } = run;
  if (!labels) return;
  const from = pixelOf(frame, row);
  const parts = [
    { name: 'a', mean: a, cluster: labels[row] },
    { name: 'b', mean: b, cluster: neighbor },
  ].filter(({ cluster }) => cluster >= 0);

  for (const { cluster } of parts) {
    const every = Math.ceil(sizes[cluster] / MAX_SPOKES);
    for (let other = 0, seen = 0; other < labels.length; other++) {
      if (labels[other] !== cluster || seen++ % every !== 0) continue;
      polyline(context, [from, pixelOf(frame, other)]);
      stroke(context, palette.cluster(cluster), 1, Math.max(0.16, Math.min(0.6, 6 / sizes[cluster])));
    }
  }
  if (!plane.euclidean || !plane.drawable) return;
  for (const { name, mean, cluster } of parts) {
    const [radiusX, radiusY] = camera.scale.map(
      (scale, axis) => mean * scale * plane.data.unit(plane.columns[axis]),
    );
    context.beginPath();
    context.ellipse(...from, radiusX, radiusY, 0, 0, 2 * Math.PI);
    stroke(context, palette.cluster(cluster), 1.75);
    // The label goes where the circle meets its cluster, a little to the side of the center's disc.
    const [towardsX, towardsY] = frame.centers[cluster];
    const angle = Math.atan2(towardsY - from[1], towardsX - from[0]) + Math.min(1.5, 34 / radiusX);
    if (mean > 0)
      label(frame, name, [from[0] + radiusX * Math.cos(angle), from[1] + radiusY * Math.sin(angle)]);
  }
}

export function drawMarkedPoint(frame: Frame, row: number): void {
  const { context, palette, run } = frame;
  circle(context, pixelOf(frame, row), Math.max(4.5, pointRadius(frame) + 2));
  fill(context, palette.cluster(run.labels?.[row] ?? -1));
  stroke(context, palette.surface, 5);
  stroke(context, palette.ink, 2);
}

export function drawCursor(
  { context, palette }: Frame,
  cursor: NonNullable<Interaction['cursor']>,
  tool: Tool,
): void {
  const [x, y] = cursor.at;
  if (isBrush(tool)) {
    circle(context, cursor.at, BRUSH_RADIUS);
    fill(context, palette.ink, 0.05);
    stroke(context, palette.ink, 1, 0.5);
  }
  if (!cursor.keyboard) return;
  for (const [dx, dy] of [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ]) {
    polyline(context, [
      [x + 9 * dx, y + 9 * dy],
      [x + 20 * dx, y + 20 * dy],
    ]);
    stroke(context, palette.surface, 5);
    stroke(context, palette.accent, 2);
  }
}

/** The distances that a row of the worksheet lists. */
export function drawSpokes(frame: Frame, row: number): void {
  const { context, palette, centers, run } = frame;
  centers.forEach((center, cluster) => {
    context.setLineDash(run.labels?.[row] === cluster ? [] : [3, 5]);
    polyline(context, [pixelOf(frame, row), center]);
    stroke(context, palette.cluster(cluster), 2);
  });
}
