/** The ways a figure is changed, each as one undoable step. */
import type { SceneOptions } from '../../library/scene.js';
import type { Candidate, Init } from '../../library/types.js';
import { type Figure, refitted, restarted, withLook } from '../figure/figure.js';
import { kOf, placedCenters, unplacedOptions, withoutSearch } from '../figure/options.js';
import { notesWithout, type RowEdit, withoutRows, withRowAt, withRows } from '../figure/row-edits.js';
import { noRows, rowAt } from '../figure/rows.js';
import { placeUnder } from '../geometry/grid.js';
import type { Pair } from '../geometry/plane.js';
import { rowAtPixel } from './hits.js';
import type { PlaygroundState } from './playground-state.js';

export const MAX_K = 100;
const SCATTERED_POINTS = 15;

/** The figure with the plot held where it is, so that an edit does not move it under the pointer. */
function held({ figure, camera }: PlaygroundState): Figure {
  const { x, y } = camera.extent;
  return figure.look.extent ? figure : withLook(figure, { extent: { x, y } });
}

const centerRows = ({ plane }: PlaygroundState, centers: number[][]): number[][] =>
  centers.map((center) => plane.centerRow(center));

/** Centers stay where they are, so that the edited points take their colours at once. */
function carryOn(state: PlaygroundState, changes: Partial<Figure>, toEnd = false): void {
  const { run, k } = state;
  const figure = restarted(held(state), changes);
  const assigned = run.labels !== null;
  // With fewer centers than k, as when there were too few points, only a new start can make up the number.
  const goesOn = assigned && run.centers.length === k;
  if (goesOn) {
    const lineage = { after: 'edit', centers: centerRows(state, run.centers) } as const;
    state.change({ ...figure, lineage, at: toEnd ? 'end' : undefined }, 'user', { assigned: !toEnd });
  } else if (assigned) state.change(figure, 'user', { assigned });
  else state.change({ ...figure, at: placedCenters(figure.options) ? 0 : -1 }, 'user');
}

function editRows(state: PlaygroundState, edit: RowEdit): void {
  carryOn(state, { ...edit, dataset: undefined, origin: undefined, picture: undefined });
}

/** A run that had ended goes to its new end at once, so that the point is seen to pull its center. */
export function setWeight(state: PlaygroundState, row: number, weight: number): void {
  const { figure, data, run } = state;
  const weights = figure.weights?.slice() ?? new Float64Array(data.count).fill(1);
  weights[row] = weight;
  const allAlike = weights.every((each) => each === 1);
  carryOn(state, { weights: allAlike ? undefined : weights }, run.finished || figure.at === 'end');
}

const rowUnder = ({ plane, camera, look }: PlaygroundState, pixel: Pair): number[] =>
  plane.rowAt(placeUnder(camera, pixel, look.snap));

/** One pixel for each node of the grid that is free, since a second point on a node could not be seen. */
function onFreeNodes(state: PlaygroundState, pixels: Pair[]): Pair[] {
  const { camera, look } = state;
  const nodes = pixels.map((pixel) => camera.toPixel(placeUnder(camera, pixel, look.snap)));
  const distinct = new Map(nodes.map((node) => [`${node}`, node]));
  return [...distinct.values()].filter((node) => rowAtPixel(state, node, 1e-6) === null);
}

export function addPoints(state: PlaygroundState, pixels: Pair[]): void {
  const inView = pixels.filter((pixel) => state.camera.contains(pixel));
  const added = (state.look.snap ? onFreeNodes(state, inView) : inView).map((pixel) =>
    rowUnder(state, pixel),
  );
  if (added.length > 0) editRows(state, withRows(state.figure, state.data.rows, added));
}

export function movePoint(state: PlaygroundState, row: number, pixel: Pair): void {
  editRows(state, withRowAt(state.data.rows, row, rowUnder(state, pixel)));
}

/** A typed coordinate is taken as it is, grid or no grid, and the plot widens to show it. */
export function setCoordinate(state: PlaygroundState, row: number, column: number, value: number): void {
  const { rows } = state.data;
  const values = rowAt(rows, row);
  values[column] = value;
  editRows(state, withRowAt(rows, row, values));
  if (!state.camera.contains(state.camera.toPixel(state.plane.positionOf(row)))) state.fitToView();
}

export function removePoints(state: PlaygroundState, rows: number[]): void {
  if (rows.length > 0) editRows(state, withoutRows(state.figure, state.data.rows, rows));
}

export function scatter(state: PlaygroundState): void {
  const { left, top, width, height } = state.box;
  const within = (start: number, length: number) => start + length * (0.06 + 0.88 * Math.random());
  addPoints(
    state,
    Array.from({ length: SCATTERED_POINTS }, () => [within(left, width), within(top, height)]),
  );
}

