import type { Figure } from '../figure/figure.js';

const MAX_FIGURES = 200;
const MAX_BYTES = 128 * 2 ** 20;

/** Undo and redo. The oldest figures go first when there are too many, or their points weigh too much. */
export class UndoHistory {
  #past: Figure[] = [];
  #future: Figure[] = [];

  can(direction: 'undo' | 'redo'): boolean {
    return (direction === 'undo' ? this.#past : this.#future).length > 0;
  }

  remember(figure: Figure): void {
    this.#past.push(figure);
    this.#future = [];
    while (this.#past.length > MAX_FIGURES || (this.#past.length > 1 && this.#bytes() > MAX_BYTES)) {
      this.#past.shift();
    }
  }

  travel(direction: 'undo' | 'redo', present: Figure): Figure | undefined {
    const [from, to] = direction === 'undo' ? [this.#past, this.#future] : [this.#future, this.#past];
    if (from.length > 0) to.push(present);
    return from.pop();
  }

  /** For a change that the reader must not be able to undo. */
  rewrite(change: (figure: Figure) => Figure): void {
    this.#past = this.#past.map(change);
    this.#future = this.#future.map(change);
  }

  #bytes(): number {
    const arrays = new Set(this.#past.flatMap(({ points, weights }) => [points?.data, weights]));
    return [...arrays].reduce((sum, data) => sum + (data?.byteLength ?? 0), 0);
  }
}
