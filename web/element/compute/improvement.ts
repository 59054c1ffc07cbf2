import type { FitJob } from '../../library/engine-types.js';
import type { Finding } from '../../library/scene.js';
import { timeLeft } from '../base/frames.js';
import { findingOf, type Run } from './run.js';

/** A gain smaller than this share of the inertia is rounding. */
const LEAST_GAIN = 1e-9;

/** Improve: the search on from where a run has ended. */
export class Improvement {
  readonly #job: FitJob;
  readonly #from: { inertia: number; iterations: number };

  constructor({ data, options, centers, step }: Run) {
    // The rules that cut the run short must not cut the search short.
    const { k, restarts, maxIterations, tolerance, targetInertia, ...rules } = options;
    this.#from = { inertia: step?.inertia ?? 0, iterations: step?.iteration ?? 0 };
    this.#job = data.dataset.fit({ ...rules, init: centers, refine: true });
  }

  get progress(): number {
    return this.#job.progress();
  }

  /** Returns whether the search is over. */
  advance(deadline: number): boolean {
    return this.#job.advance(timeLeft(deadline));
  }

  /** Null if nothing better was found. */
  result(): Finding | null {
    const { inertia, iterations } = this.#from;
    const better = this.#job.result();
    return 1 - better.inertia / inertia > LEAST_GAIN ? findingOf({ ...better, iterations }) : null;
  }

  release(): void {
    this.#job.dispose();
  }
}
