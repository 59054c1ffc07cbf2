/**
 * The synchronous face of the core, shared by the public functions and the element. It is private to the
 * package. Bad arguments throw a TypeError or RangeError worded for the user, and results are JS-owned copies.
 */
import type { FlatScene, SceneOptions } from './scene.js';
import type {
  ChooseKOptions,
  Clustering,
  Common,
  FitOptions,
  FlatPoints,
  GenerateOptions,
  Init,
  KChoice,
  Metric,
  Palette,
  PaletteOptions,
  Picture,
  Points,
  Profile,
  ProfileOptions,
  Silhouette,
  SilhouetteOptions,
  StabilityOptions,
  Step,
  Suggestion,
  SuggestKOptions,
} from './types.js';

/** Holds WASM memory until disposed. Handles may be disposed in any order, and more than once. */
export interface Handle {
  dispose(): void;
}

/** A resumable computation. Its result does not depend on how it was sliced. */
export interface Job<Result> extends Handle {
  /** Works for about this long, and at least one small slice. Returns whether the job is done. */
  advance(milliseconds: number): boolean;
  progress(): number;
  result(): Result;
}

/** `result` is available once the job is done. */
export interface FitJob extends Job<Clustering> {
  /**
   * Like `advance`, but pauses at the end of each half-step: `'step'` means that `step()` now describes it,
   * and `'working'` that time ran out first. The last step is an assign, and the call after it gives `'done'`.
   * Further restarts and refinement, if they find better centers, appear as one more update and assign.
   */
  advanceToStep(milliseconds: number): 'working' | 'step' | 'done';
  /** Its labels go into `labels` where that is given, and for null they and the chances are left out. */
  step(labels?: Int32Array | null): Step;
}

/** `result` may be read at any time, and then covers the points scored so far, cluster by cluster. */
export interface SilhouetteJob extends Job<Silhouette> {
  /** What one row's score is made of, in linear time; `neighbor` is the label that b was measured to. */
  explain(row: number): { a: number; b: number; s: number; neighbor: number } | null;
}

/** `result` may be read at any time, and then lists the candidates so far; `best` is filled in at the end. */
export type ChooseKJob = Job<KChoice>;

export type SizeLimits = Pick<FitOptions, 'minSize' | 'maxSize'>;

/** What an assign also reports under size limits, unless they rule nothing out. */
export interface Limited {
  /**
   * Each point is with the center at which its share of the inertia plus this price is lowest, or tied for that.
   * Unlike the labels, the prices can differ a little with what was assigned before.
   */
  prices: Float64Array;
  /** How many points have a center that is nearer than their own. */
  displaced: number;
}

/**
 * Lloyd's half-steps from any centers, for replaying history and following a drag. Labels depend on the
 * centers alone, so `assign(step.centers)` gives exactly the labels of that assign step, and `update()` after
 * it exactly the update step that followed. Reuse one: it only redoes the work that the new centers call for.
 */
export interface Lloyd extends Handle {
  assign(
    centers: number[][],
  ): Required<Pick<Step, 'centers' | 'labels' | 'inertia' | 'changed'>> & Partial<Limited>;
  update(): Required<Pick<Step, 'centers' | 'labels' | 'inertia' | 'changed'>>;
  sizes(): number[];
}

/** Khan's method: rows by distance from the origin, and the positions in that order that start a new run. */
export interface KhanOrder {
  order: Int32Array;
  cuts: Int32Array;
}

export type JobOptions<Options> = Omit<Options, keyof Common | 'weights'>;

