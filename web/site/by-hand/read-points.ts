/** Reads points as a teacher writes them: `A (2, 10)`, `A 2 10`, or cells from a spreadsheet. */

import { LARGEST } from '../../table/limits.js';
import { readNumber } from '../../table/numbers.js';
import { plural, quote } from '../../table/wording.js';

export interface TypedPoint {
  /** Empty if it has none. */
  name: string;
  place: number[];
}

export interface TypedPoints {
  points: TypedPoint[];
  /** The names of the coordinates, from a first line that has no number. */
  columns?: string[];
  /** One sentence for each line that cannot be read. */
  problems: string[];
}

const BRACKETED = /([^()[\]]*)[([]([^()[\]]*)[)\]]/g;
const NAMING_HEADER = /^(|#|id|no\.?|names?|points?|labels?|objects?|subjects?|items?)$/i;

const isNumber = (cell: string): boolean => readNumber(cell) !== undefined;

/** A comma parts numbers, unless something else does and leaves it to be a decimal comma. */
function cellsOf(text: string): string[] {
  const separator = [/\t/, /;/].find((each) => each.test(text));
  const cells = text.split(separator ?? (/\d,\d+ +[-−\d]|\d +[-−]?\d+,\d/.test(text) ? / +/ : /\s*,\s*|\s+/));
  return cells.map((cell) => cell.trim());
}

function numberIn(cell: string): number {
  const reading = readNumber(cell);
  if (!reading) throw new Error(cell ? `${quote(cell)} is not a number` : 'a number is missing');
  if (reading.either && reading.mark === ',') {
    throw new Error(`${quote(cell)} could mean ${reading.value} or ${cell.replace(',', '')}`);
  }
  if (!(Math.abs(reading.value) <= LARGEST)) throw new Error(`${quote(cell)} is too large`);
  return reading.value;
}

/** A textbook lists several on a line: `A1(2, 10), A2(2, 5) and A3 = (8, 4).` */
function readBracketed(line: string): TypedPoint[] {
  const rest = line.replace(BRACKETED, '').trim();
  if (/[()[\]]/.test(rest)) throw new Error('a bracket has no partner');
  if (/[^\s.,;}]/.test(rest)) throw new Error(`${quote(rest)} has no coordinates in brackets`);
  return [...line.matchAll(BRACKETED)].map(([, before, inside]) => ({
    name: before.replace(/^[\s,;{]*(and\s+)?|[\s:=]+$/g, ''),
    place: cellsOf(inside.trim()).map(numberIn),
  }));
}

function readCells(line: string, named: boolean): TypedPoint {
  const [, label, rest = line] = /^([^\t;]*?) *[:=] *([^\t]*)$/.exec(line) ?? [];
  const cells = cellsOf(rest.replace(/[\s,;]+$/, ''));
  // A name takes one cell of a spreadsheet, and elsewhere all the words before the first number.
  const words = /[\t;]/.test(rest) ? Number(!isNumber(cells[0])) : cells.findIndex(isNumber);
  const nameCells = label === undefined ? Math.max(Number(named), words) : 0;
  if (words < 0 || nameCells === cells.length) throw new Error('it has no coordinates');
  return { name: label ?? cells.slice(0, nameCells).join(' '), place: cells.slice(nameCells).map(numberIn) };
}

function commonest(counts: number[]): number {
  const times = new Map([[2, 0]]);
  for (const count of counts) times.set(count, (times.get(count) ?? 0) + 1);
  return [...times].reduce((best, each) => (each[1] > best[1] ? each : best))[0];
}

/** With `among`, the text lists centers: they have those points' coordinates, and a point's name stands for it. */
export function readPoints(text: string, among?: TypedPoint[]): TypedPoints {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, at) => ({ line: line.replace(/^ +|\s+$/g, ''), number: at + 1 }))
    .filter(({ line }) => line);
  const named = (name: string) => among?.find((point) => name && point.name === name);
  const namesIn = (line: string) =>
    named(line) ? [line] : line.split(/\s*[,;\t]\s*(?:and\s+)?|\s+(?:and\s+)?/);
  const listed = (line: string) => namesIn(line).map(named);

  const first = lines[0]?.line ?? '';
  // Words with mere spaces between them may as well be a mistyped point, and among centers so may a list of names.
  const columnar =
    first.includes('\t') ||
    (!/[([]/.test(first) && (/\bx\W+y\b/i.test(first) || (!among && /[,;]/.test(first))));
  const isHeader =
    lines.length > 1 &&
    columnar &&
    !/\t[([]/.test(first) &&
    !cellsOf(first).some(isNumber) &&
    !listed(first).some(Boolean);
  const header = isHeader ? cellsOf(first) : undefined;

  const read = lines.slice(Number(isHeader)).map(({ line, number }) => {
    const label = `Line ${number}, ${quote(line.replaceAll('\t', ' '))}`;
    try {
      const known = listed(line);
      if (known.every(Boolean)) return { label, points: known as TypedPoint[] };
      if (among && !cellsOf(line).some(isNumber) && !/[([]/.test(line)) {
        throw new Error(`no point is named ${quote(namesIn(line)[known.indexOf(undefined)])}`);
      }
      const inCells = line.includes('\t') && cellsOf(line).some(isNumber);
      if (!inCells && /[()[\]]/.test(line)) return { label, points: readBracketed(line) };
      return { label, points: [readCells(line, header !== undefined && NAMING_HEADER.test(header[0]))] };
    } catch (error) {
      return { label, points: [], problem: (error as Error).message };
    }
  });

  const points = read.flatMap((each) => each.points);
  const dimensions = among?.[0]?.place.length ?? commonest(points.map(({ place }) => place.length));
  const problems = read.flatMap(({ label, points, problem }) => {
    const odd = points.find(({ place }) => place.length !== dimensions);
    const why = problem ?? (odd && `it has ${plural(odd.place.length, 'coordinate')}, not ${dimensions}`);
    return why ? [`${label}: ${why}.`] : [];
  });
  if (header && header.length < dimensions) {
    problems.unshift(`Line ${lines[0].number}, ${quote(first)}: it has too few names for the columns.`);
  }
  return { points, columns: header?.slice(-dimensions), problems };
}

/** Text that `readPoints` reads back exactly. A name that would confuse it goes in a cell of its own. */
export function writePoints(points: TypedPoint[], columns?: string[]): string {
  const lines = points.map(({ name, place }) =>
    /[()[\]]|^[,;{]|^and\s|[:=]$/.test(name)
      ? [name, ...place].join('\t')
      : `${name} (${place.join(', ')})`.trimStart(),
  );
  return [...(columns ? [['Point', ...columns].join('\t')] : []), ...lines].join('\n');
}

/** Whether pasted text starts with a point in round brackets, which no table does. */
export const looksTyped = (text: string): boolean =>
  text.length < 20_000 && /^\s*[^\t\n,;"()]{0,40}\([-−\d. ]+[,;][-−\d.,; ]+\)(?!\t)/.test(text);
