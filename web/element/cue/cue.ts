import { startEngine } from '../base/engine.js';
import { BaseElement, internals } from '../internals.js';
import { badAttribute, checkAttribute, figureAttributes } from '../markup/attributes.js';
import { documentParsed } from '../markup/loader.js';
import styles from './cue.css';
import { followScroll } from './scrolling.js';

/** `<kmeans-cue>`: words that drive a figure. docs/element.md is its reference. */
export class KMeansCue extends BaseElement {
  static readonly observedAttributes: readonly string[] = ['for', 'on', ...figureAttributes];

  readonly #problem = Object.assign(document.createElement('span'), { hidden: true });
  #stopFollowing: (() => void) | undefined;

  constructor() {
    super();
    this.#problem.setAttribute('part', 'message');
    this.attachShadow({ mode: 'open' }).append(document.createElement('slot'), this.#problem);
    this.addEventListener('click', () => this.#press());
    this.addEventListener('keydown', (event) => {
      if (event.target !== this || (event.key !== 'Enter' && event.key !== ' ')) return;
      event.preventDefault();
      this.#press();
    });
  }

  connectedCallback(): void {
    const sheet = new (this.ownerDocument.defaultView ?? window).CSSStyleSheet();
    sheet.replaceSync?.(styles);
    (this.shadowRoot as ShadowRoot).adoptedStyleSheets = [sheet];
    this.#setUp();
  }

  disconnectedCallback(): void {
    this.#stopFollowing?.();
    this.#stopFollowing = undefined;
  }

  attributeChangedCallback(): void {
    if (this.isConnected) this.#setUp();
  }

  get #scrolls(): boolean {
    return this.getAttribute('on') === 'scroll';
  }

  get #figure(): Element | null {
    return (this.getRootNode() as Document).getElementById?.(this.getAttribute('for') ?? '') ?? null;
  }

  get #attributes(): Map<string, string> {
    const named = figureAttributes.filter((name) => this.hasAttribute(name));
    return new Map(named.map((name) => [name, this.getAttribute(name) ?? '']));
  }

  async #setUp(): Promise<void> {
    this.#mark('role', this.#scrolls ? null : 'button');
    this.#mark('tabindex', this.#scrolls ? null : '0');
    this.disconnectedCallback();
    // The figure may stand further down the page. If the engine cannot start, the figure says so.
    const canCheck = await Promise.all([startEngine(), documentParsed()]).catch(() => null);
    if (!canCheck || !this.isConnected) return;
    this.#check();
    if (this.#scrolls) this.#stopFollowing ??= followScroll(this, () => this.#show());
  }

  #mark(attribute: string, value: string | null): void {
    if (value === null) this.removeAttribute(attribute);
    else this.setAttribute(attribute, value);
  }

  #fault(): string {
    const id = this.getAttribute('for');
    if (!id) return 'This cue needs for="…", the id of its figure.';
    if (!internals.has(this.#figure as Element)) {
      return `There is no <kmeans-playground> with the id "${id}".`;
    }
    const on = this.getAttribute('on') ?? 'click';
    if (on !== 'click' && on !== 'scroll') return badAttribute('on', on, 'It must be click or scroll.');
    for (const [name, text] of this.#attributes) {
      try {
        checkAttribute(name, text);
      } catch (error) {
        return badAttribute(name, text, error);
      }
    }
    return '';
  }

  /** Shows what is wrong, if anything is, and returns whether all is well. */
  #check(): boolean {
    const message = this.#fault();
    const isNews = message !== '' && message !== this.#problem.textContent;
    Object.assign(this.#problem, { textContent: message, hidden: !message });
    if (isNews) {
      this.dispatchEvent(
        new CustomEvent('kmeans-error', { detail: { message }, bubbles: true, composed: true }),
      );
    }
    return !message;
  }

  #press(): void {
    if (this.#scrolls) return;
    this.#show();
    // Words that change a figure out of sight would seem to do nothing.
    const { top = 0, bottom = 0 } = this.#figure?.getBoundingClientRect() ?? {};
    const shown = Math.min(bottom, innerHeight) - Math.max(top, 0);
    if (shown < Math.min(bottom - top, innerHeight) / 2) this.#figure?.scrollIntoView({ block: 'nearest' });
  }

  #show(): void {
    const { state, loader } = internals.get(this.#figure as Element) ?? {};
    if (state && loader && !loader.loaded) loader.inTurn(() => this.#show());
    else if (this.#check() && state) {
      loader?.cue(this.#attributes, () => {
        this.#mark('aria-current', 'true');
        state.onNextTouch = () => this.#mark('aria-current', null);
      });
    }
  }
}
