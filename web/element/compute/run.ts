import type { FitJob, KhanOrder, Limited } from '../../library/engine-types.js';
import type { Finding, SceneOptions, SceneRun } from '../../library/scene.js';
import type { Clustering, Step } from '../../library/types.js';
import { timeLeft } from '../base/frames.js';
import { memo } from '../base/memo.js';
import type { CurrentClustering } from '../base/types.js';
import { hasLimits } from '../figure/limits.js';
import { kOf, searches, withoutSearch } from '../figure/options.js';
import type { PreparedData } from './prepared-data.js';

/** A half-step as history keeps it. Its labels are worked out again from the centers when it is shown. */
export interface Moment extends Omit<Step, 'labels' | 'weights'> {
  /** On the step that Improve added: the share of the inertia that it removed. */
  gain?: number;
}

export type Ending = Pick<Clustering, 'iterations' | 'converged' | 'stopReason' | 'warnings'>;

/** Up to this many distance terms an iteration, a run is worked out ahead so the timeline has its full length. */
const LOOK_AHEAD_LIMIT = 1e6;

function countLabels(labels: Int32Array, k: number): number[] {
  const counts = new Int32Array(k + 1);
  for (let row = 0; row < labels.length; row++) counts[labels[row] + 1]++;
  return [...counts.subarray(1)];
}

export const findingOf = ({ centers, inertia, iterations, stopReason }: Finding): Finding => ({
  centers,
  inertia,
  iterations,
  stopReason,
});

/** One run of k-means: its half-steps as far as they are computed, and the one now on show. */
export class Run {
  readonly steps: Moment[] = [];
  /** -1 before the first step. */
  index = -1;
  labels: Int32Array | null = null;
  /** Whether `steps` holds the whole run. */
  complete: boolean;
  /** Set while the player races through it, when seeding's chances would cost more than they show. */
  racing = false;
  /** How the run itself ended, and after how many steps; what Improve found comes after them. */
  #own: { ending: Ending; length: number } | null = null;
  #improvements: readonly Finding[] = [];
  #job: FitJob | null = null;
  #jobSteps = 0;
  /** The newest steps in full, which saves replaying them when they are shown straight away. */
  readonly #fresh = new Map<number, Step>();
  readonly #labelMemory: ArrayBuffer[] = [];
  #shown: { before?: Int32Array | null; chances?: Float64Array | null; limited?: Partial<Limited> } = {};
  #khanOrder: KhanOrder | null = null;
  readonly #countLabels = memo(countLabels);

  /** Centers in `options.init` are in clustered units. With `found`, the options' search is not made again. */
  constructor(
    readonly data: PreparedData,
    readonly options: SceneOptions,
    readonly after?: SceneRun['after'],
    public found?: Finding,
  ) {
    this.complete = !data.summary || kOf(options) === 0;
  }

  get step(): Moment | undefined {
    return this.steps[this.index];
  }

  get centers(): number[][] {
    return this.step?.centers ?? [];
  }

  get atEnd(): boolean {
    return this.complete && this.index === this.steps.length - 1;
  }

  get finished(): boolean {
    return this.atEnd && this.labels !== null;
  }

  /** Whether an iteration is cheap enough to be computed before it is asked for. */
  get light(): boolean {
    return this.data.count * this.data.dimensions * kOf(this.options) <= LOOK_AHEAD_LIMIT;
  }

