import { isAligned } from './cells.js';
import { COMMENT, headerInComment, isBareComment, isComment } from './comments.js';
import { commonest, type Grid } from './grid.js';
import { findTop, type Top } from './header.js';
import { checkShape } from './limits.js';
import { isBlank, type Line, toLine } from './lines.js';
import { isLoneName, startsWithRowNames } from './row-names.js';
import { findEnd, SEARCHED_ROWS, startsWithTotal } from './totals.js';
import type { TableOptions } from './types.js';
import { Findings, plural } from './wording.js';

/** Where the table lies in a grid. Rows count from 0, and the data is in `start` up to before `end`. */
export interface Layout {
  /** One for each column, and empty where the header gives none. */
  names: string[];
  headerRow?: number;
  start: number;
  end: number;
}

const SAMPLE_ROWS = 200;

function sampleLines(grid: Grid, from: number, end: number): Line[] {
  const lines: Line[] = [];
  for (
    let index = from, kept = 0;
    index < Math.min(end, from + SEARCHED_ROWS) && kept < SAMPLE_ROWS;
    index++
  ) {
    const row = grid.row(index);
    checkShape(0, row.findLastIndex(Boolean) + 1);
    if (isBlank(row)) continue;
    lines.push(toLine(row, index));
    if (!COMMENT.test(row[0]) || lines.length > 10 * SAMPLE_ROWS) kept++;
  }
  return lines;
}

/** The guesses about the header, with the user's choices over them. `lines` are those of `all` that are not comments. */
function chooseTop(all: Line[], lines: Line[], width: number, grid: Grid, options: TableOptions): Top {
  const top = isLoneName(lines, grid) ? { header: lines[0] } : findTop(lines, width, grid.separator);
  let { header, subheader, data = lines[0] }: Top = top;
  if (!header && options.header !== false)
    header = headerInComment(all.slice(0, Math.max(0, all.indexOf(data))), width);
  if (options.firstRow && header?.index !== all[0]?.index)
    [header, subheader, data] = [undefined, undefined, all[0]];
  if (options.header === false) return { data: header ?? data };
  return { header: options.header ? (header ?? data ?? all[0]) : header, subheader, data };
}

/** A name for each column. The rows have the last word on how many there are. */
function namesOf(header: Line, body: Line[], aligned: boolean, notes: string[]): string[] {
  let names = header.cells;
  const widths = body.map(({ cells }) => cells.length);
  const asHeader = widths.filter((each) => each === names.length);
  const width = 2 * asHeader.length >= widths.length ? names.length : commonest(widths);
  const used = commonest(body.map(({ cells }) => cells.findLastIndex(Boolean) + 1));
  if (used === names.length + 1 && startsWithRowNames(body)) {
    names = ['', ...names];
    notes.push('The header is one name short, so the first column was taken to hold row names.');
  } else if (used > names.length || (aligned && width < names.length)) {
    notes.push(`The header has ${plural(names.length, 'name')} for ${plural(used, 'column')}: check them.`);
  }
  return Array.from({ length: aligned ? width : Math.max(width, names.length) }, (_, at) => names[at] ?? '');
}

export function findLayout(grid: Grid, options: TableOptions, notes: string[]): Layout {
  const limit = Math.min(options.lastRow ?? grid.length, grid.length);
  const from = (options.firstRow ?? 1) - 1;
  const dataFrom = (options.firstDataRow ?? 1) - 1;
  if (grid.declared)
    return { ...grid.declared, start: Math.max(from, dataFrom, grid.declared.start), end: limit };

  const aligned = isAligned(grid.separator);
  const all = sampleLines(grid, from, limit);
  const plain = all.filter(({ cells }) => !COMMENT.test(cells[0]));
  const width = commonest((plain.length > 1 ? plain : all).map(({ cells }) => cells.length));
  // A bare comment gives away the one above it, even if that has no space after its mark.
  const inBlock = (line: Line, next?: Line) => next && COMMENT.test(line.cells[0]) && isBareComment(next);
  const lines = all.filter(
    (line, at) =>
      !(
        isComment(line.cells, width) ||
        (aligned && line.cells[0] === '#') ||
        inBlock(line, all[at + 1]) ||
        (at && inBlock(all[at - 1], line))
      ),
  );

  lines.forEach((line, at) => {
    line.isAfterGap = line.index > lines[at - 1]?.index + 1;
  });

  const { header, subheader, data } = chooseTop(all, lines, width, grid, options);
  if (options.header === undefined) {
    if (!header) notes.push('No header was found, so the first row was read as data.');
    else if (header.kinds.includes('number'))
      notes.push('The first row holds numbers, but was read as the header.');
  }

  const linesFrom = (start: number) => lines.filter(({ index }) => index >= start);
  let start = header ? (subheader ?? header).index + 1 : (data?.index ?? 0);
  // Comments under a header that is one itself are not among the data.
  if (header && !lines.includes(header)) start = linesFrom(start)[0]?.index ?? start;
  if (options.firstDataRow) start = Math.max(dataFrom, (header?.index ?? -1) + 1);
  else if ((header || !options.firstRow) && startsWithTotal(linesFrom(start)))
    start = linesFrom(start)[1].index;
  const names = header ? namesOf(header, linesFrom(start), aligned, notes) : Array<string>(width).fill('');

  const skipped = new Findings();
  for (const line of all) {
    const isSaid = line.index < start && line.index !== header?.index && !isBareComment(line);
    if (isSaid) skipped.add(line.index, line.cells.filter(Boolean).join(' '));
  }
  const end = options.lastRow ? limit : findEnd(grid, start, names.length, skipped);
  if (skipped.count) notes.push(`Skipped ${plural(skipped.count, 'row')} around the data: ${skipped}.`);
  return { names, headerRow: header?.index, start, end };
}
