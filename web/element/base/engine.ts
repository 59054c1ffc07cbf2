import { loadEngine } from '../../library/engine.js';
import type { Engine } from '../../library/engine-types.js';

let loaded: Engine | undefined;

export async function startEngine(): Promise<void> {
  loaded = await loadEngine();
}

/** An empty plot never asks for the engine, so the element can lay itself out while that loads. */
export function engine(): Engine {
  if (!loaded) throw new Error('The playground is still loading. Wait for its `ready` promise.');
  return loaded;
}
