import {
  type Figure,
  figureOf,
  findFirstSceneWith,
  type KMeansPlayground,
  openScene,
  type SceneInput,
  sceneText,
  watchFigure,
  wholeScene,
} from '../../element/host.js';
import type { OpenFiles } from '../data/open-files.js';
import { causeOf, type Notify } from '../messages.js';
import { Autosave, isSmall } from './autosave.js';
import { downloadScene, readSceneFile } from './file.js';
import { holdsScene, sceneFromHash, sceneToHash } from './link.js';
import { savedScenes } from './parked.js';
import { readFile, readScene, type SavedScene, type SaveOutcome } from './store.js';

const firstScene: SceneInput = {
  version: 1,
  dataset: { name: 'blobs', n: 720, clusters: 6, seed: 1 },
  options: { k: 6, init: 'random-points', seed: 3 },
};

const storageProblems = {
  full: 'This scene is not being kept for your next visit: the browser’s storage has no room for it.',
  blocked: 'This scene is not being kept for your next visit: the browser’s storage is blocked.',
};

/** Keeps the playground's figure: in storage as it changes, and on request in a link or a file. */
export class SceneKeeper {
  readonly #autosave: Autosave;
  #isOpening = false;
  #warned = false;
  /** Takes away a message about a link, which the next edit puts out of date. */
  dismissLinkMessage: (() => void) | undefined;

  /** Shows the linked scene, else the last one, else the first-time one; then follows changes. */
  constructor(
    readonly playground: KMeansPlayground,
    private readonly files: OpenFiles,
    private readonly notify: Notify,
  ) {
    this.#autosave = new Autosave(playground, files, (outcome) => this.#onSaved(outcome));
    // Storage is opened while the engine loads.
    const recent = savedScenes();
    findFirstSceneWith(playground, async () => {
      await this.#openFirst(recent);
      this.#follow();
    });
  }

  get currentId(): string {
    return this.#autosave.id;
  }

  async recent(): Promise<SavedScene[]> {
    await this.#autosave.flush();
    return savedScenes();
  }

  /** Goes back to a saved scene, and makes it the one that a reload restores. */
  async resume(saved: SavedScene): Promise<void> {
    await this.#autosave.flush();
    if (await this.#restore(saved)) this.#edited(figureOf(this.playground));
  }

  async openFile(file: File): Promise<void> {
    try {
      this.show(await readSceneFile(file));
    } catch (error) {
      this.notify(`Could not open ${file.name}. ${causeOf(error)}`, 'error');
      return;
    }
    this.notify(`Opened ${file.name}.`);
    this.#edited(figureOf(this.playground));
  }

  saveFile(): void {
    downloadScene(sceneText(wholeScene(figureOf(this.playground))));
  }

  /** Puts a figure in the address and returns that; or offers the file, if it is too large for a link. */
  async makeLink(figure: Figure): Promise<string | undefined> {
    const hash = isSmall(figure) && (await sceneToHash(sceneText(wholeScene(figure))));
    if (hash) {
      // A reload then knows the link for the reader's own work, and goes on with that.
      history.replaceState({ ownScene: this.currentId }, '', hash);
      return location.href;
    }
    this.dismissLinkMessage = this.#offerFile(
      'This scene is too large for a link. Share it as a file instead.',
    );
  }

  /** Throws for a bad scene, and then changes nothing. A scene without an entry is stored once it is changed. */
  show(scene: SceneInput, id?: string): void {
    this.#isOpening = true;
    try {
      openScene(this.playground, scene);
    } finally {
      this.#isOpening = false;
    }
    this.#autosave.switchTo(id);
  }

  async #openFirst(recent: Promise<SavedScene[]>): Promise<void> {
    const { ownScene } = history.state ?? {};
    const own = ownScene && (await recent).find(({ id }) => id === ownScene);
    if ((own && (await this.#restore(own))) || (await this.#openLink())) return;
    const [last] = await recent;
    if (!(last && (await this.#restore(last)))) this.show(firstScene);
  }

  #follow(): void {
    const { playground } = this;
    // The data tools have opened a table, which is new work and must not overwrite the last.
    playground.addEventListener('kmeans-change', ({ detail }) => {
      if (this.#isOpening || !detail.data || detail.source !== 'script') return;
      this.#autosave.switchTo();
      queueMicrotask(() => this.#autosave.flush());
    });
    watchFigure(playground, (figure, edited) => {
      if (this.#isOpening) return;
      // After the event above, which tells whose entry the figure belongs in.
      queueMicrotask(() => (edited ? this.#edited(figure) : this.#autosave.note(figure, false)));
    });
    addEventListener('hashchange', () => this.#openLink());
  }

  #edited(figure: Figure): void {
    this.dismissLinkMessage?.();
    // The link no longer describes the scene, and a reload must not bring it back.
    if (holdsScene(location.hash)) history.replaceState(null, '', location.href.split('#')[0]);
    this.#autosave.note(figure, true);
  }

  async #restore(saved: SavedScene): Promise<boolean> {
    try {
      const [scene, file] = await Promise.all([readScene(saved), readFile(saved)]);
      this.show(scene, saved.id);
      const { origin } = figureOf(this.playground);
      if (file && origin) {
        this.files.reopen(origin, file).catch((error) => {
          this.notify(`Could not read ${file.name} again. ${causeOf(error)}`, 'error');
        });
      }
      return true;
    } catch (error) {
      this.notify(`Could not restore the saved scene. ${causeOf(error)}`, 'error');
      return false;
    }
  }

  async #openLink(): Promise<boolean> {
    const { hash } = location;
    if (!holdsScene(hash)) return false;
    try {
      const json = await sceneFromHash(hash);
      if (hash !== location.hash) return false;
      this.show(json);
    } catch (error) {
      this.notify(`Could not open this link. ${causeOf(error)}`, 'error');
      return false;
    }
    this.#offerOwnScene();
    return true;
  }

  async #offerOwnScene(): Promise<void> {
    const [own] = await this.recent();
    if (!own) return;
    this.notify('This scene came from a link. Your own is kept under Scenes.', 'info', {
      label: 'Back to mine',
      run: () => this.resume(own),
    });
  }

  #offerFile(message: string): () => void {
    return this.notify(message, 'error', { label: 'Save scene file', run: () => this.saveFile() });
  }

  #onSaved(outcome: SaveOutcome): void {
    if (outcome !== 'saved' && !this.#warned) this.#offerFile(storageProblems[outcome]);
    this.#warned = outcome !== 'saved';
  }
}
