import { Findings, plural } from '../../../table/wording.js';

/** What a workbook says of its formulas: to calculate them on opening, that Excel did, or nothing. */
export type Calculation = 'pending' | 'done' | 'unknown';

/** Watches a sheet's formulas. A program that cannot calculate saves no result for them, or 0. */
export class Formulas {
  readonly #unsaved = new Findings();
  readonly #zeros = new Map<number, Findings>();
  readonly #withResults = new Set<number>();

  /** `row` counts from 0, and `saved` is the result as the file has it. */
  add(row: number, column: number, saved: string): void {
    if (!saved) this.#unsaved.add(row);
    else if (saved !== '0') this.#withResults.add(column);
    else
      this.#zeros
        .set(column, this.#zeros.get(column) ?? new Findings())
        .get(column)
        ?.add(row);
  }

  /**
   * The columns whose zeros stand for no result: those in which every formula has 0, if the workbook asks to be
   * calculated, or if it does not say and no formula in the sheet has anything else.
   */
  placeholderColumns(calculation: Calculation): Set<number> {
    const inDoubt = calculation === 'pending' || (calculation === 'unknown' && !this.#withResults.size);
    return new Set([...this.#zeros.keys()].filter((column) => inDoubt && !this.#withResults.has(column)));
  }

  notes(placeholders: Set<number>): string[] {
    const advice = 'Open the workbook and save it again to calculate them.';
    const unsaved = this.#unsaved;
    const notes = [...placeholders].map((column) => {
      const zeros = this.#zeros.get(column) as Findings;
      return `In column ${columnLetters(column)}, ${plural(zeros.count, 'formula')} with 0 for a result counted as missing, as never calculated: ${zeros}.`;
    });
    if (unsaved.count) notes.push(`No result was saved for ${plural(unsaved.count, 'formula')}: ${unsaved}.`);
    return notes.map((note, at) => (at === notes.length - 1 ? `${note} ${advice}` : note));
  }
}

const columnLetters = (column: number): string =>
  (column < 26 ? '' : columnLetters(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
