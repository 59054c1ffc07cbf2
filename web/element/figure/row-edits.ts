/** Edits of a figure's rows, which keep their names, weights and notes in step. */
import type { SceneNote } from '../../library/scene.js';
import type { Figure } from './figure.js';
import type { Rows } from './rows.js';

/** Edited rows are no longer those of a recipe or a file. */
export type RowEdit = Pick<Figure, 'rowNames' | 'weights' | 'notes'> & { points: Rows };

function extended(values: Float64Array, added: number[]): Float64Array {
  const longer = new Float64Array(values.length + added.length);
  longer.set(values);
  longer.set(added, values.length);
  return longer;
}

/** Points that go by letters get the next free ones. */
function namesFor(added: unknown[], names: string[]): string[] {
  const lettered = names.every((name) => name.length < 2);
  const free = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].filter((letter) => lettered && !names.includes(letter));
  return added.map((_, i) => free[i] ?? '');
}

export function withRows({ rowNames, weights }: Figure, rows: Rows, added: number[][]): RowEdit {
  return {
    points: { ...rows, data: extended(rows.data, added.flat()) },
    rowNames: rowNames?.concat(namesFor(added, rowNames)),
    weights: weights && extended(weights, Array(added.length).fill(1)),
  };
}

export function withRowAt({ data, dimensions }: Rows, row: number, values: number[]): RowEdit {
  const copy = data.slice();
  copy.set(values, row * dimensions);
  return { points: { data: copy, dimensions } };
}

/** `gone` is sorted, and each row is `width` values long. */
function without(values: Float64Array, width: number, gone: number[]): Float64Array {
  const kept = new Float64Array(values.length - gone.length * width);
  let start = 0;
  [...gone, values.length / width].forEach((end, skipped) => {
    kept.set(values.subarray(start * width, end * width), (start - skipped) * width);
    start = end + 1;
  });
  return kept;
}

/** Drops the notes on the rows or centers that are gone, and renumbers the rest. */
export function notesWithout({ notes }: Figure, anchor: 'row' | 'center', gone: number[]): Figure['notes'] {
  return notes?.flatMap((note): SceneNote[] => {
    const index = (note as { row?: number; center?: number })[anchor];
    if (index === undefined) return [note];
    if (gone.includes(index)) return [];
    return [{ ...note, [anchor]: index - gone.filter((other) => other < index).length }];
  });
}

export function withoutRows(figure: Figure, rows: Rows, removed: number[]): RowEdit {
  const isGone = new Set(removed);
  const gone = [...isGone].sort((a, b) => a - b);
  return {
    points: { ...rows, data: without(rows.data, rows.dimensions, gone) },
    rowNames: figure.rowNames?.filter((_, row) => !isGone.has(row)),
    weights: figure.weights && without(figure.weights, 1, gone),
    notes: notesWithout(figure, 'row', gone),
  };
}
