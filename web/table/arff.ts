import { countLines, type Grid, textGrid } from './grid.js';
import { readNumber } from './numbers.js';
import type { Pace } from './pace.js';
import type { Column } from './types.js';
import { quote } from './wording.js';

const QUOTED = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/.source;
const ATTRIBUTE = new RegExp(`^[ \\t]*@attribute\\s+(${QUOTED}|[^\\s{]+)\\s*(\\{[^@]*|\\S*)`, 'gim');
const TOKEN = new RegExp(`${QUOTED}|%.*|[,{}]|[^\\s,%{}]+`, 'g');
const MOST_CATEGORIES = 20;

const unquote = (token: string): string =>
  /^(['"]).*\1$/.test(token) ? token.slice(1, -1).replace(/\\(.)/g, '$1') : token;

export const isArff = (text: string): boolean =>
  /^[ \t]*@relation\s/im.test(text.slice(0, 1 << 18)) && /^[ \t]*@attribute\s/im.test(text);

/** The values outside braces, and then those in each pair of braces. */
function splitValues(text: string): string[][] {
  const lists: string[][] = [[]];
  let list = lists[0];
  let previous = ',';
  for (const token of text.match(TOKEN) ?? []) {
    if (token[0] === '%') continue;
    if (token === '{') list = lists[lists.push([]) - 1];
    else if (token === '}') list = lists[0];
    else if (token !== ',') list.push(unquote(token));
    else if (previous === ',') list.push('');
    previous = token;
  }
  return lists;
}

/** A weight is one number in braces, outside strings and comments. A sparse row has at least two. */
function hasWeights(data: string): boolean {
  for (const [, weight] of data.matchAll(new RegExp(`${QUOTED}|%.*|(\\{ *[^\\s}]+ *\\})`, 'g')))
    if (weight) return true;
  return false;
}

/** Converters declare a column nominal for one odd cell. Many values that are all numbers measure something. */
function isMeasurement(name: string, values: string[]): boolean {
  const numbers = values.filter((value) => value !== '?').map((value) => readNumber(value)?.value);
  const many = numbers.some((value = 0) => value % 1) ? MOST_CATEGORIES / 2 : MOST_CATEGORIES;
  return numbers.length > many && !numbers.includes(undefined) && !/^(class|label|cluster)$/i.test(name);
}

/** Weka's format, dense or sparse. Instance weights become a last column. */
export async function readArff(text: string, notes: string[], pace: Pace): Promise<Grid> {
  const dataAt = text.search(/^[ \t]*@data\b/im);
  if (dataAt < 0) throw new SyntaxError('The ARFF file has no @data line.');
  const head = text.slice(0, dataAt);
  const names: string[] = [];
  const types: Column['type'][] = [];
  /** What a sparse row means by leaving a value out: 0, or a nominal attribute's first value. */
  const zeros: string[] = [];
  for (const [, written, type] of head.matchAll(ATTRIBUTE)) {
    const name = unquote(written);
    const [, nominal = []] = splitValues(type);
    const isNumeric = /^(numeric|real|integer)/i.test(type);
    const isMeasured = isMeasurement(name, nominal);
    if (isMeasured) notes.push(`${quote(name)} is nominal, but was read as numbers.`);
    names.push(name);
    types.push(isNumeric || isMeasured ? 'number' : 'text');
    zeros.push(isNumeric ? '0' : (nominal[0] ?? ''));
  }

  const width = names.length;
  const isWeighted = hasWeights(text.slice(dataAt));
  if (isWeighted) notes.push('The instance weights are in the last column.');

  function splitRow(line: string): string[] {
    const [dense, ...braced] = splitValues(line);
    const pairs = /^\s*\{/.test(line) && braced.shift();
    const cells = pairs ? [...zeros] : dense;
    for (let at = 0; pairs && at < pairs.length; at += 2) {
      cells[Math.min(Number(pairs[at]), width)] = pairs[at + 1];
    }
    if (!isWeighted || !cells.length) return cells;
    return [...zeros.map((_, at) => cells[at] ?? ''), braced[0]?.[0] ?? '1', ...cells.slice(width)];
  }

  return {
    ...(await textGrid(text, { split: (lines) => lines.split('\n').map(splitRow) }, pace)),
    declared: {
      names: isWeighted ? [...names, 'instance weight'] : names,
      types,
      start: countLines(head),
      weightAt: isWeighted ? width : undefined,
    },
  };
}
