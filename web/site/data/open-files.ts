import { newId } from '../scenes/store.js';
import { restoreSource, type StoredSource, storedSource } from './import/stored-source.js';
import type { Source } from './source.js';

/** Undo can go back to the columns chosen before, but each reading of a file holds a whole table. */
const MOST_KEPT = 5;

/** The user's latest file in the ways that it has been read, each under the `origin` that its figures carry. */
export class OpenFiles {
  onChange = () => {};
  /** A file that is still being read again has no source yet. */
  #readings = new Map<string, { stored: StoredSource; source?: Source }>();

  get latest(): Source | undefined {
    return [...this.#readings.values()].at(-1)?.source;
  }

  has = (origin = ''): boolean => this.#readings.has(origin);
  source = (origin = ''): Source | undefined => this.#readings.get(origin)?.source;
  stored = (origin = ''): StoredSource | undefined => this.#readings.get(origin)?.stored;

  /** Calls `show` with a new origin, and keeps the source under it unless that throws. */
  add(source: Source, show: (origin: string) => void): void {
    const origin = newId();
    const before = this.#readings;
    const sameFile = [...before].filter(([, reading]) => reading.source?.file === source.file);
    this.#readings = new Map([
      ...sameFile.slice(1 - MOST_KEPT),
      [origin, { stored: storedSource(source), source }],
    ]);
    try {
      show(origin);
    } catch (error) {
      this.#readings = before;
      throw error;
    }
  }

  async reopen(origin: string, stored: StoredSource): Promise<void> {
    if (this.has(origin)) return;
    const reading: { stored: StoredSource; source?: Source } = { stored };
    this.#readings = new Map([[origin, reading]]);
    this.onChange();
    try {
      reading.source = await restoreSource(stored);
    } finally {
      if (!reading.source) this.#readings.delete(origin);
      this.onChange();
    }
  }

  close(): void {
    this.#readings.clear();
    this.onChange();
  }
}
