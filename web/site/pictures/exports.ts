import {
  centerColors,
  formatPercent,
  hexOf,
  pixelsOf,
  type Shown,
  sharesOf,
  shownOn,
} from '../../element/host.js';
import type { ScenePicture } from '../../library/scene.js';
import { pacer } from '../../table/pace.js';
import { type Export, type ExportJob, finished } from '../data/export/exports.js';
import { loadScript } from '../load-script.js';
import { indexed } from './indexed.js';
import { bestCopyOf } from './open.js';
import type { PngScript } from './png-encoder.js';

/** Safari makes no larger canvas. */
const MOST_PIXELS = 4096 ** 2;
const SLICE_MILLISECONDS = 12;

/** The commonest first. */
async function swatches(job: ExportJob): Promise<{ hex: string; share: number }[]> {
  const { labels } = await finished(job);
  const shown = shownOn(job.playground);
  const shares = sharesOf(shown, labels);
  return centerColors(shown)
    .map((color, label) => ({ hex: hexOf(color), share: shares[label] }))
    .sort((a, b) => b.share - a.share);
}

async function makeHex(job: ExportJob): Promise<Blob> {
  return new Blob(
    (await swatches(job)).map(({ hex }) => `${hex}\n`),
    { type: 'text/plain' },
  );
}

async function makeCss(job: ExportJob): Promise<Blob> {
  const lines = (await swatches(job)).map(
    ({ hex, share }, i) => `  --palette-${i + 1}: ${hex}; /* ${formatPercent(share)} */\n`,
  );
  return new Blob([':root {\n', ...lines, '}\n'], { type: 'text/css' });
}

async function makeIndexedPng(job: ExportJob): Promise<Blob> {
  await finished(job);
  const shown = shownOn(job.playground);
  const colors = centerColors(shown);
  const [{ encode }, [image]] = await Promise.all([
    loadScript<PngScript>('png-encoder.js'),
    pixelsOf(bestCopyOf(shown.figure.picture as ScenePicture), MOST_PIXELS),
  ]);
  const pace = pacer(job.watch);
  const labelling = job.engine.palette(image, { space: 'srgb' }, colors);
  try {
    while (!labelling.advance(SLICE_MILLISECONDS)) await pace(labelling.progress());
    const table = await indexed(image, labelling.result(), () => pace(1));
    const { width, height } = image;
    const bytes = encode({ width, height, channels: 1, depth: 8, ...table });
    return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'image/png' });
  } finally {
    labelling.dispose();
  }
}

const suits = ({ figure }: Shown): boolean => figure.picture !== undefined;

export const PICTURE_EXPORTS: Export[] = [
  {
    title: 'Picture',
    about: 'Repainted in the palette’s colours alone.',
    format: 'indexed PNG',
    suffix: 'picture',
    suits,
    make: makeIndexedPng,
  },
  {
    title: 'Palette',
    about: 'One colour on each line, the commonest first.',
    format: 'hex',
    suffix: 'palette',
    extension: 'txt',
    suits,
    make: makeHex,
  },
  {
    title: 'Style sheet',
    about: 'The palette as custom properties, with each colour’s share.',
    format: 'CSS',
    suffix: 'palette',
    suits,
    make: makeCss,
  },
];
