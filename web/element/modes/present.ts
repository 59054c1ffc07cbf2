/* eslint-disable baseline/use-baseline -- an iPhone has no full screen, and there the figure fills the window */
import { isTyping } from '../input/keyboard.js';
import type { PlaygroundState } from '../state/playground-state.js';

/** The figure is laid out at about this size and then enlarged, so that points, ticks and words all grow alike. */
const SLIDE = { width: 960, height: 540 };

const steps: Record<string, 1 | -1> = {
  ArrowRight: 1,
  ArrowDown: 1,
  PageDown: 1,
  ArrowLeft: -1,
  ArrowUp: -1,
  PageUp: -1,
};

/** Present: the figure fills the screen, or the window where a page may not have the screen. */
export class Presentation {
  #showing: AbortController | null = null;

  constructor(
    private readonly root: HTMLElement,
    private readonly state: PlaygroundState,
  ) {}

  /** Starts or ends it, to match the state. A browser gives the screen only in a click or a key press. */
  sync(): void {
    const { root, state } = this;
    const showing = this.#showing;
    const { presenting } = state.ui;
    if (presenting === (showing !== null)) return;
    root.classList.toggle('presenting', presenting);
    state.invalidate();
    if (showing) {
      showing.abort();
      this.#showing = null;
      state.ui.enlargement = 1;
      if (this.#hasScreen) document.exitFullscreen().catch(() => {});
      return;
    }
    this.#showing = new AbortController();
    const { signal } = this.#showing;
    const focused = (root.getRootNode() as ShadowRoot).activeElement ?? document.activeElement;
    // Once the layout has brought it back into view.
    signal.onabort = () =>
      requestAnimationFrame(() => (focused as HTMLElement | null)?.focus({ preventScroll: true }));
    const fit = () => {
      state.ui.enlargement = Math.max(1, Math.min(innerWidth / SLIDE.width, innerHeight / SLIDE.height));
      root.style.setProperty('--_scale', String(state.ui.enlargement));
      state.invalidate();
    };
    fit();
    addEventListener('resize', fit, { signal });
    addEventListener('keydown', (event) => this.#onKey(event), { signal, capture: true });
    document.addEventListener('fullscreenchange', () => this.#hasScreen || this.end(), { signal });
    root.requestFullscreen?.().catch(() => {});
    root.tabIndex = -1;
    root.focus();
    signal.addEventListener('abort', () => root.removeAttribute('tabindex'));
  }

  end(): void {
    this.state.ui.presenting = false;
    this.sync();
  }

  get #hasScreen(): boolean {
    return (this.root.getRootNode() as ShadowRoot).fullscreenElement === this.root;
  }

  #onKey(event: KeyboardEvent): void {
    const { state } = this;
    // Once N, P or C has brought up the crosshair, the arrows are its own.
    const aims = state.ui.cursor?.keyboard && event.key.startsWith('Arrow');
    const step = aims || event.altKey || event.metaKey ? undefined : steps[event.key];
    if (isTyping(event) || (!step && event.key !== 'Escape')) return;
    event.preventDefault();
    event.stopPropagation();
    if (step === 1) state.stepOn();
    else if (step) state.player.back();
    else this.end();
    state.invalidate();
  }
}
