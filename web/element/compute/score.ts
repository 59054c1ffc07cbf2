import type { SilhouetteJob } from '../../library/engine-types.js';
import type { Silhouette, SilhouetteOptions } from '../../library/types.js';
import { timeLeft } from '../base/frames.js';
import { memo } from '../base/memo.js';
import type { PreparedData } from './prepared-data.js';

export type Convention = NonNullable<SilhouetteOptions['convention']>;
export type Explanation = NonNullable<ReturnType<SilhouetteJob['explain']>>;

const SAMPLE_SIZE = 1000;
/** Exact scoring takes n² × d terms. Above the first an estimate comes first; above the second it is all. */
const ESTIMATE_FIRST = 2e8;
const ESTIMATE_ONLY = 5e9;

/** The silhouettes of one labelling, as they arrive. */
export class Score {
  /** The best so far: part of the points, an estimate, or everything. */
  current: Silhouette | null = null;
  /** Whether `current` comes from a sample. */
  estimated: boolean;
  /** Whether `current` has its mean, be it an estimate. */
  settled = false;
  progress = 0;
  #stages: ('sample' | 'exact')[];
  #job: SilhouetteJob | null = null;
  #explainer: SilhouetteJob | null = null;

  constructor(
    readonly data: PreparedData,
    readonly labels: Int32Array,
    readonly convention: Convention,
  ) {
    const cost = data.count ** 2 * data.dimensions;
    this.estimated = cost > ESTIMATE_FIRST && data.count > 2 * SAMPLE_SIZE;
    if (!this.estimated) this.#stages = ['exact'];
    else this.#stages = cost > ESTIMATE_ONLY ? ['sample'] : ['sample', 'exact'];
  }

  get done(): boolean {
    return this.#stages.length === 0;
  }

  /** What a row's score is made of. */
  readonly explain = memo((row: number): Explanation | null => {
    this.#explainer ??= this.data.dataset.silhouette(this.labels, { convention: this.convention });
    return this.#explainer.explain(row);
  });

  readonly #meansOf = memo((values: Float64Array): (number | null)[] => {
    const sums: number[] = [];
    const counts: number[] = [];
    for (let row = 0; row < values.length; row++) {
      if (Number.isNaN(values[row])) continue;
      const label = this.labels[row];
      sums[label] = (sums[label] ?? 0) + values[row];
      counts[label] = (counts[label] ?? 0) + 1;
    }
    return sums.map((sum, label) => sum / counts[label]);
  });

  clusterMean(label: number): number | null {
    if (!this.settled || this.current?.mean == null) return null;
    return this.#meansOf(this.current.values)[label] ?? null;
  }

  scoreEveryPoint(): void {
    if (this.done && this.estimated) this.#stages = ['exact'];
  }

  /** Scores one chunk. */
  advance(deadline: number): void {
    const sampling = this.#stages[0] === 'sample';
    const { convention } = this;
    this.#job ??= this.data.dataset.silhouette(this.labels, {
      convention,
      ...(sampling && { sample: SAMPLE_SIZE }),
    });
    const finished = this.#job.advance(timeLeft(deadline));
    this.progress = finished ? 0 : this.#job.progress();
    if (finished || !this.estimated) this.current = this.#job.result();
    if (!finished) return;
    this.estimated = sampling;
    this.settled = true;
    this.#stages.shift();
    this.release();
  }

  release(): void {
    this.#job?.dispose();
    this.#explainer?.dispose();
    this.#job = null;
    this.#explainer = null;
  }
}
