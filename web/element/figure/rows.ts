import type { FlatScene } from '../../library/scene.js';
import type { FlatPoints } from '../../library/types.js';
import { engine } from '../base/engine.js';
import { penguinsCsv } from '../base/penguins.js';

/** Never changed in place: an edit makes new rows, so identity tells whether the data changed. */
export type Rows = FlatPoints<Float64Array>;

export const noRows: Rows = { data: new Float64Array(0), dimensions: 2 };

const [penguinHeader, ...penguins] = penguinsCsv
  .trim()
  .split(/\r?\n/)
  .map((line) => line.split(','));

export const penguinColumns = penguinHeader.slice(1);
export const penguinBillColumns = penguinColumns.slice(0, 2);
export const penguinSpecies = (row: number): string => penguins[row][0];

function penguinRows(columns: string[]): Rows {
  const indexes = columns.map((name) => {
    if (penguinColumns.includes(name)) return penguinHeader.indexOf(name);
    throw new RangeError(`The penguins have no column "${name}". They have ${penguinColumns.join(', ')}.`);
  });
  const values = penguins.flatMap((cells) => indexes.map((index) => Number(cells[index])));
  return { data: Float64Array.from(values), dimensions: columns.length };
}

/** The scene's own points, or those its recipe stands for. */
export function rowsOf({
  points,
  dataset,
  columns,
}: Pick<FlatScene, 'points' | 'dataset' | 'columns'>): Rows {
  if (!dataset) return points ?? { ...noRows, dimensions: columns?.length ?? 2 };
  const { name, ...options } = dataset;
  if (name === 'penguins') return penguinRows(columns ?? penguinBillColumns);
  const generated = engine().generate(name, options).points;
  return generated.data.length ? generated : noRows;
}

export function rowAt({ data, dimensions }: Rows, row: number): number[] {
  return Array.from(data.subarray(row * dimensions, (row + 1) * dimensions));
}

/** A row without a name goes by its number. */
export const rowName = (names: string[] | undefined, row: number): string => names?.[row] || String(row + 1);

/** At most `most` row numbers, spread evenly but with no fixed stride, which would miss groups that take turns. */
export function sampleRows(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, i) =>
    Math.floor(((i + (count > most ? (i * 0.618034) % 1 : 0)) * count) / length),
  );
}
