import { checkBytes, checkShape } from '../../../table/limits.js';
import { readNumber } from '../../../table/numbers.js';
import type { Pace } from '../../../table/pace.js';
import { type Format, numberText } from './formats.js';
import { type Calculation, Formulas } from './formulas.js';
import { visitXml, type XmlVisitor } from './xml.js';
import { type Archive, damaged } from './zip.js';

/** What the cells of every sheet refer to. */
export interface Lookups {
  strings: string[];
  /** One for each cell style. */
  formats: Format[];
  calculation: Calculation;
  /** The time of day 0, in milliseconds. */
  epoch: number;
}

export interface SheetText {
  /** Line for line as the sheet has it, so that row numbers agree. */
  csv: string;
  notes: string[];
  /** Whether numbers with a decimal or thousands mark are stored as text, and so in some locale. */
  hasSpelledNumbers: boolean;
  /** Whether some formulas look never calculated, though they have a 0. */
  hasDoubtfulZeros: boolean;
}

interface Manner {
  trustZeros?: boolean;
  /** The number 1.234 is written 1.2340, which no locale reads as thousands. */
  padded?: boolean;
  /** The columns in which a formula's 0 is left out. */
  blanked?: Set<number>;
}

/**
 * Gathers the text of a cell or a shared string, without the phonetic guides of Japanese Excel. Of a cell that has
 * both, it takes the inline text and not the value.
 */
export function textCollector(): Required<XmlVisitor> & { take(): string } {
  let collected = { t: '', v: '' };
  let inside: 't' | 'v' | undefined;
  let inGuide = false;
  return {
    open(tag) {
      inGuide ||= tag === 'rPh';
      inside = !inGuide && (tag === 't' || tag === 'v') ? tag : undefined;
    },
    close(tag) {
      inGuide &&= tag !== 'rPh';
      inside = undefined;
    },
    text(text) {
      if (inside) collected[inside] += text;
    },
    take() {
      const text = collected.t || collected.v;
      collected = { t: '', v: '' };
      return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(Number(`0x${code}`)));
    },
  };
}

function cellText(value: string, type: string, style: number, lookups: Lookups): string {
  if (!value) return '';
  if (type === 's' && !(Number(value) in lookups.strings)) throw damaged();
  if (type === 's') return lookups.strings[Number(value)];
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n' || Number.isNaN(Number(value))) return value;
  return numberText(Number(value), lookups.formats[style], lookups.epoch);
}

/** From a reference such as AB12. */
function columnIndex(reference: string): number {
  let number = 0;
  for (const letter of reference.replace(/\d+$/, '')) number = number * 26 + Number.parseInt(letter, 36) - 9;
  return number - 1;
}

/**
 * Turns a sheet into CSV, so that one reader finds the header and the numbers of every format.
 * What only the whole sheet shows, of locales and formulas, takes a second reading in another `manner`.
 */
export async function readSheet(
  archive: Archive,
  part: string,
  lookups: Lookups,
  pace: Pace,
  manner: Manner,
): Promise<SheetText> {
  const { trustZeros, padded, blanked = new Set<number>() } = manner;
  const rows: { number: number; line: string; width: number }[] = [];
  const collector = textCollector();
  const formulas = new Formulas();
  let cells: string[] = [];
  let [rowNumber, column, style, width, length] = [0, -1, 0, 0, 0];
  let type = 'n';
  let isFormula = false;
  let hasSpelledNumbers = false;
  let needsPadding = false;
  let hasDurations = false;

  function endCell(): void {
    const saved = collector.take();
    if (isFormula && (saved || type !== 'str')) formulas.add(rowNumber - 1, column, saved);
    let text = cellText(saved, type, style, lookups);
    if (!text || (isFormula && saved === '0' && blanked.has(column))) return;
    hasDurations ||= type === 'n' && lookups.formats[style]?.kind === 'duration';
    const reading = readNumber(text.trim());
    if (type !== 'n') hasSpelledNumbers ||= Boolean(reading?.mark);
    else if (reading?.either) [text, needsPadding] = [padded ? `${text}0` : text, !padded];
    width = Math.max(width, column + 1);
    length += text.length;
    checkShape(rowNumber, 1);
    checkShape(rows.length + 1, width);
    checkBytes(length, 'MB unpacked');
    cells[column] = /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  await visitXml(archive, part, pace, {
    text: collector.text,
    open(tag, attribute) {
      collector.open(tag, attribute);
      if (tag === 'row') {
        const previous = rowNumber;
        rowNumber = Number(attribute('r') ?? rowNumber + 1);
        if (!(rowNumber > previous)) throw damaged();
        [cells, column] = [[], -1];
      } else if (tag === 'c') {
        const reference = attribute('r');
        column = reference ? columnIndex(reference) : column + 1;
        [type, style, isFormula] = [attribute('t') ?? 'n', Number(attribute('s') ?? 0), false];
      } else if (tag === 'f') {
        isFormula = true;
      }
    },
    close(tag) {
      collector.close(tag);
      if (tag === 'c') endCell();
      if (tag === 'row' && cells.length)
        rows.push({ number: rowNumber, line: cells.join(), width: cells.length });
    },
  });
  const placeholders = formulas.placeholderColumns(lookups.calculation);
  const next = { padded: hasSpelledNumbers && needsPadding, blanked: trustZeros ? blanked : placeholders };
  if (!manner.blanked && (next.padded || next.blanked.size))
    return readSheet(archive, part, lookups, pace, next);
  if (!rows.length) throw new RangeError('The sheet is empty.');

  const lines = rows.map(
    (row, at) =>
      '\n'.repeat(row.number - (rows[at - 1]?.number ?? 1)) + row.line + ','.repeat(width - row.width),
  );
  const notes = formulas.notes(blanked);
  if (hasDurations) notes.push('Durations were read as numbers of days.');
  return { csv: lines.join(''), notes, hasSpelledNumbers, hasDoubtfulZeros: placeholders.size > 0 };
}
