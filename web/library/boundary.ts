// Carries values into and out of the WASM module.
// biome-ignore-all lint/correctness/noUnusedLabels lint/suspicious/noConfusingLabels: the embed's build drops them
import type { Core, Failure, Handle, Input, Matrix, Reply, WithFlatCenters } from '#core';
import type { Turns } from './engine-types.js';
import type { FlatPoints, Points } from './types.js';

const isFailure = (reply: unknown): reply is Failure =>
  typeof reply === 'object' && reply !== null && 'failure' in reply;

/** The reply's value, or its failure thrown as the matching error. */
export function unwrap<Value>(reply: Reply<Value>): Value {
  if (!isFailure(reply)) return reply;
  if (reply.failure === 'memory') {
    throw new RangeError(
      'Out of memory: WebAssembly has at most 2 GB. Use fewer points, dimensions or clusters',
    );
  }
  throw new { type: TypeError, range: RangeError, internal: Error }[reply.failure](reply.message);
}

export function free(handle: Handle | undefined): void {
  if (handle && !handle.isDeleted()) handle.delete();
}

/** Values that JSON would drop or turn into null are sent by name, so that the validator can refuse them. */
export function toJson(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  const spell = (_key: string, item: unknown): unknown => {
    if (typeof item === 'number') return Number.isFinite(item) ? item : String(item);
    if (typeof item === 'bigint') return `${item}n`;
    return typeof item === 'function' || typeof item === 'symbol' ? `a ${typeof item}` : item;
  };
  return JSON.stringify(value, spell) ?? 'null';
}

export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const kind = Array.isArray(value) ? 'list' : typeof value;
  return `${kind === 'object' ? 'an' : 'a'} ${kind}`;
}

/** Unlike `instanceof`, this also knows typed arrays from another frame. */
export const typedArrayName = (value: unknown): string =>
  ArrayBuffer.isView(value) && 'length' in value ? (value as Float64Array)[Symbol.toStringTag] : '';

const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || typedArrayName(value) !== '';

export function toRows(
  { data, dimensions }: Matrix,
  from = 0,
  to = data.length / dimensions || 0,
): number[][] {
  const rows: number[][] = [];
  for (let i = from * dimensions; i < to * dimensions; ) {
    const row = new Array<number>(dimensions);
    for (let j = 0; j < dimensions; j++) row[j] = data[i++];
    rows.push(row);
  }
  return rows;
}

/** While a result is read in slices, its long lists start empty. Each of these adds an item until it is full. */
export const unfilled: { lists?: (() => boolean)[] } = {};

export function longList<Item>(length: number, itemAt: (index: number) => Item): Item[] {
  const list: Item[] = [];
  const addNext = (): boolean => list.length < length && list.push(itemAt(list.length)) > 0;
  if (unfilled.lists) unfilled.lists.push(addNext);
  else while (addNext());
  return list;
}

function centerRows(flat: Matrix): number[][] {
  WHOLE_LIBRARY: if (unfilled.lists)
    return longList(flat.data.length / flat.dimensions, (c) => toRows(flat, c, c + 1)[0]);
  return toRows(flat);
}

export const withRowCenters = <Value>(value: WithFlatCenters<Value>): Value =>
  ({ ...value, centers: centerRows(value.centers) }) as Value;

export interface Source {
  rows: number;
  columns: number;
  /** Whether single precision holds every value. */
  isFloat(): boolean;
  /** Fills `target` with the rows from `first` on. */
  copyTo(target: Float64Array | Float32Array, first: number): void;
}

const isFloat32 = (value: unknown): boolean => typedArrayName(value) === 'Float32Array';

const part = (values: Float64Array | Float32Array, start: number, length: number): ArrayLike<number> =>
  length === values.length ? values : values.subarray(start, start + length);

function flatSource(name: string, { data, dimensions }: FlatPoints): Source {
  if (!/^Float(32|64)Array$/.test(typedArrayName(data))) {
    throw new TypeError(`${name}.data must be a Float64Array or a Float32Array, not ${kindOf(data)}`);
  }
  if (!Number.isInteger(dimensions) || dimensions < 1) {
    const Problem = typeof dimensions === 'number' ? RangeError : TypeError;
    throw new Problem(`${name}.dimensions must be a whole number of at least 1, not ${toJson(dimensions)}`);
  }
  if (data.length % dimensions !== 0) {
    throw new RangeError(
      `${name}.data has ${data.length} values, which is not a multiple of dimensions (${dimensions})`,
    );
  }
  const copyTo: Source['copyTo'] = (target, first) =>
    target.set(part(data, first * dimensions, target.length));
  return { rows: data.length / dimensions, columns: dimensions, isFloat: () => isFloat32(data), copyTo };
}

