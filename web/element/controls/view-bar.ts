import { greatestIndex, leastIndex } from 'd3-array';
import { html, type TemplateResult } from 'lit-html';
import { formatNumber } from '../base/format.js';
import type { Pair, Plane } from '../geometry/plane.js';
import { setAxes, setStandardize } from '../state/edits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { type Content, menu, only, toggle } from './widgets.js';

/** A column that varies this many times more than another leaves it under 4% of their squared distance. */
const SWAMPING_RATIO = 5;
const PRINCIPAL = -1;

function scaleHint({ data, names }: Plane): string {
  const deviations = data.summary?.deviations.map((deviation) => deviation || Number.NaN);
  if (!deviations || data.standardized) return '';
  const [widest = 0, narrowest = 0] = [greatestIndex(deviations), leastIndex(deviations)];
  const ratio = deviations[widest] / deviations[narrowest];
  if (!(ratio > SWAMPING_RATIO)) return '';
  const times = formatNumber(Number(ratio.toPrecision(2)));
  return `${names[widest]} varies ${times} times as much as ${names[narrowest]}, and will swamp it. Standardise to weigh them equally.`;
}

function axisMenu(state: PlaygroundState, axis: 0 | 1): TemplateResult {
  const { plane } = state;
  const choices = plane.names.map((name, column): [number, string] => [column, name]);
  if (plane.data.dimensions > 2 || plane.principal) choices.unshift([PRINCIPAL, `Component ${axis + 1}`]);
  const choose = (column: number) => {
    const axes: Pair = [...plane.columns];
    // Choosing the other axis's column swaps the two.
    if (axes[1 - axis] === column) axes[1 - axis] = axes[axis];
    axes[axis] = column;
    setAxes(state, column === PRINCIPAL ? 'pca' : axes);
  };
  const letter = 'XY'[axis];
  return menu(`${letter} axis`, plane.principal ? PRINCIPAL : plane.columns[axis], choices, choose, letter);
}

export function viewBar(state: PlaygroundState): Content {
  const { plane, data } = state;
  return only(state.setup.shows('view') && plane.tabular, () => {
    if (data.places) return html`<p class="note">Places on Earth, at distances in km along its surface.</p>`;
    const hint = state.figure.picture ? '' : scaleHint(plane);
    return html`<div class="view-bar">
      ${only(data.dimensions > 1, () => html`${axisMenu(state, 0)}${axisMenu(state, 1)}`)}
      ${toggle('Standardise', data.standardized, (on) => setStandardize(state, on))}
      ${only(hint, () => html`<p class="note hint">${hint}</p>`)}
    </div>`;
  });
}
