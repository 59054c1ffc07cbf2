import type { OpenTable } from '../../table/open.js';
import type { NumberColumn, Table } from '../../table/types.js';
import type { ReadChoices, TableFile } from './import/file-reader.js';

/** A file, how it was read, and which of its columns are clustered. */
export interface Source {
  file: TableFile;
  choices: ReadChoices;
  opened: OpenTable;
  picked: NumberColumn[];
  /** Never one of `picked`. Every row in use has a weight of 0 or more; a row that is left out may have any, or NaN. */
  weight?: NumberColumn;
  /** Whether `picked` is [longitude, latitude], to be clustered as places on Earth. */
  places?: boolean;
}

export const numberColumns = ({ columns }: Table): NumberColumn[] =>
  columns.filter((column) => column.type === 'number');

/** The rows that lack a number in one of these columns. */
export function incompleteRows(columns: NumberColumn[]): number[] {
  const lacking = new Uint8Array(columns[0]?.values.length ?? 0);
  for (const { values } of columns) {
    for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) lacking[row] = 1;
  }
  const rows: number[] = [];
  for (let row = lacking.indexOf(1); row >= 0; row = lacking.indexOf(1, row + 1)) rows.push(row);
  return rows;
}

/** The file's name, and the sheet's if there is a choice of them. */
export const titleOf = ({ file, choices }: Source): string =>
  file.sheets.length > 1 ? `${file.name}, ${file.sheets[choices.sheet ?? file.firstSheet].name}` : file.name;
