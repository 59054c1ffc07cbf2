import type { Run } from '../compute/run.js';
import type { Pair } from '../geometry/plane.js';
import type { LiveFigure } from './live-figure.js';

/** What the reader expects of the half-step after `index`. */
export interface Guess {
  run: Run;
  index: number;
  rows: readonly number[];
  /** For each center that has been guessed, its place on the plane. */
  places: readonly (Pair | undefined)[];
}

/** `join` is the first assignment, in which no point has a cluster to change from. */
export type Question = 'join' | 'change' | 'move';

/** What can be foreseen of the half-step after this one. Luck and searches cannot. */
export function questionAfter({ steps, options, complete }: Run, index: number, k: number): Question | null {
  const step = steps[index];
  if (!step || (complete && index === steps.length - 1)) return null;
  if (step.phase === 'update') return 'change';
  if (step.phase === 'seed')
    return step.centers.length === k || steps[index + 1]?.phase === 'assign' ? 'join' : null;
  return step.changed && !step.gain && step.iteration < (options.maxIterations ?? Infinity) ? 'move' : null;
}

/** Predict, then reveal. A guess is shown beside the step that answers it, until the reader goes on. */
export class Quiz {
  #latest: Guess | null = null;

  constructor(private readonly live: LiveFigure) {}

  /** The guess that the step on show answers. */
  get answered(): Guess | null {
    return this.#guessAt(this.live.run.index - 1);
  }

  /** The question that is open. */
  get question(): Question | null {
    const { look, run, k } = this.live;
    return look.quiz && !this.answered ? questionAfter(run, run.index, k) : null;
  }

  /** The guess to draw, whether it is being made or has been answered. */
  get guess(): Guess | null {
    return this.answered ?? this.#guessAt(this.live.run.index);
  }

  /** The first center without a guess, or -1. */
  get nextCenter(): number {
    return this.live.run.centers.findIndex((_, center) => !this.guess?.places[center]);
  }

  toggleRow(row: number): void {
    const { rows = [] } = this.guess ?? {};
    this.#amend({ rows: rows.includes(row) ? rows.filter((other) => other !== row) : [...rows, row] });
  }

  placeCenter(center: number, place: Pair): void {
    this.#amend({ places: Object.assign([...(this.guess?.places ?? [])], { [center]: place }) });
  }

  /** Returns whether to take a step: an answer is put away first, so that the next question is not skipped. */
  goOn(): boolean {
    if (this.answered) {
      this.#latest = null;
      return false;
    }
    if (this.question) this.#amend({});
    return true;
  }

  #guessAt(index: number): Guess | null {
    const { live } = this;
    const latest = this.#latest;
    return live.look.quiz && latest?.run === live.run && latest.index === index ? latest : null;
  }

  #amend(changes: Partial<Guess>): void {
    const { run } = this.live;
    this.#latest = { run, index: run.index, rows: [], places: [], ...this.guess, ...changes };
  }
}
