import { nextTurn } from '../platform.js';
import { kindOf } from './boundary.js';
import type { Engine, Job, Turns } from './engine-types.js';
import type { Common } from './types.js';

/** How long a call may keep the event loop waiting, in milliseconds. */
const turnLength = 10;

/** Paces one call: gives way to the event loop, reports progress and obeys the signal. */
export class Pacer implements Turns {
  /** Set where results are too long to copy out in one go. */
  readInSlices?: Engine['readInSlices'];

  private readonly signal?: AbortSignal;
  private readonly onProgress?: (fraction: number) => void;
  private turnEnd = performance.now() + turnLength;
  private reported = 0;

  constructor({ signal, onProgress }: Common) {
    if (signal !== undefined && typeof signal?.throwIfAborted !== 'function') {
      throw new TypeError(`signal must be an AbortSignal, not ${kindOf(signal)}`);
    }
    if (onProgress !== undefined && typeof onProgress !== 'function') {
      throw new TypeError(`onProgress must be a function, not ${kindOf(onProgress)}`);
    }
    this.signal = signal;
    this.onProgress = onProgress;
    signal?.throwIfAborted();
  }

  get timeLeft(): number {
    return this.turnEnd - performance.now();
  }

  /** Call between pieces of work. */
  async pause(progress: () => number = () => 0): Promise<void> {
    if (this.timeLeft <= 0) {
      // An estimate may fall back, and 1 is kept for the end.
      this.reported = Math.min(Math.max(this.reported, progress()), 0.999);
      this.onProgress?.call(undefined, this.reported);
      await nextTurn();
      this.turnEnd = performance.now() + turnLength;
    }
    this.signal?.throwIfAborted();
  }

  finish(): void {
    this.onProgress?.call(undefined, 1);
  }

  async run(job: Job<unknown>): Promise<void> {
    do await this.pause(() => job.progress());
    while (!job.advance(this.timeLeft));
  }

  /** Copies a step or a result out of WASM. */
  async read<Value>(read: () => Value): Promise<Value> {
    if (!this.readInSlices) return read();
    await this.pause();
    const copying = this.readInSlices(read);
    try {
      do await this.pause();
      while (!copying.advance(this.timeLeft));
      return copying.result();
    } finally {
      copying.dispose();
    }
  }

  /** Runs a job to its end, and frees it. */
  async complete<Result>(job: Job<Result>): Promise<Result> {
    try {
      await this.run(job);
      const result = this.readInSlices ? await this.read(() => job.result()) : job.result();
      this.finish();
      return result;
    } finally {
      job.dispose();
    }
  }
}
