/** Row-major numbers: coordinate `j` of point `i` is `data[i * dimensions + j]`. */
export interface FlatPoints<Data = Float64Array | Float32Array> {
  data: Data;
  dimensions: number;
}

/** Rows of coordinates, plain numbers (one dimension), or a flat typed array. */
export type Points = ArrayLike<number>[] | ArrayLike<number> | FlatPoints;

/** Under `'great-circle'`, points and centers are [longitude, latitude] in degrees. */
export type Metric = 'euclidean' | 'manhattan' | 'cosine' | 'great-circle';

export type Init =
  | 'k-means++'
  | 'greedy-k-means++'
  | 'distance-weighted'
  | 'farthest'
  | 'random-points'
  | 'random-partition'
  | 'random-box'
  | 'khan';

export interface Common {
  /** Default `'euclidean'`. */
  metric?: Metric;
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal;
  /** Called with a fraction that never falls and ends at 1. */
  onProgress?: (fraction: number) => void;
}

export interface FitOptions extends Common {
  /** The number of clusters. Required unless `init` lists the centers. */
  k?: number;
  /** A starting method, or the starting centers. Default `'greedy-k-means++'`. */
  init?: Init | number[][];
  /** Search on from Lloyd's local minimum. Default: true in `fit` when `init` is not given, else false. */
  refine?: boolean;
  /** The number of starts; the lowest inertia wins. Default 1. */
  restarts?: number;
  /** Default 0. */
  seed?: number;
  /** Your own source of numbers in [0, 1), in place of `seed`. */
  random?: () => number;
  /** Default 300. With 0 the starting centers are returned, in the order chosen. */
  maxIterations?: number;
  /** Stop once the centers' summed squared shift is at most this × the mean column variance. Default 0. */
  tolerance?: number;
  /** Stop once the inertia is at most this. */
  targetInertia?: number;
  /** Find the centers on this many random rows, and then label every row. At least k. */
  sample?: number;
  /** Whether an empty cluster takes the farthest point or stays put. Default `'relocate'`. */
  emptyCluster?: 'relocate' | 'keep';
  /** One for each row, finite and not negative. A row counts as that many copies of it. */
  weights?: ArrayLike<number>;
  /** The fewest rows in a cluster. */
  minSize?: number;
  /** The most rows in a cluster. */
  maxSize?: number;
}

export interface Warning {
  code: string;
  message: string;
  /** With `outlier-cluster`: the rows concerned, ascending. */
  rows?: number[];
}

/** `'stable'` means that no label changed. It and `'tolerance'` count as converged. */
export type StopReason = 'stable' | 'tolerance' | 'target-inertia' | 'max-iterations';

export interface Clustering {
  centers: number[][];
  /** The nearest center of each point, as far as size limits allow, or -1 for a row that was left out. */
  labels: Int32Array;
  sizes: number[];
  inertia: number;
  /** The updates made by the winning start, before any refinement. */
  iterations: number;
  converged: boolean;
  stopReason: StopReason;
  warnings: Warning[];
}

export interface Step {
  phase: 'seed' | 'assign' | 'update';
  /** The number of updates so far. */
  iteration: number;
  centers: number[][];
  /** From the first `'assign'` on. */
  labels?: Int32Array;
  /** From the first `'assign'` on. */
  inertia?: number;
  /** From the first `'assign'` on: how many points this step gave another label. */
  changed?: number;
  /** On `'seed'`, for methods that pick one point at a time: each point's chance to be drawn next. */
  weights?: Float64Array;
}

export interface SilhouetteOptions extends Common {
  /** Default `'standard'`. */
  convention?: 'standard' | 'lettier';
  /** Score only this many random points, each against all points. */
  sample?: number;
  /** Picks the sample. Default 0. */
  seed?: number;
}

export interface Silhouette {
  /** `null` where it is undefined, as with a single cluster. */
  mean: number | null;
  /** One for each row; NaN for rows that were left out or not sampled. */
  values: Float64Array;
  /** 0 when exact. */
  standardError: number;
}

