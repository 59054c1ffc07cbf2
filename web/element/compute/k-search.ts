import type { ChooseKJob } from '../../library/engine-types.js';
import type { ChooseKOptions, KChoice } from '../../library/types.js';
import { timeLeft } from '../base/frames.js';
import type { PreparedData } from './prepared-data.js';

export type KSearchOptions = Required<Pick<ChooseKOptions, 'maxK' | 'reference'>>;

/** Scores each k in turn. */
export class KSearch {
  choice: KChoice | null = null;
  progress = 0;
  running = true;
  private job: ChooseKJob | null = null;

  constructor(
    private readonly data: PreparedData,
    readonly options: KSearchOptions,
  ) {}

  describes(data: PreparedData): boolean {
    return data === this.data;
  }

  advance(deadline: number): void {
    this.job ??= this.data.dataset.chooseK(this.options);
    const done = this.job.advance(timeLeft(deadline));
    this.choice = this.job.result();
    this.progress = done ? 1 : Math.min(this.job.progress(), 0.999);
    if (done) this.cancel();
  }

  cancel(): void {
    this.running = false;
    this.job?.dispose();
    this.job = null;
  }
}
