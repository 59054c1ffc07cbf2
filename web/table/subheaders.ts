/** Rows between the header and the data. `numeric` lists the columns that hold numbers further down. */
import type { Line } from './lines.js';

const UNIT = /^([([].*[)\]]|[-%°$€].?|[kcmµn]?[mgsl](\/\w+)?|years?|units?|)$/i;

export const isUnit = (cell: string): boolean => UNIT.test(cell);

export function isUnitsRow({ cells, kinds }: Line, numeric: number[]): boolean {
  const hasWords = numeric.filter((column) => kinds[column] === 'word').length > 1;
  return cells.every((cell, column) => isUnit(cell) || (hasWords && !numeric.includes(column)));
}

/** A survey's questions: a different phrase over each column of numbers, or SurveyMonkey's "Response". */
export function isQuestionsRow({ cells, kinds }: Line, numeric: number[]): boolean {
  const phrases = numeric.filter((column) => kinds[column] === 'word').map((column) => cells[column]);
  if (kinds.includes('number')) return false;
  return (
    phrases.some((phrase) => /^(Open-Ended )?Response$/.test(phrase)) ||
    (new Set(phrases).size >= Math.max(2, numeric.length * 0.7) &&
      phrases.some((phrase) => /\p{L} \S+ \S|[?？]$/u.test(phrase)))
  );
}

/** The last of Qualtrics' three header rows. */
export const isImportIdsRow = ({ cells }: Line): boolean =>
  cells.some((cell) => /^\{\W*ImportId\b/.test(cell));
