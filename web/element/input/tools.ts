import { minIndex } from 'd3-array';
import { distance } from '../geometry/camera.js';
import type { Pair } from '../geometry/plane.js';
import { placeOf } from '../state/annotations.js';
import { addCenter, addPoints, removeCenter, removePoints } from '../state/edits.js';
import { BRUSH_RADIUS, CENTER_RADIUS, rowAtPixel, rowsNear } from '../state/hits.js';
import type { Anchor } from '../state/interaction.js';
import type { PlaygroundState } from '../state/playground-state.js';

/** What lies at a spot on the plot. */
export interface Target {
  row: number | null;
  center: number | null;
}

const DROPS_A_PUFF = 4;

/** Denser in the middle, as from a spray can, so that one dab makes a blob. */
function drop([x, y]: Pair): Pair {
  const angle = 2 * Math.PI * Math.random();
  const reach = BRUSH_RADIUS * Math.min(1.3, 0.55 * Math.sqrt(-2 * Math.log(1 - Math.random())));
  return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
}

/** Sprays or erases along a stroke, leaving no gaps however fast it was. */
export function brush(state: PlaygroundState, from: Pair, to: Pair): void {
  const dabs = Math.max(1, Math.ceil(distance(from, to) / (BRUSH_RADIUS / 2)));
  const spots = Array.from({ length: dabs }, (_, i): Pair => {
    const t = (i + 1) / dabs;
    return [from[0] + (to[0] - from[0]) * t, from[1] + (to[1] - from[1]) * t];
  });
  if (state.tool === 'erase')
    removePoints(
      state,
      spots.flatMap((spot) => rowsNear(state, spot, BRUSH_RADIUS)),
    );
  else
    addPoints(
      state,
      spots.flatMap((spot) => Array.from({ length: DROPS_A_PUFF }, () => drop(spot))),
    );
}

/** Once each center has a guess, a press moves the nearest guess. */
function guess({ quiz, camera }: PlaygroundState, pixel: Pair, row: number | null): void {
  const away = (place?: Pair) => distance(camera.toPixel(place ?? [0, 0]), pixel);
  if (quiz.question === 'move') {
    const center = quiz.nextCenter < 0 ? minIndex(quiz.guess?.places ?? [], away) : quiz.nextCenter;
    quiz.placeCenter(center, camera.toPlane(pixel));
  } else if (row !== null) quiz.toggleRow(row);
}

/** A press on a place that has a note opens that note. */
function anchorAt(state: PlaygroundState, pixel: Pair, { row, center }: Target): Anchor | null {
  const { figure, plane, camera } = state;
  const isPressed = (note: Anchor) =>
    distance(camera.toPixel(placeOf(state, note) ?? [0, 0]), pixel) < CENTER_RADIUS;
  const noted = figure.notes?.find((note) => 'at' in note && isPressed(note));
  if (center !== null) return { center };
  if (noted && 'at' in noted) return { at: noted.at };
  if (row !== null) return { row };
  return plane.faithful ? { at: plane.rowAt(camera.toRoundedPlane(pixel)) } : null;
}

/** A click, a tap or Enter with the current tool. */
export function press(state: PlaygroundState, pixel: Pair, target: Target): void {
  const { row, center } = target;
  if (state.quiz.question) {
    guess(state, pixel, row);
    return;
  }
  switch (state.tool) {
    case 'note':
      state.ui.noting = anchorAt(state, pixel, target);
      break;
    case 'weigh': {
      const nearest = row ?? rowAtPixel(state, pixel, BRUSH_RADIUS);
      state.ui.noting = nearest === null ? null : { row: nearest };
      break;
    }
    case 'point':
      if (row === null) addPoints(state, [pixel]);
      else removePoints(state, [row]);
      break;
    case 'center':
      if (center === null) addCenter(state, pixel);
      else removeCenter(state, center);
      break;
    case 'pan':
      state.ui.markedRow = row;
      break;
    default:
      brush(state, pixel, pixel);
  }
}
