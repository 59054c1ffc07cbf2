import type { Run } from '../compute/run.js';
import type { Camera } from '../geometry/camera.js';
import type { Pair, Plane } from '../geometry/plane.js';
import type { Palette } from '../styles/palette.js';

/** What every layer draws with. The context works in CSS pixels, and is restored after each layer. */
export interface Frame {
  context: CanvasRenderingContext2D;
  pixelRatio: number;
  palette: Palette;
  camera: Camera;
  plane: Plane;
  run: Run;
  /** Where the centers are drawn, which during a glide is not yet where they are. */
  centers: Pair[];
}

export function pixelOf({ camera, plane }: Frame, row: number): Pair {
  return camera.toPixel(plane.positionOf(row));
}

export function circle(context: CanvasRenderingContext2D, [x, y]: Pair, radius: number): void {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

export function polyline(context: CanvasRenderingContext2D, points: Pair[]): void {
  context.beginPath();
  for (const point of points) context.lineTo(...point);
}

export function stroke(context: CanvasRenderingContext2D, color: string, width: number, alpha = 1): void {
  context.strokeStyle = color;
  context.lineWidth = width;
  context.globalAlpha = alpha;
  context.stroke();
}

export function fill(context: CanvasRenderingContext2D, color: string, alpha = 1): void {
  context.fillStyle = color;
  context.globalAlpha = alpha;
  context.fill();
}

/** Centred text with a halo that keeps it legible over points. */
export function label({ context, palette }: Frame, text: string, [x, y]: Pair, color = palette.ink): void {
  context.save();
  context.setLineDash([]);
  Object.assign(context, {
    font: `600 12px ${palette.font}`,
    textAlign: 'center',
    textBaseline: 'middle',
    globalAlpha: 1,
    lineWidth: 4,
    strokeStyle: palette.surface,
    fillStyle: color,
  });
  context.strokeText(text, x, y);
  context.fillText(text, x, y);
  context.restore();
}

export function pointRadius({ plane, camera: { box, zoom } }: Frame): number {
  const roomEach = Math.sqrt((box.width * box.height * Math.max(1, zoom)) / Math.max(1, plane.data.count));
  return Math.max(0.5, Math.min(0.6 * roomEach ** 0.5, 5.5));
}
