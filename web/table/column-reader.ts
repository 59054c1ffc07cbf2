import { areFlags, isQuantity, readFlagged } from './flags.js';
import { LARGEST } from './limits.js';
import { isMissing, type Reading, readNumber } from './numbers.js';
import { Findings, plural, quote } from './wording.js';

type Mark = NonNullable<Reading['mark']>;

/** An accountant's loss with a decimal comma, or a pair of whole numbers. */
const LOSS_OR_PAIR = /^\(\d+,\d+\)$/;

/** Reads one column's cells as numbers, and gathers the evidence for its type and its decimal mark. */
export class ColumnReader {
  readonly values: Float64Array;
  numbers = 0;
  isEmpty = true;
  strays = new Findings();
  /** The letters found after numbers. Until `settleFlags`, such numbers are in `values`. */
  readonly flags = new Set<string>();
  /** Emptied if the letters turn out to be no flags. */
  readonly flaggedRows: number[] = [];
  readonly #flagged = new Findings();
  readonly #straysAndFlagged = new Findings();
  hasQuantities = false;
  readonly padded = { count: 0, digits: 0 };
  /** The cells that can only be read with each decimal mark. */
  readonly marks = { '.': new Findings(), ',': new Findings() };
  /** For a number that can be read either way, the character code of its mark. */
  readonly #undecided: Uint8Array;
  /** The first number with each mark that can be read either way. */
  readonly examples: { [mark in Mark]?: string } = {};
  readonly units = new Set<string>();
  readonly #pairLike = new Findings();
  #withUnit = 0;
  #hasWholeNumbers = false;
  #paddedMark?: Mark;
  readonly #missing: Set<string | number>;

  constructor(capacity: number, missing: Set<string | number>) {
    this.#missing = missing;
    this.values = new Float64Array(capacity).fill(Number.NaN);
    this.#undecided = new Uint8Array(capacity);
  }

  /** `row` is the cell's place in `values`, and `fileRow` its place in the file. */
  add(cell: string, row: number, fileRow: number): void {
    if (!cell) return;
    this.isEmpty = false;
    const bare = readNumber(cell);
    const flagged = bare ? undefined : readFlagged(cell);
    const reading = bare ?? flagged;
    if (this.#missing.size && (this.#missing.has(cell) || (reading && this.#missing.has(reading.value))))
      return;
    if (!reading || Math.abs(reading.value) > LARGEST) {
      if (isMissing(cell)) return;
      this.strays.add(fileRow, cell);
      this.#straysAndFlagged.add(fileRow, cell);
      this.hasQuantities ||= isQuantity(cell);
      return;
    }
    if (flagged) {
      this.flags.add(flagged.flag);
      this.flaggedRows.push(row);
      this.#flagged.add(fileRow, cell);
      this.#straysAndFlagged.add(fileRow, cell);
    }
    const { value, mark, either, unit } = reading;
    this.values[row] = value;
    this.numbers++;
    if (cell[0] === '(' && LOSS_OR_PAIR.test(cell)) this.#pairLike.add(fileRow, cell);
    if (mark && either) {
      this.#undecided[row] = mark.charCodeAt(0);
      this.examples[mark] ??= cell;
      if (/0\D*$/.test(cell)) this.#paddedMark = mark;
    } else if (mark) {
      this.marks[mark].add(fileRow, cell);
    } else if (value) {
      this.#hasWholeNumbers = true;
      if (cell[0] === '0') {
        this.padded.count++;
        this.padded.digits = cell.length;
      }
    }
    if (unit) {
      this.units.add(unit);
      this.#withUnit++;
    }
  }

  get hasBareNumbers(): boolean {
    return this.numbers > this.flaggedRows.length;
  }

  /** Keeps the numbers that have letters after them if those are flags, and else makes words of them. */
  settleFlags(given: boolean | undefined, fileHasFlags: boolean): void {
    if (given ?? areFlags(this, fileHasFlags)) return;
    for (const row of this.flaggedRows) this.values[row] = Number.NaN;
    this.numbers -= this.flaggedRows.splice(0).length;
    this.strays = this.#straysAndFlagged;
  }

  /** Beside 950, 1.200 is likely 1200: a writer that pads decimals with zeros would have padded both. */
  get likelyGrouping(): Mark | undefined {
    return this.#hasWholeNumbers ? this.#paddedMark : undefined;
  }

  /**
   * Settles the numbers that can be read either way: by `given`, else by the column's other numbers, else by
   * `fallback`, which is noted unless it is `certain`.
   */
  settle(name: string, given: Mark | undefined, fallback: Mark, certain: boolean, notes: string[]): void {
    const { '.': points, ',': commas } = this.marks;
    const own = leadingMark(points.count, commas.count);
    const decimal = given ?? own ?? fallback;
    const separator = (decimal === '.' ? ',' : '.').charCodeAt(0);
    this.#undecided.forEach((mark, row) => {
      if (mark === separator) this.values[row] = Math.round(this.values[row] * 1000);
    });

    const note = (text: string) => notes.push(`In ${quote(name)}, ${text}.`);
    const mixed = points.count && commas.count;
    for (const [mark, example] of Object.entries(this.examples)) {
      if (given || (own && !mixed) || (certain && !mixed && mark === '.' && decimal === '.')) continue;
      const role = mark === decimal ? 'decimal mark' : 'thousands separator';
      note(`the mark in ${quote(example)} was read as a ${role}. If that is wrong, set the decimal mark`);
    }
    if (mixed)
      note(`decimal points and commas are mixed, and both were read: ${own === ',' ? points : commas}`);
    // Beside numbers of any other form, they are surely losses.
    if (this.numbers && this.#pairLike.count === this.numbers)
      note(`brackets were read as a minus: ${this.#pairLike}. For pairs, put a space after the comma`);
    if (this.units.size) {
      const some = this.#withUnit < this.numbers ? `, which only ${this.#withUnit} of the numbers had` : '';
      note(`numbers were read as written, without ${[...this.units].join(' and ')}${some}`);
    }
    if (this.flaggedRows.length)
      note(`the flag was dropped from ${plural(this.#flagged.count, 'number')}: ${this.#flagged}`);
    if (this.strays.count) {
      note(`${plural(this.strays.count, 'cell')} with no usable number counted as missing: ${this.strays}`);
    }
  }
}

function leadingMark(points: number, commas: number): Mark | undefined {
  if (points || commas) return commas > points ? ',' : '.';
}

/** The file's decimal mark, for columns that do not show their own. `separator` is absent for JSON and ARFF. */
export function guessDecimal(readers: ColumnReader[], separator?: string): { mark: Mark; certain: boolean } {
  const evidence = (mark: Mark) => readers.reduce((sum, reader) => sum + reader.marks[mark].count, 0);
  const found = separator === undefined ? '.' : leadingMark(evidence('.'), evidence(','));
  if (found || separator === ',') return { mark: found ?? '.', certain: true };
  const grouping = readers.find((reader) => reader.likelyGrouping)?.likelyGrouping;
  const commas = separator === ';' && readers.some((reader) => reader.examples[',']);
  return { mark: (grouping ? grouping === '.' : commas) ? ',' : '.', certain: false };
}
