import type { StoredSource } from '../data/import/stored-source.js';

const HASH = '#from-playground';
const READY = 'kmeans-analysis-ready';
const PATIENCE_MILLISECONDS = 5000;

/** Pages opened from disk have no origin to name, and in Firefox share no storage either. Hence messages. */
const ownOrigin = (): string => (location.protocol === 'file:' ? '*' : location.origin);

const isFrom = (event: MessageEvent, sender: Window | null): boolean =>
  event.source === sender && event.origin === (location.protocol === 'file:' ? 'null' : location.origin);

/** Opens the analysis in a tab of its own, and gives it the file. Call it in a click, or the tab is blocked. */
export function handToAnalysis(source: StoredSource): void {
  // eslint-disable-next-line baseline/use-baseline -- every browser has it; Baseline waits for options that we omit.
  const tab = window.open(`analyse.html${HASH}`);
  const answer = (event: MessageEvent) => {
    if (!isFrom(event, tab) || event.data !== READY) return;
    window.removeEventListener('message', answer);
    tab?.postMessage(source, ownOrigin());
  };
  if (tab) window.addEventListener('message', answer);
}

/** The playground's file, if the playground opened this page. */
export function receiveFromPlayground(): Promise<StoredSource> | undefined {
  const { opener } = window;
  if (location.hash !== HASH || !opener) return undefined;
  history.replaceState(null, '', location.href.slice(0, -HASH.length));
  return new Promise((resolve, reject) => {
    window.addEventListener('message', (event) => isFrom(event, opener) && resolve(event.data));
    setTimeout(() => reject(new Error('The playground did not hand it over.')), PATIENCE_MILLISECONDS);
    opener.postMessage(READY, ownOrigin());
  });
}
