import { least } from 'd3-array';
import { sampleRows } from '../figure/rows.js';
import type { Pair } from '../geometry/plane.js';
import { placeOf } from '../state/annotations.js';
import { CENTER_RADIUS } from '../state/hits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { circle, type Frame, fill, label, pixelOf, polyline, stroke } from './frame.js';

const WIDEST = 170;
const LINE = 16;
const PADDING = 6;
const POINTS_LOOKED_AT = 200;

function wrap(context: CanvasRenderingContext2D, text: string): string[] {
  const lines = [''];
  // Long words, and scripts that have no spaces, break after every few letters.
  for (const piece of text.match(/\s*\S{1,12}/gu) ?? []) {
    const longer = lines[lines.length - 1] + piece;
    if (context.measureText(longer).width > WIDEST && longer !== piece) lines.push(piece.trim());
    else lines[lines.length - 1] = longer;
  }
  return lines;
}

/** Cluster names under their centers, and each note in a box on the side where it hides least. */
export function drawNotes(frame: Frame, state: PlaygroundState): void {
  const { context, palette, camera, centers, plane, run } = frame;
  const { notes = [], clusterNames = [] } = state.figure;
  centers.forEach(([x, y], cluster) => {
    const name = clusterNames[cluster];
    if (name && !palette.fades(cluster)) label(frame, name, [x, y + CENTER_RADIUS + 12]);
  });
  if (notes.length === 0) return;
  context.font = `12px ${palette.font}`;
  context.textBaseline = 'middle';
  const points = sampleRows(plane.data.count, POINTS_LOOKED_AT).map((row) => pixelOf(frame, row));
  // Sides are chosen where the centers come to rest, or the boxes would dance during a glide.
  const marks = run.centers.map((center) => camera.toPixel(plane.placeCenter(center)));
  const boxes: [middle: Pair, half: Pair][] = marks.map((mark) => [mark, [30, 30]]);
  for (const note of notes) {
    const place = placeOf(state, note);
    if (!place || !camera.contains(camera.toPixel(place))) continue;
    const rest = camera.toPixel(place);
    const lines = wrap(context, note.text);
    const half: Pair = [
      Math.max(...lines.map((line) => context.measureText(line).width)) / 2 + PADDING,
      (lines.length * LINE + PADDING) / 2,
    ];
    const { left, top, width, height } = camera.box;
    const inside = (value: number, start: number, length: number, reach: number) =>
      Math.max(start + reach + 2, Math.min(value, start + length - reach - 2));
    const sides = [-1, 1, -3, 3, -5, 5, -7, 7].map((eighths): Pair => {
      const [dx, dy] = [Math.cos((eighths * Math.PI) / 8), Math.sin((eighths * Math.PI) / 8)];
      return [
        inside(rest[0] + dx * (half[0] + 48), left, width, half[0]),
        inside(rest[1] + dy * (half[1] + 48), top, height, half[1]),
      ];
    });
    const middle = least(sides, ([x, y]) => {
      const hides = ([atX, atY]: Pair, [wide, high] = [4, 4]) =>
        Math.abs(atX - x) < half[0] + wide && Math.abs(atY - y) < half[1] + high;
      const boxesHidden = boxes.filter((box) => hides(...box)).length + Number(hides(rest));
      return POINTS_LOOKED_AT * boxesHidden + points.filter((point) => hides(point)).length;
    }) as Pair;
    boxes.push([middle, half]);

    const pin = 'center' in note ? centers[note.center] : rest;
    const [x, y] = middle.map((value, axis) => value + pin[axis] - rest[axis]);
    polyline(context, [pin, [x, y]]);
    stroke(context, palette.ink, 1, 0.7);
    circle(context, pin, 2);
    fill(context, palette.ink);
    context.beginPath();
    context.rect(x - half[0], y - half[1], 2 * half[0], 2 * half[1]);
    fill(context, palette.surface);
    stroke(context, palette.inkSoft, 1);
    context.fillStyle = palette.ink;
    lines.forEach((line, i) => {
      context.fillText(line, x - half[0] + PADDING, y + (i - (lines.length - 1) / 2) * LINE);
    });
  }
}
