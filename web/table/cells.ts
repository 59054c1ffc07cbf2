import { countLines, type Splitter } from './grid.js';
import { clean } from './numbers.js';
import type { Findings } from './wording.js';

export const isAligned = (separator?: string): boolean => separator === ' ' || separator === '  ';

/** For use in a regular expression. */
export const escaped = (text: string): string => text.replace(/\W/g, '\\$&');

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/**
 * RFC 4180, with spaces allowed around quotes. A quote that does not close at the end of a cell is plain text,
 * so that it cannot swallow the rows after it. No CSV library is used because this goes into the embed script:
 * Papa Parse would add 7 KB, and the small parsers pass over bad quotes in silence.
 */
function splitQuoted(text: string, separator: string) {
  const boundary = `${separator && `${escaped(separator)}|`}\n|$`;
  const plain = new RegExp(`[^]*?(?=${boundary})`, 'y');
  const padding = new RegExp(`[ \r]*(?=${boundary})`, 'y');
  const skip = (pattern: RegExp, from: number) => {
    pattern.lastIndex = from;
    return pattern.test(text) ? pattern.lastIndex : -1;
  };

  const rows: string[][] = [[]];
  const strayRows = new Set<number>();
  let isOpen = false;
  for (let start = 0; start <= text.length; ) {
    let opening = start;
    while (text[opening] === ' ') opening++;
    const isQuoted = text[opening] === '"';
    const closing = isQuoted ? closingQuote(text, opening) : -1;
    let end = closing < 0 ? -1 : skip(padding, closing + 1);
    if (end >= 0) {
      rows[rows.length - 1].push(text.slice(opening + 1, closing).replaceAll('""', '"'));
    } else {
      if (isQuoted) strayRows.add(rows.length - 1);
      isOpen ||= isQuoted && closing < 0;
      end = skip(plain, start);
      rows[rows.length - 1].push(text.slice(start, end));
    }
    if (text[end] === '\n') rows.push([]);
    start = end + (text[end] === '\n' ? 1 : separator.length || 1);
  }
  return { rows, strayRows, isOpen };
}

/** Splits lines into cells, and adds the rows that have a stray quote to `strays`. */
export function cellSplitter(separator: string, quotes = true, strays?: Findings): Splitter {
  if (isAligned(separator)) {
    const word = separator === ' ' ? '\\S+' : '\\S+(?: \\S+)*';
    const cell = new RegExp(quotes ? `"[^"]*"(?!${separator === ' ' ? '' : ' ?'}\\S)|${word}` : word, 'g');
    return { split: (lines) => lines.split('\n').map((line) => line.match(cell)?.map(clean) ?? []) };
  }
  const hasQuotes = (lines: string) => quotes && lines.includes('"');
  return {
    split: (lines) =>
      hasQuotes(lines)
        ? splitQuoted(lines, separator).rows
        : lines.split('\n').map((line) => line.split(separator || '\n')),
    count(lines, rowsBefore, atEnd) {
      if (!hasQuotes(lines)) return countLines(lines);
      const { rows, strayRows, isOpen } = splitQuoted(lines, separator);
      if (isOpen && !atEnd) return;
      for (const row of strayRows) strays?.add(rowsBefore + row);
      return rows.length;
    },
  };
}
