import { html, type TemplateResult } from 'lit-html';
import type { Metric } from '../../library/types.js';
import { type ControlName, type LayerName, layerNames, metricTitles } from '../base/names.js';
import { setOptions } from '../state/edits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { sizeFields } from './sizes.js';
import { menu, numberField, only, toggle } from './widgets.js';

export const optionControls: ControlName[] = [
  'metric',
  'seed',
  'max-iterations',
  'sizes',
  'layers',
  'worksheet',
  'quiz',
];

export const seedRange = { min: 0, max: 2 ** 32 - 1 };

const layerTitles: Record<LayerName, string> = {
  axes: 'Axes',
  regions: 'Regions',
  trails: 'Center trails',
  lines: 'Lines to centers',
  changed: 'Changed points',
  seeding: 'Seeding chances',
  names: 'Names',
};

function layerToggles(state: PlaygroundState): TemplateResult {
  const set = (layer: LayerName, on: boolean) =>
    state.restyle({ layers: layerNames.filter((name) => (name === layer ? on : state.draws(name))) });
  const { setup, figure } = state;
  const hasNames = setup.shows('worksheet') || figure.rowNames || state.draws('names');
  const offered = layerNames.filter((layer) => layer !== 'names' || hasNames);
  return html`<div class="layers" role="group" aria-label="Layers">
      ${offered.map((layer) => toggle(layerTitles[layer], state.draws(layer), (on) => set(layer, on)))}
    </div>
    ${only(
      state.draws('regions') && (!state.plane.euclidean || state.run.weighsLimits),
      () =>
        html`<p class="note">Regions are hidden: ${state.plane.euclidean ? 'there are none under both weights and size limits' : 'they hold only for the Euclidean metric, with every column in view'}.</p>`,
    )}`;
}

/** A run that has ended has nothing left to ask. */
function setQuiz(state: PlaygroundState, quiz: boolean): void {
  state.restyle({ quiz });
  if (quiz) state.ui.reveal = '.quiz';
  if (quiz && state.run.atEnd) state.player.play();
}

function byHandFields(state: PlaygroundState): TemplateResult {
  const { snap, panels } = state.look;
  const grids = [...new Set([0, 0.1, 0.5, 1, 5, 10, snap])].map((size): [number, string] => [
    size,
    `${size || 'Off'}`,
  ]);
  const others = panels.filter((panel) => panel !== 'worksheet');
  return html`${menu('Snap to grid', snap, grids, (snap) => state.restyle({ snap }))}
    ${toggle('Worksheet', panels.includes('worksheet'), (on) => state.restyle({ panels: on ? ['worksheet', ...others] : others }))}`;
}

/** Whether a table's two columns could be a longitude and a latitude, in that order. */
function mayBePlaces({ figure: { points, columns }, data: { summary } }: PlaygroundState): boolean {
  if (!points || columns?.length !== 2 || !summary || /^lat/i.test(columns[0])) return false;
  return [360, 90].every((most, j) => summary.minima[j] >= -most && summary.maxima[j] <= most);
}

export function optionsDrawer(state: PlaygroundState): TemplateResult {
  const { setup } = state;
  const { metric = 'euclidean', seed = 0, maxIterations = 300 } = state.figure.options;
  const metrics = (Object.entries(metricTitles) as [Metric, string][]).filter(
    ([name]) => name !== 'great-circle' || name === metric || mayBePlaces(state),
  );
  return html`<div class="drawer options" role="group" aria-label="Options">
    ${only(setup.shows('metric'), () => menu('Metric', metric, metrics, (metric) => setOptions(state, { metric })))}
    ${only(setup.shows('max-iterations'), () =>
      numberField('Iteration limit', maxIterations, { min: 0, max: 100_000 }, (maxIterations) =>
        setOptions(state, { maxIterations }),
      ),
    )}
    ${only(setup.shows('seed'), () => numberField('Seed of the start', seed, seedRange, (seed) => setOptions(state, { seed })))}
    ${only(setup.shows('sizes') && !state.figure.picture, () => sizeFields(state))}
    ${only(setup.shows('quiz'), () => toggle('Predict, then reveal', state.look.quiz, (quiz) => setQuiz(state, quiz)))}
    ${only(setup.shows('worksheet'), () => byHandFields(state))}
    ${only(setup.shows('layers'), () => layerToggles(state))}
  </div>`;
}
