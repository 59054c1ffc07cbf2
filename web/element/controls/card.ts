import { least } from 'd3-array';
import { html } from 'lit-html';
import { sampleRows } from '../figure/rows.js';
import type { PlaygroundState } from '../state/playground-state.js';
import type { Palette } from '../styles/palette.js';
import { describePoint, explanationOf } from '../words/describe.js';
import { type Content, only, swatch } from './widgets.js';

const corners = ['', 'low', 'right low', 'right'];

/** Roughly the card's size, in pixels. */
const WIDTH = 260;
const LINE_HEIGHT = 17;
const POINTS_LOOKED_AT = 300;

/** The corner where the card hides least: never the marked point, and seldom the clusters that a and b measure. */
function clearestCorner(state: PlaygroundState, marked: number, lines: number): string | undefined {
  const { camera, plane, run, data } = state;
  const { left, top, width, height } = camera.box;
  const measured = [run.labels?.[marked], explanationOf(state, marked)?.neighbor];
  const hides = (corner: string, row: number) => {
    const [x, y] = camera.toPixel(plane.positionOf(row));
    const across = corner.includes('right') ? left + width - x : x - left;
    const down = corner.includes('low') ? top + height - y : y - top;
    return across < WIDTH && down < (lines + 3) * LINE_HEIGHT;
  };
  return least(corners, (corner) => {
    let cost = hides(corner, marked) ? 1e6 : 0;
    for (const row of sampleRows(data.count, POINTS_LOOKED_AT)) {
      if (hides(corner, row)) cost += measured.includes(run.labels?.[row]) ? 10 : 1;
    }
    return cost;
  });
}

export function card(state: PlaygroundState, palette: Palette): Content {
  const { plane, run, ui, setup } = state;
  const row = ui.markedRow ?? -1;
  const bare = setup.controls?.length === 0 && state.panels.length === 0 && !plane.tabular;
  return only(row >= 0 && !bare, () => {
    const { title, fields, runFieldCount } = describePoint(state, row);
    const lines = fields.map(
      ([name, value], i) =>
        html`<div class=${i === fields.length - runFieldCount ? 'ruled' : ''}><dt>${name}</dt><dd>${value}</dd></div>`,
    );
    return html`<div class="card ${clearestCorner(state, row, fields.length)}" part="card" aria-hidden="true">
      <b>${swatch(palette.cluster(run.labels?.[row] ?? -1))}${title}</b><dl>${lines}</dl>
    </div>`;
  });
}