/** Points copied into WASM under one metric. Jobs on it share its indexes, so keep it while the data stands. */
export interface Dataset extends Handle {
  readonly count: number;
  readonly dimensions: number;
  /**
   * Here `refine` defaults to false. Refined centers keep the numbers of the centers they came from. `thrifty`
   * shortens the search on large wide data, as the public default does; a scene never is.
   */
  fit(options: JobOptions<FitOptions>, thrifty?: boolean): FitJob;
  /** Its `assign` throws if that many centers cannot meet the limits. */
  lloyd(emptyCluster?: FitOptions['emptyCluster'], limits?: SizeLimits): Lloyd;
  predict(centers: number[][], options?: object): Job<Int32Array>;
  /** Copies them in slices, ahead of the next `silhouette`, `profile` or `stability`. */
  loadLabels(turns: Turns, labels: ArrayLike<number>): Promise<void>;
  /** Likewise for `fit`, `predict` or `profile`, if they are many. Returns what to pass to that in their place. */
  loadCenters(turns: Turns, name: string, centers: number[][]): Promise<number[][]>;
  silhouette(labels: ArrayLike<number>, options?: JobOptions<SilhouetteOptions>): SilhouetteJob;
  chooseK(options?: JobOptions<ChooseKOptions>): ChooseKJob;
  suggestK(options?: JobOptions<SuggestKOptions>): Job<Suggestion>;
  profile(labels: ArrayLike<number>, options?: JobOptions<ProfileOptions>): Job<Profile>;
  /** `result` may be read at any time, and then covers the resamples so far. */
  stability(labels: ArrayLike<number>, options?: JobOptions<StabilityOptions>): Job<number[]>;
  /** The `weights` of the seed step that has these centers; null for a method that has none. */
  seedWeights(init: Init, centers: number[][]): Float64Array | null;
  khanOrder(k: number): KhanOrder;
  /** A row for each row and a column for each center. `terms` are as they count in the inertia, before any weight. */
  distances(centers: number[][]): Record<'plain' | 'terms', FlatPoints<Float64Array>>;
  /** A row for each cluster: the weighted sum of its points, then the number that divides it to give the mean. */
  totals(labels: ArrayLike<number>, k: number): FlatPoints<Float64Array>;
}

/** Over the rows that have no missing value. The deviation divides by n. */
export interface ColumnSummary {
  means: number[];
  deviations: number[];
  minima: number[];
  maxima: number[];
}

/** `original = scaled * scales[j] + means[j]`; a constant column has scale 1. */
export interface Standardized {
  points: FlatPoints<Float64Array>;
  means: number[];
  scales: number[];
}

/** The first two principal components (one for one column), with each one's share of the variance. */
export interface PrincipalAxes {
  mean: number[];
  axes: number[][];
  explained: number[];
}

/** Shares the thread with the event loop. Both reject once the call is aborted. */
export interface Turns {
  pause(): Promise<void>;
  /** Advances a job to its end. */
  run(job: Job<unknown>): Promise<void>;
}

export interface FlatGenerated {
  points: FlatPoints<Float64Array>;
  labels: Int32Array;
  centers?: FlatPoints<Float64Array>;
}

export interface Engine {
  /** `predict`, `silhouette`, `chooseK` and `suggestK` ignore the weights. */
  dataset(points: Points, metric?: Metric, weights?: ArrayLike<number>): Dataset;
  /** The same in slices, if the points are many. Then floats stay floats, and may be four times as many. */
  loadDataset(
    turns: Turns,
    points: Points,
    metric?: Metric,
    weights?: ArrayLike<number>,
  ): Dataset | Promise<Dataset>;
  /** Calls `read` now. The long arrays and lists that it gets are filled as the job runs. */
  readInSlices<Value>(read: () => Value): Job<Value>;
  generate(name: string, options?: GenerateOptions): FlatGenerated;
  summarize(points: Points): ColumnSummary;
  standardize(points: Points): Standardized;
  principalAxes(points: Points): PrincipalAxes;
  /** Coordinates along the axes; a row with a missing value stays NaN. */
  project(points: Points, onto: PrincipalAxes): FlatPoints<Float64Array>;
  /** In km, between [longitude, latitude] rows, pair by pair. `to` may also be a single row. */
  surfaceDistances(from: Points, to: Points): Float64Array;
  /** Rows with a negative label on either side are left out. */
  adjustedRandIndex(labels: ArrayLike<number>, otherLabels: ArrayLike<number>): number;
  /** Throws what `fit` would throw for these options, except that `k` may be absent. */
  checkOptions(options: SceneOptions): void;
  /** Parses and checks a scene. Absent options stay absent. */
  readScene(json: string): FlatScene;
  /** Checks a scene and gives its JSON, in which every number reads back exactly. */
  writeScene(scene: FlatScene): string;
  /** Bytes now allocated in WASM, and the size its memory has grown to. */
  memory(): { used: number; reserved: number };

  // The embed script has neither of these.
  /** `generate` in slices. */
  loadGenerated(turns: Turns, name: string, options: GenerateOptions): Promise<FlatGenerated>;
  /**
   * The job reads the pixels as it advances. With `centers`, in that colour space, there is no search: they are
   * rounded, and each pixel gets its nearest.
   */
  palette(image: Picture, options: Partial<JobOptions<PaletteOptions>>, centers?: Points): Job<Palette>;
}
