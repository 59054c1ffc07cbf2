import { ColumnReader, guessDecimal } from './column-reader.js';
import { type Field, isNumeric, uniqueNames } from './fields.js';
import { isSureFlag } from './flags.js';
import type { Grid } from './grid.js';
import type { Layout } from './layout.js';
import { areMostlyEmpty, type Unsuited, whyUnsuited } from './suggest.js';
import type { Column, TableOptions, TableSettings } from './types.js';
import { VectorReader } from './vectors.js';

export interface BuiltColumns {
  /** Those of text have no values yet. */
  columns: Column[];
  /** For each column, the one in the file that it came from. */
  origins: Field[];
  /** For each column, why it is not suggested although it is numeric. */
  unsuited: (Unsuited | undefined)[];
  decimal: TableSettings['decimal'];
  /** If some numbers have letters after them, whether those were dropped as flags. */
  flags?: boolean;
}

const isPlain = (field: Field): field is Field<ColumnReader> => field.reader instanceof ColumnReader;

/** Makes the table's columns from the file's, once every row has been read. A vector becomes many. */
export function buildColumns(
  fields: Field[],
  rowCount: number,
  grid: Grid,
  layout: Layout,
  options: TableOptions,
  notes: string[],
): BuiltColumns {
  const plain = fields.filter(isPlain);
  const flagged = plain.map(({ reader }) => reader).filter(({ flags }) => flags.size);
  const fileHasFlags = flagged.some(({ flags }) => [...flags].some(isSureFlag));
  for (const reader of flagged) reader.settleFlags(options.flags, fileHasFlags);

  const numeric = new Set(plain.filter((field) => isNumeric(field, rowCount, notes)));
  const { mark, certain } = guessDecimal(
    [...numeric].map(({ reader }) => reader),
    grid.separator,
  );
  const decimal = options.decimal ?? mark;
  const hasHeader = layout.names.some(Boolean);
  const inRows = (values: Float64Array) => (rowCount < values.length ? values.slice(0, rowCount) : values);

  const parts = fields.flatMap(
    (
      field,
      position,
    ): { field: Field; name: string; group?: string; values?: Float64Array; reason?: Unsuited }[] => {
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
    },
  );

  const measurements = parts.filter(({ values, reason }) => values && !reason);
  areMostlyEmpty(measurements.map(({ values }) => values as Float64Array)).forEach((isSparse, at) => {
    if (isSparse) measurements[at].reason = 'mostly empty';
  });

  const names = uniqueNames(
    parts.map(({ name }) => name),
    notes,
  );
  const columns = parts.map(({ group, values, reason }, at): Column => {
    const common = { name: names[at], ...(group && { group }) };
    return values
      ? { ...common, type: 'number', values, suggested: !reason }
      : { ...common, type: 'text', values: [], suggested: false };
  });
  return {
    columns,
    origins: parts.map(({ field }) => field),
    unsuited: parts.map(({ reason }) => reason),
    decimal,
    flags: flagged.length ? flagged.some(({ droppedFlags }) => droppedFlags) : undefined,
  };
}
