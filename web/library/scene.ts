import type { FitOptions, FlatPoints, GenerateOptions, Init, StopReason } from './types.js';

export type SceneOptions = Omit<FitOptions, 'random' | 'signal' | 'onProgress' | 'weights' | 'sample'>;

/** Plain text, pinned to a point, a center or a place. `row` and `center` count from 0. */
export type SceneNote = { text: string } & ({ row: number } | { center: number } | { at: number[] });

/** Where a search ended. It is stored so that no later release has to search alike. In clustered units. */
export interface Finding {
  centers: number[][];
  inertia: number;
  iterations: number;
  stopReason: StopReason;
}

/** How the run on show differs from a plain one from the scene's start. */
export interface SceneRun {
  /** What it goes on from: an edit of the points, centers moved by hand, or a k picked from the charts. */
  after?: 'edit' | 'hand' | 'choice';
  /** The centers that it goes on from, in the original units, unless `options.init` lists them. */
  centers?: number[][];
  /** Where `refine` and `restarts` ended. */
  found?: Finding;
  /** One more step for each time that Improve did. */
  improvements?: Finding[];
  /** Whether the last Improve found nothing. */
  unbeaten?: boolean;
}

/** The position in the run, and the look. An attribute of the same name overrides each. */
export interface SceneView {
  /** The half-step on show, paused; -1 is before the first. */
  at?: number | 'end';
  layers?: string[];
  panels?: string[];
  speed?: number | 'max';
  /** Cluster numbers, from 1. */
  highlight?: number[];
  convention?: 'standard' | 'lettier';
  snap?: number;
  quiz?: boolean;
  /** Whether the worksheet shows squared distances. */
  squared?: boolean;
  /** The ranges that the plot holds, where it is not fitted to the data. */
  extent?: { x: [number, number]; y: [number, number] };
  zoom?: { factor: number; middle: [number, number] };
}

/** The picture whose colours the points are: red, green and blue from 0 to 255, each weighing its pixels. */
export interface ScenePicture {
  /** A `data:` URL in base64. */
  src: string;
  /** Colours make one point if they lie in the same cube with sides of this length. */
  cell: number;
  credit?: string;
}

/** The one stored format, used by links, files, autosave and embeds. */
export interface Scene<ScenePoints = (number | null)[][], Weights = number[]> {
  version: 1 | 2;
  /** Rows in their original units; `null` is a missing value. */
  points?: ScenePoints;
  /** A recipe in place of `points`: a name that `generate` knows, or `'penguins'`. */
  dataset?: GenerateOptions & { name: string };
  options: SceneOptions;
  /** The name of each coordinate. With the penguins, also which measurements to use. */
  columns?: string[];
  /** Cluster on columns scaled to mean 0 and variance 1. */
  standardize?: boolean;
  /** The two columns to plot, by index, or the first two principal components. */
  axes?: [number, number] | 'pca';

  // The rest need version 2.
  rowNames?: string[];
  weights?: Weights;
  picture?: ScenePicture;
  /** A tag of your own for where the rows came from. It is dropped as soon as they are edited. */
  origin?: string;
  clusterNames?: string[];
  notes?: SceneNote[];
  /** What the reader chose: a k that outlasts a change of data set, and the method under hand-placed centers. */
  chosen?: { k?: number; init?: Init };
  run?: SceneRun;
  view?: SceneView;
}

/** A scene whose bulk numbers are held flat, with NaN for a missing value. */
export type FlatScene = Scene<FlatPoints<Float64Array>, Float64Array | number[]>;