export interface ChooseKOptions extends Common {
  /** Default 1. */
  minK?: number;
  /** Default 10. */
  maxK?: number;
  /** Default 0. */
  seed?: number;
  /** The number of reference sets for the gap statistic. Default 20. */
  references?: number;
  /** Draw references from the bounding box, or from the box along the principal axes. Default `'box'`. */
  reference?: 'box' | 'pca';
  /** Larger data is judged on this many random rows, with the warning `sampled`. Default 5,000. */
  sample?: number;
}

export interface Candidate {
  k: number;
  inertia: number;
  logW: number;
  expectedLogW: number;
  gap: number;
  gapError: number;
  silhouette: number | null;
  calinskiHarabasz: number | null;
  daviesBouldin: number | null;
  /** The clustering that was scored: pass it to `fit` as `init`, or to `predict`. */
  centers: number[][];
}

export interface KChoice {
  candidates: Candidate[];
  best: { gap: number | null; silhouette: number | null; elbow: number | null };
  warnings: Warning[];
}

export interface SuggestKOptions extends Common {
  /** The most groups to consider. Default 60. */
  maxK?: number;
  /** Default 0. */
  seed?: number;
}

export interface Suggestion {
  /** At least 1, which means that there are no natural groups. */
  k: number;
  confidence: 'clear' | 'likely' | 'weak';
  /** A sentence or two for a person. */
  reason: string;
  /** Best first. With k = 1, the cuts to use if one is needed anyway. */
  alternatives: number[];
  warnings: Warning[];
}

export interface ProfileOptions extends Common {
  /** As in `fit`. */
  weights?: ArrayLike<number>;
  /** Measure distances to these, by label, in place of each cluster's own center. */
  centers?: number[][];
}

export interface ClusterProfile {
  label: number;
  size: number;
  means: number[];
  /** Dividing by n. */
  deviations: number[];
  /** Up to five rows, the nearest to the center first. */
  typical: number[];
  /** Up to five rows, the farthest from the center first. */
  unusual: number[];
}

export interface Profile {
  /** The between-cluster share of the total sum of squares. */
  explained: number;
  /** A constant column's `explained` is 0. */
  columns: { mean: number; deviation: number; explained: number }[];
  /** By rising label. */
  clusters: ClusterProfile[];
  /** From each row to its center, not squared; NaN for a row that is left out. */
  distances: Float64Array;
}

export interface StabilityOptions extends Common {
  /** As in `fit`. */
  weights?: ArrayLike<number>;
  /** Default 50. */
  resamples?: number;
  /** Default 0. */
  seed?: number;
}

/** Red, green, blue and alpha for each pixel, row by row, as in `ImageData`. */
export interface Picture {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
}

export type ColorSpace = 'oklab' | 'srgb';

export interface PaletteOptions extends Omit<Common, 'metric'> {
  /** The most colours to use, from 1 to 256. */
  colors: number;
  /** Where distances are measured. Default `'oklab'`, which follows the eye. */
  space?: ColorSpace;
  /** Default 0. */
  seed?: number;
}

export interface Palette {
  /** Whole sRGB values, the commonest first. */
  colors: [number, number, number][];
  /** The number of pixels of each colour. */
  counts: number[];
  /** Each pixel's nearest colour, or -1 where alpha is 0. */
  labels: Int32Array;
}

export interface GenerateOptions {
  /** Default 300. */
  n?: number;
  /** Default 0. */
  seed?: number;
  /** The number of groups, where the data set has a choice. */
  clusters?: number;
  /** Multiplies the noise. Default 1. */
  spread?: number;
  /** Default 2. Only `blobs`, `uniform`, `uneven` and `outliers` can have another number. */
  dimensions?: number;
}

export interface Generated {
  points: number[][];
  /** The group each point was drawn from, or -1 for an outlier. For `by-hand`, the exercise's answer. */
  labels: Int32Array;
  /** Only for `by-hand`: the exercise's starting centers, to pass as `init`. */
  centers?: number[][];
}
