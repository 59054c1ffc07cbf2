import type { LiveFigure } from './live-figure.js';

type Shown = Pick<LiveFigure, 'data' | 'plane' | 'run'>;

export const hexOf = (color: number[]): string =>
  `#${color.map((value) => value.toString(16).padStart(2, '0')).join('')}`;

/** Red, green and blue of each center of a picture. */
export const centerColors = ({ plane, run }: Shown): number[][] =>
  run.centers.map((center) => [...Uint8ClampedArray.from(plane.centerRow(center))]);

/** The share of the pixels that has each label. */
export function sharesOf({ data: { weights }, run }: Shown, labels: Int32Array): number[] {
  const pixels = run.centers.map(() => 0);
  let total = 0;
  labels.forEach((label, row) => {
    const weight = weights?.[row] ?? 1;
    if (label >= 0) pixels[label] += weight;
    total += weight;
  });
  return pixels.map((count) => count / total);
}
