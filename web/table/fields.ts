import { ColumnReader } from './column-reader.js';
import type { Grid } from './grid.js';
import type { Layout } from './layout.js';
import { MAX_COLUMNS, MAX_VALUES } from './limits.js';
import { clean, readNumber } from './numbers.js';
import { cellsOf } from './rows.js';
import type { Column, TableOptions } from './types.js';
import { VectorReader, vectorLength } from './vectors.js';
import { formatCount, plural, quote } from './wording.js';

/** One of the file's columns. */
export interface Field<Reader = ColumnReader | VectorReader> {
  /** Its place in the file's rows. */
  at: number;
  name: string;
  /** If the user or the file has said. */
  type?: Column['type'];
  reader: Reader;
}

const SAMPLE_ROWS = 100;

export function uniqueNames(names: string[], notes: string[]): string[] {
  const inFile = new Set(names);
  const used = new Set<string>();
  return names.map((name, column) => {
    const base = name || `Column ${column + 1}`;
    let unique = base;
    for (let copy = 2; used.has(unique) || (unique !== name && inFile.has(unique)); copy++) {
      unique = `${base} (${copy})`;
    }
    used.add(unique);
    if (name && unique !== name) notes.push(`Another column named ${quote(name)} is now ${quote(unique)}.`);
    return unique;
  });
}

/** Gives each column the reader that its first rows call for. */
export function createFields(grid: Grid, layout: Layout, options: TableOptions, notes: string[]): Field[] {
  const { names, start, end } = layout;
  const capacity = Math.max(0, end - start);
  const missing = new Set(options.missing?.flatMap((mark) => [mark, readNumber(mark)?.value ?? mark]));
  const givenTypes = new Map(Object.entries(options.types ?? {}));
  const length = Math.min(capacity, SAMPLE_ROWS);
  const sample = Array.from({ length }, (_, row) => cellsOf(grid, start + row, names.length));
  let room = Math.min(MAX_COLUMNS, MAX_VALUES / capacity - names.length + 1);

  return uniqueNames(names, notes).map((name, at) => {
    const given = givenTypes.get(name);
    const complain = (why: string) =>
      notes.push(`${quote(name)} was read as text: its lists of numbers ${why}.`);
    const cells = given === 'text' ? [] : sample.map((row) => clean(row[at]));
    const items = vectorLength(cells, given === 'number', complain);
    if (items > room) complain('are over the limits');
    // A lone number in brackets is a footnote, except in JSON.
    if (items > room || items < (grid.declared && !grid.declared.types ? 1 : 2)) {
      return {
        at,
        name,
        type: given ?? grid.declared?.types?.[at],
        reader: new ColumnReader(capacity, missing),
      };
    }
    room -= items;
    return { at, name, reader: new VectorReader(capacity, items, missing) };
  });
}

/** A column is numeric when it has more numbers than words. */
export function isNumeric(
  { name, type, reader }: Field<ColumnReader>,
  rowCount: number,
  notes: string[],
): boolean {
  const { numbers, strays } = reader;
  if (!type && numbers && numbers <= strays.count) {
    const share = `${plural(numbers, 'number')} in ${formatCount(rowCount)} rows`;
    notes.push(`${quote(name)} was read as text, as it has only ${share}. Words: ${strays}.`);
  }
  return type ? type === 'number' : numbers > strays.count;
}
