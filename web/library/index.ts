import { kindOf, toRows } from './boundary.js';
import { loadEngine } from './engine.js';
import type { Dataset, FitJob, Handle } from './engine-types.js';
import { Pacer } from './pacer.js';
import type {
  ChooseKOptions,
  Clustering,
  Common,
  FitOptions,
  Generated,
  GenerateOptions,
  KChoice,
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

export type { Scene, SceneOptions } from './scene.js';
export type * from './types.js';

/** From here on, even one number for each row takes a while to copy. */
const manyRows = 250_000;

/** From here on, thousands of centers take a while to copy. */
const manyDimensions = 64;

function checkIsObject(options: unknown): void {
  if (kindOf(options) !== 'an object')
    throw new TypeError(`options must be an object, not ${kindOf(options)}`);
}

/** What may have to cross in slices, beside the points. */
interface LongArguments {
  weights?: ArrayLike<number>;
  labels?: ArrayLike<number>;
  centers?: number[][];
  nameOfCenters?: string;
}

/** Checks the common options, copies the points into WASM and starts a job on them. */
async function start<Options extends Common, Started>(
  points: Points,
  options: Options,
  startJob: (dataset: Dataset, options: Omit<Options, keyof Common>, centers?: number[][]) => Started,
  { weights, labels, centers, nameOfCenters = 'centers' }: LongArguments = {},
): Promise<{ job: Started; pacer: Pacer }> {
  checkIsObject(options);
  const { metric, signal, onProgress, ...others } = options;
  const pacer = new Pacer({ signal, onProgress });
  const engine = await loadEngine();
  const dataset = await engine.loadDataset(pacer, points, metric, weights);
  try {
    let centersLeft = centers;
    if (dataset.count > manyRows || dataset.dimensions > manyDimensions) {
      pacer.readInSlices = engine.readInSlices;
      if (labels) await dataset.loadLabels(pacer, labels);
      if (centers) centersLeft = await dataset.loadCenters(pacer, nameOfCenters, centers);
      await pacer.pause();
    }
    return { job: startJob(dataset, others, centersLeft), pacer };
  } finally {
    dataset.dispose();
  }
}

/** With `searches`, options that name neither `init` nor `refine` get the default search. */
function startFit(
  points: Points,
  options: FitOptions,
  searches: boolean,
): Promise<{ job: FitJob; pacer: Pacer }> {
  const centers = Array.isArray(options?.init) ? options.init : undefined;
  return start(
    points,
    options,
    (dataset, { weights, ...others }, centersLeft) => {
      const byDefault = searches && others.refine === undefined && others.init === undefined;
      if (byDefault) others.refine = true;
      if (centersLeft) others.init = centersLeft;
      return dataset.fit(others, byDefault);
    },
    { weights: options?.weights, centers, nameOfCenters: 'init' },
  );
}

/** Clusters the points. With only `k` given, it searches for the best clustering that it can find. */
export async function fit(points: Points, options: FitOptions): Promise<Clustering> {
  const { job, pacer } = await startFit(points, options, true);
  return pacer.complete(job);
}

/** Frees the job of a `steps` generator that is dropped half-way without being closed. */
const abandoned = new FinalizationRegistry<Handle>((job) => job.dispose());

/** Runs `fit` one half-step at a time: the seeding, then assign and update in turn. Returns the clustering. */
export async function* steps(points: Points, options: FitOptions): AsyncGenerator<Step, Clustering> {
  const { job, pacer } = await startFit(points, options, false);
  abandoned.register(pacer, job);
  try {
    for (;;) {
      await pacer.pause(() => job.progress());
      const state = job.advanceToStep(pacer.timeLeft);
      if (state === 'step') yield pacer.read(() => job.step());
      if (state === 'done') return await pacer.complete(job);
    }
  } finally {
    job.dispose();
  }
}

/** The nearest center of each point, or -1 for a row that is left out. */
export async function predict(
  points: Points,
  centers: number[][],
  options: Common = {},
): Promise<Int32Array> {
  const { job, pacer } = await start(
    points,
    options,
    (dataset, others, left = centers) => dataset.predict(left, others),
    { centers },
  );
  return pacer.complete(job);
}

/** How well each point sits in its cluster, from -1 to 1, and the mean. Rows labelled -1 are left out. */
export async function silhouette(
  points: Points,
  labels: ArrayLike<number>,
  options: SilhouetteOptions = {},
): Promise<Silhouette> {
  const { job, pacer } = await start(
    points,
    options,
    (dataset, others) => dataset.silhouette(labels, others),
    { labels },
  );
  return pacer.complete(job);
}

/** How many groups the points form, how sure that is, and why. The `k` can always be passed to `fit`. */
export async function suggestK(points: Points, options: SuggestKOptions = {}): Promise<Suggestion> {
  const { job, pacer } = await start(points, options, (dataset, others) => dataset.suggestK(others));
  return pacer.complete(job);
}

/** What each cluster is like, and how much of the variation the clusters explain. Leaves out rows labelled -1. */
export async function profile(
  points: Points,
  labels: ArrayLike<number>,
  options: ProfileOptions = {},
): Promise<Profile> {
  const { job, pacer } = await start(
    points,
    options,
    (dataset, { weights, ...others }, centers) => dataset.profile(labels, { ...others, centers }),
    { weights: options?.weights, labels, centers: options?.centers },
  );
  return pacer.complete(job);
}

/** How well each cluster comes back when resamples of the points are clustered: 0 to 1, by rising label. */
export async function stability(
  points: Points,
  labels: ArrayLike<number>,
  options: StabilityOptions = {},
): Promise<number[]> {
  const { job, pacer } = await start(
    points,
    options,
    (dataset, { weights, ...others }) => dataset.stability(labels, others),
    { weights: options?.weights, labels },
  );
  return pacer.complete(job);
}

/** Clusters at each k in a range, and reports which k the gap statistic, the silhouette and the elbow favour. */
export async function chooseK(points: Points, options: ChooseKOptions = {}): Promise<KChoice> {
  const { job, pacer } = await start(points, options, (dataset, others) => dataset.chooseK(others));
  return pacer.complete(job);
}

/** The few colours that show a picture best, and each pixel's. Leave the pixels alone until it is done. */
export async function palette(image: Picture, options: PaletteOptions): Promise<Palette> {
  checkIsObject(options);
  const { signal, onProgress, ...others } = options;
  const pacer = new Pacer({ signal, onProgress });
  return pacer.complete((await loadEngine()).palette(image, others));
}

/** Makes one of `blobs`, `uniform`, `stretched`, `rings`, `moons`, `smiley`, `uneven`, `outliers` and `by-hand`. */
export async function generate(dataset: string, options: GenerateOptions = {}): Promise<Generated> {
  const pacer = new Pacer({});
  const { points: flat, labels, centers } = await (await loadEngine()).loadGenerated(pacer, dataset, options);
  const points: number[][] = [];
  const rowsAtOnce = Math.ceil(10_000 / flat.dimensions);
  while (points.length < labels.length) {
    points.push(...toRows(flat, points.length, Math.min(points.length + rowsAtOnce, labels.length)));
    await pacer.pause();
  }
  return { points, labels, ...(centers && { centers: toRows(centers) }) };
}
