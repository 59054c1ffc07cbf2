export type TableInput = Uint8Array | string | Blob;

/** How a table was read. Rows are numbered as a spreadsheet shows the file: from 1, blank rows included. */
export interface TableSettings {
  /** A label that `TextDecoder` knows, such as `'windows-1251'`. */
  encoding: string;
  /** What stands between cells: `' '` is any run of spaces, `'  '` two or more, and `''` one column. */
  separator: string;
  /** The decimal mark, for numbers such as 1,200 and 1.200 that can be read either way. */
  decimal: '.' | ',';
  /** Whether the table's first row names the columns. */
  header: boolean;
  /** Where the table starts: its header, if it has one. */
  firstRow: number;
  lastRow: number;
}

/** A setting that is not given is guessed. */
export interface TableOptions extends Partial<TableSettings> {
  /** With `false`, a quotation mark is a character like any other. Default true. */
  quotes?: boolean;
  /** Where the data starts, if that is not right under the header and what was guessed to belong to it. */
  firstDataRow?: number;
  /** Whether letters after a number, as in `12.5 p`, are flags to drop. With `false` such a cell is a word. */
  flags?: boolean;
  /** Further marks for a missing value, such as `'-999'`. */
  missing?: string[];
  /** The type of a column, by its name. */
  types?: Record<string, Column['type']>;
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal;
  /** Called with a fraction that never falls and ends at 1. */
  onProgress?: (fraction: number) => void;
}

export type Column = {
  /** Unique within the table. */
  name: string;
  /** Whether it looks like a measurement to cluster on, and not like an id, a code or a date. */
  suggested: boolean;
  /** For the columns made from a vector in one cell, that cell's column: `v` for `v.0`, `v.1` and so on. */
  group?: string;
} & (
  | {
      type: 'number';
      /** NaN where a number is missing. */
      values: Float64Array;
    }
  | { type: 'text'; values: string[] }
);

export type NumberColumn = Extract<Column, { type: 'number' }>;

export interface Table {
  rowCount: number;
  columns: Column[];
  /** What was guessed or left out, in words for the user. */
  notes: string[];
  settings: TableSettings;
}
