// The embind layer in src/wasm/, as scripts/core.mjs packs it. Options go in as JSON, bulk numbers as an Input.
import type { Candidate, Clustering, FlatPoints, KChoice, Silhouette, Step, Suggestion } from './types.js';

export interface Failure {
  failure: 'type' | 'range' | 'memory' | 'internal';
  message: string;
}

export type Reply<Value> = Value | Failure;
export type Matrix = FlatPoints<Float64Array>;
export type WithFlatCenters<Value> = Omit<Value, 'centers'> & { centers: Matrix };

export interface Handle {
  delete(): void;
  isDeleted(): boolean;
  /** Another handle to the same object, which lives until both are deleted. */
  clone(): this;
}

/** Counts the matrices staged since the last `dropStaged`, from 0. */
export type Input = number;

export interface Job extends Handle {
  advance(work: number): Reply<boolean>;
  progress(): Reply<number>;
  advanceToStep(work: number): Reply<'working' | 'step' | 'done'>;
  fitStep(labels: Int32Array | null | undefined): Reply<WithFlatCenters<Step>>;
  fitResult(): Reply<WithFlatCenters<Omit<Clustering, 'sizes'>> & { sizes: Int32Array }>;
  silhouetteResult(): Reply<Silhouette>;
  explain(row: number): Reply<{ a: number; b: number; s: number; neighbor: number } | null>;
  chooseKResult(): Reply<Omit<KChoice, 'candidates'> & { candidates: WithFlatCenters<Candidate>[] }>;
}

export interface LloydState {
  centers: Matrix;
  labels: Int32Array;
  inertia: number;
  changed: number;
  prices?: Float64Array;
  displaced?: number;
}

export interface Lloyd extends Handle {
  assign(centers: Input): Reply<LloydState>;
  update(): Reply<LloydState>;
  sizes(): Reply<Int32Array>;
}

export interface Dataset extends Handle {
  fit(
    options: string,
    centers: Input,
    hasCenters: boolean,
    random: (() => number) | undefined,
    thrifty: boolean,
  ): Reply<Job>;
  /** For the next call that needs labels: those from row `first` on, out of `count`. */
  sendLabels(labels: Input, first: number, count: number): Reply<undefined>;
  silhouette(options: string): Reply<Job>;
  chooseK(options: string): Reply<Job>;
  lloyd(k: number, emptyCluster: string, limits: string): Reply<Lloyd>;
  seedWeights(init: string, centers: Input): Reply<Float64Array | null>;
  khanOrder(k: number): Reply<{ order: Int32Array; cuts: Int32Array }>;
}

type Moments = Record<'means' | 'deviations', Float64Array>;

export interface Profile extends Moments {
  explained: number;
  columnsExplained: Float64Array;
  clusterCount: number;
  distances: Float64Array;
}

export interface Core {
  stage(argument: string, rows: number, columns: number): Reply<Float64Array>;
  dropStaged(): void;
  /** Large points come in by `room`, slice after slice. Once the job is done too, they make a dataset. */
  intake(rows: number, columns: number, floats: boolean, metric: string): Reply<Job>;
  room(intake: Job, begin: number, end: number): Reply<Float64Array | Float32Array>;
  /** Once the job is done, as `sendLabels` does. Then it must be run again. */
  sendWeights(intake: Job, weights: Input, first: number, count: number): Reply<undefined>;
  datasetOfIntake(intake: Job): Reply<Dataset>;
  /** For the next job that takes centers, in place of its input: those from `first` on, out of `count`. */
  sendCenters(dataset: Dataset, centers: Input, first: number, count: number): Reply<undefined>;
  /** Until `copyAtOnce`, centers and arrays with a value for each row come back empty, for this job to fill. */
  deferCopies(): Reply<Job>;
  copyAtOnce(): void;
  dataset(points: Input, metric: string, weights: Input, hasWeights: boolean): Reply<Dataset>;
  predict(dataset: Dataset, centers: Input, options: string): Reply<Job>;
  predictResult(job: Job): Reply<Int32Array>;
  suggestK(dataset: Dataset, options: string): Reply<Job>;
  suggestKResult(
    job: Job,
  ): Reply<Omit<Suggestion, 'alternatives'> & Record<'alternatives' | 'farRows', Int32Array>>;
  profile(dataset: Dataset, centers: Input, options: string): Reply<Job>;
  profileResult(job: Job): Reply<Profile>;
  profileOfCluster(
    job: Job,
    number: number,
  ): Reply<Moments & { label: number; size: number; typical: Int32Array; unusual: Int32Array }>;
  stability(dataset: Dataset, options: string): Reply<Job>;
  stabilityResult(job: Job): Reply<Float64Array>;
  pixelTray(): Int32Array;
  passPixels(job: Job, count: number): Reply<Int32Array>;
  palette(options: string, centers: Input): Reply<Job>;
  paletteResult(job: Job): Reply<{ colors: Int32Array; counts: Float64Array }>;
  generate(name: string, options: string): Reply<{ points: Matrix; labels: Int32Array; centers?: Matrix }>;
  /** `generate` as a job, or null for one that is always small. Read the result while copies are deferred. */
  generation(name: string, options: string): Reply<Job | null>;
  generationResult(job: Job): Reply<{ points: Matrix; labels: Int32Array }>;
  distances(dataset: Dataset, centers: Input): Reply<Record<'plain' | 'terms', Matrix>>;
  totals(dataset: Dataset, k: number): Reply<Matrix>;
  summarize(points: Input): Reply<Record<'means' | 'deviations' | 'minima' | 'maxima', Float64Array>>;
  standardize(points: Input): Reply<{ points: Matrix; means: Float64Array; scales: Float64Array }>;
  principalAxes(points: Input): Reply<{ mean: Float64Array; axes: Matrix; explained: Float64Array }>;
  project(points: Input, origin: Input, axes: Input): Reply<Matrix>;
  surfaceDistances(from: Input, to: Input): Reply<Float64Array>;
  adjustedRandIndex(first: Input, second: Input): Reply<number>;
  checkOptions(options: string): Reply<undefined>;
  checkJsonSize(bytes: number): Reply<undefined>;
  readScene(json: string): Reply<{ fields: string; points: Matrix | null }>;
  writeScene(fields: string, points: Input, hasPoints: boolean): Reply<string>;
  memory(): { used: number; reserved: number };
}

export function createCore(hooks: {
  instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): object;
}): Promise<Core>;

/** Deflated, in base64. */
export const packedWasm: string;
