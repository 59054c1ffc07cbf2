const SCHEME_TAG = 'meta[name="color-scheme" i]';

/** Whether an element stands on a dark page: by the page's `color-scheme` where it has one, else the system's. */
export class PageScheme {
  /**
   * For the shadow root, where it inherits the host's scheme. No event tells of a new scheme, but the system's text
   * colour changes with it, and a transition reports that.
   */
  readonly probe = Object.assign(document.createElement('i'), { className: 'scheme-probe' });
  readonly #prefersDark = matchMedia('(prefers-color-scheme: dark)');

  constructor(private readonly host: HTMLElement) {}

  get dark(): boolean {
    const styled = getComputedStyle(this.host).colorScheme || 'normal';
    const tagged = this.host.ownerDocument.querySelector<HTMLMetaElement>(SCHEME_TAG)?.content ?? '';
    const names = (styled === 'normal' ? tagged : styled).toLowerCase().split(/\s+/);
    const dark = names.includes('dark');
    return dark === names.includes('light') ? this.#prefersDark.matches : dark;
  }

  /** Calls `onChange` whenever `dark` may have changed. */
  watch(onChange: () => void, signal: AbortSignal): void {
    this.#prefersDark.addEventListener('change', onChange, { signal });
    this.probe.addEventListener('transitionend', onChange, { signal });
    // The probe misses a change between no scheme and `light`, as both have black text.
    const switches = new MutationObserver(onChange);
    const { documentElement, head, body } = this.host.ownerDocument;
    for (const element of [documentElement, body])
      if (element) switches.observe(element, { attributes: true });
    if (head) switches.observe(head, { attributes: true, childList: true, subtree: true });
    signal.addEventListener('abort', () => switches.disconnect());
  }
}
