import type { OpenTable } from '../../../table/open.js';
import type { NumberColumn } from '../../../table/types.js';
import { Findings, plural, quote } from '../../../table/wording.js';

/** Why a column cannot weigh the rows in use, if it cannot. */
export function weightFault(
  { name, values }: NumberColumn,
  { rowNumbers }: OpenTable,
  leftOut: number[],
): string | undefined {
  const unused = new Set(leftOut);
  const bad = new Findings();
  let total = 0;
  values.forEach((value, row) => {
    if (unused.has(row)) return;
    if (value >= 0) total += value;
    else bad.add(rowNumbers[row] - 1, Number.isNaN(value) ? undefined : String(value));
  });
  const cannot = `${quote(name)} cannot be the weight`;
  if (bad.count) return `${cannot}, as it is missing or negative in ${plural(bad.count, 'row')}: ${bad}.`;
  if (!total && unused.size < values.length) return `${cannot}, as it is 0 in every row.`;
}
