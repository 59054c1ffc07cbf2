import { startEngine } from '../base/engine.js';
import type { SceneInput } from '../base/types.js';
import { defaultLook, emptyFigure, type Figure, withLook } from '../figure/figure.js';
import { restore } from '../figure/restore.js';
import type { PlaygroundState } from '../state/playground-state.js';
import type { Autoplay } from './autoplay.js';
import type { Markup } from './markup.js';

/** The parser reaches an element before its children, which may hold its scene. */
export function documentParsed(): Promise<unknown> | undefined {
  if (document.readyState !== 'loading') return undefined;
  return new Promise((resolve) => document.addEventListener('readystatechange', resolve, { once: true }));
}

/** Brings figures in from the markup, scripts and cues, and keeps what is asked of the element in order. */
export class Loader {
  /** A scene set by a script before the first load, which takes the place of the markup's. */
  #early: SceneInput | undefined;
  /** The scene that a script set last. Until the markup's data is asked for again, it is the author's figure. */
  scripted: Figure | undefined;
  /** Called once the engine is there, to set the first scene in place of the markup's. `ready` waits for it. */
  findFirstScene: (() => Promise<void>) | undefined;
  /** What was asked for while the engine or a file was on its way. */
  #waiting: (() => void)[] = [];
  /** The latest load, which `ready` gives. */
  #loading: Promise<void> | undefined;
  /** Set while a file is on its way. */
  #download: AbortController | undefined;
  /** Whether the engine is there and the page is parsed. */
  #canRead = false;

  constructor(
    private readonly state: PlaygroundState,
    private readonly markup: Markup,
    private readonly autoplay: Autoplay,
    private readonly onFirstLoad: () => void,
  ) {}

  get loaded(): boolean {
    return this.state.ui.status === 'ready';
  }

  get ready(): Promise<void> {
    if (!this.#loading) {
      this.#loading = this.#start();
      // The element shows the failure itself, so nobody has to wait on this.
      this.#loading.catch(() => {});
    }
    return this.#loading;
  }

  /** Acts now, or once all that was asked for earlier has taken effect. */
  inTurn(act: () => void): void {
    if (this.#idle) act();
    else this.#waiting.push(act);
  }

  /** A load that is still to come reads the markup as it then is, so only a change that follows a call must wait. */
  onAttribute(name: string): void {
    const { markup } = this;
    if (markup.changesData(name)) this.#reload();
    else if (this.#idle || this.#waiting.length > 0 || this.#early !== undefined) {
      this.inTurn(() => {
        const at = name === 'at' ? markup.position : undefined;
        if (at !== undefined) this.state.player.seek(at);
        if (name === 'autoplay' || name === 'finished') this.autoplay.start(true);
        markup.applyOption(name);
        this.autoplay.refreshStudies();
      });
    }
  }

  /** React and Vue write `scene` as an attribute for as long as the element is not defined. */
  setFromAttribute(text: string | null): void {
    if (text !== '[object Object]') this.#guarded(() => this.set(text));
    else {
      const advice = 'Pass it as JSON text, or load the script before rendering the element.';
      this.inTurn(() => this.state.report('data', `The scene was lost on its way here. ${advice}`));
    }
  }

  /** Null goes back to the markup's data. */
  set(input: SceneInput | null): void {
    if (!this.#canRead) {
      if (this.#waiting.length === 0) this.#early = input ?? undefined;
      else this.#waiting.push(() => this.set(input));
      return;
    }
    const figure = input === null ? undefined : restore(input);
    this.markup.cue(new Map());
    if (figure) this.#show(figure);
    else this.#reload(true);
  }

  /** Shows the author's figure under a cue's attributes. `onShown` is called if it gets there. */
  cue(attributes: Map<string, string>, onShown: () => void): void {
    const { markup, state, scripted } = this;
    this.#overtake();
    markup.cue(attributes);
    this.autoplay.steered = false;
    // Whether the new run plays must not depend on what the reader was doing.
    state.player.pause();
    if (scripted && !markup.cuesData) {
      this.#attemptLoad(() => this.#adopt(markup.overridden(scripted, true), true));
      this.#finishLoading();
    } else this.#loading = this.#load(true);
    this.inTurn(onShown);
  }

  get #idle(): boolean {
    return this.loaded && !this.#download;
  }

  async #start(): Promise<void> {
    try {
      await startEngine();
    } catch (error) {
      this.state.ui.status = 'failed';
      this.state.report('engine', error);
      throw error;
    }
    await documentParsed();
    this.#canRead = true;
    const early = this.#early;
    this.#early = undefined;
    if (early !== undefined) this.#guarded(() => this.set(early));
    await this.findFirstScene?.();
    if (!this.loaded) await this.#load(false);
    // What was waiting may have asked for another file.
    if (this.#download) await this.#loading;
  }

  #reload(afresh = false): void {
    if (this.#canRead) {
      this.#overtake();
      this.scripted = undefined;
      this.#loading = this.#load(afresh);
    } else if (this.#waiting.length > 0) this.#waiting.push(() => this.#reload(afresh));
    else this.#early = undefined;
  }

  #show(figure: Figure): void {
    this.#adopt(figure, false);
    this.scripted = figure;
    this.#overtake();
    this.#finishLoading();
  }

