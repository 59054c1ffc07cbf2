import { html, type TemplateResult } from 'lit-html';
import { only, swatch } from '../controls/widgets.js';
import { columnFormat, formatNumber, formatScore, plural } from '../format.js';
import type { Palette } from '../palette.js';
import { summarize } from '../state/describe.js';
import type { Model } from '../state/model.js';

const MAX_COLUMNS = 30;
const MAX_ROWS = 100;

export function clustersPanel(model: Model, palette: Palette): TemplateResult {
  const { view, space, k } = model.session;
  const clusters = summarize(model, (label) => palette.cluster(label));
  const names = view.names.slice(0, MAX_COLUMNS);
  const leftOut = clusters ? space.count - clusters.reduce((sum, { size }) => sum + size, 0) : 0;
  const formats = names.map((_, j) => columnFormat(clusters?.map(({ center }) => center[j]) ?? []));
  // Rows of dashes hold the table's height until there are clusters.
  const rows = Array.from({ length: Math.min(clusters?.length ?? k, MAX_ROWS) }, (_, label) => {
    const cluster = clusters?.[label];
    return html`<tr>
      <th scope="row">${swatch(palette.cluster(label))}${label + 1}</th>
      <td>${formatNumber(cluster?.size)}</td><td>${formatScore(cluster?.silhouette)}</td>
      ${formats.map((format, j) => html`<td>${format(cluster?.center[j])}</td>`)}
    </tr>`;
  });
  const notes = [
    space.metric === 'cosine'
      ? 'Centers are directions, of length 1 where they are clustered.'
      : 'Centers are in the original units.',
    model.player.score?.estimated && 'Silhouettes are estimates.',
    space.dimensions > MAX_COLUMNS && `The first ${MAX_COLUMNS} of ${space.dimensions} columns are shown.`,
    k > MAX_ROWS && `The first ${MAX_ROWS} clusters are shown.`,
  ];
  return html`<header><b>Clusters</b>${only(leftOut, () => html`<span class="note">${plural(leftOut, 'row')} left out</span>`)}</header>
    <div class="scroller" tabindex="0" role="group" aria-label="Table of clusters"><table>
      <thead><tr>${['Cluster', 'Size', 'Silhouette', ...names].map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
      <tbody>${rows}</tbody>
    </table></div>
    <p class="note">${notes.filter(Boolean).join(' ')}</p>`;
}
