import { html, type TemplateResult } from 'lit-html';
import type { Metric } from '../../library/types.js';
import { metricTitles } from '../format.js';
import { type ControlName, type LayerName, layerNames } from '../names.js';
import { setOptions } from '../state/edits.js';
import type { Model } from '../state/model.js';
import { menu, numberField, only, toggle } from './widgets.js';

export const optionControls: ControlName[] = ['metric', 'seed', 'max-iterations', 'layers'];

export const seedRange = { min: 0, max: 2 ** 32 - 1 };

const layerTitles: Record<LayerName, string> = {
  axes: 'Axes',
  regions: 'Regions',
  trails: 'Center trails',
  lines: 'Lines to centers',
  changed: 'Changed points',
  seeding: 'Seeding chances',
};

function layerToggles({ display, session }: Model): TemplateResult {
  const set = (layer: LayerName, on: boolean) => {
    display.layers = layerNames.filter((name) => (name === layer ? on : display.draws(name)));
  };
  return html`<div class="layers" role="group" aria-label="Layers">
      ${layerNames.map((layer) => toggle(layerTitles[layer], display.draws(layer), (on) => set(layer, on)))}
    </div>
    ${only(
      display.draws('regions') && !session.view.euclidean,
      () =>
        html`<p class="note">Regions are hidden: they hold only for the Euclidean metric, with every column in view.</p>`,
    )}`;
}

export function optionsDrawer(model: Model): TemplateResult {
  const { display } = model;
  const { metric = 'euclidean', seed = 0, maxIterations = 300 } = model.session.scene.options;
  const metrics = (Object.entries(metricTitles) as [Metric, string][]).filter(
    ([name]) => name !== 'great-circle' || name === metric,
  );
  return html`<div class="drawer options" role="group" aria-label="Options">
    ${only(display.shows('metric'), () => menu('Metric', metric, metrics, (metric) => setOptions(model, { metric })))}
    ${only(display.shows('max-iterations'), () =>
      numberField('Iteration limit', maxIterations, { min: 0, max: 100_000 }, (maxIterations) =>
        setOptions(model, { maxIterations }),
      ),
    )}
    ${only(display.shows('seed'), () => numberField('Seed of the start', seed, seedRange, (seed) => setOptions(model, { seed })))}
    ${only(display.shows('layers'), () => layerToggles(model))}
  </div>`;
}
