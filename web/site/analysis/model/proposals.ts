import type { ColumnSummary } from '../../../library/engine-types.js';
import type { Metric } from '../../../library/types.js';
import type { NumberColumn } from '../../../table/types.js';
import type { Source } from '../../data/source.js';
import { unitOf } from './column-names.js';

/** Measurements have means worth reading. A vector's parts have none, and places are best told by where they are. */
export type Kind = 'measurements' | 'vectors' | 'places';

const FEWEST_VECTOR_PARTS = 48;
const FEWEST_PARTS_IN_A_CELL = 16;
/** Spreads within this ratio leave every column a say. */
const LIKE_SPREADS = 2;

/** The parts of one cell, or many columns whose names differ only by a number, such as "Column 7" or "dim_7". */
function isVector(columns: NumberColumn[]): boolean {
  if (columns.length >= FEWEST_PARTS_IN_A_CELL && columns.every(({ group }) => group)) return true;
  const stems = new Set(columns.map(({ name }) => name.replace(/\d+/g, '')));
  return columns.length >= FEWEST_VECTOR_PARTS && stems.size <= 1 + columns.length / FEWEST_VECTOR_PARTS;
}

export function kindOf({ places }: Source, columns: NumberColumn[]): Kind {
  if (places && columns.length === 2) return 'places';
  return isVector(columns) ? 'vectors' : 'measurements';
}

export function proposedMetric({ opened }: Source, kind: Kind): Metric {
  if (kind === 'places') return 'great-circle';
  const hasText = opened.table.columns.some(({ type }) => type === 'text');
  return kind === 'vectors' && hasText ? 'cosine' : 'euclidean';
}

export interface ScalingAdvice {
  scaled: boolean;
  why: 'one column' | 'same unit' | 'like spreads' | 'different units' | 'different spreads';
  /** The columns that vary most and least, and the ratio of their deviations. */
  widest: string;
  narrowest: string;
  ratio: number;
}

/** Units are read from the names where those give any, and else guessed from the spreads. */
export function scalingAdvice(
  names: string[],
  { deviations }: ColumnSummary,
  kind: Kind,
  someAreLogged: boolean,
): ScalingAdvice {
  const varying = [...names.keys()]
    .filter((at) => deviations[at] > 0)
    .sort((a, b) => deviations[b] - deviations[a]);
  const [widest = 0, narrowest = 0] = [varying[0], varying.at(-1)];
  const ratio = deviations[widest] / deviations[narrowest] || 1;
  const units = new Set(names.map(unitOf));
  const areCoordinates = kind !== 'measurements' || names.every((name) => /^[xyz]$/i.test(name));
  const why = (): ScalingAdvice['why'] => {
    if (names.length < 2) return 'one column';
    if (someAreLogged) return 'different units';
    if (areCoordinates || (units.size === 1 && !units.has(undefined))) return 'same unit';
    if (units.size > 1) return 'different units';
    return ratio > LIKE_SPREADS ? 'different spreads' : 'like spreads';
  };
  return {
    scaled: why().startsWith('different'),
    why: why(),
    widest: names[widest],
    narrowest: names[narrowest],
    ratio,
  };
}
