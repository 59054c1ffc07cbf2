import { featureRecords } from './geojson.js';
import type { Grid } from './grid.js';
import { checkLimit, checkShape, MAX_JSON_DEPTH } from './limits.js';
import { forEachRow, type Pace } from './pace.js';

type JsonObject = Record<string, unknown>;

const isObject = (value: unknown): value is JsonObject => typeof value === 'object' && value !== null;

const toCell = (value: unknown): string => (isObject(value) ? JSON.stringify(value) : String(value ?? ''));

/** A header such as `[mm],[kg]` starts with a bracket too, and so does `[1.5 2.5]` as NumPy prints it. */
export const isJson = (text: string): boolean =>
  /^\s*(\/\/.*\r?\n\s*){0,20}(\[\s*([-[\]{"\d]|null)|\{\s*["'}])/.test(text) &&
  !/^\s*\[+ *[-+\d.e]+( +[-\d]|[^[\]\n]*\]\t)/.test(text);

const isVector = (value: object): boolean =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.every((item) => typeof item === 'number' || item === null || item === 'NaN');

function checkDepth(text: string): void {
  let depth = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === ']' || character === '}') depth--;
    else if (character === '[' || character === '{') checkLimit(++depth, MAX_JSON_DEPTH, 'levels of nesting');
  }
}

function parse(text: string): unknown {
  checkDepth(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    // Python writes a bare NaN, editors leave comments and last commas, and logs have one record a line.
    const mended = text
      .replace(/("[^"\\]*(?:\\.[^"\\]*)*"?)|(NaN|-?Infinity)|\/\/.*|,(?=\s*[\]}])/g, (_, string, word) =>
        word ? `"${word}"` : (string ?? ''),
      )
      .replace(/([\]}])[ \t\r]*\n\s*(?=[[{])/g, '$1,');
    try {
      const values = JSON.parse(`[${mended}]`);
      return values.length > 1 ? values : values[0];
    } catch {
      throw new SyntaxError(`The file is not valid JSON: ${(error as Error).message}`);
    }
  }
}

/** Nested fields become columns with dotted names. A list of numbers stays one cell, to be read as a vector. */
function visitFields(record: unknown, visit: (name: string, value: unknown) => void, prefix = ''): void {
  const fields = isObject(record) ? record : record == null ? {} : { value: record };
  for (const key in fields) {
    const value = fields[key];
    if (isObject(value) && !isVector(value)) visitFields(value, visit, `${prefix}${key}.`);
    else visit(prefix + key, value);
  }
}

async function listGrid(list: unknown[], pace: Pace, header?: unknown): Promise<Grid> {
  const { length } = list;
  const declare = (names: unknown[]) => ({ names: names.map(toCell), start: 0 });
  if (!list.some((item) => isObject(item) && !Array.isArray(item))) {
    const declared = Array.isArray(header) ? declare(header) : undefined;
    return { length, row: (index) => [list[index]].flat().map(toCell), declared };
  }
  const positions = new Map<string, number>();
  await forEachRow(length, Object.keys(list[0] ?? {}).length, pace, (index) => {
    visitFields(list[index], (name) => positions.has(name) || positions.set(name, positions.size));
    checkShape(length, positions.size);
  });
  const row = (index: number) => {
    const cells = Array<string>(positions.size).fill('');
    visitFields(list[index], (name, value) => {
      cells[positions.get(name) as number] = toCell(value);
    });
    return cells;
  };
  return { length, row, declared: declare([...positions.keys()]) };
}

/** Rows or records, bare or inside an object, or an object of columns. */
export async function readJson(text: string, notes: string[], pace: Pace): Promise<Grid> {
  const root = parse(text) as JsonObject;
  const list = featureRecords(root, notes) ?? root;
  if (Array.isArray(list)) return listGrid(list, pace);

  const [longest] = Object.entries(root)
    .filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]) && entry[1].some(isObject))
    .sort((a, b) => b[1].length - a[1].length);
  if (longest) {
    if (Object.keys(root).length > 1) notes.push(`The rows were taken from the field “${longest[0]}”.`);
    return listGrid(longest[1], pace, root.columns);
  }

  const names = Object.keys(root).filter((name) => isObject(root[name]));
  if (!names.length) throw new TypeError('The JSON holds no list of rows or records.');
  const columns = names.map((name) => root[name] as JsonObject);
  const keys = [...new Set(columns.flatMap(Object.keys))];
  // Numbered keys, as in arrays and from pandas, are rows. Named ones are the fields of records.
  if (!keys.every((key) => /^\d+$/.test(key))) {
    return listGrid(
      names.map((key, index) => ({ key, ...columns[index] })),
      pace,
    );
  }
  const row = (index: number) => columns.map((column) => toCell(column[keys[index]]));
  return { length: keys.length, row, declared: { names, start: 0 } };
}