/** Other data under the same settings and look. What was said of the old data goes with it. */
export function withData(figure: Figure, data: Partial<Figure>): Figure {
  const options = withoutSearch(unplacedOptions(figure));
  if (options.metric === 'great-circle') options.metric = undefined;
  const look = {
    ...figure.look,
    highlight: [],
    panels: figure.look.panels.filter((name) => name !== 'picture'),
  };
  return { options, chosen: { k: figure.chosen?.k }, lineage: {}, look, ...data };
}

export function clear(state: PlaygroundState): void {
  const figure = state.plane.tabular ? refitted(state.figure) : held(state);
  state.change(withData(figure, { points: noRows }), 'user');
}

export function chooseData(
  state: PlaygroundState,
  data: Pick<Figure, 'dataset' | 'columns' | 'standardize' | 'axes'>,
  naturalK?: number,
): void {
  const { rowNames, look } = state.figure;
  // The labels and the grid were for the named points that are going.
  const plain = rowNames ? { layers: look.layers.filter((layer) => layer !== 'names'), snap: 0 } : {};
  const figure = withData(withLook(refitted(state.figure), plain), data);
  const k = figure.chosen?.k ?? naturalK ?? state.k;
  state.change({ ...figure, options: { ...figure.options, k } }, 'user');
}

/** `centers` are in the original units. With none, the starting method picks them again. */
function setCenters(state: PlaygroundState, centers: number[][], more: Partial<Figure> = {}): void {
  const { figure } = state;
  const unplaced = withoutSearch(unplacedOptions(figure));
  const placed = centers.length > 0;
  const next = restarted(held(state), {
    ...more,
    options: placed ? { ...unplaced, k: centers.length, init: centers } : unplaced,
    chosen: { ...figure.chosen, init: unplaced.init as Init | undefined },
  });
  state.player.pause();
  state.change(placed ? { ...next, lineage: { after: 'hand' } } : next, 'user', { assigned: true });
}

export function moveCenter(state: PlaygroundState, index: number, pixel: Pair): void {
  const { run } = state;
  // While they are still being picked, the rest of the centers are picked first.
  const centers = centerRows(
    state,
    run.labels ? run.centers : (run.steps[run.firstAssignment()]?.centers ?? []),
  );
  if (index >= centers.length) return;
  centers[index] = rowUnder(state, pixel);
  setCenters(state, centers);
}

/** The first center placed by hand replaces those that a method picked. */
export function addCenter(state: PlaygroundState, pixel: Pair): void {
  const placed = placedCenters(state.figure.options) ? centerRows(state, state.run.centers) : [];
  if (placed.length < MAX_K) setCenters(state, [...placed, rowUnder(state, pixel)]);
}

export function removeCenter(state: PlaygroundState, index: number): void {
  const { figure, run } = state;
  const stays = (_: unknown, other: number) => other !== index;
  setCenters(state, centerRows(state, run.centers).filter(stays), {
    clusterNames: figure.clusterNames?.filter(stays),
    notes: notesWithout(figure, 'center', [index]),
  });
}

/** Another k or seed only has an effect on a starting method, so it gives up hand-placed centers. */
export function withOptions(figure: Figure, patch: SceneOptions): Figure {
  const unplace = 'seed' in patch || ('k' in patch && patch.k !== kOf(figure.options));
  const options = { ...(unplace ? unplacedOptions(figure) : figure.options), ...patch };
  const next = restarted(figure, { options: { ...options, k: kOf(options) } });
  // Places are drawn in a way of their own, and are never standardised.
  const staysAlike = (options.metric === 'great-circle') === (figure.options.metric === 'great-circle');
  return staysAlike ? next : withStandardize(next, false);
}

export function setOptions(state: PlaygroundState, patch: SceneOptions): void {
  const figure = withOptions(state.figure, patch);
  state.change('k' in patch ? { ...figure, chosen: { ...figure.chosen, k: patch.k } } : figure, 'user');
}

/** While centers are being placed by hand, those already there stay. */
export function stepK(state: PlaygroundState, by: 1 | -1): void {
  const { figure, camera, tool, k } = state;
  const [x, y] = camera.boxMiddle;
  if (tool !== 'center' || !placedCenters(figure.options)) setOptions(state, { k: k + by });
  else if (by < 0) removeCenter(state, k - 1);
  else addCenter(state, [x + 30 * Math.cos(k), y + 30 * Math.sin(k)]);
}

export function setAxes(state: PlaygroundState, axes: Figure['axes']): void {
  state.change({ ...refitted(state.figure), axes }, 'user');
}

export const withStandardize = (figure: Figure, on: boolean): Figure =>
  restarted(refitted(figure), { standardize: on || undefined });

export function setStandardize(state: PlaygroundState, on: boolean): void {
  state.change(withStandardize(state.figure, on), 'user');
}

export function showCandidate(state: PlaygroundState, candidate: Pick<Candidate, 'centers'>): void {
  const { figure, data } = state;
  const centers = candidate.centers.map((center) => data.toOriginal(center));
  const options = { ...unplacedOptions(figure), k: centers.length };
  state.player.pause();
  state.change({ ...figure, options, lineage: { after: 'choice', centers }, at: 'end' }, 'user');
}
