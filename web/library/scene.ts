import type { FitOptions, FlatPoints, GenerateOptions } from './types.js';

export type SceneOptions = Omit<FitOptions, 'weights' | 'random' | 'signal' | 'onProgress'>;

/** The one stored format, used by links, files, autosave and embeds. */
export interface Scene<ScenePoints = (number | null)[][]> {
  version: 1;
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
}

/** A scene whose points are held flat, with NaN for a missing value. */
export type FlatScene = Scene<FlatPoints<Float64Array>>;
