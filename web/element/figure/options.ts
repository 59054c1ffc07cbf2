import type { FlatScene, SceneOptions } from '../../library/scene.js';
import type { Init } from '../../library/types.js';

export const DEFAULT_K = 3;
export const DEFAULT_INIT: Init = 'greedy-k-means++';

export function placedCenters({ init }: SceneOptions): number[][] | null {
  return Array.isArray(init) ? init : null;
}

export function kOf(options: SceneOptions): number {
  return placedCenters(options)?.length ?? options.k ?? DEFAULT_K;
}

export const searches = ({ refine, restarts = 1 }: SceneOptions): boolean => Boolean(refine) || restarts > 1;

/** One plain run from the start, without the search for a better one. */
export function withoutSearch(options: SceneOptions): SceneOptions {
  return { ...options, refine: undefined, restarts: undefined };
}

/** The options with a starting method in place of any hand-placed centers. */
export function unplacedOptions({ options, chosen }: Pick<FlatScene, 'options' | 'chosen'>): SceneOptions {
  return placedCenters(options) ? { ...options, init: chosen?.init } : options;
}

/** Equal options give equal text, in whatever order they were set. */
export const optionsKey = (options: SceneOptions): string =>
  JSON.stringify(options, Object.keys(options).sort());
