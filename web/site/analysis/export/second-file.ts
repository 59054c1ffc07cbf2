import { predict, profile } from '../../../library/index.js';
import type { Column, NumberColumn } from '../../../table/types.js';
import { quote } from '../../../table/wording.js';
import type { TableFile, Watch } from '../../data/import/file-reader.js';
import { listedAs } from '../../wording.js';
import type { Analysis } from '../model/analyse.js';
import { prepareLike } from '../model/prepare.js';
import type { Labelled } from './labelled.js';

export interface SecondFile extends Labelled {
  name: string;
  sizes: number[];
  /** How many rows lie farther from their center than any row of the first file does. */
  strangers: number;
}

const MOST_NAMED = 20;

const quotedList = (names: string[]): string => listedAs(names, quote, MOST_NAMED);

const loosely = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\s_.]+/g, ' ')
    .trim();

/** By the exact name, or else by the only one that differs just in case and spacing. */
function matchColumns(names: string[], columns: Column[]): NumberColumn[] {
  const exact = new Map(columns.map((column) => [column.name, column]));
  const matched = names.map((name) => {
    if (exact.has(name)) return exact.get(name);
    const near = columns.filter(
      (column) => loosely(column.name) === loosely(name) && !names.includes(column.name),
    );
    return near.length === 1 ? near[0] : undefined;
  });
  const missing = names.filter((_, at) => !matched[at]);
  if (missing.length) {
    throw new RangeError(`It lacks the column${missing.length > 1 ? 's' : ''} ${quotedList(missing)}.`);
  }
  const wordy = names.filter((_, at) => matched[at]?.type === 'text');
  if (wordy.length) throw new RangeError(`It has no numbers in ${quotedList(wordy)}.`);
  return matched as NumberColumn[];
}

/** Gives each row of another file the nearest of these groups, after the same treatment of its columns. */
export async function labelFile(
  { prepared, groups, distances: known }: Analysis,
  file: TableFile,
  watch: Watch,
): Promise<SecondFile> {
  const { source, steps, metric } = prepared;
  const opened = await file.read({ missing: source.choices.missing }, watch);
  const points = prepareLike(
    prepared,
    matchColumns(
      steps.map(({ name }) => name),
      opened.table.columns,
    ),
  );
  const centers = groups.map(({ center }) => center);
  const options = { metric, signal: watch.signal };
  const labels = await predict(points, centers, options);
  if (labels.every((label) => label < 0))
    throw new RangeError('No row has a number in every column that is needed.');
  const { distances } = await profile(points, labels, { centers, ...options });

  const sizes = groups.map(() => 0);
  let strangers = 0;
  labels.forEach((label, row) => {
    if (label < 0) return;
    sizes[label]++;
    // The margin is for rounding: the first file's own farthest row is no stranger.
    if (distances[row] > known[groups[label].unusual[0]] * (1 + 1e-9) + 1e-12) strangers++;
  });
  return { name: file.name, opened, labels, distances, sizes, strangers };
}
