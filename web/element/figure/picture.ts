/** Reads a picture as a table of its colours. A scene holds that table, so its run does not depend on a decoder. */
import type { FlatScene, ScenePicture } from '../../library/scene.js';
import type { Rows } from './rows.js';

const MAX_BYTES = 50e6;
const MAX_PIXELS = 100e6;
/** A scene keeps a copy of about this many pixels at most, or the file itself if that is small. */
const KEPT_PIXELS = 400_000;
const SMALL_BYTES = 200_000;
/** As many as the plot draws as circles. The largest cell cannot give more. */
const MAX_COLORS = 3000;
const CELLS = [1, 4, 6, 8, 12, 16, 20];

export const isPicture = (type: string, name: string): boolean =>
  type.startsWith('image/') || /\.(png|jpe?g|webp|gif|avif|bmp|hei[cf])$/i.test(name);

/** Upright as the camera meant it. A large picture is sampled and not blended, which would invent colours. */
export async function pixelsOf(file: Blob, most = KEPT_PIXELS): Promise<[ImageData, OffscreenCanvas]> {
  if (file.size > MAX_BYTES) throw new RangeError('The picture is larger than the limit of 50 MB.');
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error('The browser cannot decode this picture. It may be damaged; JPEG and PNG always work.');
  });
  try {
    const count = bitmap.width * bitmap.height;
    if (count > MAX_PIXELS) throw new RangeError('The picture is past the limit of 100 million pixels.');
    const scale = Math.min(1, Math.sqrt(most / count));
    const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.floor(side * scale) || 1);
    const canvas = new OffscreenCanvas(width, height);
    const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
    context.imageSmoothingEnabled = false;
    context.drawImage(bitmap, 0, 0, width, height);
    return [context.getImageData(0, 0, width, height), canvas];
  } finally {
    bitmap.close();
  }
}

/** Not by `fetch`, which a page's security policy may forbid. */
export const fileOf = ({ src }: Pick<ScenePicture, 'src'>): Blob =>
  new Blob([Uint8Array.from(atob(src.split(',')[1]), (byte) => byte.charCodeAt(0))]);

const cellAt = (values: ArrayLike<number>, i: number, cell: number): number =>
  ((values[i] / cell) << 16) | ((values[i + 1] / cell) << 8) | (values[i + 2] / cell);

/** The sums of red, green, blue and pixels in each occupied cell, at the finest size that leaves few enough. */
function tally(data: Uint8ClampedArray, fineness = 0): { cell: number; sums: number[][] } {
  const cell = CELLS[fineness];
  const cells = new Map<number, number[]>();
  for (let i = 0; i < data.length && cells.size <= MAX_COLORS; i += 4) {
    if (!data[i + 3]) continue;
    const key = cellAt(data, i, cell);
    let sums = cells.get(key);
    if (!sums) {
      sums = [0, 0, 0, 0];
      cells.set(key, sums);
    }
    for (let j = 0; j < 3; j++) sums[j] += data[i + j];
    sums[3]++;
  }
  return cells.size > MAX_COLORS ? tally(data, fineness + 1) : { cell, sums: [...cells.values()] };
}

/** Each pixel's row. Where another decoder has put a pixel in an empty cell, it goes with the pixel before. */
export function rowsOfPixels({ data }: ImageData, rows: Rows, cell: number): Int32Array {
  const rowIn = new Map<number, number>();
  for (let i = 0; i < rows.data.length; i += 3) rowIn.set(cellAt(rows.data, i, cell), i / 3);
  const found = new Int32Array(data.length / 4);
  for (let pixel = 0; pixel < found.length; pixel++)
    found[pixel] = rowIn.get(cellAt(data, 4 * pixel, cell)) ?? found[pixel - 1];
  return found;
}

export async function sceneOfPicture(
  file: Blob,
  credit?: string,
  keep = file.size <= SMALL_BYTES,
): Promise<FlatScene> {
  const [pixels, canvas] = await pixelsOf(file);
  const { cell, sums } = tally(pixels.data);
  if (sums.length === 0) throw new Error('The picture is wholly transparent.');
  if (!keep) {
    // JPEG would lose transparency, and smear flat colours.
    const lossless = cell === 1 || pixels.data.some((value, i) => i % 4 === 3 && value < 255);
    const copy = await canvas.convertToBlob({ type: lossless ? 'image/png' : 'image/jpeg', quality: 0.88 });
    return sceneOfPicture(copy, credit, true);
  }
  const reader = new FileReader();
  reader.readAsDataURL(file);
  await new Promise((resolve) => reader.addEventListener('loadend', resolve));
  const means = sums.flatMap((sum) => sum.slice(0, 3).map((total) => Math.round(total / sum[3])));
  return {
    version: 2,
    points: { data: Float64Array.from(means), dimensions: 3 },
    weights: sums.map((sum) => sum[3]),
    picture: { src: reader.result as string, cell, credit },
    columns: ['Red', 'Green', 'Blue'],
    axes: 'pca',
    options: { k: 8 },
    view: { panels: ['picture'] },
  };
}
