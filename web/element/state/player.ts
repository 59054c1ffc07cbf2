import type { Clustering } from '../../library/types.js';
import { timeLeft } from '../base/frames.js';
import type { Emit } from '../base/types.js';
import type { Moment, Run } from '../compute/run.js';
import { Score } from '../compute/score.js';
import type { Position } from '../figure/figure.js';
import type { LiveFigure } from './live-figure.js';
import { questionAfter } from './quiz.js';

/** A command may compute for this long before the rest is left to later frames. */
const AT_ONCE_MS = 40;
/** A light run needs a few milliseconds. It may take far more, so that a busy machine keeps the same order. */
const AT_ONCE_LIGHT_MS = 1000;

const RACING_BEAT_MS = 20;

/** Moves the figure's position in time, brings the run there, and then scores where it stands. */
export class Player {
  playing = false;
  /** Whether the steps on the way to the position are each shown. */
  #stepwise = false;
  #nextBeat = 0;
  #announcedEnd: Moment | undefined;
  #latestScore: Score | null = null;

  /** `onSteer` is called before every command, and not as time goes by. */
  constructor(
    private readonly live: LiveFigure,
    private readonly emit: Emit,
    private readonly onSteer: () => void,
  ) {}

  get #run(): Run {
    return this.live.run;
  }

  get #target(): number {
    const { at = -1 } = this.live.figure;
    return at === 'end' ? Infinity : at;
  }

  /** Milliseconds from one half-step to the next. */
  get beat(): number {
    return 500 / this.live.look.speed;
  }

  /** Whether the run has yet to be computed as far as the figure's position. */
  get behind(): boolean {
    return this.#target !== this.#run.index;
  }

  /** Whether a large run is going by faster than anyone reads. */
  get racing(): boolean {
    return this.playing && this.beat < RACING_BEAT_MS && !this.#run.light;
  }

  get moving(): boolean {
    return this.playing || this.behind;
  }

  /** The score of the labels on show, once it has begun. */
  get score(): Score | null {
    const score = this.#latestScore;
    return score?.labels === this.#run.labels && score.convention === this.live.look.convention
      ? score
      : null;
  }

  play(): void {
    this.pause();
    if (this.#run.atEnd) {
      this.#run.seek(-1);
      this.live.amend({ at: -1 });
    }
    this.playing = !this.#run.atEnd;
    this.#nextBeat = 0;
  }

  /** A numbered step that is still being computed is shown all the same. */
  pause(): void {
    this.onSteer();
    this.playing = false;
    this.#run.racing = false;
    if (this.behind && (this.#stepwise || this.#target === Infinity))
      this.live.amend({ at: this.#run.index });
    this.#stepwise = false;
  }

  step(): void {
    const stepwise = this.#stepwise || !this.behind;
    this.seek(this.#target === Infinity ? this.#run.index + 1 : this.#target + 1, stepwise);
  }

  back(): void {
    this.seek((this.#target === Infinity ? this.#run.index : this.#target) - 1);
  }

  seek(at: Position, stepwise = false): void {
    this.pause();
    this.#stepwise = stepwise;
    this.live.amend({ at: at === 'end' ? at : Math.max(-1, at) });
    this.catchUpNow();
  }

  /** Brings the run to the figure's position at once, or on large data as far as it gets. */
  catchUpNow(): void {
    const now = performance.now();
    this.#catchUp(now + (this.#run.light ? AT_ONCE_LIGHT_MS : AT_ONCE_MS));
    // In a drag, looking ahead is left to the frame.
    if (this.#run.step?.changed === 0 || !this.#run.after) this.#run.lookAhead(now + AT_ONCE_MS);
    this.#noticeEnd();
  }

  /** Does one frame's work, and returns whether more remains. Large data is not scored in mid-drag. */
  advance(now: number, deadline: number, dragging = false): boolean {
    const wasMoving = this.moving;
    this.#run.racing = this.racing;
    this.#catchUp(deadline);
    this.#playOn(now, deadline);
    const knowsNext = !(this.playing && timeLeft(deadline) === 0) && this.#run.lookAhead(deadline);
    this.#noticeEnd();
    if (wasMoving || !knowsNext) return true;
    if (dragging && !this.#run.light) return false;
    return this.#advanceScore(deadline) || this.moving;
  }

  release(): void {
    this.#latestScore?.release();
  }

  #catchUp(deadline: number): void {
    while (this.#stepwise && this.#run.index < this.#target && this.#forward(deadline));
    if (!this.#stepwise && this.behind && this.#run.record(this.#target, deadline)) this.#show(this.#target);
  }

  /** An assignment ends the frame, so that there is at most one iteration in each. */
  #playOn(now: number, deadline: number): void {
    while (
      this.playing &&
      !this.behind &&
      now >= this.#nextBeat &&
      !this.#stopsToAsk() &&
      this.#forward(deadline)
    ) {
      const { phase, centers } = this.#run.step ?? {};
      const { k } = this.live;
      // Many centers are picked faster, so that seeding takes a few beats whatever k is.
      const hurry = phase === 'seed' && centers?.length !== k ? Math.min(1, 5 / k) : 1;
      this.#nextBeat = now + this.beat * hurry;
      if (phase !== 'update') break;
    }
  }

  #stopsToAsk(): boolean {
    const { look, k } = this.live;
    if (look.quiz && questionAfter(this.#run, this.#run.index, k)) this.playing = false;
    return !this.playing;
  }

  #forward(deadline: number): boolean {
    const run = this.#run;
    if (!run.record(run.index + 1, deadline) || run.atEnd) return false;
    this.#show(run.index + 1);
    return true;
  }

  #show(index: number): void {
    const run = this.#run;
    const before = run.step;
    run.seek(index);
    this.#stepwise &&= run.index < this.#target;
    if (!this.#stepwise && this.behind) this.live.amend({ at: run.index });
    if (!run.step || run.step === before) return;
    const { phase, iteration, inertia, gain } = run.step;
    this.emit('kmeans-step', { phase, iteration, inertia, ...(gain && { gain }) });
  }

  #noticeEnd(): void {
    const { live } = this;
    const run = this.#run;
    const { lineage } = live.figure;
    if (run.found && !lineage.found) live.amend({ lineage: { ...lineage, found: run.found } });
    if (run.atEnd) {
      this.playing = false;
      this.#stepwise = false;
      if (this.#target > run.index) live.amend({ at: run.index });
    }
    const end = run.finished ? run.step : undefined;
    if (end === this.#announcedEnd) return;
    this.#announcedEnd = end;
    if (end) this.emit('kmeans-converged', run.clustering() as Clustering);
  }

  #advanceScore(deadline: number): boolean {
    const { labels, data } = this.#run;
    if (!this.score) {
      this.#latestScore?.release();
      this.#latestScore = labels && new Score(data, labels, this.live.look.convention);
    }
    const { score } = this;
    if (!score || score.done) return false;
    score.advance(deadline);
    if (score.done && score.current) {
      this.emit('kmeans-silhouette', {
        mean: score.current.mean,
        standardError: score.current.standardError,
      });
    }
    return !score.done;
  }
}
