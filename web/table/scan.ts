import { isArff, readArff } from './arff.js';
import { buildColumns } from './columns.js';
import { decode } from './decode.js';
import { readDelimited } from './delimited.js';
import { createFields } from './fields.js';
import type { Grid } from './grid.js';
import { isJson, readJson } from './json.js';
import { findLayout } from './layout.js';
import { checkShape } from './limits.js';
import { clean } from './numbers.js';
import { type Pace, pacer, stage } from './pace.js';
import { visitRows } from './rows.js';
import type { TableInput, TableOptions } from './types.js';
import { VectorReader } from './vectors.js';

function readGrid(text: string, options: TableOptions, notes: string[], pace: Pace): Promise<Grid> {
  if (options.separator === undefined && isJson(text)) return readJson(text, notes, pace);
  return isArff(text) ? readArff(text, notes, pace) : readDelimited(text, options, notes, pace);
}

/** Reads a file's numbers, which is all that the element needs. Columns of text are left with no values. */
export async function scanTable(input: TableInput, options: TableOptions) {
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
  const built = buildColumns(fields, rowCount, grid, layout, options, notes);
  return { ...built, rowCount, notes, encoding, grid, layout, fields, rowNumbers, work };
}
