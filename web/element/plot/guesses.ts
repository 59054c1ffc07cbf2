import { CENTER_RADIUS } from '../state/hits.js';
import type { Guess } from '../state/quiz.js';
import { circle, type Frame, label, pixelOf, pointRadius, polyline, stroke } from './frame.js';

/** Squares around the marked points, as rings mean those that did change; and a dashed center for each guess. */
export function drawGuess(frame: Frame, { rows, places }: Guess): void {
  const { context, palette, camera, centers } = frame;
  const reach = pointRadius(frame) + 5;
  for (const row of rows) {
    const [x, y] = pixelOf(frame, row);
    context.beginPath();
    context.rect(x - reach, y - reach, 2 * reach, 2 * reach);
    stroke(context, palette.accent, 2);
  }
  context.setLineDash([3, 4]);
  places.forEach((place, center) => {
    if (!place) return;
    const at = camera.toPixel(place);
    polyline(context, [centers[center], at]);
    stroke(context, palette.cluster(center), 1.5);
    circle(context, at, CENTER_RADIUS + 2);
    stroke(context, palette.cluster(center), 2.5);
    label(frame, `${center + 1}?`, at);
  });
}
