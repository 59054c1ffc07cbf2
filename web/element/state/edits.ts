/** The ways a scene is changed, each as one undoable step. */
import type { FlatScene, SceneOptions } from '../../library/scene.js';
import type { Candidate } from '../../library/types.js';
import type { ChangeSource } from '../types.js';
import type { Model } from './model.js';
import { noRows, type Rows, withoutRows, withRowAt, withRows } from './rows.js';
import { placedCenters, withoutSearch } from './scenes.js';
import type { Session } from './session.js';
import type { Pair } from './view.js';

export const MAX_K = 100;
const SCATTERED_POINTS = 15;

/** The options with a starting method in place of any hand-placed centers. */
export function unplacedOptions({ scene, method }: Session): SceneOptions {
  return { ...scene.options, init: method };
}

/** Centers stay where they are, so that the edited points take their colours at once. */
function setRows(model: Model, points: Rows): void {
  const { scene, extent, centers } = model.session.snapshot();
  model.change({ ...scene, dataset: undefined, points }, 'user', {
    extent,
    resume: { centers, origin: 'edit' },
  });
}

const rowUnder = ({ session, viewport }: Model, pixel: Pair): number[] =>
  session.view.rowAt(viewport.toRoundedPlane(viewport.clamp(pixel)));

export function addPoints(model: Model, pixels: Pair[]): void {
  const added = pixels
    .filter((pixel) => model.viewport.contains(pixel))
    .map((pixel) => rowUnder(model, pixel));
  if (added.length > 0) setRows(model, withRows(model.session.space.rows, added));
}

export function movePoint(model: Model, row: number, pixel: Pair): void {
  setRows(model, withRowAt(model.session.space.rows, row, rowUnder(model, pixel)));
}

export function removePoints(model: Model, rows: number[]): void {
  if (rows.length > 0) setRows(model, withoutRows(model.session.space.rows, rows));
}

export function scatter(model: Model): void {
  const { left, top, width, height } = model.viewport.box;
  const within = (start: number, length: number) => start + length * (0.06 + 0.88 * Math.random());
  addPoints(
    model,
    Array.from({ length: SCATTERED_POINTS }, () => [within(left, width), within(top, height)]),
  );
}

export function clear(model: Model): void {
  const { session } = model;
  const extent = session.view.tabular ? undefined : session.extent;
  model.change({ version: 1, points: noRows, options: withoutSearch(unplacedOptions(session)) }, 'user', {
    extent,
  });
}

function setCenters(model: Model, centers: number[][]): void {
  const { session } = model;
  const options = centers.length
    ? { ...session.scene.options, k: centers.length, init: centers }
    : unplacedOptions(session);
  model.player.pause();
  model.change({ ...session.scene, options: withoutSearch(options) }, 'user', {
    resume: { centers, origin: 'hand' },
  });
}

const centerRows = ({ run, view }: Session): number[][] =>
  run.centers.map((center) => view.centerRow(center));

export function moveCenter(model: Model, index: number, pixel: Pair): void {
  model.session.run.assignNow();
  const centers = centerRows(model.session);
  if (index >= centers.length) return;
  centers[index] = rowUnder(model, pixel);
  setCenters(model, centers);
}

/** The first center placed by hand replaces those that a method picked. */
export function addCenter(model: Model, pixel: Pair): void {
  const placed = placedCenters(model.session.scene.options) ? centerRows(model.session) : [];
  if (placed.length < MAX_K) setCenters(model, [...placed, rowUnder(model, pixel)]);
}

export function removeCenter(model: Model, index: number): void {
  setCenters(
    model,
    centerRows(model.session).filter((_, i) => i !== index),
  );
}

/** Another k or seed only has an effect on a starting method, so it gives up hand-placed centers. */
export function setOptions(model: Model, patch: SceneOptions, source: ChangeSource = 'user'): void {
  const { session } = model;
  if (source === 'user' && 'k' in patch) model.chosenK = patch.k;
  const unplace = 'seed' in patch || ('k' in patch && patch.k !== session.k);
  const options = { ...(unplace ? unplacedOptions(session) : session.scene.options), ...patch };
  model.change({ ...session.scene, options }, source);
}

/** While centers are being placed by hand, those already there stay. */
export function stepK(model: Model, by: 1 | -1): void {
  const { session, viewport, tool } = model;
  if (tool !== 'center' || !placedCenters(session.scene.options)) setOptions(model, { k: session.k + by });
  else if (by < 0) removeCenter(model, session.k - 1);
  else
    addCenter(model, [
      viewport.boxMiddle[0] + 30 * Math.cos(session.k),
      viewport.boxMiddle[1] + 30 * Math.sin(session.k),
    ]);
}

export function chooseData(
  model: Model,
  data: Pick<FlatScene, 'dataset' | 'columns' | 'standardize' | 'axes'>,
  naturalK?: number,
): void {
  const options = withoutSearch(unplacedOptions(model.session));
  model.change(
    { version: 1, ...data, options: { ...options, k: model.chosenK ?? naturalK ?? options.k } },
    'user',
  );
}

export function setAxes(model: Model, axes: FlatScene['axes']): void {
  model.change({ ...model.session.scene, axes }, 'user', { keepRun: true });
}

export function setStandardize(model: Model, on: boolean, source: ChangeSource = 'user'): void {
  model.change({ ...model.session.scene, standardize: on || undefined }, source);
}

export function showCandidate(model: Model, candidate: Candidate): void {
  const { session } = model;
  const centers = candidate.centers.map((center) => session.space.toOriginal(center));
  const options = { ...unplacedOptions(session), k: centers.length };
  model.change({ ...session.scene, options }, 'user', { resume: { centers, origin: 'choice' } });
  model.player.rush();
}
