import { mean } from 'd3-array';
import type { OpenTable } from '../../../table/open.js';
import type { Unsuited } from '../../../table/suggest.js';
import type { Column } from '../../../table/types.js';
import { categoriesOf } from '../../data/report/categories.js';

type TextColumn = Extract<Column, { type: 'text' }>;

const JUDGED_ROWS = 1000;
const DISTINCT_SHARE = 0.8;

const identifiesRows = (why?: Unsuited): boolean => why === 'identifier' || why === 'row number';

/** A date or a postal code is no good to cluster on, but may well go with the groups. */
export const isWorthComparing = (why?: Unsuited): boolean =>
  !identifiesRows(why) && why !== 'empty' && why !== 'constant';

function tellsRowsApart(columns: TextColumn[]): boolean {
  const texts = columns[0].values
    .slice(0, JUDGED_ROWS)
    .map((_, row) => columns.map(({ values }) => values[row]).join());
  return new Set(texts).size >= DISTINCT_SHARE * texts.length;
}

const wordiness = ({ values }: TextColumn): number =>
  mean(values.slice(0, JUDGED_ROWS), (text) => text.split(' ').length) ?? 0;

/** A column called "name" or the like, else the wordiest for vectors, whose text is what they stand for. */
function namingColumns(texts: TextColumn[], areVectors: boolean): TextColumn[] {
  const distinct = texts.filter((column) => tellsRowsApart([column]));
  const named = distinct.find(({ name }) => /name|title/i.test(name));
  const [best] = areVectors ? distinct.sort((a, b) => wordiness(b) - wordiness(a)) : [named ?? distinct[0]];
  if (best) return [best];
  if (areVectors) return texts.sort((a, b) => wordiness(b) - wordiness(a)).slice(0, 1);
  // Such as a date and a time.
  const pair = texts.slice(0, 2);
  return pair.length === 2 && tellsRowsApart(pair) ? pair : [];
}

/** Calls each row what the file calls it: by its name, else by its id, else by its place and its kind. */
export function rowNamer(
  { table, unsuited, rowNumbers, cells }: OpenTable,
  areVectors: boolean,
): (row: number) => string {
  const texts = table.columns.filter((column) => column.type === 'text');
  const naming = namingColumns([...texts], areVectors);
  const id = unsuited.findIndex(identifiesRows);
  const kind = texts.find(categoriesOf);
  return (row) => {
    const own = naming
      .map(({ values }) => values[row])
      .join(' ')
      .trim();
    if (own) return own;
    const idName = id >= 0 && table.columns[id].name.replace(/^Column \d+$/, 'No.');
    const number = idName ? `${idName} ${cells(row)[id].trim()}` : `Row ${rowNumbers[row]}`;
    return kind?.values[row] ? `${number} (${kind.values[row]})` : number;
  };
}
