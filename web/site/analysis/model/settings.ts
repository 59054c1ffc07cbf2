import type { Metric } from '../../../library/types.js';
import type { Source } from '../../data/source.js';

/** What turns the file's columns into points. Columns go by name and rows by index. */
export interface Treatment {
  /** Absent until the reader overrides the proposal, as is `metric`. */
  scaled?: boolean;
  metric?: Metric;
  /** Numbers such as -999 that stand for a missing value. */
  marks: number[];
  dropped: string[];
  filled: string[];
  logged: string[];
  setAside: number[];
  weight?: string;
}

export interface Grouping {
  /** Absent while the suggested number stands. */
  k?: number;
  minSize?: number;
  maxSize?: number;
  /** Limits that follow k, in place of the two above. */
  equalSizes?: boolean;
}

/** A name stays with the group around `row` for as long as that group keeps about this size. */
export interface GivenName {
  text: string;
  row: number;
  size: number;
}

/** What the figures and the table show. */
export interface Looks {
  spread?: string;
  compared?: string;
  axes?: [string, string];
  sort?: { by: string; descending: boolean };
}

/** Every choice that the reader has made, as plain data. With the file, it is all that a reload needs. */
export interface Settings {
  treatment: Treatment;
  grouping: Grouping;
  names: GivenName[];
  looks: Looks;
}

export const firstSettings = ({ weight }: Source): Settings => ({
  treatment: { marks: [], dropped: [], filled: [], logged: [], setAside: [], weight: weight?.name },
  grouping: {},
  names: [],
  looks: {},
});

/** For the same file with other columns. Rows go by index, so what refers to them lasts only if they are the same. */
export function revisedSettings(settings: Settings, before: Source, source: Source): Settings {
  const first = firstSettings(source);
  if (source.choices.sheet !== before.choices.sheet) return first;
  const [rows, rowsBefore] = [source.opened.rowNumbers, before.opened.rowNumbers];
  const hasSameRows = rows.length === rowsBefore.length && rows[0] === rowsBefore[0];
  const { marks, filled, logged, setAside, scaled } = settings.treatment;
  return {
    ...settings,
    treatment: {
      ...first.treatment,
      marks,
      scaled,
      ...(!source.places && { filled, logged }),
      setAside: hasSameRows ? setAside : [],
    },
    names: hasSameRows ? settings.names : [],
  };
}
