import type { FlatScene, SceneView } from '../../library/scene.js';
import { engine } from '../base/engine.js';
import { plural } from '../base/format.js';
import type { SceneInput } from '../base/types.js';
import { EXERCISE, onPaper, withExercise } from './exercise.js';
import { defaultLook, type Figure, type Look } from './figure.js';
import { kOf } from './options.js';
import { penguinBillColumns, type Rows } from './rows.js';
import { checkAddedFields } from './schema.js';

/** Has the core check a scene, and takes a copy of it. */
function read(input: SceneInput): FlatScene {
  if (typeof input === 'string') return engine().readScene(input);
  if (typeof input !== 'object' || Array.isArray(input)) return engine().readScene(JSON.stringify(input));
  // Bulk numbers can be far too many for JSON: one row stands in for them while the rest is checked.
  const { points, weights } = input;
  const flat = points && !Array.isArray(points) && ArrayBuffer.isView(points.data) ? points : undefined;
  if (flat) engine().dataset(flat).dispose();
  const flatWeights = ArrayBuffer.isView(weights) ? Float64Array.from(weights) : undefined;
  const standIns = {
    ...(flat && { points: [Array(flat.dimensions).fill(0)] }),
    ...(flatWeights && { weights: [] }),
  };
  return {
    ...engine().readScene(JSON.stringify({ ...input, ...standIns })),
    ...(flat && { points: { data: Float64Array.from(flat.data), dimensions: flat.dimensions } }),
    ...(flatWeights && { weights: flatWeights }),
  };
}

function weightsOf(weights: ArrayLike<unknown>): Float64Array {
  if (!Array.isArray(weights) && !ArrayBuffer.isView(weights)) throw new TypeError('weights must be a list');
  return Float64Array.from(weights as ArrayLike<unknown>, (weight, row) => {
    if (typeof weight === 'number' && weight >= 0 && weight < Infinity) return weight;
    throw new RangeError(`weights: row ${row} must be a finite number of at least 0`);
  });
}

function lookOf({ at, speed = defaultLook.speed, ...view }: SceneView): Look {
  return { ...defaultLook, ...(view as Partial<Look>), speed: speed === 'max' ? Infinity : speed };
}

/**
 * The one way in for a stored scene of any version. Version 1 is version 2 with none of the added fields: a plain
 * run, opened at its start. Its look is `defaultLook` itself, which tells that it has none of its own.
 */
export function restore(input: SceneInput): Figure {
  const scene = read(input);
  checkAddedFields(scene);
  const { version, run, view, weights, ...rest } = withExercise(scene);
  const ownLook = rest.dataset?.name === EXERCISE ? onPaper(defaultLook) : defaultLook;
  return {
    ...rest,
    // What would otherwise be assumed is filled in, so that a saved scene does not depend on defaults.
    columns: rest.columns ?? (rest.dataset?.name === 'penguins' ? penguinBillColumns : undefined),
    options: { ...rest.options, k: kOf(rest.options) },
    weights: weights === undefined ? undefined : weightsOf(weights),
    lineage: run ?? {},
    at: view?.at,
    look: view ? lookOf(view) : ownLook,
  };
}

/** What can only be checked once a recipe has become rows. */
export function checkAgainstRows(
  { rowNames, weights, picture, notes = [], lineage }: Figure,
  rows: Rows,
): void {
  const count = rows.data.length / rows.dimensions;
  for (const [field, values] of Object.entries({ rowNames, weights })) {
    if (values && values.length !== count) {
      throw new RangeError(`${field} has ${plural(values.length, 'value')} for ${plural(count, 'row')}`);
    }
  }
  if (picture && rows.dimensions !== 3) throw new RangeError('picture needs points of red, green and blue');
  notes.forEach((note, i) => {
    if ('row' in note && note.row >= count) {
      throw new RangeError(`notes.${i}.row is ${note.row}, but rows count from 0 and there are ${count}`);
    }
  });
  const { centers = [], found, improvements = [] } = lineage;
  const places = {
    notes: notes.flatMap((note) => ('at' in note ? [note.at] : [])),
    run: [centers, found?.centers ?? [], ...improvements.map((finding) => finding.centers)].flat(),
  };
  for (const [field, listed] of Object.entries(places)) {
    const odd = listed.find((place) => place.length !== rows.dimensions);
    if (!odd) continue;
    throw new RangeError(
      `${field} has a place with ${plural(odd.length, 'coordinate')}, but the data has ${rows.dimensions}`,
    );
  }
}
