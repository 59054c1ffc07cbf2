import type { SceneOptions } from '../../library/scene.js';
import type { Figure } from './figure.js';
import { kOf } from './options.js';
import { rowAt, rowsOf } from './rows.js';

export const noLimits = { minSize: undefined, maxSize: undefined };

export const hasLimits = ({ minSize, maxSize }: SceneOptions): boolean => Boolean(minSize || maxSize);

const sameLimits = (a: SceneOptions, b: SceneOptions): boolean =>
  a.minSize === b.minSize && a.maxSize === b.maxSize;

/** The limits under which no two clusters of `count` rows differ in size by more than one. */
export function equalSizes(options: SceneOptions, count: number): SceneOptions {
  const share = count / (kOf(options) || 1);
  return { minSize: Math.floor(share) || undefined, maxSize: Math.ceil(share) || 1 };
}

export const hasEqualSizes = (options: SceneOptions, count: number): boolean =>
  sameLimits(options, equalSizes(options, count));

function completeCount(figure: Figure): number {
  const rows = rowsOf(figure);
  let count = 0;
  for (let row = 0; row * rows.dimensions < rows.data.length; row++)
    if (rowAt(rows, row).every(Number.isFinite)) count++;
  return count;
}

/** Sizes that were equal for the `count` rows before stay so, through an edit, another k or other data. */
export function keepingEqualSizes(figure: Figure, before: Figure, count: number): Figure {
  const { options, points, dataset } = figure;
  if (!hasEqualSizes(before.options, count) || !sameLimits(options, before.options)) return figure;
  const sameRows = points === before.points && dataset === before.dataset;
  return {
    ...figure,
    options: { ...options, ...equalSizes(options, sameRows ? count : completeCount(figure)) },
  };
}
