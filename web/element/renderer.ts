import { render } from 'lit-html';
import { requestFrame } from './base/frames.js';
import { memo } from './base/memo.js';
import { onShortcut } from './input/keyboard.js';
import { PointerInput } from './input/pointer.js';
import { layout } from './layout.js';
import { Presentation } from './modes/present.js';
import { Plot } from './plot/plot.js';
import type { PlaygroundState } from './state/playground-state.js';
import { centerColors, hexOf } from './state/swatches.js';
import { styleSheet } from './styles/index.js';
import { PageScheme } from './styles/page-scheme.js';
import { Palette } from './styles/palette.js';

/** A figure counts as seen once this share of it, or this many pixels, are on screen. */
const SEEN_SHARE = 0.3;
const SEEN_PIXELS = 220;

/** Computing for longer than this leaves a frame no time to draw very many points. */
const SHARED_FRAME_MS = 4;

/** The element that undo keys go to when nothing on the page has the focus. */
let lastUsed: WeakRef<Renderer> | undefined;

/** Shows the state in a shadow root, and keeps frames coming only while it is on screen and has work. */
export class Renderer {
  seen = false;
  #inWindow = false;
  #renders = 0;
  #owesDrawing = false;
  #palette = new Palette();
  #theme = 'auto';
  readonly #highlighted = memo((palette: Palette, numbers: readonly number[], pointedAt: number | null) =>
    palette.highlighting(pointedAt === null ? numbers : [pointedAt + 1]),
  );
  readonly #pictured = memo((palette: Palette, _step: unknown) =>
    palette.picturing(centerColors(this.state).map(hexOf)),
  );
  readonly #root = document.createElement('div');
  readonly #plot: Plot;
  readonly #pointer: PointerInput;
  readonly #presentation: Presentation;
  #noting: unknown = null;
  readonly #pageScheme: PageScheme;
  readonly #prefersStill = matchMedia('(prefers-reduced-motion: reduce)');
  #connection: AbortController | null = null;

  constructor(
    private readonly host: HTMLElement,
    private readonly state: PlaygroundState,
    private readonly onSeen: () => void,
  ) {
    const root = this.#root;
    root.className = 'root';
    // The page may be in another language, which would pick the fonts and a screen reader's voice.
    root.lang = 'en';
    this.#pageScheme = new PageScheme(host);
    host.attachShadow({ mode: 'open' }).append(root, this.#pageScheme.probe);
    this.#presentation = new Presentation(root, state);
    this.#render();
    this.#plot = new Plot(this.#find('canvas'), state);
    this.#pointer = new PointerInput(this.#find('.plot'), state);

    // Handlers in the templates only change state; the redraw is asked for here, once for all of them.
    for (const type of [
      'click',
      'input',
      'change',
      'keydown',
      'focusout',
      'pointermove',
      'mouseout',
      'slotchange',
    ]) {
      root.addEventListener(type, () => this.invalidate());
    }
    root.addEventListener('focusin', () => {
      lastUsed = new WeakRef(this);
    });
    root.addEventListener('keydown', (event) => this.#onKey(event));
    root.addEventListener('click', () => this.#presentation.sync());
    this.#find('.probes').addEventListener('transitionend', (event) => {
      event.stopPropagation();
      this.#restyle();
    });
  }

  connect(): void {
    const { host } = this;
    const plot = this.#plot;
    (host.shadowRoot as ShadowRoot).adoptedStyleSheets = [styleSheet(host.ownerDocument)];
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    const resizes = new ResizeObserver(() => {
      plot.measure();
      // A hidden figure runs no transitions, so its probes may have missed a change.
      this.#applyTheme();
      this.#restyle();
      // Frames run before observers, so waiting for the next one would show the plot stretched.
      this.#draw(performance.now());
    });
    const threshold = [0, 0.05, 0.1, 0.2, SEEN_SHARE];
    const crossings = new IntersectionObserver((entries) => this.#onCrossing(entries[entries.length - 1]), {
      threshold,
    });
    resizes.observe(this.#find('.plot'));
    crossings.observe(host);
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      crossings.disconnect();
    });
    this.#pageScheme.watch(() => this.#applyTheme(), signal);
    document.fonts.addEventListener('loadingdone', () => this.#repaint(), { signal });
    document.addEventListener('pointerdown', (event) => this.#closeDrawerUnlessInside(event), {
      signal,
      capture: true,
    });
    const onLooseKey = (event: KeyboardEvent) => {
      const loose =
        event.target === document.body && !document.body.isContentEditable && !event.defaultPrevented;
      if (loose && this.#visible && lastUsed?.deref() === this) this.#onKey(event);
    };
    document.addEventListener('keydown', onLooseKey, { signal });
    this.#watchPixelRatio(signal);
    this.#applyTheme();
    this.#render();
    this.invalidate();
  }

  disconnect(): void {
    this.#connection?.abort();
    this.#connection = null;
    this.#inWindow = false;
    this.#pointer.cancel();
    this.#presentation.end();
  }

  present(on: boolean): void {
    this.state.ui.presenting = on;
    this.#presentation.sync();
  }

  release(): void {
    this.#plot.release();
  }

  invalidate(): void {
    if (this.#connection) requestFrame(this.#frame);
  }

  clusterColor(label: number): string {
    this.#applyTheme();
    this.#restyle();
    return this.#fullPalette.cluster(label);
  }

  /** Draws now, with the centers at their places. */
  drawAtOnce(): void {
    if (this.#connection) this.#draw(performance.now(), false);
  }

  /** Brings the controls and the camera up to date ahead of the next frame, so that input is taken, and in its place. */
  layOut(): void {
    this.#render();
    this.#plot.measure();
    this.#plot.layOut();
  }

  copyPlot(): HTMLCanvasElement {
    this.layOut();
    this.#applyTheme();
    this.#restyle();
    return this.#plot.copy(this.#shownPalette);
  }

  get #visible(): boolean {
    return this.#inWindow || this.state.ui.presenting;
  }

  get #fullPalette(): Palette {
    const { figure, run } = this.state;
    return figure.picture ? this.#pictured(this.#palette, run.step) : this.#palette;
  }

  get #shownPalette(): Palette {
    const { figure, look, ui } = this.state;
    return this.#highlighted(this.#fullPalette, look.highlight, figure.picture ? ui.markedCenter : null);
  }

  readonly #frame = (now: number, deadline: number): void => {
    if (!this.#connection) return;
    const { state } = this;
    if (state.ui.reveal) {
      this.#render();
      this.#find(state.ui.reveal)?.scrollIntoView({ block: 'nearest' });
      state.ui.reveal = null;
    }
    const owesDrawing = this.#owesDrawing;
    const { step } = state.run;
    const started = performance.now();
    if (owesDrawing || (this.#visible && state.advance(now, deadline))) this.invalidate();
    // A large run takes a frame to compute a step and another to draw it, so that neither is late.
    this.#owesDrawing =
      state.player.playing &&
      !state.run.light &&
      state.run.step !== step &&
      performance.now() - started > SHARED_FRAME_MS;
    // Off screen it still draws its present state, which printing needs.
    if (!this.#owesDrawing) this.#draw(now);
  };

  #draw(now: number, animate = this.#visible && !this.#prefersStill.matches): void {
    if (this.#theme !== this.state.setup.theme) this.#applyTheme();
    this.#plot.layOut();
    this.#render();
    if (this.#plot.draw(this.#shownPalette, now, animate)) this.invalidate();
  }

  #render(): void {
    const slotted = this.host.querySelector(':scope > [slot=toolbar]') !== null;
    render(layout(this.state, this.#shownPalette, slotted, this.#renders++), this.#root);
    const { noting } = this.state.ui;
    if (noting !== this.#noting) this.#find('.note-editor input')?.focus();
    this.#noting = noting;
  }

  #find<Found extends HTMLElement>(selector: string): Found {
    return this.#root.querySelector(selector) as Found;
  }

  #applyTheme(): void {
    const { theme } = this.state.setup;
    this.#theme = theme;
    const dark = theme === 'dark' || (theme !== 'light' && this.#pageScheme.dark);
    if (dark === this.#root.classList.contains('dark')) return;
    this.#root.classList.toggle('dark', dark);
    this.invalidate();
  }

  #restyle(): void {
    const palette = this.#palette.reread(this.#find('.probes'));
    if (palette !== this.#palette) this.invalidate();
    this.#palette = palette;
  }

  #repaint(): void {
    this.#plot.forget();
    this.invalidate();
  }

  /** The ratio changes with the browser's zoom, and when the window moves to another screen. */
  #watchPixelRatio(signal: AbortSignal): void {
    const onChange = () => {
      this.invalidate();
      this.#watchPixelRatio(signal);
    };
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, {
      signal,
      once: true,
    });
  }

  #onCrossing({ isIntersecting, intersectionRatio, intersectionRect }: IntersectionObserverEntry): void {
    this.#inWindow = isIntersecting;
    if (!isIntersecting) return;
    this.invalidate();
    if (
      this.seen ||
      (intersectionRatio < SEEN_SHARE && intersectionRect.height < Math.min(SEEN_PIXELS, innerHeight / 2))
    )
      return;
    this.seen = true;
    this.onSeen();
  }

  #onKey(event: KeyboardEvent): void {
    const { ui } = this.state;
    onShortcut(this.state, event);
    this.#presentation.sync();
    if (event.key !== 'Escape' || !ui.drawer) return;
    event.preventDefault();
    this.#find(`.opens-${ui.drawer}`)?.focus();
    ui.drawer = null;
    this.invalidate();
  }

  #closeDrawerUnlessInside(event: Event): void {
    const { ui } = this.state;
    const path = event.composedPath();
    if (!ui.drawer || path.includes(this.#find('.head'))) return;
    ui.drawer = null;
    this.invalidate();
    // The press that closes a drawer must not also add a point.
    if (path.includes(this.#find('.plot'))) event.stopPropagation();
  }
}
