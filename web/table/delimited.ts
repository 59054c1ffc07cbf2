import { cellSplitter, escaped, isAligned } from './cells.js';
import { readFlagged } from './flags.js';
import { commonest, type Grid, textGrid } from './grid.js';
import { clean, isMissing, readNumber } from './numbers.js';
import type { Pace } from './pace.js';
import type { TableOptions } from './types.js';
import { looksLikeVector } from './vectors.js';
import { Findings, quote } from './wording.js';

/** Each with how much its presence says: tabs, semicolons and bars seldom turn up by chance, spaces do. */
const SEPARATORS: [string, number][] = [
  ['\t', 1.5],
  [';', 1.5],
  ['|', 1.5],
  [',', 1],
  [' ', 0.8],
  ['  ', 0.8],
];

const SAMPLE_LENGTH = 1 << 18;
const SAMPLE_LINES = 200;

/** A list of numbers in brackets. */
const LIST = /\[\[?[-+\d\s.,ena]+\]+/g;

const isNumber = (cell: string) => readNumber(cell) ?? readFlagged(cell);

/** High where the separator gives rows of one width, and cells that are numbers. */
function score(rows: string[][], separator: string): number {
  const width = commonest(rows.map((row) => row.length));
  const regular = rows.filter((row) => row.length === width);
  const cells = regular.flat().slice(-2000).map(clean).filter(Boolean);
  const aligned = isAligned(separator);
  // Splitting a vector would give many numbers too, so a separator that keeps it whole gets full marks.
  const hasVectors = !aligned && cells.filter(looksLikeVector).length > regular.length / 2;
  const numeric = hasVectors ? 1 : cells.filter(aligned ? readNumber : isNumber).length / (cells.length || 1);
  if (width < 2 || (aligned && !numeric)) return 0;
  const agreement = rows[0].length === width ? regular.length : (regular.length - 0.9) * 0.8;
  // Under a header such as `name,size`, spaces are more likely within cells.
  const doubt = aligned && rows[0].length === 1 && /[,;]/.test(rows[0][0]) ? 0.1 : 1;
  return (agreement / rows.length) * (numeric + 0.1) * doubt;
}

function guessSeparator(text: string, quotes: boolean | undefined, notes: string[]): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    // A list may take hundreds of lines, so each is made short, and one that is cut off is dropped.
    .replace(LIST, '[0]')
    .replace(/\[[^[\]"]{200,}$/, '')
    .split('\n')
    .map((line) => line.replace(/\r$/, ''))
    .filter((line) => /\S/.test(line) && !/^\s*(#|%|\/\/)(\s|$)/.test(line))
    .slice(0, SAMPLE_LINES);
  let best = '';
  let bestScore = 0;
  for (const [separator, weight] of SEPARATORS) {
    const rows = cellSplitter(separator, quotes).split(lines.join('\n'));
    const weighted = weight * score(rows, separator);
    if (weighted > bestScore) [best, bestScore] = [separator, weighted];
  }

  // Lines such as 1,5 or 1 200 are either two cells or one number.
  const [first, ...rest] = lines.map(clean);
  if (best && rest.length && rest.every((line) => isNumber(line) || isMissing(line))) {
    const example = rest.find((line) => line.includes(best)) ?? first;
    const split = (line: string) => line.includes(best) || isMissing(line);
    const regular = rest.every(split);
    const several = split(first) && (regular || !readNumber(first));
    if (readNumber(example) && (!several || !regular || readNumber(first))) {
      const reading = several ? 'separate cells' : 'one number';
      notes.push(
        `Rows such as ${quote(example)} were read as ${reading}. If that is wrong, set the separator.`,
      );
    }
    if (!several) return '';
  }
  return best;
}

/** Spreadsheets may save a million empty rows under the data, which should not count towards the limits. */
function endOfRows(text: string): number {
  let end = text.length;
  while (end && ' \t\r\n,;'.includes(text[end - 1])) end--;
  const lineEnd = text.indexOf('\n', end);
  return lineEnd < 0 ? text.length : lineEnd;
}

/** A script that prints its vectors leaves them unquoted, whatever separators and line ends they hold. */
function quoteLists(text: string, separator: string): string {
  if (text.includes('"') || !text.includes('[')) return text;
  const edge = isAligned(separator) ? '\\s' : escaped(separator || '\n');
  return text.replace(new RegExp(`(^ ?|${edge} ?)(${LIST.source})(?=${edge}| *$)`, 'gm'), '$1"$2"');
}

/** CSV and its relatives, and text aligned with spaces. */
export async function readDelimited(
  text: string,
  options: TableOptions,
  notes: string[],
  pace: Pace,
): Promise<Grid> {
  // Excel's own way to name the separator. The line is blanked, so that rows keep their numbers.
  const named = /^"?sep=([^"\r\n])"?[,;\t]*(?=\r?\n)/i.exec(text);
  const body = text.slice(named?.[0].length, endOfRows(text));
  const separator = options.separator ?? named?.[1] ?? guessSeparator(body, options.quotes, notes);
  const strays = new Findings();
  const grid = await textGrid(
    options.quotes === false ? body : quoteLists(body, separator),
    cellSplitter(separator, options.quotes, strays),
    pace,
  );
  if (strays.count)
    notes.push(`A quotation mark that does not enclose a whole cell was read as text: ${strays}.`);
  return { ...grid, separator, startsWithQuote: body[0] === '"' };
}
