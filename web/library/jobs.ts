import type * as core from '#core';
import { free, unwrap, withRowCenters } from './boundary.js';
import type { FitJob, Job, SilhouetteJob } from './engine-types.js';
import type { Clustering, Silhouette, Step } from './types.js';

/** The work between two looks at the clock: a fraction of a millisecond. */
const slice = 300_000;

export class CoreJob<Result> implements Job<Result> {
  constructor(
    protected readonly job: core.Job,
    private readonly read: (job: core.Job) => Result,
  ) {}

  advance(milliseconds: number): boolean {
    return this.repeat(milliseconds, false, () => this.job.advance(slice));
  }

  progress(): number {
    return unwrap(this.job.progress());
  }

  result(): Result {
    return this.read(this.job);
  }

  dispose(): void {
    free(this.job);
  }

  /** Works in slices for as long as there is time and they reply `busy`. */
  protected repeat<State>(milliseconds: number, busy: State, work: () => core.Reply<State>): State {
    const deadline = performance.now() + milliseconds;
    for (;;) {
      const state = this.unwrapWork(work());
      if (state !== busy || performance.now() >= deadline) return state;
    }
  }

  protected unwrapWork<State>(reply: core.Reply<State>): State {
    return unwrap(reply);
  }
}

/** The caller's random source, kept from throwing through C++: the core sees NaN and fails cleanly. */
export class GuardedRandom {
  thrown?: { error: unknown };

  constructor(private readonly source: () => number) {}

  readonly draw = (): number => {
    try {
      const value = this.source.call(undefined);
      return typeof value === 'number' ? value : Number.NaN;
    } catch (error) {
      this.thrown = { error };
      return Number.NaN;
    }
  };

  rethrow(): void {
    if (this.thrown) throw this.thrown.error;
  }
}

function readClustering(job: core.Job): Clustering {
  const result = unwrap(job.fitResult());
  return withRowCenters<Clustering>({ ...result, sizes: [...result.sizes] });
}

export class CoreFitJob extends CoreJob<Clustering> implements FitJob {
  constructor(
    job: core.Job,
    private readonly random?: GuardedRandom,
  ) {
    super(job, readClustering);
  }

  advanceToStep(milliseconds: number): 'working' | 'step' | 'done' {
    return this.repeat(milliseconds, 'working', () => this.job.advanceToStep(slice));
  }

  step(labels?: Int32Array | null): Step {
    return withRowCenters<Step>(unwrap(this.job.fitStep(labels)));
  }

  protected override unwrapWork<State>(reply: core.Reply<State>): State {
    this.random?.rethrow();
    return unwrap(reply);
  }
}

export class CoreSilhouetteJob extends CoreJob<Silhouette> implements SilhouetteJob {
  constructor(job: core.Job) {
    super(job, () => unwrap(job.silhouetteResult()));
  }

  explain(row: number): ReturnType<SilhouetteJob['explain']> {
    return unwrap(this.job.explain(row));
  }
}
