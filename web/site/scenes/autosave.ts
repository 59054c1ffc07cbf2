import { type Figure, type KMeansPlayground, sceneText, wholeScene } from '../../element/host.js';
import type { OpenFiles } from '../data/open-files.js';
import { park, unpark } from './parked.js';
import { newId, type SaveOutcome, storeScene } from './store.js';

const DELAY_MS = 400;

/** More numbers than this fit neither localStorage nor a link, and would take seconds just to write out. */
const MOST_VALUES_AS_TEXT = 600_000;

export const isSmall = ({ points }: Figure): boolean => (points?.data.length ?? 0) <= MOST_VALUES_AS_TEXT;

interface Draft {
  id: string;
  savedAt: number;
  pointCount: number;
  figure: Figure;
}

/** Stores the figure on show from its first edit on. Merely watching a scene stores nothing. */
export class Autosave {
  /** The storage entry that changes go to. */
  id = newId();
  #following = false;
  #lastSavedAt = 0;
  /** What waits for a pause in the changes, and what is not yet known to be stored. */
  #due: Draft | undefined;
  readonly #unconfirmed = new Map<string, Draft>();
  #timer: number | undefined;
  #writing: Promise<void> = Promise.resolve();
  readonly #tabs = new BroadcastChannel('kmeans-playground:scenes');

  constructor(
    private readonly playground: KMeansPlayground,
    private readonly files: OpenFiles,
    private readonly onOutcome: (outcome: SaveOutcome) => void,
  ) {
    // Another tab has restored the same scene and changed it, so from here on there are two.
    this.#tabs.onmessage = ({ data }) => {
      if (data === this.id) this.switchTo();
    };
    const leave = () => {
      for (const { figure, ...about } of this.#unconfirmed.values()) {
        if (isSmall(figure)) park({ ...about, scene: sceneText(wholeScene(figure)) });
      }
      this.flush();
    };
    addEventListener('pagehide', leave);
    document.addEventListener('visibilitychange', () => document.hidden && leave());
  }

  /** Later changes go to this entry, or to a new one that is made at the first edit. */
  switchTo(id?: string): void {
    this.flush();
    this.id = id ?? newId();
    this.#following = id !== undefined;
  }

  note(figure: Figure, edited: boolean): void {
    this.#following ||= edited;
    if (!this.#following) return;
    // Entries are ordered by this, so no two may share it.
    this.#lastSavedAt = Math.max(Date.now(), this.#lastSavedAt + 1);
    this.#due = { id: this.id, savedAt: this.#lastSavedAt, pointCount: this.playground.pointCount, figure };
    this.#unconfirmed.set(this.id, this.#due);
    // A drag is stored once it rests, but a run also while it plays.
    if (edited) this.#stopTimer();
    this.#timer ??= window.setTimeout(() => this.flush(), DELAY_MS);
  }

  /** Stores now what was about to be stored. */
  flush(): Promise<void> {
    const draft = this.#due;
    this.#due = undefined;
    this.#stopTimer();
    if (draft) this.#writing = this.#writing.then(() => this.#write(draft));
    return this.#writing;
  }

  #stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  async #write(draft: Draft): Promise<void> {
    const { figure, ...about } = draft;
    const outcome = await storeScene(
      { ...about, scene: wholeScene(figure) },
      this.files.stored(figure.origin),
    );
    if (outcome === 'saved') {
      unpark(draft);
      if (this.#unconfirmed.get(draft.id) === draft) this.#unconfirmed.delete(draft.id);
      this.#tabs.postMessage(draft.id);
    }
    this.onOutcome(outcome);
  }
}
