export interface Reading {
  /** With `either`, the mark is taken as a decimal mark; as a thousands separator it gives 1,000 times that. */
  value: number;
  /** The decimal mark that the spelling implies, or with `either` the mark that it has. */
  mark?: '.' | ',';
  /** As in 1,200 and 1.200. */
  either?: boolean;
  /** A percent or currency sign. */
  unit?: string;
}

const MISSING =
  /^([-–—.?*]*|n\.?[/ ]?[ad]\.?|-?nan|null|none|nil|missing|unknown|<na>|\\N|#n\/a|#[a-z/0]+[!?]|:( [a-z]{1,3})?|…|\[[cxz]\]|\(([dx]|na)\))$/i;
const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const EITHER = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const UNIT = /(?:[A-Z]{1,2}(?=\$))?\p{Sc}|[%‰]|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|kr\.?|zł|Kč/u;
// The whole part is bare, or in groups of three (or two, in India) with one kind of separator.
const SPELLED =
  /^([-+]?)\s*(\d*|[1-9]\d{0,2}([.,'’_\s])(?:\d{3}\3|\d\d,)*\d{3})(?:([.,])(\d+))?(?:(?:e|d(?=[-+]))([-+]?\d+))?$/i;
const LONGEST_SPELLING = 64;

export const isMissing = (cell: string): boolean => MISSING.test(cell);

/** Trims a cell, and takes off quotes that a space or a spreadsheet's ="…" left on it. */
export function clean(cell = ''): string {
  const trimmed = cell.trim();
  const last = trimmed[trimmed.length - 1];
  return last === '"' || last === "'" ? trimmed.replace(/^=?(["'])([^"']*)\1$/, '$2') : trimmed;
}

/** The usual cell, such as -12.5 or 12,5, read several times faster than by pattern. */
function readShortDecimal(cell: string): Reading | undefined {
  // Up to 15 digits, the digits and the power of ten are both exact, so their quotient is correctly rounded.
  if (cell.length > 15) return;
  const start = cell[0] === '-' ? 1 : 0;
  let digits = 0;
  let scale = 1;
  let mark: Reading['mark'];
  for (let at = start; at < cell.length; at++) {
    const digit = cell.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      if (mark) scale *= 10;
    } else if (!mark && (cell[at] === '.' || cell[at] === ',')) {
      mark = cell[at] as Reading['mark'];
    } else {
      return;
    }
  }
  if (mark ? scale === 1 : cell.length === start) return;
  return { value: (start ? -digits : digits) / scale, mark, either: scale === 1000 && EITHER.test(cell) };
}

/** Reads a cleaned cell as a number, however a person or a spreadsheet spelled it. */
export function readNumber(cell: string): Reading | undefined {
  const short = readShortDecimal(cell);
  if (short) return short;
  if (PLAIN.test(cell)) {
    return { value: Number(cell), mark: cell.includes('.') ? '.' : undefined, either: EITHER.test(cell) };
  }
  if (cell.length > LONGEST_SPELLING || !/[\d０-９]/.test(cell) || /[a-z]{3}/.test(cell)) return;
  const unit = UNIT.exec(cell)?.[0];
  const [before, after] = unit ? cell.split(unit) : [cell, ''];
  if (/\d/.test(before) && /\d/.test(after)) return;
  const bare = cell
    .replace(unit ?? '', '')
    .normalize('NFKC')
    .replace(/\p{Cf}|^'/gu, '')
    .replace(/[−–]/g, '-')
    .trim()
    .replace(/^\(\s*(.*\d)\s*\)$|^(.*\d)-$/, '-$1$2');
  const match = !/[²³¹⁰-₉]/.test(cell) && SPELLED.exec(bare);
  if (!match) return;
  const [, sign, whole, group, point, fraction = '', exponent = 0] = match;
  if (!(whole || fraction) || (group && group === point)) return;
  const implied = group === ',' ? '.' : group === '.' ? ',' : undefined;
  return {
    value: Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}e${exponent}`),
    mark: (point as Reading['mark']) ?? implied,
    either: EITHER.test(bare),
    unit,
  };
}

/** Neither a number nor a mark for a missing one. */
export const isWord = (cell: string): boolean => !isMissing(cell) && !readNumber(cell);
