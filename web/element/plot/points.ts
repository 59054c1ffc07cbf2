import { range } from 'd3-array';
import type { KhanOrder } from '../../library/engine-types.js';
import { memo } from '../base/memo.js';
import type { PreparedData } from '../compute/prepared-data.js';
import { rowAt } from '../figure/rows.js';
import { hexOf } from '../state/swatches.js';
import { circle, type Frame, fill, pixelOf, pointRadius, stroke } from './frame.js';
import { Raster } from './raster.js';

/** Beyond this many, points are written as pixels instead of drawn as circles. */
const MAX_CIRCLES = 3000;

/** The heaviest point is at most this many times as wide as a plain one. */
const MAX_GROWTH = 8;

export interface PointLooks {
  /** The cluster whose colour each point takes. */
  labels: Int32Array | null;
  /** Points whose label differs from this one stand out. */
  before: Int32Array | null;
  /** Shades the points in place of labels. */
  chances: Float64Array | null;
  likeliest: number;
}

function runsOf({ order, cuts }: KhanOrder, count: number): Int32Array {
  const runs = new Int32Array(count).fill(-1);
  let run = 0;
  order.forEach((row, position) => {
    if (position === cuts[run]) run++;
    runs[row] = run;
  });
  return runs;
}

function likeliestOf(chances: Float64Array | null): number {
  let likeliest = 0;
  for (let row = 0; chances && row < chances.length; row++)
    if (chances[row] > likeliest) likeliest = chances[row];
  return likeliest || 1;
}

interface Circles {
  /** In the order to draw them, which keeps light points in sight. */
  rows: number[];
  /** The weight that is drawn at the plain size. */
  unit: number;
  /** A picture's colours, kept as text once they have been drawn. */
  ownColors: string[];
}

/** Of more points than can be circles, only the heaviest are, on top of the pixels. */
function circlesOf({ count, weights }: PreparedData): Circles {
  const all = count <= MAX_CIRCLES;
  if (!weights) return { rows: all ? range(count) : [], unit: 1, ownColors: [] };
  const sorted = weights.slice().sort();
  const unit = Math.max(sorted[count >> 1], sorted[count - 1] / MAX_GROWTH ** 2);
  const least = all ? -1 : Math.max(unit, sorted[count - MAX_CIRCLES]);
  const rows = range(count).filter((row) => weights[row] > least);
  return { rows: rows.sort((a, b) => weights[b] - weights[a]), unit, ownColors: [] };
}

function drawCircles(
  frame: Frame,
  { labels, before, chances, likeliest }: PointLooks,
  { rows, unit, ownColors }: Circles,
): void {
  const { context, palette, plane } = frame;
  const plainRadius = pointRadius(frame);
  const colors: string[] = [];
  for (const row of rows) {
    const weight = plane.data.weights?.[row] ?? 1;
    const radius = Math.max(plainRadius * Math.sqrt(weight / unit || 1), Math.min(plainRadius, 1.2));
    const pixel = pixelOf(frame, row);
    const label = labels?.[row] ?? -1;
    colors[label + 1] ??= palette.cluster(label);
    circle(context, pixel, chances ? radius * 0.7 : radius);
    if (palette.ofPicture) ownColors[row] ??= hexOf(rowAt(plane.data.rows, row).map(Math.round));
    if (palette.ofPicture) fill(context, ownColors[row], palette.fades(label) ? 0.05 : 0.9);
    else if (weight) fill(context, colors[label + 1], chances ? 0.45 : 0.82);
    else stroke(context, colors[label + 1], 1);
    if (chances?.[row]) {
      const share = chances[row] / likeliest;
      circle(context, pixel, radius * (0.6 + 0.9 * Math.sqrt(share)));
      fill(context, palette.ink, 0.8 * share ** 0.8);
    }
    if (before && before[row] !== label && !palette.fades(label)) {
      circle(context, pixel, radius + 2);
      stroke(context, palette.ink, 1.25, 0.75);
    }
  }
}

export class PointLayer {
  readonly #raster = new Raster();
  readonly #circlesOf = memo(circlesOf);
  readonly #runsOf = memo(runsOf);
  readonly #likeliestOf = memo(likeliestOf);

  draw(frame: Frame, showSeeding: boolean, showChanged: boolean): void {
    const { run, plane } = frame;
    // Shading and rings would hide a picture's own colours.
    const marks = !frame.palette.ofPicture;
    const khan = showSeeding ? run.khan : null;
    const chances = marks && showSeeding ? run.chances : null;
    const looks = {
      labels: khan ? this.#runsOf(khan, plane.data.count) : run.labels,
      before: marks && showChanged ? run.labelsBefore : null,
      chances,
      likeliest: this.#likeliestOf(chances),
    };
    if (plane.data.count > MAX_CIRCLES) this.#raster.draw(frame, looks);
    drawCircles(frame, looks, this.#circlesOf(plane.data));
  }
}