  /** How the run ended, while its last step is on show. */
  get ending(): Ending | null {
    if (!this.finished || !this.#own) return null;
    const last = this.step?.gain ? this.#improvements.at(-1) : this.found;
    if (!last) return this.#own.ending;
    const { iterations, stopReason } = last;
    const converged = stopReason === 'stable' || stopReason === 'tolerance';
    return { ...this.#own.ending, iterations, converged, stopReason };
  }

  get sizes(): number[] {
    return this.labels ? this.#countLabels(this.labels, this.centers.length) : [];
  }

  /** The labels one step earlier, if this step changed any. */
  get labelsBefore(): Int32Array | null {
    if (!this.step?.changed) return null;
    this.#shown.before ??= this.labelsAt(this.index - 1);
    return this.#shown.before;
  }

  /** Each point's chance to be the next center, while more are to be picked. */
  get chances(): Float64Array | null {
    const { step, options } = this;
    if (step?.phase !== 'seed' || typeof options.init !== 'string') return null;
    // All points are as likely, which leaves nothing to show.
    if (options.init === 'random-points' || this.racing) return null;
    if (step.centers.length >= kOf(options) || this.steps[this.index + 1]?.phase === 'assign') return null;
    this.#shown.chances ??=
      this.#fresh.get(this.index)?.weights ?? this.data.dataset.seedWeights(options.init, step.centers);
    return this.#shown.chances;
  }

  /** What the size limits do to an assignment to the centers on show. */
  get limited(): Partial<Limited> {
    if (!this.labels || !hasLimits(this.options)) return {};
    this.#shown.limited ??= this.data.lloyd(this.options).assign(this.centers);
    return this.#shown.limited;
  }

  /** Under both weights and limits, two points in one place can belong to different clusters. */
  get weighsLimits(): boolean {
    return this.data.weights !== undefined && hasLimits(this.options);
  }

  get khan(): KhanOrder | null {
    if (this.step?.phase !== 'seed' || this.options.init !== 'khan') return null;
    this.#khanOrder ??= this.data.dataset.khanOrder(kOf(this.options));
    return this.#khanOrder;
  }

  /** A copy that the caller may keep. */
  clustering(): CurrentClustering | null {
    const { step, labels, sizes } = this;
    if (!step || !labels) return null;
    const { centers, inertia = 0, iteration: iterations } = step;
    const ending = this.ending ?? { iterations, converged: false, stopReason: null, warnings: [] };
    return structuredClone({ centers, labels, sizes, inertia, ...ending });
  }

  /** Computes until step `index` is known, the run ends or time is up. Returns false only in the last case. */
  record(index: number, deadline: number): boolean {
    while (!this.complete && this.steps.length <= index) {
      this.#job ??= this.data.dataset.fit(this.found ? withoutSearch(this.options) : this.options);
      const state = this.#job.advanceToStep(Math.min(timeLeft(deadline), 1000));
      if (state === 'done') this.#close(this.#job.result());
      // After `release`, a new job first repeats the steps that are already known.
      else if (state === 'step' && this.#jobSteps++ === this.steps.length)
        this.#keep(this.#job.step(this.#roomForLabels()));
      if (timeLeft(deadline) === 0) break;
    }
    return this.complete || this.steps.length > index;
  }

  /** Knowing the next step is the only way to know that this one is not the last. */
  lookAhead(deadline: number): boolean {
    if (this.light) return this.record(Infinity, deadline);
    const justResumed = this.after !== undefined && this.#job === null;
    return justResumed || this.step?.phase !== 'assign' || this.record(this.index + 1, deadline);
  }

  seek(index: number): void {
    const target = Math.max(-1, Math.min(index, this.steps.length - 1));
    if (target === this.index) return;
    const before = target === this.index + 1 ? this.labels : null;
    // Unchanged labels keep their identity, and with it whatever was drawn or scored from them.
    this.labels = before && this.steps[target].changed === 0 ? before : this.labelsAt(target);
    this.index = target;
    this.#shown = { before };
  }

  /** The index of the first assignment, or of the last step if there is none. Computes that far. */
  firstAssignment(): number {
    const { init } = this.options;
    if (Array.isArray(init) && !this.light && !this.complete && this.steps.length === 0) {
      // Much quicker than setting up a job, and the same unless a cluster is empty and the job may drop it.
      const lloyd = this.data.lloyd(this.options);
      const assigned = lloyd.assign(init);
      if (!lloyd.sizes().includes(0)) {
        this.#keep({ phase: 'seed', iteration: 0, centers: assigned.centers });
        this.#keep({ ...assigned, phase: 'assign', iteration: 0 });
      }
    }
    for (let index = 0; ; index++) {
      this.record(index, Infinity);
      if (this.steps[index]?.phase !== 'seed') return Math.min(index, this.steps.length - 1);
    }
  }

  /** Makes these the steps after the run's own end. */
  setImprovements(improvements: readonly Finding[]): void {
    if (improvements.length + this.#improvements.length === 0 || improvements === this.#improvements) return;
    this.#improvements = improvements;
    if (!this.#own) return;
    this.seek(Math.min(this.index, this.#own.length - 1));
    this.steps.length = this.#own.length;
    this.#appendImprovements();
  }

  /** The labels of any step that is known. */
  labelsAt(index: number): Int32Array | null {
    const step = this.steps[index];
    if (!step || step.phase === 'seed' || step.centers.length === 0) return null;
    const kept = this.#fresh.get(index)?.labels;
    if (kept) return kept;
    const lloyd = this.data.lloyd(this.options);
    if (step.phase === 'assign') return lloyd.assign(step.centers).labels;
    const { labels } = lloyd.assign(this.steps[index - 1].centers);
    if (!step.changed) return labels;
    // Either an empty cluster took a point, or restarts or refinement brought other centers altogether.
    const updated = lloyd.update();
    return `${updated.centers}` === `${step.centers}` ? updated.labels : lloyd.assign(step.centers).labels;
  }

  /** Frees the WASM memory. The run can still go on afterwards. */
  release(): void {
    this.#job?.dispose();
    this.#job = null;
    this.#jobSteps = 0;
    this.#fresh.clear();
    this.#labelMemory.length = 0;
  }

  /**
   * On large data a fresh array for each step costs more than the step. So an update, which seldom changes a label,
   * takes none, and an assignment takes memory that is no longer on show. It is a new view, as drawings go by identity.
   */
  #roomForLabels(): Int32Array | null | undefined {
    if (this.light) return undefined;
    const last = this.steps.at(-1);
    const seeding = (last?.centers.length ?? 0) < kOf(this.options) && last?.phase !== 'update';
    if (last?.phase === 'assign' || (this.racing && seeding)) return null;
    const held = [this.labels, this.#shown.before, ...[...this.#fresh.values()].map(({ labels }) => labels)];
    const spare = this.#labelMemory.find((buffer) => held.every((labels) => labels?.buffer !== buffer));
    const labels = spare ? new Int32Array(spare) : new Int32Array(this.data.count);
    if (!spare) this.#labelMemory.push(labels.buffer);
    return labels;
  }

  #keep(step: Step): void {
    const { labels, weights, ...moment } = step;
    this.#fresh.set(this.steps.length, step);
    this.#fresh.delete(this.steps.length - 2);
    this.steps.push(moment);
  }

  #close(result: Clustering): void {
    const { iterations, converged, stopReason, warnings } = result;
    this.complete = true;
    this.#job?.dispose();
    this.#job = null;
    const jump = this.found && this.#jumpTo(this.found);
    if (jump) {
      // As the search itself shows its gain: one more update and assign.
      const iteration = jump.iteration + 1;
      this.steps.push({ ...jump, phase: 'update', iteration }, { ...jump, iteration, changed: 0 });
    }
    if (searches(this.options) && result.centers.length > 0) this.found ??= findingOf(result);
    this.#own = { ending: { iterations, converged, stopReason, warnings }, length: this.steps.length };
    this.#appendImprovements();
  }

  #appendImprovements(): void {
    for (const finding of this.#improvements) {
      const jump = this.#jumpTo(finding);
      if (jump) this.steps.push({ ...jump, gain: 1 - finding.inertia / (this.steps.at(-1)?.inertia ?? 0) });
    }
  }

  /** The assignment to a finding's centers from the last step, if they are better than its own. */
  #jumpTo({ centers, inertia }: Finding): Moment | null {
    const last = this.steps.at(-1);
    if (last?.centers.length !== centers.length || !(inertia < (last.inertia ?? 0))) return null;
    const before = this.labelsAt(this.steps.length - 1);
    const { labels } = this.data.lloyd(this.options).assign(centers);
    const changed = labels.reduce((count, label, row) => count + Number(label !== before?.[row]), 0);
    return { phase: 'assign', iteration: last.iteration, centers, inertia, changed };
  }
}