function numberSource(name: string, numbers: ArrayLike<unknown>): Source {
  const copyTo: Source['copyTo'] = (target, first) => {
    if (/^(Float|Int|Uint)/.test(typedArrayName(numbers))) {
      target.set(part(numbers as Float64Array, first, target.length));
      return;
    }
    for (let i = 0; i < target.length; i++) {
      const value = numbers[first + i];
      if (typeof value !== 'number')
        throw new TypeError(`${name}: row ${first + i} must be a number, not ${kindOf(value)}`);
      target[i] = value;
    }
  };
  return { rows: numbers.length, columns: 1, isFloat: () => false, copyTo };
}

export function listSource(name: string, numbers: ArrayLike<number>, kind = 'numbers'): Source {
  if (typeof numbers !== 'object' || !Number.isInteger(numbers?.length) || numbers.length < 0) {
    throw new TypeError(`${name} must be a list of ${kind}, not ${kindOf(numbers)}`);
  }
  return numberSource(name, numbers);
}

function rowSource(name: string, rows: ArrayLike<unknown>, columns: number): Source {
  if (columns === 0) throw new RangeError(`${name}: row 0 is empty, and must have at least one coordinate`);
  const copyTo: Source['copyTo'] = (target, first) => {
    for (let i = first, at = 0; at < target.length; i++) {
      const row = rows[i];
      if (!isList(row))
        throw new TypeError(`${name}: row ${i} must be a list of numbers, not ${kindOf(row)}`);
      if (row.length !== columns) {
        throw new RangeError(
          `${name}: row ${i} has length ${row.length}, but must match row 0, which has ${columns}`,
        );
      }
      if (columns > 16 && isFloat32(row)) {
        target.set(row as Float32Array, at);
        at += columns;
        continue;
      }
      for (let j = 0; j < columns; j++) {
        const value = row[j];
        if (typeof value !== 'number') {
          throw new TypeError(
            `${name}: row ${i}, column ${j} must be a number (NaN if missing), not ${kindOf(value)}`,
          );
        }
        target[at++] = value;
      }
    }
  };
  return { rows: rows.length, columns, isFloat: () => Array.prototype.every.call(rows, isFloat32), copyTo };
}

export function sourceOf(name: string, points: unknown): Source {
  if (isList(points)) {
    const first = points[0];
    return isList(first) ? rowSource(name, points, first.length) : numberSource(name, points);
  }
  if (typeof points === 'object' && points !== null && 'data' in points)
    return flatSource(name, points as FlatPoints);
  throw new TypeError(
    `${name} must be a list of rows, a list of numbers or { data, dimensions }, not ${kindOf(points)}`,
  );
}

/** Up to so many values are copied and checked in one go. */
export const valuesAtOnce = 2 ** 18;

/** So many values cross between two looks at the clock. */
export const valuesInSlice = 2 ** 16;

/** Hands a list to `send` a slice at a time; once even if it is empty, so that its length is checked. */
export async function sendInSlices(
  core: Core,
  turns: Turns,
  list: Source,
  send: (slice: Input, first: number, count: number) => Reply<undefined>,
): Promise<void> {
  let first = 0;
  do {
    const rows = Math.min(Math.ceil(valuesInSlice / list.columns), list.rows - first);
    Inputs.during(core, (inputs) => send(inputs.copy('a list', list, first, rows), first, list.rows));
    first += rows;
    await turns.pause();
  } while (first < list.rows);
}

/** Copies arguments into WASM for one call, and frees the copies after it. */
export class Inputs {
  private count = 0;

  private constructor(private readonly core: Core) {}

  static during<Value>(core: Core, call: (inputs: Inputs) => Reply<Value>): Value {
    const inputs = new Inputs(core);
    try {
      return unwrap(call(inputs));
    } finally {
      core.dropStaged();
    }
  }

  points(points: Points, name = 'points'): Input {
    return this.copy(name, sourceOf(name, points));
  }

  /** An Input, and whether there is one. */
  weights(weights?: ArrayLike<number>): [Input, boolean] {
    return weights === undefined ? [0, false] : [this.numbers('weights', weights), true];
  }

  labels(labels: ArrayLike<number>): Input {
    return this.numbers('labels', labels, 'whole numbers');
  }

  numbers(name: string, numbers: ArrayLike<number>, kind?: string): Input {
    return this.copy(name, listSource(name, numbers, kind));
  }

  copy(name: string, source: Source, first = 0, rows = source.rows): Input {
    source.copyTo(unwrap(this.core.stage(name, rows, source.columns)), first);
    return this.count++;
  }
}