  /** Gives up on a file that is on its way, and on the calls that were meant for it. */
  #overtake(): void {
    if (!this.#download) return;
    this.#download.abort();
    this.#download = undefined;
    if (this.loaded) this.#waiting = [];
  }

  async #load(afresh: boolean): Promise<void> {
    const download = new AbortController();
    const { markup } = this;
    let source: Figure | Promise<Figure> | undefined;
    this.#attemptLoad(() => {
      source = markup.source(download.signal, afresh);
    });
    if (source instanceof Promise) {
      this.#download = download;
      source = await source.catch((error) => void (download.signal.aborted || this.#failToLoad(error)));
      // Whoever waits on a load that was overtaken waits on the one that overtook it.
      if (download.signal.aborted) return this.#download && this.#loading;
      this.#download = undefined;
    }
    const figure = source;
    if (figure) this.#attemptLoad(() => this.#adopt(markup.overridden(figure), afresh));
    this.#finishLoading();
  }

  #attemptLoad(load: () => void): void {
    this.state.ui.problems.delete('data');
    try {
      load();
    } catch (error) {
      this.#failToLoad(error);
    }
  }

  #failToLoad(error: unknown): void {
    const { markup, state } = this;
    if (!this.loaded) state.open(markup.dressed(markup.overridden(emptyFigure)));
    state.report('data', error);
  }

  /** Unless `afresh`, a scene with no look of its own is drawn as the reader has chosen. */
  #adopt(figure: Figure, afresh: boolean): void {
    const { state, markup } = this;
    const { layers, speed, convention } = state.look;
    const carriesOn = this.loaded && !afresh && figure.look === defaultLook;
    let next = markup.dressed(figure);
    if (carriesOn) next = withLook(next, { layers, speed, convention });
    if (this.loaded) state.change(next, 'script');
    else state.open(next);
    if (next.at !== undefined) this.autoplay.steered = true;
    state.ui.problems.delete('data');
  }

  #finishLoading(): void {
    const { state } = this;
    const first = !this.loaded;
    state.ui.status = 'ready';
    if (first && state.player.behind) this.#guarded(() => state.player.catchUpNow());
    this.autoplay.start();
    this.autoplay.refreshStudies();
    for (const act of this.#waiting.splice(0)) this.inTurn(() => this.#guarded(act));
    if (first) this.onFirstLoad();
    state.invalidate();
  }

  /** Nobody is there to catch what a call throws once it has had to wait. */
  #guarded(act: () => void): void {
    try {
      act();
    } catch (error) {
      this.state.report('action', error);
    }
  }
}
