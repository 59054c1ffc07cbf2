import { ticks } from 'd3-array';
import { formatTick } from '../base/format.js';
import type { Box } from '../geometry/camera.js';
import { gridLines } from '../geometry/grid.js';
import { near } from '../geometry/longitudes.js';
import type { Plane } from '../geometry/plane.js';
import { type Frame, polyline, stroke } from './frame.js';

/** The part of the canvas that is left for the data. */
export function dataBox(width: number, height: number, plane: Plane, axes: boolean): Box {
  const [xTitle, yTitle] = plane.titles;
  const left = !axes || plane.data.dimensions === 1 ? 0 : yTitle ? 58 : 30;
  const bottom = !axes ? 0 : xTitle ? 40 : 20;
  return { left, top: 0, width: Math.max(1, width - left), height: Math.max(1, height - bottom) };
}

/** On a grid to snap to, they are its lines, roughly `spacing` pixels apart at the least. */
function tickValues({ camera, plane }: Frame, snap: number, spacing: number): [x: number[], y: number[]] {
  const { left, top, width, height } = camera.box;
  const [x0, y0] = camera.toPlane([left + 12, top + height - 8]);
  const [x1, y1] = camera.toPlane([left + width - 12, top + 8]);
  const along = (low: number, high: number, pixels: number) =>
    snap && plane.faithful
      ? gridLines(low, high, snap, pixels / spacing)
      : ticks(low, high, Math.max(4, pixels / 90));
  const ys = plane.data.dimensions > 1 ? along(y0, y1, height) : [];
  return [along(x0, x1, width), ys.filter((y) => !plane.data.places || Math.abs(y) <= 90)];
}

export function drawGrid(frame: Frame, snap: number): void {
  const { context, camera, palette } = frame;
  const { left, top, width, height } = camera.box;
  const [xs, ys] = tickValues(frame, snap, 10);
  const alpha = snap ? 0.9 : 0.45;
  const crisp = (pixel: number) => Math.round(pixel) + 0.5;
  for (const x of xs.map((value) => crisp(camera.x(value)))) {
    polyline(context, [
      [x, top],
      [x, top + height],
    ]);
    stroke(context, palette.line, 1, alpha);
  }
  for (const y of ys.map((value) => crisp(camera.y(value)))) {
    polyline(context, [
      [left, y],
      [left + width, y],
    ]);
    stroke(context, palette.line, 1, alpha);
  }
}

export function drawAxes(frame: Frame, snap: number): void {
  const { context, camera, palette, plane } = frame;
  const { left, top, width, height } = camera.box;
  const [xs, ys] = tickValues(frame, snap, 40);
  const [xTitle, yTitle] = plane.titles;
  context.font = `11px ${palette.font}`;
  context.fillStyle = palette.inkSoft;
  context.textBaseline = 'middle';
  context.textAlign = 'right';
  for (const y of ys)
    context.fillText(formatTick(y, ys), left - 6, camera.y(y), yTitle ? left - 22 : left - 6);
  context.textAlign = 'center';
  for (const x of xs)
    context.fillText(formatTick(plane.data.places ? near(0, x) : x, xs), camera.x(x), top + height + 12);

  context.font = `500 12px ${palette.font}`;
  context.fillStyle = palette.ink;
  const stretched = !camera.extent.units && plane.data.dimensions > 1;
  context.fillText(
    xTitle + (stretched ? ' · axes not to scale' : ''),
    left + width / 2,
    top + height + 31,
    width,
  );
  context.rotate(-Math.PI / 2);
  context.fillText(yTitle, -(top + height / 2), 8, height);
}
