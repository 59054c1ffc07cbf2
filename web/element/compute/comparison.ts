import type { FitJob } from '../../library/engine-types.js';
import type { SceneOptions } from '../../library/scene.js';
import type { Init } from '../../library/types.js';
import { timeLeft } from '../base/frames.js';
import { initTitles } from '../base/names.js';
import { optionsKey, withoutSearch } from '../figure/options.js';
import type { PreparedData } from './prepared-data.js';

export interface Trial {
  init: Init;
  seed: number;
  inertia: number;
}

export const SEED_COUNT = 30;
export const methods = Object.keys(initTitles) as Init[];

/** Seed by seed, so that all methods fill in together. Khan's has no randomness and runs once. */
const plan = Array.from({ length: SEED_COUNT }, (_, seed) =>
  methods.filter((init) => init !== 'khan' || seed === 0).map((init) => ({ init, seed })),
).flat();

/** The options that decide where a start ends up, as comparable text. */
const rulesOf = ({ init, seed, refine, restarts, ...rules }: SceneOptions): string => optionsKey(rules);

/** Runs every starting method from many seeds. */
export class Comparison {
  readonly trials: Trial[] = [];
  running = true;
  #job: FitJob | null = null;

  constructor(
    private readonly data: PreparedData,
    private readonly options: SceneOptions,
  ) {}

  get progress(): number {
    return this.trials.length / plan.length;
  }

  describes(data: PreparedData, options: SceneOptions): boolean {
    return data === this.data && rulesOf(options) === rulesOf(this.options);
  }

  advance(deadline: number): void {
    do {
      const start = plan[this.trials.length];
      this.#job ??= this.data.dataset.fit({ ...withoutSearch(this.options), ...start });
      if (!this.#job.advance(timeLeft(deadline))) return;
      this.trials.push({ ...start, inertia: this.#job.result().inertia });
      this.#job.dispose();
      this.#job = null;
      this.running = this.trials.length < plan.length;
    } while (this.running && timeLeft(deadline) > 0);
  }

  cancel(): void {
    this.running = false;
    this.#job?.dispose();
    this.#job = null;
  }
}
