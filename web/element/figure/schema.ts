/** The shape of the fields that version 2 adds. The core checks the points, the recipe and the options. */
import * as v from 'valibot';
import { initTitles, layerNames, panelNames } from '../base/names.js';

const text = v.string('text');
const number = v.pipe(v.number('a number'), v.finite('a finite number'));
const positive = v.pipe(number, v.gtValue(0, 'above 0'));
const flag = v.boolean('true or false');
const whole = (least: number) =>
  v.pipe(number, v.safeInteger('a whole number'), v.minValue(least, `at least ${least}`));
const list = <Item extends v.GenericSchema>(item: Item) => v.array(item, 'a list');
const oneOf = <const Names extends readonly string[]>(names: Names) =>
  v.picklist(names, `one of ${names.join(', ')}`);
const fields = <Entries extends v.ObjectEntries>(entries: Entries) => v.strictObject(entries, 'an object');
const anyOf = <Entries extends v.ObjectEntries>(entries: Entries) => v.partial(fields(entries));

const pair = v.strictTuple([number, number], 'two numbers');
const range = v.pipe(
  pair,
  v.check(([low, high]) => low <= high, 'from low to high'),
);
const centers = list(list(number));

const finding = fields({
  centers,
  inertia: number,
  iterations: whole(0),
  stopReason: oneOf(['stable', 'tolerance', 'target-inertia', 'max-iterations']),
});

const note = v.pipe(
  fields({ text, row: v.optional(whole(0)), center: v.optional(whole(0)), at: v.optional(list(number)) }),
  v.check((given) => Object.keys(given).length === 2, 'pinned to one of row, center and at'),
);

const addedFields = v.partial(
  v.object({
    rowNames: list(text),
    picture: fields({
      // Any other address would let a scene make its reader's browser call a server.
      src: v.pipe(text, v.regex(/^data:[^,]*;base64,/, 'a data: URL in base64')),
      cell: whole(1),
      credit: v.optional(text),
    }),
    origin: text,
    clusterNames: list(text),
    notes: list(note),
    chosen: anyOf({ k: whole(0), init: oneOf(Object.keys(initTitles)) }),
    run: anyOf({
      after: oneOf(['edit', 'hand', 'choice']),
      centers,
      found: finding,
      improvements: list(finding),
      unbeaten: flag,
    }),
    view: anyOf({
      at: v.union([whole(-1), v.literal('end')], 'a whole number from -1, or "end"'),
      layers: list(oneOf(layerNames)),
      panels: list(oneOf(panelNames)),
      speed: v.union([positive, v.literal('max')], 'a number above 0, or "max"'),
      highlight: list(whole(1)),
      convention: oneOf(['standard', 'lettier']),
      snap: v.pipe(number, v.minValue(0, 'at least 0')),
      quiz: flag,
      squared: flag,
      extent: fields({ x: range, y: range }),
      zoom: fields({ factor: positive, middle: pair }),
    }),
  }),
);

/** Throws an error that names the first field at fault. */
export function checkAddedFields(scene: object): void {
  const issue = v.safeParse(addedFields, scene, { abortEarly: true }).issues?.[0];
  if (!issue) return;
  const field = v.getDotPath(issue);
  if (issue.type === 'strict_object' && issue.path?.at(-1)?.origin === 'key') {
    throw new TypeError(`${field} is ${issue.expected === 'never' ? 'not a known field' : 'missing'}`);
  }
  const Problem = issue.kind === 'schema' ? TypeError : RangeError;
  const given = issue.type === 'check' ? '' : `, not ${issue.received.slice(0, 60)}`;
  throw new Problem(`${field} must be ${issue.message}${given}`);
}
