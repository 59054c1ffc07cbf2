/** Figures from the file that `src` names: a scene, a picture or a table. */
import type { FlatScene } from '../../library/scene.js';
import { pointsOf } from '../../table/points.js';
import { scanTable } from '../../table/scan.js';
import { messageOf } from '../base/format.js';
import type { Figure } from '../figure/figure.js';
import { isPicture, sceneOfPicture } from '../figure/picture.js';
import { restore } from '../figure/restore.js';

const MAX_FILE_BYTES = 200e6;

/** Names may hold spaces, so commas come first, then one whole name, and only then spaces. */
export function columnList(text: string, known: string[]): string[] {
  const names = text.includes(',') || known.includes(text.trim()) ? text.split(',') : text.split(/\s+/);
  return known.includes(text) ? [text] : names.map((name) => name.trim()).filter(Boolean);
}

async function download(url: string, signal: AbortSignal): Promise<Blob> {
  const response = await fetch(url, { signal }).catch(() => {
    throw new Error(
      'The request failed. The file may be missing, or its server or this page may not allow it.',
    );
  });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  const tooLarge = new RangeError('The file is larger than the limit of 200 MB.');
  if (Number(response.headers.get('content-length')) > MAX_FILE_BYTES) {
    response.body?.cancel();
    throw tooLarge;
  }
  const file = await response.blob();
  if (file.size > MAX_FILE_BYTES) throw tooLarge;
  return file;
}

async function sceneOfTable(
  file: Blob,
  wanted: string | null,
  url: string,
  signal: AbortSignal,
): Promise<FlatScene> {
  const { columns, notes } = await scanTable(file, { signal });
  for (const note of notes) console.info(`kmeans-playground, reading ${url}: ${note}`);
  const numeric = columns.filter((column) => column.type === 'number');
  const names = numeric.map((column) => column.name);
  if (names.length === 0) throw new Error('It has no column of numbers.');
  const suggested = numeric.filter((column) => column.suggested);
  const chosen = wanted?.trim()
    ? columnList(wanted, names).map((name) => {
        if (names.includes(name)) return numeric[names.indexOf(name)];
        throw new RangeError(
          `It has no column of numbers called "${name}". It has ${names.slice(0, 20).join(', ')}.`,
        );
      })
    : suggested.length > 0
      ? suggested
      : numeric;
  return { version: 1, points: pointsOf(chosen), columns: chosen.map(({ name }) => name), options: {} };
}

/** A JSON object with a version is a scene; anything else is read as a table. */
export async function fetchFigure(url: string, columns: string | null, signal: AbortSignal): Promise<Figure> {
  try {
    const file = await download(url, signal);
    if (isPicture(file.type, url)) return restore(await sceneOfPicture(file));
    const text = /^\s*\{/.test(await file.slice(0, 1000).text()) ? await file.text() : '';
    return restore(/"version"\s*:/.test(text) ? text : await sceneOfTable(file, columns, url, signal));
  } catch (error) {
    throw new Error(
      `Could not load ${url.length > 120 ? `${url.slice(0, 120)}…` : url}. ${messageOf(error)}`,
    );
  }
}
