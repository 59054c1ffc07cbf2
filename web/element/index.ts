import { KMeansPlayground } from './playground.js';
import type { PlaygroundEvents } from './types.js';

export {
  type ControlName,
  controlNames,
  type LayerName,
  layerNames,
  type PanelName,
  panelNames,
} from './names.js';
export type {
  ClusterSummary,
  CurrentClustering,
  PlaygroundEvents,
  RowDescriber,
  SceneInput,
} from './types.js';
export { KMeansPlayground };

declare global {
  interface HTMLElementTagNameMap {
    'kmeans-playground': KMeansPlayground;
  }
  interface GlobalEventHandlersEventMap extends PlaygroundEvents {}
}

// A server has no document, and a test's imitation of one cannot draw. There the tag stays a plain element.
const canDraw = typeof document === 'object' && 'fonts' in document && 'adoptedStyleSheets' in document;

// A page may include the script twice.
if (canDraw && !customElements.get('kmeans-playground')) {
  // React and Vue assign to a property where one exists, and every element has a read-only `dataset`.
  Object.defineProperty(KMeansPlayground.prototype, 'dataset', {
    get: Object.getOwnPropertyDescriptor(HTMLElement.prototype, 'dataset')?.get,
    set(this: HTMLElement, name: string | null | undefined) {
      if (name) this.setAttribute('dataset', name);
      else this.removeAttribute('dataset');
    },
  });
  customElements.define('kmeans-playground', KMeansPlayground);
}
