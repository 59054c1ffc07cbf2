import { clear, createStore, delMany, get, getMany, setMany, type UseStore } from 'idb-keyval';
import type { StoredSource } from '../data/import/stored-source.js';
import type { Settings } from './model/settings.js';

export interface Kept {
  source: StoredSource;
  settings: Settings;
}

/** Each tab has its own file, and the oldest gives way. */
const MOST_KEPT = 4;
const NAME = 'kmeans-analysis';

const keysOf = (id: string): string[] => [`file ${id}`, `choices ${id}`];

/** Keeps this tab's analysis in IndexedDB. The file is written once, and the choices whenever they change. */
export class AnalysisStore {
  #opened?: UseStore;
  #id?: string;
  /** The file that is stored under the id. */
  #content?: Blob;
  #queue: Promise<unknown> = Promise.resolve();

  /** This tab's analysis after a reload, and else the latest of any tab. */
  async load(): Promise<Kept | undefined> {
    const id = sessionStorage.getItem(NAME) ?? (await this.#recent())[0];
    const [bytes, choices] = await getMany(keysOf(id), this.#store);
    if (!bytes || !choices) return undefined;
    const content = new Blob([bytes]);
    [this.#id, this.#content] = [id, content];
    sessionStorage.setItem(NAME, id);
    return { source: { ...choices.source, content }, settings: choices.settings };
  }

  save({ source: { content, ...source }, settings }: Kept): Promise<void> {
    return this.#inTurn(async () => {
      const recent = await this.#recent();
      const kept = content === this.#content && this.#id && recent.includes(this.#id) ? this.#id : undefined;
      const id = kept ?? `${Date.now()}-${Math.random()}`;
      const [fileKey, choicesKey] = keysOf(id);
      const others = recent.filter((each) => each !== id);
      const entries: [string, unknown][] = [
        [choicesKey, { source, settings }],
        ['recent', [id, ...others.slice(0, MOST_KEPT - 1)]],
      ];
      // Bytes, since Safari stores no Blob in a private window, and a File may change on disk.
      if (!kept) entries.push([fileKey, await content.arrayBuffer()]);
      // First, so that after a failure a reload does not bring back the file before this one.
      sessionStorage.setItem(NAME, id);
      await setMany(entries, this.#store);
      [this.#id, this.#content] = [id, content];
      await delMany(others.slice(MOST_KEPT - 1).flatMap(keysOf), this.#store);
    });
  }

  /** Every file, and not only this tab's: an earlier one must not turn up in its place. */
  forget(): Promise<void> {
    return this.#inTurn(() => {
      sessionStorage.removeItem(NAME);
      return clear(this.#store);
    });
  }

  /** Opened on first use, because that throws where storage is blocked. */
  get #store(): UseStore {
    this.#opened ??= createStore(NAME, 'analyses');
    return this.#opened;
  }

  async #recent(): Promise<string[]> {
    return (await get('recent', this.#store)) ?? [];
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#queue.then(work);
    this.#queue = done.catch(() => {});
    return done;
  }
}
