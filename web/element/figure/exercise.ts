/** The `by-hand` example, which unlike the others brings names and starting centers with it. */
import { engine } from '../base/engine.js';
import type { Figure } from './figure.js';
import { rowAt } from './rows.js';

export const EXERCISE = 'by-hand';

/** Fills in what the figure leaves open. A figure of any other data is returned as it is. */
export function withExercise<Value extends Pick<Figure, 'dataset' | 'options' | 'rowNames'>>(
  figure: Value,
): Value {
  const { name, ...recipe } = figure.dataset ?? {};
  if (name !== EXERCISE) return figure;
  const { labels, centers } = engine().generate(name, recipe);
  const { options, rowNames = Array.from(labels, (_, row) => String.fromCharCode(65 + row)) } = figure;
  if (!centers || (options.k ?? options.init) !== undefined) return { ...figure, rowNames };
  const init = Array.from({ length: centers.data.length / 2 }, (_, label) => rowAt(centers, label));
  return { ...figure, rowNames, options: { ...options, init, k: init.length } };
}

/** Named points on squared paper. */
export const onPaper = (look: Figure['look']): Figure['look'] => ({
  ...look,
  layers: [...new Set([...look.layers, 'names' as const])],
  snap: 1,
});
