import { greatest, groups as groupBy } from 'd3-array';
import { quote } from '../../../table/wording.js';
import { clip } from '../../wording.js';
import { capitalised } from '../format.js';
import { type Analysis, byLeaning, type Group } from './analyse.js';
import type { GivenName } from './settings.js';

/** In deviations from the whole's mean. */
const NOTABLE = 0.4;
const EXTREME = 2;
const MOST_TRAITS = 2;
const LIKE_SIZES = 1.25;

const level = (leaning: number): string =>
  Math.abs(leaning) < NOTABLE
    ? 'middling'
    : `${Math.abs(leaning) >= EXTREME ? 'very ' : ''}${leaning > 0 ? 'high' : 'low'}`;

/** The word for each column that goes into a group's name, in the order in which they are said. */
type Traits = Map<number, string>;

function traitsOf(group: Group): Traits {
  const notable = byLeaning(group).filter((at) => Math.abs(group.leanings[at]) >= NOTABLE);
  // In the file's order, so that names about the same columns read alike.
  const said = notable.slice(0, MOST_TRAITS).sort((a, b) => a - b);
  return new Map(said.map((at) => [at, level(group.leanings[at])]));
}

/** Groups that would share a name are told apart by the column in which they differ most. */
function distinguish(alike: { group: Group; traits: Traits }[]): void {
  const along = (at: number) => alike.map(({ group }) => group.leanings[at]);
  const at =
    greatest(alike[0].group.leanings.keys(), (each) => Math.max(...along(each)) - Math.min(...along(each))) ??
    0;
  const leanings = along(at);
  const levelsDiffer = new Set(leanings.map(level)).size === alike.length;
  alike.forEach(({ traits }, place) => {
    const leaning = leanings[place];
    const rank = leaning === Math.max(...leanings) ? 'higher' : leaning === Math.min(...leanings) && 'lower';
    traits.set(at, (!levelsDiffer && rank) || level(leaning));
  });
}

function byTraits({ groups, columns }: Analysis): string[] {
  const said = ({ traits }: { traits: Traits }) =>
    capitalised(
      [...traits].map(([at, word]) => `${word} ${clip(columns[at].spoken)}`).join(', ') || 'near the average',
    );
  const described = groups.map((group) => ({ group, traits: traitsOf(group) }));
  for (const [, alike] of groupBy(described, said)) if (alike.length > 1) distinguish(alike);
  return described.map(said);
}

/** A name for each group from what sets it apart. No two are the same. */
export function proposedNames(analysis: Analysis, rowName: (row: number) => string): string[] {
  const { groups, prepared } = analysis;
  if (groups.length === 1) return ['All rows'];
  const byExample = ({ typical: [row] }: Group) =>
    prepared.kind === 'places' ? `Around ${clip(rowName(row))}` : `Like ${quote(rowName(row))}`;
  const names = prepared.kind === 'measurements' ? byTraits(analysis) : groups.map(byExample);
  return names.map((name, label) =>
    names.indexOf(name) === names.lastIndexOf(name) ? name : `${name} (${label + 1})`,
  );
}

function belongsTo({ labels, groups }: Analysis, label: number, { row, size }: GivenName): boolean {
  const ratio = groups[label].size / size;
  return labels[row] === label && ratio < LIKE_SIZES && ratio > 1 / LIKE_SIZES;
}

export const givenName = (analysis: Analysis, label: number, given: GivenName[]): string | undefined =>
  given.find((name) => belongsTo(analysis, label, name))?.text;

/** An empty text brings the proposed name back. */
export function renamed(analysis: Analysis, label: number, text: string, given: GivenName[]): GivenName[] {
  const {
    typical: [row],
    size,
  } = analysis.groups[label];
  const others = given.filter((name) => !belongsTo(analysis, label, name));
  return text ? [{ text, row, size }, ...others] : others;
}
