import type { KhanOrder } from '../../library/engine-types.js';
import { memo } from '../base/memo.js';
import { circle, type Frame, fill, pixelOf, pointRadius, stroke } from './frame.js';
import { Raster } from './raster.js';

/** Beyond this many, points are written as pixels instead of drawn as circles. */
const MAX_CIRCLES = 3000;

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

function drawCircles(frame: Frame, { labels, before, chances, likeliest }: PointLooks): void {
  const { context, palette, plane } = frame;
  const radius = pointRadius(frame);
  const colors: string[] = [];
  for (let row = 0; row < plane.data.count; row++) {
    const pixel = pixelOf(frame, row);
    const label = labels?.[row] ?? -1;
    colors[label + 1] ??= palette.cluster(label);
    circle(context, pixel, chances ? radius * 0.7 : radius);
    fill(context, colors[label + 1], chances ? 0.45 : 0.82);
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
  private readonly raster = new Raster();
  private readonly runsOf = memo(runsOf);
  private readonly likeliestOf = memo(likeliestOf);

  draw(frame: Frame, showSeeding: boolean, showChanged: boolean): void {
    const { run, plane } = frame;
    const khan = showSeeding ? run.khan : null;
    const chances = showSeeding ? run.chances : null;
    const looks = {
      labels: khan ? this.runsOf(khan, plane.data.count) : run.labels,
      before: showChanged ? run.labelsBefore : null,
      chances,
      likeliest: this.likeliestOf(chances),
    };
    if (plane.data.count <= MAX_CIRCLES) drawCircles(frame, looks);
    else this.raster.draw(frame, looks);
  }
}
