import type { SceneNote } from '../../library/scene.js';
import type { Pair } from '../geometry/plane.js';
import type { Anchor } from './interaction.js';
import type { PlaygroundState } from './playground-state.js';

const keyOf = ({ text, ...anchor }: Anchor & { text?: string }): string => JSON.stringify(anchor);

export const noteAt = ({ figure }: PlaygroundState, anchor: Anchor): SceneNote | undefined =>
  figure.notes?.find((note) => keyOf(note) === keyOf(anchor));

/** Where an anchor is on the plane; nowhere for a center that has not been placed. */
export function placeOf({ plane, data, run }: PlaygroundState, anchor: Anchor): Pair | undefined {
  if ('row' in anchor) return plane.positionOf(anchor.row);
  if ('at' in anchor) return plane.place(data.toScaled(anchor.at));
  return run.centers[anchor.center] && plane.placeCenter(run.centers[anchor.center]);
}

/** Empty text removes the note, or the name. The run goes on as it is. */
export function annotate(state: PlaygroundState, anchor: Anchor, text: string, clusterName = ''): void {
  const { figure } = state;
  const old = noteAt(state, anchor);
  const notes = (figure.notes ?? []).filter((note) => note !== old).concat(text ? { ...anchor, text } : []);
  const names = [...(figure.clusterNames ?? [])];
  const renamed = 'center' in anchor && clusterName !== (names[anchor.center] ?? '');
  if (renamed) names[anchor.center] = clusterName;
  else if (text === (old?.text ?? '')) return;
  const clusterNames = names.some(Boolean) ? Array.from(names, (name) => name ?? '') : undefined;
  state.change({ ...figure, notes: notes.length > 0 ? notes : undefined, clusterNames }, 'user');
}
