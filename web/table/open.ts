import { ColumnReader } from './column-reader.js';
import { clean } from './numbers.js';
import { forEachRow, pacer, stage } from './pace.js';
import { cellsOf } from './rows.js';
import { scanTable } from './scan.js';
import type { Unsuited } from './suggest.js';
import type { Column, Table, TableInput, TableOptions } from './types.js';
import { VectorReader, writtenItems } from './vectors.js';
import { quote } from './wording.js';

/** A table that is still tied to its file, for showing and exporting rows as they were written. */
export interface OpenTable {
  table: Table;
  /** Whether the file has a separator to guess, as ARFF and JSON do not. */
  delimited: boolean;
  /** Whether the file declares its columns, and so has no header to find. */
  declared: boolean;
  /** For each column, why it is not suggested although it is numeric. */
  unsuited: (Unsuited | undefined)[];
  /** If some numbers have letters after them, whether those were dropped as flags. */
  flags?: boolean;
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
  const { columns, parts, decimal, notes, rowCount, encoding, grid, layout, fields, rowNumbers, work } =
    await scanTable(input, options);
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
      const cell = column.group ? cells(row)[position] : written[parts[position].field.at];
      column.values.push(cell?.trim() ?? '');
    }
  });
  options.onProgress?.(1);

  const flagged = fields.flatMap(({ reader }) =>
    reader instanceof ColumnReader && reader.flags.size ? reader : [],
  );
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
    unsuited: parts.map(({ reason }) => reason),
    flags: flagged.length ? flagged.some(({ flaggedRows }) => flaggedRows.length) : undefined,
    rowNumbers,
    cells,
  };
}
