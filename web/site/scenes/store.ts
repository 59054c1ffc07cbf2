/**
 * The recent scenes, in IndexedDB. Each piece of work has an entry of its own, so opening a link or a file never
 * overwrites another. Its rows and its file are stored apart and once, so that a step of the run rewrites neither.
 */
import { createStore, get, promisifyRequest, type UseStore } from 'idb-keyval';
import type { FlatScene } from '../../library/scene.js';
import type { StoredSource } from '../data/import/stored-source.js';

const MOST_ENTRIES = 6;
const ENTRY = 'scene:';

export interface SavedScene {
  id: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  pointCount: number;
  /** JSON text, or the scene without its bulk. */
  scene: string | FlatScene;
  /** The key of each bulk field that is stored apart, and of the `file` that the rows came from. */
  parts?: Record<string, string>;
}

export type SaveOutcome = 'saved' | 'full' | 'blocked';

export const newId = (): string => Date.now().toString(36) + Math.random().toString(36).slice(2, 8);

// Made on first use, since even looking at a blocked store throws.
let opened: UseStore | undefined;
const store: UseStore = async (mode, use) => {
  opened ??= createStore('kmeans-playground', 'scenes');
  return opened(mode, use);
};

const entriesIn = async (objects: IDBObjectStore): Promise<SavedScene[]> =>
  (await promisifyRequest(objects.getAll(IDBKeyRange.bound(ENTRY, `${ENTRY}\uffff`)))).sort(
    (a: SavedScene, b: SavedScene) => b.savedAt - a.savedAt,
  );

/** The newest first. Rejects where storage is blocked. */
export const storedScenes = (): Promise<SavedScene[]> => store('readonly', entriesIn);

export async function readScene({
  scene,
  parts: { file, ...bulk } = {},
}: SavedScene): Promise<string | FlatScene> {
  if (typeof scene === 'string') return scene;
  const whole = { ...scene };
  for (const [field, key] of Object.entries(bulk)) {
    const value = await get(key, store);
    if (value === undefined) throw new Error('Part of it is missing from the browser’s storage.');
    Object.assign(whole, { [field]: value });
  }
  return whole;
}

export const readFile = async ({ parts }: SavedScene): Promise<StoredSource | undefined> =>
  parts?.file ? get(parts.file, store) : undefined;

/** One transaction, so that a failure leaves all as it was. */
function update(change: (objects: IDBObjectStore, entries: SavedScene[], keys: IDBValidKey[]) => void) {
  return store('readwrite', async (objects) => {
    const done = promisifyRequest(objects.transaction);
    try {
      change(objects, ...(await Promise.all([entriesIn(objects), promisifyRequest(objects.getAllKeys())])));
    } catch (error) {
      done.catch(() => {});
      objects.transaction.abort();
      throw error;
    }
    objects.transaction.commit();
    await done;
  });
}

export const forgetStoredScenes = (): Promise<void> => update((objects) => objects.clear());

/** Adds scenes that were kept elsewhere, unless a later state of the same work is here. */
export function takeIn(scenes: SavedScene[]): Promise<void> {
  return update((objects, entries) => {
    for (const scene of scenes) {
      const held = entries.find(({ id }) => id === scene.id);
      if (!held || held.savedAt < scene.savedAt)
        objects.put({ ...scene, parts: held?.parts }, ENTRY + scene.id);
    }
  });
}

/** A figure's bulk is never changed in place, so its identity tells whether it is already stored. */
const partKeys = new WeakMap<object, string>();

function keyOf(part: object): string {
  const key = partKeys.get(part) ?? `part:${newId()}`;
  partKeys.set(part, key);
  return key;
}

/** Makes room by dropping the oldest scenes, but never the newest other one, and none if that doesn't help. */
export async function storeScene(
  {
    scene: { points, weights, rowNames, picture, ...scene },
    ...about
  }: Omit<SavedScene, 'scene'> & { scene: FlatScene },
  file?: StoredSource,
): Promise<SaveOutcome> {
  const parts = Object.entries({ points, weights, rowNames, picture, file }).flatMap(([field, part]) =>
    part ? [{ field, part, key: keyOf(part) }] : [],
  );
  const entry = { ...about, scene, parts: Object.fromEntries(parts.map(({ field, key }) => [field, key])) };
  const write = (othersKept: number) =>
    update((objects, entries, keys) => {
      const kept = [entry, ...entries.filter(({ id }) => id !== entry.id).slice(0, othersKept)];
      const inUse = kept.flatMap(({ id, parts = {} }) => [ENTRY + id, ...Object.values(parts)]);
      for (const key of keys) if (!inUse.includes(key as string)) objects.delete(key);
      for (const { part, key } of parts) if (!keys.includes(key)) objects.put(part, key);
      objects.put(entry, ENTRY + entry.id);
    });
  for (let othersKept = MOST_ENTRIES - 1; othersKept > 0; othersKept--) {
    try {
      await write(othersKept);
      return 'saved';
    } catch (error) {
      if ((error as DOMException | null)?.name !== 'QuotaExceededError') return 'blocked';
    }
  }
  return 'full';
}
