import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const modules = [
  'base/engine',
  'figure/limits',
  'figure/restore',
  'figure/write',
  'geometry/labels',
  'input/keyboard',
  'state/edits',
  'state/playground-state',
  'words/describe',
  'words/narration',
  'words/worksheet',
];

const { outputFiles } = await build({
  stdin: {
    contents: modules.map((name) => `export * from './${name}.ts';`).join('\n'),
    resolveDir: fileURLToPath(new URL('../../web/element', import.meta.url)),
  },
  bundle: true,
  format: 'esm',
  loader: { '.csv': 'text' },
  write: false,
});

/** The element's state, which needs no browser. The package does not export it. */
export const element = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`
);
await element.startEngine();

/** Does the work of as many frames as it takes for the run to come to rest. */
export function settle(state) {
  for (let now = 0; state.advanceRun(now, Infinity); now += 1000);
  return state;
}

/** A state that has opened this scene. Any message that it would show is thrown, but for limits set aside. */
export function stateShowing(scene) {
  const emit = (name, detail) => {
    if (name === 'kmeans-error' && !detail.message.startsWith('The size limits'))
      throw new Error(detail.message);
  };
  const state = new element.PlaygroundState(emit, () => {});
  state.open(element.restore(scene));
  state.ui.status = 'ready';
  return settle(state);
}

export const snapshotOf = (state) => element.plainScene(element.wholeScene(state.figure));

/** What the reader sees. */
export const sightOf = (state) => ({
  step: state.run.index,
  steps: [...state.run.steps],
  centers: state.run.centers,
  result: state.run.clustering(),
  caption: element.narrate(state),
  corner: state.camera.toPlane([0, 0]),
});
