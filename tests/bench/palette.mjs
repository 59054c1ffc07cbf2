// Palettes, beside pngquant and image-q. The pictures are CC0, by Rachel Michetti and Stefan van der Walt.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { palette } from 'kmeans-playground';
import { PNG } from 'pngjs';
import { seededRandom } from '../library/support.mjs';
import { runContender } from './measure.mjs';
import { against, figure, table, times } from './report.mjs';

const read = (name) => PNG.sync.read(readFileSync(new URL(`pictures/${name}.png`, import.meta.url)));

/** Enlarged, with a camera's noise so that it gains colours as a photograph would. */
function enlarged({ data, width, height }, factor) {
  const random = seededRandom(4);
  const large = { width: Math.round(width * factor), height: Math.round(height * factor) };
  large.data = new Uint8ClampedArray(4 * large.width * large.height).fill(255);
  for (let y = 0, at = 0; y < large.height; y++) {
    for (let x = 0; x < large.width; x++, at += 4) {
      const from = 4 * (Math.floor(y / factor) * width + Math.floor(x / factor));
      for (let j = 0; j < 3; j++) large.data[at + j] = data[from + j] + 8 * (random() - 0.5);
    }
  }
  return large;
}

function besidePeers() {
  const pngquant = spawnSync('pngquant', ['--version'], { encoding: 'utf8' }).stdout?.split(' ')[0];
  const row = table(
    `Palettes in sRGB (pngquant ${pngquant ?? 'not installed'})`,
    'Picture',
    'Colours',
    'Our error',
    "pngquant's",
    "image-q's",
    'Ours, ms',
    'Gain on pngquant',
    'Gain on image-q',
  );
  for (const name of ['coffee', 'chelsea']) {
    const picture = read(name);
    for (const colors of [8, 64, 256]) {
      const measure = (library, calls) =>
        runContender('quantize.mjs', picture, {
          library,
          calls,
          colors,
          width: picture.width,
          space: 'srgb',
        });
      const ours = measure('kmeans-playground', 8);
      const peers = [pngquant ? measure('pngquant', 5) : {}, measure('image-q', 3)];
      row(
        name,
        colors,
        `${ours.error.toFixed(1)}${peers.some(({ error }) => error <= ours.error) ? ' (not the lowest)' : ''}`,
        ...peers.map(({ error }) => error?.toFixed(1) ?? '–'),
        figure(ours.milliseconds),
        times(peers[0].milliseconds / ours.milliseconds),
        against(peers[1].milliseconds / ours.milliseconds, 5),
      );
    }
  }
}

async function atScale() {
  const row = table(
    'Large pictures, 256 colours in Oklab',
    'Megapixels',
    'ms',
    'ms a megapixel',
    'Longest pause, ms',
  );
  await palette(read('coffee'), { colors: 256 });
  for (const factor of [2.24, 7.08]) {
    const picture = enlarged(read('coffee'), factor);
    const delays = monitorEventLoopDelay({ resolution: 1 });
    delays.enable();
    const start = performance.now();
    await palette(picture, { colors: 256 });
    const milliseconds = performance.now() - start;
    delays.disable();
    const megapixels = (picture.width * picture.height) / 1e6;
    row(...[megapixels, milliseconds, milliseconds / megapixels, delays.max / 1e6].map(figure));
  }
}

export async function run() {
  besidePeers();
  await atScale();
}
