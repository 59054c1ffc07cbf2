import { range } from 'd3-array';
import { html, type TemplateResult } from 'lit-html';
import { formatNumber } from '../base/format.js';
import { memo } from '../base/memo.js';
import type { Run } from '../compute/run.js';
import { button, numberInput, only, swatch, toggle } from '../controls/widgets.js';
import { rowAt, rowName } from '../figure/rows.js';
import { setCoordinate } from '../state/edits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import type { Palette } from '../styles/palette.js';
import {
  distanceLines,
  distanceTitles,
  MAX_SHEET_CENTERS,
  MAX_SHEET_COLUMNS,
  meanLines,
  placeText,
  sheetNotes,
  showsMeans,
} from '../words/worksheet.js';

const PAGE_ROWS = 12;

/** In pixels. The shorter table of means keeps this room, so that nothing jumps from step to step. */
const roomFor = (rows: number): number => 64 + 29 * Math.min(rows, PAGE_ROWS);

/** The means take a pass over all the rows, so a run keeps those on show. */
const meansOf = new WeakMap<Run, typeof meanLines>();

type Table = [caption: string, heads: unknown[], rows: TemplateResult[], remarks: string[]];

/** A row that points out its point or center in the plot. */
function pointer(state: PlaygroundState, mark: 'markedRow' | 'markedCenter', index: number, cells: unknown) {
  const point = (at: number | null) => () => {
    // A step can turn a point's row into a center's under the pointer.
    Object.assign(state.ui, { markedRow: null, markedCenter: null, [mark]: at });
    state.invalidate();
  };
  // A finger leaves as it lifts, so a tapped row stays marked by its click and for as long as it has the focus.
  return html`<tr class=${state.ui[mark] === index ? 'marked' : ''} tabindex="-1" @click=${point(index)}
    @pointerenter=${point(index)} @pointerleave=${point(null)} @focusin=${point(index)} @focusout=${point(null)}>${cells}</tr>`;
}

function coordinate(state: PlaygroundState, row: number, column: number, value: number): unknown {
  const { setup, data, figure, plane } = state;
  if (setup.readonly || state.isQuizzing || data.standardized) return formatNumber(value);
  const text = Number.isFinite(value) ? String(value) : '';
  const onChange = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    const typed = input.valueAsNumber;
    const { points } = state.figure;
    if (!Number.isNaN(typed)) setCoordinate(state, row, column, typed);
    if (state.figure.points === points) input.value = text;
  };
  return html`<input type="number" step="any" .value=${text} .style=${`width:${Math.min(text.length, 9) + 2}ch`}
    aria-label="${plane.names[column]} of ${rowName(figure.rowNames, row)}" @change=${onChange}>`;
}

function distanceTable(state: PlaygroundState, palette: Palette, rows: number[], names: string[]): Table {
  const { run, data, figure, look } = state;
  const squared = look.squared && data.metric === 'euclidean';
  const centers = run.centers.slice(0, MAX_SHEET_CENTERS);
  const remarks =
    centers.length < run.centers.length ? [`The first ${centers.length} centers are shown.`] : [];
  const lines = distanceLines(run, run.centers, run.labels, rows, squared).map(
    ({ cells, label, remark }, i) => {
      const row = rows[i];
      const name = rowName(figure.rowNames, row);
      const values = rowAt(data.scaled, row);
      const cell = (center: number) =>
        center === label
          ? html`<b .style=${`border-color:${palette.cluster(label)}`}>${cells[center]}</b>`
          : cells[center];
      if (remark) remarks.push(`*\xa0${figure.rowNames?.[row] || `Point ${name}`} ${remark}`);
      const columns = [
        ...names.map((_, column) => coordinate(state, row, column, values[column])),
        ...centers.map((_, center) => cell(center)),
        `${remark ? '* ' : ''}${label + 1 || ''}`,
      ];
      return pointer(
        state,
        'markedRow',
        row,
        html`<th scope="row">${name}</th>${columns.map((content) => html`<td>${content}</td>`)}`,
      );
    },
  );
  const heads = centers.map(
    (center, label) => html`${swatch(palette.cluster(label))}${label + 1}<small>${placeText(center)}</small>`,
  );
  const title = `${squared ? 'Squared distance' : distanceTitles[data.metric]} to each center`;
  return [
    title,
    ['Point', ...names.map((name) => html`<small class="name">${name}</small>`), ...heads, 'Joins'],
    lines,
    remarks,
  ];
}

function meanTable(state: PlaygroundState, palette: Palette, clusters: number[], names: string[]): Table {
  const { run, figure } = state;
  const means = meansOf.get(run) ?? memo(meanLines);
  meansOf.set(run, means);
  const lines = means(run, run.centers, run.labels as Int32Array, figure.rowNames);
  const rows = clusters.map((label) => {
    const { members, cells } = lines[label];
    const sums = cells.map(([working, result]) => html`<td>${working}\xa0<strong>${result}</strong></td>`);
    return pointer(
      state,
      'markedCenter',
      label,
      html`<th scope="row">${swatch(palette.cluster(label))}${label + 1}</th><td>${members}</td>${sums}`,
    );
  });
  return ['The new place of each center', ['Center', 'Points', ...names], rows, []];
}

export function worksheetPanel(state: PlaygroundState, palette: Palette): TemplateResult {
  const { run, data, plane, look, ui } = state;
  const means = showsMeans(run, run.index);
  const count = means ? run.centers.length : data.count;
  const pages = Math.ceil(count / PAGE_ROWS) || 1;
  const page = Math.min(ui.worksheetPage, pages);
  const turnTo = (wanted: number) => {
    ui.worksheetPage = wanted;
  };
  const [caption, heads, rows, remarks] = (means ? meanTable : distanceTable)(
    state,
    palette,
    range((page - 1) * PAGE_ROWS, Math.min(page * PAGE_ROWS, count)),
    plane.names.slice(0, MAX_SHEET_COLUMNS),
  );
  return html`<header><b>Worksheet</b>${only(data.metric === 'euclidean' && !means, () =>
    toggle('Squared distances', look.squared, (squared) => state.restyle({ squared })),
  )}</header>
    <div class="scroller" tabindex="0" role="group" aria-label="Worksheet" .style=${`min-height:${roomFor(data.count)}px`}
    ><table class=${means ? 'means' : ''}>
      <caption class="note">${caption}</caption>
      <thead><tr>${heads.map((head) => html`<th scope="col">${head}</th>`)}</tr></thead>
      <tbody>${rows}</tbody>
    </table></div>
    ${[...remarks, ...sheetNotes(run, means)].map((note) => html`<p class="note">${note}</p>`)}
    ${only(
      pages > 1,
      () => html`<footer>
        ${button('Previous', () => turnTo(page - 1), { disabled: page === 1 })}
        <label class="field">Page ${numberInput('Page', page, { min: 1, max: pages }, turnTo)} of ${formatNumber(pages)}</label>
        ${button('Next', () => turnTo(page + 1), { disabled: page === pages })}
      </footer>`,
    )}
    <slot name="worksheet"></slot>`;
}
