import { isArff, readArff } from './arff.js';
import { type BuiltColumns, buildColumns } from './columns.js';
import { decode } from './decode.js';
import { readDelimited } from './delimited.js';
import { createFields } from './fields.js';
import type { Grid } from './grid.js';
import { isJson, readJson } from './json.js';
import { findLayout } from './layout.js';
import { checkShape } from './limits.js';
import { clean } from './numbers.js';
import { forEachRow, type Pace, pacer, stage } from './pace.js';
import { cellsOf, visitRows } from './rows.js';
import type { Table, TableInput, TableOptions } from './types.js';
import { VectorReader } from './vectors.js';

/** A table that is still tied to its file, for showing and exporting rows as they were written. */
export interface OpenTable extends Pick<BuiltColumns, 'unsuited' | 'flags'> {
  table: Table;
  /** Whether the file has a separator to guess, as ARFF and JSON do not. */
  delimited: boolean;
  /** Whether the file declares its columns, and so has no header to find. */
  declared: boolean;
  /** Each row's number in the file. */
  rowNumbers: Int32Array;
  /** One cell for each column, followed by any that the row has too many. */
  cells(row: number): string[];
}

function readGrid(text: string, options: TableOptions, notes: string[], pace: Pace): Promise<Grid> {
  if (options.separator === undefined && isJson(text)) return readJson(text, notes, pace);
  return isArff(text) ? readArff(text, notes, pace) : readDelimited(text, options, notes, pace);
}

export async function openTable(input: TableInput, options: TableOptions = {}): Promise<OpenTable> {
  const pace = pacer(options);
  const notes: string[] = [];
  const { text, encoding } = await decode(input, options.encoding, notes);
  const grid = await readGrid(text, options, notes, stage(pace, 0, 0.15));
  const layout = findLayout(grid, options, notes);
  const width = layout.names.length;
  const capacity = Math.max(0, layout.end - layout.start);
  checkShape(capacity, width);

  const all = createFields(grid, layout, options, notes);
  const readers = all.map(({ reader }) => reader);
  // A vector is as much work as its items, which sets how often to pause.
  const work = readers.reduce(
    (sum, reader) => sum + (reader instanceof VectorReader ? reader.items.length : 1),
    0,
  );
  const rowNumbers = new Int32Array(capacity);
  let rowCount = 0;
  await visitRows(grid, layout, work, notes, stage(pace, 0.15, 0.8), (cells, index, trusted) => {
    if (trusted) for (let at = 0; at < width; at++) readers[at].add(clean(cells[at]), rowCount, index);
    rowNumbers[rowCount++] = index + 1;
  });

  const fields = all.filter(({ at, reader }) => layout.names[at] || !reader.isEmpty);
  if (!rowCount || !fields.length) throw new RangeError('The file has no rows of data.');
  const { columns, origins, decimal, unsuited, flags } = buildColumns(
    fields,
    rowCount,
    grid,
    layout,
    options,
    notes,
  );

  const rowAt = (row: number) => cellsOf(grid, rowNumbers[row] - 1, width);
  const cells = (row: number) => {
    const written = rowAt(row).map((cell) => (cell.endsWith('\r') ? cell.slice(0, -1) : cell));
    const own = fields.flatMap(({ at, reader }) =>
      reader instanceof VectorReader ? reader.written(clean(written[at])) : (written[at] ?? ''),
    );
    return [...own, ...written.slice(width).filter((cell) => cell.trim())];
  };
  const texts = columns.flatMap((column, position) => (column.type === 'text' ? { column, position } : []));
  await forEachRow(texts.length && rowCount, work, stage(pace, 0.8, 1), (row) => {
    const written = rowAt(row);
    for (const { column, position } of texts) {
      const cell = column.group ? cells(row)[position] : written[origins[position].at];
      column.values.push(cell?.trim() ?? '');
    }
  });
  options.onProgress?.(1);

  const settings = {
    encoding,
    separator: grid.separator ?? ',',
    decimal,
    header: layout.names.some(Boolean),
    firstRow: (layout.headerRow ?? layout.start) + 1,
    lastRow: rowNumbers[rowCount - 1],
  };
  return {
    table: { rowCount, columns, notes, settings },
    delimited: grid.separator !== undefined,
    declared: !!grid.declared,
    unsuited,
    flags,
    rowNumbers,
    cells,
  };
}
