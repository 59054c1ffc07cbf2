import { memo } from '../base/memo.js';
import type { Camera } from '../geometry/camera.js';
import type { Palette } from '../styles/palette.js';
import { type Frame, pointRadius } from './frame.js';
import type { PointLooks } from './points.js';

/** The pixels that points cover, each with the row on top and an opacity that grows with the pile. */
interface Coverage {
  image: ImageData;
  pixels: Int32Array;
  rows: Int32Array;
  alphas: Uint8Array;
}

/** A disc as [dx, dy, opacity] for each pixel that it touches. */
function discOf(radius: number): [number, number, number][] {
  const disc: [number, number, number][] = [];
  const reach = Math.ceil(radius);
  for (let dy = -reach; dy <= reach; dy++) {
    for (let dx = -reach; dx <= reach; dx++) {
      const covered = Math.min(1, radius + 0.5 - Math.hypot(dx, dy));
      if (covered > 0.15) disc.push([dx, dy, covered * (radius < 1 ? 0.4 : 0.7)]);
    }
  }
  return disc;
}

function cover(positions: Float64Array, camera: Camera, ratio: number, radius: number): Coverage {
  const { box, middle, scale } = camera;
  const width = Math.ceil(box.width * ratio);
  const height = Math.ceil(box.height * ratio);
  const disc = discOf(radius * ratio);
  const offsets = Int32Array.from(disc, ([dx, dy]) => dy * width + dx);
  const opacities = Uint8Array.from(disc, ([, , opacity]) => opacity * 255);
  const edge = Math.ceil(radius * ratio);
  const [middleX, middleY] = middle;
  const [scaleX, scaleY] = [scale[0] * ratio, scale[1] * ratio];
  const top = new Int32Array(width * height);
  const alpha = new Uint8Array(width * height);
  for (let row = 0; 2 * row < positions.length; row++) {
    const x = width / 2 + (positions[2 * row] - middleX) * scaleX;
    const y = height / 2 - (positions[2 * row + 1] - middleY) * scaleY;
    if (!(x >= edge && x < width - edge && y >= edge && y < height - edge)) continue;
    const spot = (y | 0) * width + (x | 0);
    for (let i = 0; i < offsets.length; i++) {
      const pixel = spot + offsets[i];
      const below = alpha[pixel];
      if (2 * opacities[i] >= below || i === offsets.length >> 1) top[pixel] = row;
      alpha[pixel] = below + (((255 - below) * opacities[i]) >> 8);
    }
  }
  return { image: new ImageData(width, height), ...inRowOrder(top, alpha, positions.length / 2) };
}

/** Lists the covered pixels by a counting sort on their rows, so that painting reads the labels straight through. */
function inRowOrder(top: Int32Array, alpha: Uint8Array, rowCount: number): Omit<Coverage, 'image'> {
  const starts = new Int32Array(rowCount + 1);
  for (let pixel = 0; pixel < top.length; pixel++) if (alpha[pixel]) starts[top[pixel] + 1]++;
  for (let row = 0; row < rowCount; row++) starts[row + 1] += starts[row];
  const count = starts[rowCount];
  const [pixels, rows, alphas] = [new Int32Array(count), new Int32Array(count), new Uint8Array(count)];
  for (let pixel = 0; pixel < top.length; pixel++) {
    if (!alpha[pixel]) continue;
    const i = starts[top[pixel]]++;
    pixels[i] = pixel;
    rows[i] = top[pixel];
    alphas[i] = alpha[pixel];
  }
  return { pixels, rows, alphas };
}

function paintChances(
  { image, pixels, rows, alphas }: Coverage,
  ink: number,
  chances: Float64Array,
  likeliest: number,
): void {
  const out = new Int32Array(image.data.buffer);
  for (let i = 0; i < pixels.length; i++) {
    out[pixels[i]] = ink | ((alphas[i] * (0.12 + 0.88 * Math.sqrt(chances[rows[i]] / likeliest))) << 24);
  }
}

function paintLabels(
  { image, pixels, rows, alphas }: Coverage,
  colors: Int32Array,
  labels: Int32Array | null,
  before: Int32Array | null,
): void {
  const out = new Int32Array(image.data.buffer);
  for (let i = 0; i < pixels.length; i++) {
    const label = labels === null ? -1 : labels[rows[i]];
    const changed = before !== null && before[rows[i]] !== label;
    out[pixels[i]] = colors[changed ? 0 : label + 2] | (alphas[i] << 24);
  }
}

/** Ink, the colour of no cluster, then each cluster's, as the low three bytes of a little-endian pixel. */
function packColors(palette: Palette, clusters: number): Int32Array {
  const colors = [palette.ink, ...Array.from({ length: clusters + 1 }, (_, i) => palette.cluster(i - 1))];
  const context = new OffscreenCanvas(colors.length, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  colors.forEach((color, i) => {
    context.fillStyle = color;
    context.fillRect(i, 0, 1, 1);
  });
  return new Int32Array(context.getImageData(0, 0, colors.length, 1).data.buffer).map(
    (pixel) => pixel & 0xffffff,
  );
}

/**
 * Draws very many points. Which row owns each pixel changes only with the viewport, so a step of the run costs
 * one pass over the covered pixels, however many points lie beneath them.
 */
export class Raster {
  readonly #canvas = document.createElement('canvas');
  readonly #cover = memo(cover);
  readonly #packColors = memo(packColors);

  readonly #paint = memo(
    (
      coverage: Coverage,
      colors: Int32Array,
      labels: Int32Array | null,
      before: Int32Array | null,
      chances: Float64Array | null,
      likeliest: number,
    ) => {
      if (chances) paintChances(coverage, colors[0], chances, likeliest);
      else paintLabels(coverage, colors, labels, before);
      const { image } = coverage;
      const canvas = this.#canvas;
      if (canvas.width !== image.width) canvas.width = image.width;
      if (canvas.height !== image.height) canvas.height = image.height;
      canvas.getContext('2d')?.putImageData(image, 0, 0);
    },
  );

  draw(frame: Frame, { labels, before, chances, likeliest }: PointLooks): void {
    const { context, camera, plane, pixelRatio, palette, run } = frame;
    const ratio = Math.min(pixelRatio, 2);
    const coverage = this.#cover(plane.positions, camera, ratio, pointRadius(frame));
    this.#paint(coverage, this.#packColors(palette, run.centers.length), labels, before, chances, likeliest);
    const canvas = this.#canvas;
    context.imageSmoothingEnabled = ratio !== pixelRatio;
    context.drawImage(canvas, camera.box.left, camera.box.top, canvas.width / ratio, canvas.height / ratio);
  }
}
