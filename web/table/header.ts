import { isAligned } from './cells.js';
import { commonest } from './grid.js';
import { filled, type Kind, type Line } from './lines.js';
import { isNumberedHeader } from './numbered-header.js';
import { isImportIdsRow, isQuestionsRow, isUnitsRow } from './subheaders.js';

export interface Top {
  header?: Line;
  /** The last of the rows under the header that belong to it, such as units. */
  subheader?: Line;
  data?: Line;
}

/** What the lower half of the sample, which is surely data, says of the table. */
interface Shape {
  width: number;
  /** The columns that hold numbers. */
  numeric: number[];
  /** How many cells of a row are filled. */
  usual: number;
  aligned: boolean;
}

function shapeOf(lines: Line[], width: number, separator?: string): Shape {
  const lower = lines.slice(lines.length >> 1);
  const numeric = [...Array(width).keys()].filter((column) => {
    const count = (kind: Kind) => lower.filter(({ kinds }) => kinds[column] === kind).length;
    return count('number') >= Math.max(1, count('word'));
  });
  const usual = commonest(lower.map(({ cells }) => filled(cells)));
  return { width, numeric, usual, aligned: isAligned(separator) };
}

/** Of two rows of words, the later is the header if the earlier reads as a title. Else it is data with strays. */
function isTitle(line: Line, next: Line, { width, numeric, usual, aligned }: Shape): boolean {
  const misfit = ({ cells }: Line) => Math.abs(filled(cells) - Math.max(usual, width - 1)) >> 1;
  if (misfit(line) !== misfit(next)) return misfit(line) > misfit(next);
  return (
    next.isAfterGap ||
    (line.spaced && !next.spaced) ||
    (line.cells.length !== width && next.cells.length === width) ||
    line.cells[0].endsWith(':') ||
    (numeric.length === width && (width === 1 || aligned))
  );
}

/** Whether a row has a name of its own for each column of the next, row names aside. */
const namesEachColumn = (line: Line, next: Line, { usual }: Shape): boolean =>
  new Set(line.cells.filter(Boolean)).size >= usual - 1 && (next.spaced || !line.spaced);

/** Finds the header, what belongs to it, and the first row of data. */
export function findTop(lines: Line[], width: number, separator?: string): Top {
  const idsAt = lines.findIndex(isImportIdsRow);
  if (idsAt > 0) return { header: lines[Math.max(0, idsAt - 2)], subheader: lines[idsAt] };

  const shape = shapeOf(lines, width, separator);
  const { numeric, usual } = shape;
  const count = ({ kinds }: Line, kind: Kind) => numeric.filter((column) => kinds[column] === kind).length;
  const isWide = ({ cells }: Line) => filled(cells) > 1 || width === 1 || !cells[0];
  const isNames = (line: Line) => isWide(line) && count(line, 'word') > count(line, 'number');
  const hasNumbers = (line: Line) => count(line, 'number') > 0 && !isNames(line);

  // Lines such as "Samples,150" look like data, but a gap and then a full row of names gives them away.
  const namesAt = lines.findIndex((line) => isNames(line) && filled(line.cells) >= usual);
  const afterGap = namesAt < lines.length / 2 && lines[namesAt]?.isAfterGap;
  const top = afterGap ? namesAt : 0;
  const isData = (line: Line) =>
    count(line, 'number') > count(line, 'word') && filled(line.cells) > usual / 2;
  const dataAt = lines.findIndex((line, at) => at >= top && isData(line));
  if (dataAt < 0) return { header: lines.find(isWide) };

  // A header may have as many names as numbers, and then looks like neither.
  const before = lines[dataAt - 1];
  const isTied = before && count(before, 'word') && hasNumbers(before);
  const firstAt = isTied ? dataAt - 1 : dataAt;
  const first = lines[firstAt];
  const above = lines.slice(0, dataAt);
  const underNames = above.some((line) => isNames(line) && namesEachColumn(line, first, shape));
  if (separator && isNumberedHeader(first, lines.slice(firstAt + 1), numeric, underNames))
    return { header: first };

  // Units end the header. Questions may have one more row under them, such as their ids.
  const subheaderAt = above.findIndex((line, at) => {
    const previous = above[at - 1];
    if (!previous || !isNames(previous)) return false;
    if (at === dataAt - 1 && isUnitsRow(line, numeric)) return true;
    return above.slice(at).every(isNames) && isQuestionsRow(line, numeric) && !isTitle(previous, line, shape);
  });
  const subheader = subheaderAt < 0 ? undefined : above.splice(subheaderAt).pop();
  let header: Line | undefined;
  for (const line of above.filter(isNames)) if (!header || isTitle(header, line, shape)) header = line;
  return { header, subheader, data: lines.find(hasNumbers) };
}
