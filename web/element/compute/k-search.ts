import type { ChooseKJob, Job } from '../../library/engine-types.js';
import type { ChooseKOptions, KChoice, Suggestion } from '../../library/types.js';
import { timeLeft } from '../base/frames.js';
import type { PreparedData } from './prepared-data.js';

export type KSearchOptions = Required<Pick<ChooseKOptions, 'maxK' | 'reference'>>;

/** Suggests a k, which is quick, and then scores each k in turn. */
export class KSearch {
  suggestion: Suggestion | null = null;
  choice: KChoice | null = null;
  progress = 0;
  running = true;
  #suggesting: Job<Suggestion> | null = null;
  #job: ChooseKJob | null = null;

  constructor(
    private readonly data: PreparedData,
    readonly options: KSearchOptions,
  ) {}

  describes(data: PreparedData): boolean {
    return data === this.data;
  }

  advance(deadline: number): void {
    if (!this.suggestion) {
      this.#suggesting ??= this.data.dataset.suggestK();
      if (this.#suggesting.advance(timeLeft(deadline))) this.suggestion = this.#suggesting.result();
      return;
    }
    this.#job ??= this.data.dataset.chooseK(this.options);
    const done = this.#job.advance(timeLeft(deadline));
    this.choice = this.#job.result();
    this.progress = done ? 1 : Math.min(this.#job.progress(), 0.999);
    if (done) this.cancel();
  }

  cancel(): void {
    this.running = false;
    this.#suggesting?.dispose();
    this.#job?.dispose();
    this.#job = null;
  }
}
