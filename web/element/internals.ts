import type { Loader } from './markup/loader.js';
import type { Renderer } from './renderer.js';
import type { PlaygroundState } from './state/playground-state.js';

/** What a cue and the site's entry reach inside a playground. No page can. */
export interface Internals {
  state: PlaygroundState;
  loader: Loader;
  renderer: Renderer;
}

export const internals = new WeakMap<Element, Internals>();

// A server that renders a page may import the element, and has no HTMLElement.
export const BaseElement = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);
