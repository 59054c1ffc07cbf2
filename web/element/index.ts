import type { PlaygroundEvents } from './base/types.js';
import { KMeansCue } from './cue/cue.js';
import { KMeansPlayground } from './playground.js';

export {
  type ControlName,
  controlNames,
  type LayerName,
  layerNames,
  type PanelName,
  panelNames,
} from './base/names.js';
export type {
  ClusterSummary,
  CurrentClustering,
  PlaygroundEvents,
  RowDescriber,
  SceneInput,
} from './base/types.js';
export { KMeansCue, KMeansPlayground };

declare global {
  interface HTMLElementTagNameMap {
    'kmeans-playground': KMeansPlayground;
    'kmeans-cue': KMeansCue;
  }
  interface GlobalEventHandlersEventMap extends PlaygroundEvents {}
}

// A server has no document, and a test's imitation of one cannot draw. There the tag stays a plain element.
const canDraw = typeof document === 'object' && 'fonts' in document && 'adoptedStyleSheets' in document;

function define(tag: string, element: CustomElementConstructor): void {
  // A page may include the script twice.
  if (!canDraw || customElements.get(tag)) return;
  // React and Vue assign to a property where one exists, and every element has a read-only `dataset`.
  Object.defineProperty(element.prototype, 'dataset', {
    get: Object.getOwnPropertyDescriptor(HTMLElement.prototype, 'dataset')?.get,
    set(this: HTMLElement, name: string | null | undefined) {
      if (name) this.setAttribute('dataset', name);
      else this.removeAttribute('dataset');
    },
  });
  customElements.define(tag, element);
}

define('kmeans-playground', KMeansPlayground);
define('kmeans-cue', KMeansCue);
