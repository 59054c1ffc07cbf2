import type { BuiltColumns } from './columns.js';
import { clean } from './numbers.js';
import { forEachRow, pacer, stage } from './pace.js';
import { cellsOf } from './rows.js';
import { scanTable } from './scan.js';
import type { Column, Table, TableInput, TableOptions } from './types.js';
import { VectorReader, writtenItems } from './vectors.js';
import { quote } from './wording.js';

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

/** Refuses a type for no column, and makes text of those items of vectors that were named. */
function applyTypes(columns: Column[], types: TableOptions['types'] = {}): void {
  for (const [name, type] of Object.entries(types)) {
    const at = columns.findIndex((column) => column.name === name);
    const group = columns[at]?.group;
    if (group && type === 'text') columns[at] = { name, group, type, values: [], suggested: false };
    if (at < 0 && !columns.some((column) => column.group === name)) {
      throw new RangeError(`types names ${quote(name)}, which is not a column.`);
    }
  }
}

export async function openTable(input: TableInput, options: TableOptions = {}): Promise<OpenTable> {
  const scan = await scanTable(input, options);
  const { columns, origins, decimal, unsuited, flags, notes } = scan;
  const { rowCount, encoding, grid, layout, fields, rowNumbers, work } = scan;
  const width = layout.names.length;
  applyTypes(columns, options.types);

  const rowAt = (row: number) => cellsOf(grid, rowNumbers[row] - 1, width);
  const cells = (row: number) => {
    const written = rowAt(row).map((cell) => (cell.endsWith('\r') ? cell.slice(0, -1) : cell));
    const own = fields.flatMap(({ at, reader }) =>
      reader instanceof VectorReader
        ? writtenItems(clean(written[at]), reader.items.length)
        : (written[at] ?? ''),
    );
    return [...own, ...written.slice(width).filter((cell) => cell.trim())];
  };
  const texts = columns.flatMap((column, position) => (column.type === 'text' ? { column, position } : []));
  await forEachRow(texts.length && rowCount, work, stage(pacer(options), 0.8, 1), (row) => {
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
