import { html, type TemplateResult } from 'lit-html';
import { equalSizes, hasEqualSizes, noLimits } from '../figure/limits.js';
import { setOptions } from '../state/edits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { numberField, toggle } from './widgets.js';

/** Without limits, the fields show those that always hold: none of the points, and all of them. */
export function sizeFields(state: PlaygroundState): TemplateResult {
  const { options } = state.figure;
  const count = state.plane.completeCount;
  const { minSize = 0, maxSize = count } = options;
  const set = (least: number, most: number) =>
    setOptions(state, { minSize: least || undefined, maxSize: most < count ? most : undefined });
  return html`${toggle('Equal sizes', hasEqualSizes(options, count), (on) => setOptions(state, on ? equalSizes(options, count) : noLimits))}
    ${numberField('Smallest cluster', minSize, { min: 0, max: count }, (size) => set(size, Math.max(size, maxSize)))}
    ${numberField('Largest cluster', maxSize, { min: 1, max: count }, (size) => set(Math.min(size, minSize), size))}`;
}
