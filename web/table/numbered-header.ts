/** Tells a header of numbers, such as years, hours or wavelengths, from a first row of data. */
import { readFlagged } from './flags.js';
import { cellsIn, type Line } from './lines.js';
import { readNumber } from './numbers.js';

interface Candidate {
  first: Line;
  below: Line[];
  /** The columns that hold numbers further down. */
  numeric: number[];
  /** The numbers in the first row. */
  values: number[];
  /** The same, each with those under it. */
  labels: { value: number; under: number[] }[];
  /** Whether most of the rows below rise or fall too. */
  othersRun: boolean;
}

const COMPARED_ROWS = 40;
const HEADING = /^(id|name|gene|sample|subject|time|hour|date|day)s?([ _]?(id|name))?$/i;

const isYear = (cell: string): boolean => /^(19|20)\d\d( |$)/.test(cell);

const numbersIn = (cells: string[]): number[] =>
  cells.flatMap((cell = '') => (readNumber(cell) ?? readFlagged(cell))?.value ?? []);

const decimalsOf = (value: number): number => `${value}`.split('.')[1]?.length ?? 0;

const most = <Item>(items: Item[], test: (item: Item) => unknown, share = 0.5): boolean =>
  items.filter(test).length > share * items.length;

/** Rising or falling throughout. A value may repeat, and the run start again, as for replicates. */
const isRun = (values: number[]): boolean =>
  [1, -1].some((sign) =>
    values.every((value, at) => value === values[0] || sign * (value - values[at - 1]) >= 0),
  );

const SIGNS = {
  /** A name over a column of numbers, a usual heading, or an empty corner over row names. */
  hasName: ({ first: { cells, kinds }, below, numeric }: Candidate) =>
    numeric.some(
      (at) =>
        /^\p{L}/u.test(cells[at] ?? '') &&
        kinds[at] === 'word' &&
        !most(below, (line) => line.kinds[at] === 'word', 0),
    ) ||
    HEADING.test(cells[0]) ||
    (!cells[0] &&
      cellsIn(below, 0).every((cell) => /^\d+$|\p{L}/u.test(cell)) &&
      new Set(cellsIn(below, 0)).size === below.length),

  /** Whole numbers over fractions, or numbers with two decimals fewer than those below. */
  isRounder: ({ labels }: Candidate) => {
    const own = Math.max(...labels.map(({ value }) => decimalsOf(value)));
    return most(
      labels,
      ({ under }) => most(under, (value) => decimalsOf(value) > (own && own + 1), 0.6),
      0.7,
    );
  },

  /** Further from the numbers below than they are from each other. A few rows that run alike prove nothing. */
  liesApart: ({ labels, below, othersRun }: Candidate) =>
    (below.length > 4 || !othersRun) &&
    most(labels, ({ value, under }) => {
      const [low, high] = [Math.min(...under), Math.max(...under)];
      return under.length > 1 && Math.max(low - value, value - high) > high - low;
    }),

  /** Twelve numbers are not in order by chance, nor six in even steps unless they are the answers on a scale. */
  runsLong: ({ values, labels, othersRun }: Candidate) => {
    const isEven = values.every(
      (value, at) => Math.abs(value - values[0] - at * (values[1] - values[0])) < 1e-9,
    );
    const isScale = labels.every(({ under }) => under.every((value) => values.includes(value)));
    return !othersRun && isRun(values) && new Set(values).size >= (isEven && !isScale ? 6 : 12);
  },
};

/** With `underNames`, a row of names stands right above, and only years over other numbers can still be the header. */
export function isNumberedHeader(first: Line, rest: Line[], numeric: number[], underNames: boolean): boolean {
  const below = rest.slice(0, COMPARED_ROWS);
  const { cells } = first;
  const columns = numeric.filter((column) => numbersIn([cells[column]]).length);
  const isYearsOrPositions = columns.every((column, position) => {
    const under = cellsIn(below, column);
    if (isYear(cells[column]))
      return !most(under, isYear, underNames ? 0 : 0.99) && cells[column] !== cells[column - 1];
    // What pandas gives unnamed columns.
    return !underNames && cells[column] === `${position}` && (!cells[0] || /[.,]/.test(under.join(' ')));
  });
  if (isYearsOrPositions && columns.length > 1 && below.length) return true;
  if (underNames || below.length < 2 || !columns.length) return false;

  const valuesOf = (line: Line) => numbersIn(columns.map((column) => line.cells[column]));
  const values = valuesOf(first);
  const labels = values.map((value, at) => ({ value, under: numbersIn(cellsIn(below, columns[at])) }));
  const candidate = {
    first,
    below,
    numeric,
    values,
    labels,
    othersRun: most(below, (line) => isRun(valuesOf(line))),
  };
  const distinct = new Set(values).size;
  // Such as a first row of zeros.
  if (distinct < 2 && !SIGNS.hasName(candidate)) return false;
  const signs = Object.values(SIGNS).filter((sign) => sign(candidate)).length;
  return signs >= (distinct > 2 && isRun(values) ? 1 : 2);
}
