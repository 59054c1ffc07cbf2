import { formatNumber, plural } from '../base/format.js';
import { nearestNode } from '../geometry/grid.js';
import type { Pair } from '../geometry/plane.js';
import { moveCenter, movePoint, removeCenter, removePoints } from '../state/edits.js';
import { centerAtPixel, rowAtPixel } from '../state/hits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { describePoint } from '../words/describe.js';
import { press } from './tools.js';

export const keyboardHelp =
  'Arrow keys move a crosshair, and Enter uses the tool there. N and P go to the next and previous point, ' +
  'C to the next center. Shift with an arrow moves it, and Delete removes it. Plus, minus and 0 zoom and fit.';

export const ZOOM_STEP = 1.5;
const ARROW_PIXELS = 12;
const arrows: Record<string, Pair> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

const crosshair = ({ camera, ui }: PlaygroundState): Pair =>
  ui.cursor?.keyboard ? camera.clamp(ui.cursor.at) : camera.boxMiddle;

/** Puts the crosshair at a pixel, panning to it if it lies outside the plot. */
function aim(state: PlaygroundState, pixel: Pair): Pair {
  const at = state.camera.clamp(pixel);
  if (!state.camera.contains(pixel) && state.setup.shows('zoom')) {
    state.camera = state.camera.panned(at[0] - pixel[0], at[1] - pixel[1]);
  }
  state.ui.cursor = { at, keyboard: true };
  return at;
}

function mark(state: PlaygroundState, row: number | null, center: number | null): void {
  const { camera, ui } = state;
  const place = camera.toPlane(crosshair(state)).map(formatNumber).join(', ');
  ui.markedRow = row;
  ui.markedCenter = center;
  if (center !== null) ui.spoken = `Center ${center + 1}, at ${place}.`;
  else if (row === null) ui.spoken = `${place}.`;
  else {
    const { title, fields } = describePoint(state, row);
    ui.spoken = [title, ...fields.map((field) => field.join(' '))].join(', ');
  }
}

function markWhatIsAt(state: PlaygroundState, pixel: Pair): void {
  const center = centerAtPixel(state, pixel, ARROW_PIXELS * 0.75);
  mark(state, center === null ? rowAtPixel(state, pixel, ARROW_PIXELS * 0.6) : null, center);
}

/** On a grid, the arrows go from node to node, and take several at once where those are close. */
function stepFrom({ camera, look, plane }: PlaygroundState, pixel: Pair, direction: Pair): Pair {
  const snap = plane.faithful ? look.snap : 0;
  const next = pixel.map((value, axis) => {
    const cell = snap * camera.scale[axis];
    const length = snap ? cell * (Math.floor(ARROW_PIXELS / cell) || 1) : ARROW_PIXELS;
    return value + direction[axis] * length;
  }) as Pair;
  return snap ? camera.toPixel(nearestNode(camera.toPlane(next), snap)) : next;
}

function nudge(state: PlaygroundState, direction: Pair, carry: boolean): void {
  const { markedRow, markedCenter } = state.ui;
  const at = aim(state, stepFrom(state, crosshair(state), direction));
  if (carry && markedCenter !== null && state.canMoveCenters) moveCenter(state, markedCenter, at);
  else if (carry && markedRow !== null && state.canEditPoints) movePoint(state, markedRow, at);
  else {
    markWhatIsAt(state, at);
    return;
  }
  mark(state, markedRow, markedCenter);
}

function visitPoint(state: PlaygroundState, direction: 1 | -1): void {
  const { plane, data } = state;
  let row = state.ui.markedRow ?? (direction > 0 ? -1 : 0);
  for (let tries = 0; tries < data.count; tries++) {
    row = (row + direction + data.count) % data.count;
    if (Number.isNaN(plane.positionOf(row)[0])) continue;
    aim(state, state.camera.toPixel(plane.positionOf(row)));
    mark(state, row, null);
    return;
  }
}

function visitCenter(state: PlaygroundState): void {
  const { plane, run } = state;
  if (run.centers.length === 0) return;
  const center = ((state.ui.markedCenter ?? -1) + 1) % run.centers.length;
  aim(state, state.camera.toPixel(plane.placeCenter(run.centers[center])));
  mark(state, null, center);
}

function edit(state: PlaygroundState, action: (at: Pair) => void): void {
  const { figure } = state;
  const at = aim(state, crosshair(state));
  action(at);
  markWhatIsAt(state, at);
  const { data, k } = state;
  if (state.figure.options !== figure.options || state.figure.points !== figure.points)
    state.ui.spoken = `Now ${plural(data.count, 'point')}, k = ${k}.`;
}

/** Returns whether the key had a use. */
function useKey(state: PlaygroundState, { key, shiftKey }: KeyboardEvent): boolean {
  const { ui, setup } = state;
  const { markedRow: row, markedCenter: center } = ui;
  const letter = key.toLowerCase();
  if (key in arrows) nudge(state, arrows[key], shiftKey);
  else if (letter === 'n' || letter === 'p') visitPoint(state, letter === 'n' ? 1 : -1);
  else if (letter === 'c') visitCenter(state);
  else if (key === 'Enter' || key === ' ') edit(state, (at) => press(state, at, { row, center }));
  else if (key === 'Delete' || key === 'Backspace') {
    edit(state, () => {
      if (center !== null && state.tool === 'center') removeCenter(state, center);
      else if (row !== null && state.canEditPoints) removePoints(state, [row]);
    });
  } else if (!setup.shows('zoom')) return false;
  else if (key === '0') state.fitToView();
  else if (key === '-' || key === '+' || key === '=') {
    state.camera = state.camera.zoomed(key === '-' ? 1 / ZOOM_STEP : ZOOM_STEP, crosshair(state));
  } else return false;
  return true;
}

export function clearMarks({ ui }: PlaygroundState): void {
  Object.assign(ui, { cursor: null, markedRow: null, markedCenter: null, spoken: '' });
}

export function onPlotKey(state: PlaygroundState, event: KeyboardEvent): void {
  if (event.key === 'Escape') clearMarks(state);
  if (event.ctrlKey || event.metaKey || event.altKey || !useKey(state, event)) return;
  event.preventDefault();
  state.ui.touched = true;
}

function hasOwnUndo(event: Event): boolean {
  const [target] = event.composedPath() as HTMLInputElement[];
  return target.isContentEditable || /^(text|number|search)/.test(target.type ?? '');
}

/** In a menu, letters and arrows pick an option. */
export const isTyping = (event: Event): boolean =>
  hasOwnUndo(event) || event.composedPath()[0] instanceof HTMLSelectElement;

export const isPresentKey = (event: KeyboardEvent): boolean =>
  /^f$/i.test(event.key) && !(event.ctrlKey || event.metaKey || event.altKey || isTyping(event));

/** Undo, redo and Present, anywhere in the element but in a field that has its own use for the keys. */
export function onShortcut(state: PlaygroundState, event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (isPresentKey(event) && state.setup.shows('present')) {
    event.preventDefault();
    state.ui.presenting = !state.ui.presenting;
  }
  if (!(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y') || hasOwnUndo(event)) return;
  if (state.setup.readonly && !state.setup.showsAny('undo', 'move-centers')) return;
  event.preventDefault();
  state.travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
}
