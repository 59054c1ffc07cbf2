// biome-ignore-all lint/correctness/noUnusedLabels lint/suspicious/noConfusingLabels: the embed's build drops them
import type * as core from '#core';
import { readProfile, readSuggestion } from './analysis.js';
import {
  free,
  Inputs,
  kindOf,
  listSource,
  sendInSlices,
  sourceOf,
  toJson,
  unwrap,
  valuesAtOnce,
  withRowCenters,
} from './boundary.js';
import type {
  ChooseKJob,
  Dataset,
  FitJob,
  Job,
  JobOptions,
  KhanOrder,
  Lloyd,
  SilhouetteJob,
  SizeLimits,
  Turns,
} from './engine-types.js';
import { CoreFitJob, CoreJob, CoreSilhouetteJob, GuardedRandom } from './jobs.js';
import type {
  Candidate,
  ChooseKOptions,
  FitOptions,
  Init,
  Profile,
  ProfileOptions,
  SilhouetteOptions,
  StabilityOptions,
  Suggestion,
  SuggestKOptions,
} from './types.js';

type LloydState = ReturnType<Lloyd['assign']>;

class CoreLloyd implements Lloyd {
  private lloyd?: core.Lloyd;
  private k = 0;

  constructor(
    private readonly module: core.Core,
    private readonly dataset: core.Dataset,
    private readonly emptyCluster: string,
    private readonly limits: SizeLimits,
  ) {}

  assign(centers: number[][]): LloydState {
    if (!this.lloyd || centers.length !== this.k) {
      const lloyd = unwrap(
        this.dataset.lloyd(centers.length, toJson(this.emptyCluster), toJson(this.limits)),
      );
      free(this.lloyd);
      this.lloyd = lloyd;
      this.k = centers.length;
    }
    const state = Inputs.during(this.module, (inputs) =>
      this.started().assign(inputs.points(centers, 'centers')),
    );
    return withRowCenters<LloydState>(state);
  }

  update(): LloydState {
    return withRowCenters<LloydState>(unwrap(this.started().update()));
  }

  sizes(): number[] {
    return [...unwrap(this.started().sizes())];
  }

  dispose(): void {
    free(this.lloyd);
    free(this.dataset);
  }

  private started(): core.Lloyd {
    if (!this.lloyd) throw new TypeError('assign must come first');
    return this.lloyd;
  }
}

export class CoreDataset implements Dataset {
  private loadedLabels?: ArrayLike<number>;

  constructor(
    private readonly module: core.Core,
    private readonly dataset: core.Dataset,
    readonly count: number,
    readonly dimensions: number,
  ) {}

  fit({ random, init, ...options }: JobOptions<FitOptions>, thrifty = false): FitJob {
    if (random !== undefined && typeof random !== 'function') {
      throw new TypeError(`random must be a function that returns a number in [0, 1), not ${kindOf(random)}`);
    }
    const source = random && new GuardedRandom(random);
    const listed = Array.isArray(init);
    const json = toJson(listed ? options : { ...options, init });
    const job = Inputs.during(this.module, (inputs) => {
      const reply = this.dataset.fit(
        json,
        inputs.points(listed ? init : [], 'init'),
        listed,
        source?.draw,
        thrifty,
      );
      source?.rethrow();
      return reply;
    });
    return new CoreFitJob(job, source);
  }

  lloyd(emptyCluster: FitOptions['emptyCluster'] = 'relocate', { minSize, maxSize }: SizeLimits = {}): Lloyd {
    return new CoreLloyd(this.module, this.dataset.clone(), emptyCluster, { minSize, maxSize });
  }

  predict(centers: number[][], options: object = {}): Job<Int32Array> {
    WHOLE_LIBRARY: {
      const job = Inputs.during(this.module, (inputs) =>
        this.module.predict(this.dataset, inputs.points(centers, 'centers'), toJson(options)),
      );
      return new CoreJob(job, () => unwrap(this.module.predictResult(job)));
    }
  }

  async loadLabels(turns: Turns, labels: ArrayLike<number>): Promise<void> {
    WHOLE_LIBRARY: {
      const list = listSource('labels', labels, 'whole numbers');
      await sendInSlices(this.module, turns, list, (...slice) => this.dataset.sendLabels(...slice));
      this.loadedLabels = labels;
    }
  }

  async loadCenters(turns: Turns, name: string, centers: number[][]): Promise<number[][]> {
    WHOLE_LIBRARY: {
      const list = sourceOf(name, centers);
      if (list.rows * list.columns <= valuesAtOnce || list.columns !== this.dimensions) return centers;
      await sendInSlices(this.module, turns, list, (...slice) =>
        this.module.sendCenters(this.dataset, ...slice),
      );
      return [];
    }
  }

  silhouette(labels: ArrayLike<number>, options: JobOptions<SilhouetteOptions> = {}): SilhouetteJob {
    this.sendLabels(labels);
    return new CoreSilhouetteJob(unwrap(this.dataset.silhouette(toJson(options))));
  }

  chooseK(options: JobOptions<ChooseKOptions> = {}): ChooseKJob {
    return new CoreJob(unwrap(this.dataset.chooseK(toJson(options))), (job) => {
      const result = unwrap(job.chooseKResult());
      return { ...result, candidates: result.candidates.map(withRowCenters<Candidate>) };
    });
  }

  suggestK(options: JobOptions<SuggestKOptions> = {}): Job<Suggestion> {
    const job = unwrap(this.module.suggestK(this.dataset, toJson(options)));
    return new CoreJob(job, () => readSuggestion(this.module, job));
  }

  profile(
    labels: ArrayLike<number>,
    { centers = [], ...options }: JobOptions<ProfileOptions> = {},
  ): Job<Profile> {
    WHOLE_LIBRARY: {
      this.sendLabels(labels);
      const job = Inputs.during(this.module, (inputs) =>
        this.module.profile(this.dataset, inputs.points(centers, 'centers'), toJson(options)),
      );
      return new CoreJob(job, () => readProfile(this.module, job));
    }
  }

  stability(labels: ArrayLike<number>, options: JobOptions<StabilityOptions> = {}): Job<number[]> {
    WHOLE_LIBRARY: {
      this.sendLabels(labels);
      const job = unwrap(this.module.stability(this.dataset, toJson(options)));
      return new CoreJob(job, () => [...unwrap(this.module.stabilityResult(job))]);
    }
  }

  seedWeights(init: Init, centers: number[][]): Float64Array | null {
    return Inputs.during(this.module, (inputs) =>
      this.dataset.seedWeights(toJson(init), inputs.points(centers, 'centers')),
    );
  }

  khanOrder(k: number): KhanOrder {
    return unwrap(this.dataset.khanOrder(k));
  }

  distances(centers: number[][]): Record<'plain' | 'terms', core.Matrix> {
    return Inputs.during(this.module, (inputs) =>
      this.module.distances(this.dataset, inputs.points(centers, 'centers')),
    );
  }

  totals(labels: ArrayLike<number>, k: number): core.Matrix {
    this.sendLabels(labels);
    return unwrap(this.module.totals(this.dataset, k));
  }

  dispose(): void {
    free(this.dataset);
  }

  private sendLabels(labels: ArrayLike<number>): void {
    const loaded = this.loadedLabels;
    this.loadedLabels = undefined;
    if (loaded && loaded === labels) return;
    Inputs.during(this.module, (inputs) => this.dataset.sendLabels(inputs.labels(labels), 0, labels.length));
  }
}
