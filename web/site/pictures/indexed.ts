import type { Palette, Picture } from '../../library/types.js';
import { forEachRow, type Pace } from '../../table/pace.js';

const MOST_ENTRIES = 256;
const MOST_OPACITIES = 16;

export interface Indexed {
  /** Red, green, blue and, if any pixel needs it, alpha. */
  palette: number[][];
  data: Uint8Array;
}

/**
 * A picture as an index into a table, for each pixel. Soft edges keep as many steps of opacity as the table has
 * room for. Its opaque entries come last, as a PNG lists alpha only for the first ones.
 */
export async function indexed(
  { data: rgba, width, height }: Picture,
  { colors, labels }: Palette,
  pace: Pace,
): Promise<Indexed> {
  if (colors.length >= MOST_ENTRIES) throw new RangeError('An indexed PNG has room for k up to 255.');
  let [clear, soft] = [false, false];
  const forEachPixel = (visit: (pixel: number, alpha: number) => void) =>
    forEachRow(height, width, pace, (y) => {
      for (let pixel = y * width; pixel < (y + 1) * width; pixel++) visit(pixel, rgba[4 * pixel + 3]);
    });
  await forEachPixel((_, alpha) => {
    if (alpha === 0) clear = true;
    else if (alpha < 255) soft = true;
  });
  if (!clear && !soft) return { palette: colors, data: new Uint8Array(labels) };

  const steps = soft ? Math.min(MOST_OPACITIES, Math.floor((MOST_ENTRIES - 1) / colors.length)) : 1;
  const palette = [[0, 0, 0, 0]];
  for (let step = 1; step <= steps; step++)
    palette.push(...colors.map((color) => [...color, Math.round((255 * step) / steps)]));
  const data = new Uint8Array(labels.length);
  await forEachPixel((pixel, alpha) => {
    const step = Math.round((alpha * steps) / 255);
    if (step > 0) data[pixel] = 1 + (step - 1) * colors.length + labels[pixel];
  });
  return { palette, data };
}
