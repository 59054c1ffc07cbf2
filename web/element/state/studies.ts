import type { SceneOptions } from '../../library/scene.js';
import { Comparison } from '../compute/comparison.js';
import { KSearch, type KSearchOptions } from '../compute/k-search.js';
import { noLimits } from '../figure/limits.js';
import type { LiveFigure } from './live-figure.js';

export type Study = Comparison | KSearch;

/** The long computations that panels start. A result outlives its data, and is then out of date. */
export class Studies {
  comparison: Comparison | null = null;
  kSearch: KSearch | null = null;
  kOptions: KSearchOptions = { maxK: 10, reference: 'box' };

  constructor(private readonly live: LiveFigure) {}

  get running(): boolean {
    return this.#all.some((study) => study.running);
  }

  isCurrent(study: Study): boolean {
    return study.describes(this.live.data, this.#options);
  }

  compare(): void {
    const { data } = this.live;
    this.comparison?.cancel();
    if (data.summary) this.comparison = new Comparison(data, this.#options);
  }

  searchK(): void {
    const { data } = this.live;
    this.kSearch?.cancel();
    if (data.summary) this.kSearch = new KSearch(data, this.kOptions);
  }

  advance(deadline: number): void {
    for (const study of this.#all) {
      if (!this.isCurrent(study)) study.cancel();
      if (study.running) study.advance(deadline);
    }
  }

  cancel(): void {
    for (const study of this.#all) study.cancel();
  }

  get #options(): SceneOptions {
    const { figure, limitsFault } = this.live;
    return { ...figure.options, ...(limitsFault && noLimits) };
  }

  get #all(): Study[] {
    return [this.comparison, this.kSearch].filter((study) => study !== null);
  }
}
