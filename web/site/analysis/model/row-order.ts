/** A column of the rows' table. NaN and empty text sort last in either direction. */
export type SortKeys = ArrayLike<number> | string[];

const collator = new Intl.Collator('en', { numeric: true });

/** Each distinct text is compared once, since a collator is slow and most text columns repeat. */
function ranksOf(texts: string[]): Float64Array {
  const ranks = new Map(
    [...new Set(texts)].sort(collator.compare).map((text, rank) => [text, text ? rank : Number.NaN]),
  );
  return Float64Array.from(texts, (text) => ranks.get(text) ?? Number.NaN);
}

/** Rows that tie keep the file's order. */
export function sortedRows(rows: Int32Array, keys: SortKeys, descending: boolean): Int32Array {
  const numbers = Array.isArray(keys) ? ranksOf(keys) : keys;
  const sign = descending ? -1 : 1;
  const known = rows
    .filter((row) => !Number.isNaN(numbers[row]))
    .sort((a, b) => sign * (numbers[a] - numbers[b]) || a - b);
  const sorted = new Int32Array(rows.length);
  sorted.set(known);
  sorted.set(
    rows.filter((row) => Number.isNaN(numbers[row])),
    known.length,
  );
  return sorted;
}
