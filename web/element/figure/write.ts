/** A figure as the scenes that are stored and handed out. */
import type { FlatScene, Scene, SceneView } from '../../library/scene.js';
import { engine } from '../base/engine.js';
import { defaultLook, type Figure, type Look } from './figure.js';
import { rowAt } from './rows.js';

const version1Metrics = ['euclidean', 'manhattan', 'cosine'];
const version1Options =
  'k init metric refine restarts seed maxIterations tolerance targetInertia emptyCluster'.split(' ');

/** Without the fields that are undefined or hold an empty object. */
function tidy<Fields extends object>(fields: Fields): Fields {
  const isEmpty = (value: unknown) => value === undefined || Object.keys(value as object).length === 0;
  const kept = Object.entries(fields).filter(([name, value]) =>
    name === 'run' || name === 'chosen' ? !isEmpty(value && tidy(value)) : value !== undefined,
  );
  return Object.fromEntries(kept) as Fields;
}

function viewOf({ at, look }: Figure): SceneView {
  const chosen = Object.entries(look).filter(
    ([name, value]) => String(value) !== String(defaultLook[name as keyof Look]),
  );
  return tidy({ at, ...Object.fromEntries(chosen), ...(look.speed === Infinity && { speed: 'max' }) });
}

/** Everything on show. It shares the figure's data, which must not be changed. */
export function wholeScene(figure: Figure): FlatScene {
  const { lineage, at, look, ...rest } = figure;
  return tidy({ version: 2, ...rest, run: lineage, view: viewOf(figure) });
}

/** The data and the start alone, in version 1 wherever that can hold them. */
export function startScene({ lineage, at, look, chosen, origin, ...rest }: Figure): FlatScene {
  const { rowNames, weights, picture, clusterNames, notes, options } = rest;
  const fitsVersion1 =
    !(rowNames ?? weights ?? picture ?? clusterNames ?? notes) &&
    Object.keys(tidy(options)).every((name) => version1Options.includes(name)) &&
    version1Metrics.includes(options.metric ?? 'euclidean');
  return tidy({ version: fitsVersion1 ? 1 : 2, ...rest });
}

/** Plain JSON data, for the caller to keep or change. */
export function plainScene({ points, weights, ...rest }: FlatScene): Scene {
  const scene: Scene = JSON.parse(JSON.stringify(rest));
  if (weights) scene.weights = Array.from(weights);
  if (points) {
    scene.points = Array.from(
      { length: points.data.length && points.data.length / points.dimensions },
      (_, row) => rowAt(points, row).map((value) => (Number.isFinite(value) ? value : null)),
    );
  }
  return scene;
}

/** JSON text in which every number reads back exactly. */
export const sceneText = (scene: FlatScene): string =>
  engine().writeScene({ ...scene, weights: scene.weights && Array.from(scene.weights) });
