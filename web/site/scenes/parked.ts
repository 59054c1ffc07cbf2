/**
 * Scenes in localStorage, on their way to IndexedDB. Version 1 kept them all here, and a closing page still leaves
 * its last change here, as it cannot wait for IndexedDB.
 */
import { ifAllowed } from '../if-allowed.js';
import { forgetStoredScenes, type SavedScene, storedScenes, takeIn } from './store.js';

const PREFIX = 'kmeans-playground:scene:';

type ParkedScene = SavedScene & { scene: string };

/** A damaged entry comes back with the text that was found, for the scene reader to refuse. */
function readEntry(key: string): ParkedScene {
  const text = localStorage.getItem(key) ?? '';
  const [header = '', savedAt = 0, pointCount = 0] = /^(\d{1,15}) (\d+)\n/.exec(text) ?? [];
  return {
    id: key.slice(PREFIX.length),
    savedAt: Number(savedAt),
    pointCount: Number(pointCount),
    scene: text.slice(header.length),
  };
}

const parkedScenes = (): ParkedScene[] =>
  ifAllowed(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .map(readEntry),
  ) ?? [];

export function park({ id, savedAt, pointCount, scene }: ParkedScene): void {
  ifAllowed(() => localStorage.setItem(PREFIX + id, `${savedAt} ${pointCount}\n${scene}`));
}

/** Removes the entry, unless it has been parked again since `savedAt`. */
export function unpark({ id, savedAt }: Pick<SavedScene, 'id' | 'savedAt'>): void {
  ifAllowed(() => readEntry(PREFIX + id).savedAt <= savedAt && localStorage.removeItem(PREFIX + id));
}

/** Every recent scene, the newest first. A parked one leaves localStorage only once IndexedDB holds it. */
export async function savedScenes(): Promise<SavedScene[]> {
  const parked = parkedScenes();
  if (parked.length > 0) {
    await takeIn(parked).then(
      () => parked.splice(0).forEach(unpark),
      () => {},
    );
  }
  const all = [...parked, ...(await storedScenes().catch(() => []))].sort((a, b) => b.savedAt - a.savedAt);
  return all.filter((scene) => scene === all.find(({ id }) => id === scene.id));
}

export async function forgetScenes(): Promise<void> {
  parkedScenes().forEach(unpark);
  await forgetStoredScenes().catch(() => {});
}
