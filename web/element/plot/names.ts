import { rowName } from '../figure/rows.js';
import { type Patch, placeLabels } from '../geometry/labels.js';
import { CENTER_RADIUS } from '../state/hits.js';
import { type Frame, label, pixelOf } from './frame.js';

/** With more points in view than this, labels would bury them. Mere row numbers give way sooner. */
const MAX_NAMED = 300;
const MAX_NUMBERED = 60;
const MAX_LETTERS = 24;

export function drawNames(frame: Frame, rowNames: string[] | undefined): void {
  const { context, camera, palette, plane, run } = frame;
  const rows: number[] = [];
  for (let row = 0; row < plane.data.count; row++) {
    if (camera.contains(pixelOf(frame, row)) && rows.push(row) > (rowNames ? MAX_NAMED : MAX_NUMBERED))
      return;
  }
  context.font = `600 12px ${palette.font}`;
  const labels = rows.map((row) => {
    const letters = [...rowName(rowNames, row)];
    const text = letters.slice(0, MAX_LETTERS).join('') + (letters[MAX_LETTERS] ? '…' : '');
    return { text, at: pixelOf(frame, row), width: context.measureText(text).width };
  });
  // Centers count where they come to rest, or the labels would dance during a glide.
  const marks = [
    ...labels.map(({ at }): Patch => [...at, 4, 4]),
    ...run.centers.map(
      (center): Patch => [...camera.toPixel(plane.placeCenter(center)), CENTER_RADIUS, CENTER_RADIUS],
    ),
  ];
  placeLabels(labels, marks, camera.box).forEach((place, i) => {
    const faded = palette.fades(run.labels?.[rows[i]] ?? -1);
    if (place) label(frame, labels[i].text, place, faded ? palette.inkSoft : palette.ink);
  });
}
