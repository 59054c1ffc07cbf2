import { sampleRows } from '../figure/rows.js';
import { distance } from '../geometry/camera.js';
import type { Pair } from '../geometry/plane.js';
import { CENTER_RADIUS } from '../state/hits.js';
import { circle, type Frame, fill, pixelOf, polyline, stroke } from './frame.js';

const MAX_LINES = 2000;
/** Of a longer history, over all centers, trails keep the start and the newest steps. */
const MAX_TRAIL_STEPS = 1500;
const MIN_STOP_DISTANCE = 7;

export function drawLines(frame: Frame): void {
  const { context, palette, run, centers } = frame;
  const { labels } = run;
  if (!labels) return;
  for (const row of sampleRows(labels.length, MAX_LINES)) {
    if (labels[row] < 0) continue;
    polyline(context, [pixelOf(frame, row), centers[labels[row]]]);
    stroke(context, palette.cluster(labels[row]), 1, 0.28);
  }
}

/** Without the stops that would only smudge the one before. */
function spaced(stops: Pair[]): Pair[] {
  const kept = stops.slice(0, 1);
  for (const [x, y] of stops) {
    const [lastX, lastY] = kept[kept.length - 1];
    if (Math.abs(x - lastX) + Math.abs(y - lastY) > MIN_STOP_DISTANCE) kept.push([x, y]);
  }
  return kept;
}

export function drawTrails({ context, palette, run, plane, camera, centers }: Frame): void {
  const now = run.step;
  if (!now) return;
  const earlier = run.steps
    .slice(0, run.index)
    .filter((step) => step.phase === 'assign' && (now.gain || step.iteration < now.iteration))
    .filter((_, i, { length }) => i === 0 || (length - i) * centers.length <= MAX_TRAIL_STEPS);
  centers.forEach((center, label) => {
    const stops = spaced(earlier.map((step) => camera.toPixel(plane.placeCenter(step.centers[label]))));
    if (stops.length === 0 || palette.fades(label)) return;
    polyline(context, now.gain ? stops : [...stops, center]);
    stroke(context, palette.ink, 1.25, 0.55);
    if (now.gain) {
      context.setLineDash([4, 5]);
      polyline(context, [stops[stops.length - 1], center]);
      stroke(context, palette.ink, 1.25, 0.55);
      context.setLineDash([]);
    }
    for (const stop of stops.slice(0, 8)) {
      circle(context, stop, stop === stops[0] ? 3.5 : 2);
      fill(context, stop === stops[0] ? palette.surface : palette.ink, stop === stops[0] ? 1 : 0.6);
      if (stop === stops[0]) stroke(context, palette.ink, 1.25, 0.7);
    }
  });
}

/** A cosine center is a direction, so it gets a ray from the origin. */
export function drawRays({ context, palette, plane, camera, centers }: Frame): void {
  if (plane.data.metric !== 'cosine' || !plane.drawable) return;
  const origin = camera.toPixel(plane.place([0, 0]));
  context.setLineDash([2, 4]);
  centers.forEach((center, label) => {
    polyline(context, [center, origin]);
    stroke(context, palette.cluster(label), 1.5, 0.8);
  });
}

/** A center that sits on its only point would hide it, so the point peeks out from behind. */
function drawHiddenPoint(frame: Frame, label: number, radius: number): void {
  const { context, palette, run, centers } = frame;
  if (!run.light || !run.labels || run.sizes[label] !== 1) return;
  if (distance(pixelOf(frame, run.labels.indexOf(label)), centers[label]) > radius) return;
  const [x, y] = centers[label];
  circle(context, [x + radius, y - radius], radius * 0.4);
  fill(context, palette.cluster(label));
}

export function drawCenters(frame: Frame, marked: number | null): void {
  const { context, palette, centers, camera } = frame;
  const crowded = (camera.box.width * camera.box.height) / centers.length < 12000;
  const radius = crowded ? CENTER_RADIUS - 2.5 : CENTER_RADIUS;
  context.font = `700 ${crowded ? 9 : 12}px ${palette.font}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  centers.forEach((center, label) => {
    if (label === marked) {
      circle(context, center, radius + 9);
      fill(context, palette.cluster(label), 0.28);
    }
    circle(context, center, radius + 3);
    fill(context, palette.surface, 0.9);
    if (palette.ofPicture) stroke(context, palette.ink, 1);
    drawHiddenPoint(frame, label, radius);
    circle(context, center, radius);
    fill(context, palette.surface);
    stroke(context, palette.cluster(label), crowded ? 2 : 3);
    context.fillStyle = palette.ink;
    context.globalAlpha = palette.fades(label) ? 0.35 : 1;
    context.fillText(String(label + 1), center[0], center[1] + 0.5);
  });
}
