import { ColumnReader, guessDecimal } from './column-reader.js';
import { type Field, isNumeric, uniqueNames } from './fields.js';
import { isSureFlag } from './flags.js';
import type { Grid } from './grid.js';
import type { Layout } from './layout.js';
import { areMostlyEmpty, type Unsuited, whyUnsuited } from './suggest.js';
import type { Column, TableOptions } from './types.js';
import { VectorReader } from './vectors.js';

/** One of the table's columns, with where it came from. */
export interface Part {
  field: Field;
  name: string;
  group?: string;
  /** If it is numeric. */
  values?: Float64Array;
  /** Why it is not suggested although it is numeric. */
  reason?: Unsuited;
}

const isPlain = (field: Field): field is Field<ColumnReader> => field.reader instanceof ColumnReader;

/** Makes the table's columns from the file's, once every row has been read. A vector becomes many, and text stays empty. */
export function buildColumns(
  fields: Field[],
  rowCount: number,
  grid: Grid,
  layout: Layout,
  options: TableOptions,
  notes: string[],
) {
  const plain = fields.filter(isPlain);
  const fileHasFlags = plain.some(({ reader }) => [...reader.flags].some(isSureFlag));
  for (const { reader } of plain) reader.settleFlags(options.flags, fileHasFlags);

  const numeric = new Set(plain.filter((field) => isNumeric(field, rowCount, notes)));
  const { mark, certain } = guessDecimal(
    [...numeric].map(({ reader }) => reader),
    grid.separator,
  );
  const decimal = options.decimal ?? mark;
  const hasHeader = layout.names.some(Boolean);
  const inRows = (values: Float64Array) => (rowCount < values.length ? values.slice(0, rowCount) : values);

  const parts = fields.flatMap((field, position): Part[] => {
    const { at, name, reader } = field;
    if (reader instanceof VectorReader) {
      reader.report(name, notes);
      return reader.items.map((values, item) => ({
        field,
        name: `${name}.${item}`,
        group: name,
        values: inRows(values),
      }));
    }
    if (!numeric.has(field as Field<ColumnReader>)) return [{ field, name }];
    reader.settle(name, options.decimal, decimal, certain, notes);
    const values = inRows(reader.values);
    const header = hasHeader ? layout.names[at] : undefined;
    const reason =
      at === grid.declared?.weightAt
        ? 'weight'
        : whyUnsuited({ values, header, isFirst: !position, padded: reader.padded });
    return [{ field, name, values, reason }];
  });

  const measurements = parts.filter(({ values, reason }) => values && !reason);
  areMostlyEmpty(measurements.map(({ values }) => values as Float64Array)).forEach((isSparse, at) => {
    if (isSparse) measurements[at].reason = 'mostly empty';
  });

  const names = uniqueNames(
    parts.map(({ name }) => name),
    notes,
  );
  const columns = parts.map(({ group, values, reason }, at) => {
    const type = values ? 'number' : 'text';
    return {
      name: names[at],
      type,
      values: values ?? [],
      suggested: !!values && !reason,
      ...(group && { group }),
    } as Column;
  });
  return { columns, parts, decimal };
}
