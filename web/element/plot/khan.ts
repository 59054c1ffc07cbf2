import { distance } from '../geometry/camera.js';
import type { Pair } from '../geometry/plane.js';
import { type Frame, label, pixelOf, polyline, stroke } from './frame.js';

const MAX_PATH = 1000;
const MAX_NUMBERED = 30;
const MAX_NAMED_CUTS = 12;

/** The path through the points in order of distance from the origin, broken at each cut. */
export function drawKhanPath(frame: Frame): void {
  const { context, palette, run } = frame;
  if (!run.khan || run.khan.order.length > MAX_PATH) return;
  const { order, cuts } = run.khan;
  [0, ...cuts].forEach((start, i) => {
    polyline(
      context,
      Array.from(order.subarray(start, cuts[i]), (row) => pixelOf(frame, row)),
    );
    stroke(
      context,
      palette.cluster(i),
      order.length > MAX_NUMBERED ? 1 : 2,
      order.length > MAX_NUMBERED ? 0.25 : 0.6,
    );
  });
}

export function drawKhanCuts(frame: Frame): void {
  const { context, palette, run } = frame;
  if (!run.khan) return;
  const { order, cuts } = run.khan;
  const named: Pair[] = [];
  for (const cut of cuts) {
    context.setLineDash([5, 5]);
    const [from, to] = [pixelOf(frame, order[cut - 1]), pixelOf(frame, order[cut])];
    polyline(context, [from, to]);
    stroke(context, palette.ink, 1.5, 0.8);
    if (cuts.length > MAX_NAMED_CUTS) continue;
    // A stroke across the middle of the hop, named at its end.
    const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
    const across = (reach: number): Pair => [
      (from[0] + to[0]) / 2 + reach * Math.sin(angle),
      (from[1] + to[1]) / 2 - reach * Math.cos(angle),
    ];
    context.setLineDash([]);
    polyline(context, [across(-9), across(9)]);
    stroke(context, palette.ink, 2);
    const at = across(23);
    if (named.some((other) => distance(at, other) < 28)) continue;
    named.push(at);
    label(frame, 'cut', at);
  }
  if (order.length > MAX_NUMBERED) return;
  const suffixes: Record<string, string> = { one: 'st', two: 'nd', few: 'rd', other: 'th' };
  const ordinals = new Intl.PluralRules('en', { type: 'ordinal' });
  order.forEach((row, position) => {
    const [x, y] = pixelOf(frame, row);
    label(frame, position + 1 + suffixes[ordinals.select(position + 1)], [x + 28, y + 2], palette.inkSoft);
  });
}
