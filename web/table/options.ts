import { textDecoder } from '../platform.js';
import type { TableOptions } from './types.js';

type Rule = [allowed: string, accepts: (value: unknown) => unknown];

const isString = (value: unknown): value is string => typeof value === 'string';
const flag: Rule = ['true or false', (value) => typeof value === 'boolean'];
const rowNumber: Rule = ['a whole number from 1', (value) => Number.isInteger(value) && Number(value) > 0];

function isEncoding(value: unknown): unknown {
  try {
    return textDecoder(value as string);
  } catch {
    return false;
  }
}

const rules: Record<keyof TableOptions, Rule> = {
  encoding: ['a label that TextDecoder knows', isEncoding],
  separator: ['text with no quote or line end', (value) => isString(value) && !/["\r\n]/.test(value)],
  decimal: ["'.' or ','", (value) => value === '.' || value === ','],
  header: flag,
  firstRow: rowNumber,
  lastRow: rowNumber,
  firstDataRow: rowNumber,
  quotes: flag,
  flags: flag,
  missing: ['an array of strings', (value) => Array.isArray(value) && value.every(isString)],
  types: [
    "an object of 'number' or 'text' by column name",
    (value) =>
      value &&
      typeof value === 'object' &&
      Object.values(value).every((type) => type === 'number' || type === 'text'),
  ],
  signal: ['an AbortSignal', (value) => (value as AbortSignal | null)?.throwIfAborted],
  onProgress: ['a function', (value) => typeof value === 'function'],
};

export function checkOptions(options: TableOptions): void {
  if (!options || typeof options !== 'object') throw new TypeError('options must be an object.');
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, name)) {
      throw new TypeError(`Unknown option ${name}. The options are ${Object.keys(rules).join(', ')}.`);
    }
    const [allowed, accepts] = rules[name as keyof TableOptions];
    if (value !== undefined && !accepts(value)) throw new TypeError(`${name} must be ${allowed}.`);
  }
}
