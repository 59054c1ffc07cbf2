// Reduces one picture to a few colours, without dithering. Reads the request from standard input, and prints
// the best time and the mean squared sRGB error as JSON.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';

const { file, library, width, colors, space, calls } = JSON.parse(readFileSync(0, 'utf8'));
const data = readFileSync(file);
const picture = { data, width, height: data.length / 4 / width };

/** Each prepares its input, and returns the call to time. That returns a way to get the RGBA of its result. */
const libraries = {
  async 'kmeans-playground'() {
    const { palette } = await import('kmeans-playground');
    return async () => {
      const result = await palette(picture, { colors, space });
      return () => data.map((_, at) => result.colors[result.labels[at >> 2]][at % 4]);
    };
  },
  async 'image-q'() {
    const { applyPaletteSync, buildPaletteSync, utils } = await import('image-q');
    const pixels = utils.PointContainer.fromUint8Array(data, width, picture.height);
    const settings = { colors, colorDistanceFormula: 'euclidean' };
    return () => {
      const found = buildPaletteSync([pixels], { ...settings, paletteQuantization: 'wuquant' });
      const result = applyPaletteSync(pixels, found, { ...settings, imageQuantization: 'nearest' });
      return () => result.toUint8Array();
    };
  },
  async pngquant() {
    // It only takes a PNG. One that is not compressed costs it the least.
    const input = PNG.sync.write(picture, { deflateLevel: 0, filterType: 0 });
    const env = { ...process.env, OMP_NUM_THREADS: '1' };
    return () => {
      const output = execFileSync('pngquant', ['--nofs', `${colors}`, '-'], { input, env, maxBuffer: 1e9 });
      return () => PNG.sync.read(output).data;
    };
  },
};

const call = await libraries[library]();
let milliseconds = Number.POSITIVE_INFINITY;
let repaint;
for (let left = calls; left > 0; left--) {
  const start = performance.now();
  repaint = await call();
  milliseconds = Math.min(milliseconds, performance.now() - start);
}
const painted = repaint();
let squares = 0;
for (let at = 0; at < data.length; at++) squares += at % 4 === 3 ? 0 : (data[at] - painted[at]) ** 2;
console.log(JSON.stringify({ milliseconds, error: squares / (data.length / 4) }));
