/** The one value that says what is on show. Nothing in it is ever changed in place, so values share their data. */
import type { FlatScene, SceneRun, SceneView } from '../../library/scene.js';
import type { LayerName, PanelName } from '../base/names.js';
import { DEFAULT_K } from './options.js';
import { noRows } from './rows.js';

/** A half-step's index; -1 is before the first. */
export type Position = number | 'end';

export interface Look extends Pick<SceneView, 'extent' | 'zoom'> {
  layers: readonly LayerName[];
  panels: readonly PanelName[];
  /** Lloyd iterations a second; Infinity for one each frame. */
  speed: number;
  /** Cluster numbers, from 1. */
  highlight: readonly number[];
  convention: NonNullable<SceneView['convention']>;
  /** The grid that points and centers placed by hand land on; 0 for none. */
  snap: number;
  quiz: boolean;
  /** Whether the worksheet shows squared distances. */
  squared: boolean;
}

export interface Figure extends Readonly<Omit<FlatScene, 'version' | 'weights' | 'run' | 'view'>> {
  readonly weights?: Float64Array;
  readonly lineage: Readonly<SceneRun>;
  /** Absent until it is shown, if it is to open at its start. */
  readonly at?: Position;
  readonly look: Readonly<Look>;
}

export const defaultLook: Readonly<Look> = {
  layers: ['axes', 'regions', 'trails', 'changed', 'seeding'],
  panels: [],
  speed: 1,
  highlight: [],
  convention: 'standard',
  snap: 0,
  quiz: false,
  squared: false,
};

export const emptyFigure: Figure = {
  points: noRows,
  options: { k: DEFAULT_K },
  lineage: {},
  look: defaultLook,
};

export const withLook = (figure: Figure, look: Partial<Look>): Figure => ({
  ...figure,
  look: { ...figure.look, ...look },
});

/** With the plot fitted to the data. */
export const refitted = (figure: Figure): Figure => withLook(figure, { extent: undefined, zoom: undefined });

/** The changed figure at the beginning of a plain run from its own start. */
export const restarted = (figure: Figure, changes: Partial<Figure> = {}): Figure => ({
  ...figure,
  ...changes,
  lineage: {},
  at: undefined,
});
