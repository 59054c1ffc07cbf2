/**
 * The site's one way into the element. It adds to the package's entry what a page needs to keep and share a
 * figure without copying its data.
 */
import type { FlatScene } from '../library/scene.js';
import type { GenerateOptions } from '../library/types.js';
import type { SceneInput } from './base/types.js';
import type { Figure } from './figure/figure.js';
import { isPresentKey } from './input/keyboard.js';
import { type Internals, internals } from './internals.js';
import type { KMeansPlayground } from './playground.js';
import { chooseExercise, showUnsolved } from './state/by-hand.js';
import { withData } from './state/edits.js';
import type { FigureWatcher, LiveFigure } from './state/live-figure.js';
import type { Setup } from './state/setup.js';
import { Palette } from './styles/palette.js';
import theme from './styles/theme.css';

export { formatNumber, formatPercent, formatScore, plural } from './base/format.js';
export { centerTitles, defaultControls } from './base/names.js';
export { penguinsCsv } from './base/penguins.js';
export type { EventDetails } from './base/types.js';
export { onPaper } from './figure/exercise.js';
export { defaultLook, type Figure, type Look } from './figure/figure.js';
export { withoutSearch } from './figure/options.js';
export { fileOf, isPicture, pixelsOf, sceneOfPicture } from './figure/picture.js';
export { rowAt, rowName } from './figure/rows.js';
export { sceneText, startScene, wholeScene } from './figure/write.js';
export { Camera } from './geometry/camera.js';
export { gridLines } from './geometry/grid.js';
export { type Patch, placeLabels } from './geometry/labels.js';
export type { Pair } from './geometry/plane.js';
export * from './index.js';
export { centerColors, hexOf, sharesOf } from './state/swatches.js';
export * from './words/worksheet.js';

const partsOf = (playground: KMeansPlayground) => internals.get(playground) as Internals;

/** The value that says what is on show. It never changes, so it may be kept. */
export const figureOf = (playground: KMeansPlayground): Figure => partsOf(playground).state.figure;

/** The figure's points, or those that its recipe stands for. Not a copy. */
export const rowsOn = (playground: KMeansPlayground): NonNullable<FlatScene['points']> =>
  partsOf(playground).state.data.rows;

/** Sets a scene, and plays it unless it says which step to show. Throws for a bad one. */
export function openScene(playground: KMeansPlayground, scene: SceneInput): void {
  playground.scene = scene;
  if (partsOf(playground).loader.scripted?.at === undefined && playground.pointCount > 0) playground.play();
}

/** Keeps the playground loading, and `ready` waiting, until `find` has had the chance to set its first scene. */
export function findFirstSceneWith(playground: KMeansPlayground, find: () => Promise<void>): void {
  partsOf(playground).loader.findFirstScene = find;
}

export function setUpForPage(
  playground: KMeansPlayground,
  setup: Partial<Pick<Setup, 'pagePanels' | 'pageHasWorksheet' | 'explain' | 'outcome'>>,
): void {
  const { state } = partsOf(playground);
  Object.assign(state.setup, setup);
  state.invalidate();
}

/** F presents the playground from anywhere on its page, whichever of its controls are showing. */
export function presentOnF(playground: KMeansPlayground): void {
  const { state, renderer } = partsOf(playground);
  addEventListener('keydown', (event) => {
    const isFree = !event.defaultPrevented && !document.querySelector('dialog[open]');
    if (isFree && isPresentKey(event)) renderer.present(!state.ui.presenting);
  });
}

export function watchFigure(playground: KMeansPlayground, watcher: FigureWatcher): void {
  partsOf(playground).state.watchers.add(watcher);
}

/** A cluster's colour on a page that sets none of its own. The theme lists the light ones, and then the dark. */
export function clusterColor(label: number, isDark: boolean): string {
  const listed = [...theme.matchAll(new RegExp(`--kmeans-cluster-${label + 1}, *(#\\w+)`, 'g'))];
  return listed[Number(isDark)]?.[1] ?? new Palette().cluster(label);
}

/** The figure with what is computed from it, to be read at once and not kept. */
export type Shown = Readonly<Pick<LiveFigure, 'figure' | 'data' | 'plane' | 'run' | 'k'>>;

export const shownOn = (playground: KMeansPlayground): Shown => partsOf(playground).state;

/** The reader's own change of figure, shown at its start beside the worksheet. */
export function workByHand(playground: KMeansPlayground, change: (blank: Figure) => Figure): void {
  const { state } = partsOf(playground);
  state.ui.drawer = null;
  showUnsolved(state, change(withData(state.figure, {})), true);
}

export function showExercise(playground: KMeansPlayground, recipe: GenerateOptions): void {
  chooseExercise(partsOf(playground).state, recipe);
}
