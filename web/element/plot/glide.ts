import type { Pair } from '../geometry/plane.js';

const ease = (t: number): number => (t < 0.5 ? 4 * t ** 3 : 1 - 4 * (1 - t) ** 3);

/** Carries the centers from where they were last drawn to where they now are. */
export class Glide {
  positions: Pair[] = [];
  #from: Pair[] = [];
  #to: Pair[] = [];
  #start = 0;
  #duration = 0;

  get moving(): boolean {
    return this.positions !== this.#to;
  }

  /** A center that has no earlier place appears where it is. */
  aim(targets: Pair[], now: number, duration: number): void {
    // The assignment after an update has the same centers, and must not restart their glide.
    if (duration > 0 && targets.join() === this.#to.join()) return;
    this.#from = targets.map((target, i) => this.positions[i] ?? target);
    this.#to = targets;
    this.#start = now;
    this.#duration = this.#from.join() === targets.join() ? 0 : duration;
  }

  advance(now: number): void {
    if (now >= this.#start + this.#duration || this.#duration === 0) {
      this.positions = this.#to;
      return;
    }
    const t = ease(Math.max(0, now - this.#start) / this.#duration);
    this.positions = this.#from.map(([x, y], i) => [
      x + (this.#to[i][0] - x) * t,
      y + (this.#to[i][1] - y) * t,
    ]);
  }
}
