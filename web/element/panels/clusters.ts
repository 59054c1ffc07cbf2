import { html, type TemplateResult } from 'lit-html';
import { columnFormat, formatNumber, formatScore, plural } from '../base/format.js';
import { only, swatch } from '../controls/widgets.js';
import type { PlaygroundState } from '../state/playground-state.js';
import type { Palette } from '../styles/palette.js';
import { summarize } from '../words/describe.js';

const MAX_COLUMNS = 30;
const MAX_ROWS = 100;

export function clustersPanel(state: PlaygroundState, palette: Palette): TemplateResult {
  const { plane, data, k } = state;
  const clusters = summarize(state, (label) => palette.cluster(label));
  const names = plane.names.slice(0, MAX_COLUMNS);
  const leftOut = clusters ? data.count - clusters.reduce((sum, { size }) => sum + size, 0) : 0;
  const formats = names.map((_, j) => columnFormat(clusters?.map(({ center }) => center[j]) ?? []));
  // Rows of dashes hold the table's height until there are clusters.
  const rows = Array.from({ length: Math.min(clusters?.length ?? k, MAX_ROWS) }, (_, label) => {
    const cluster = clusters?.[label];
    return html`<tr>
      <th scope="row">${swatch(palette.cluster(label))}${label + 1} ${state.figure.clusterNames?.[label]}</th>
      <td>${formatNumber(cluster?.size)}</td><td>${formatScore(cluster?.silhouette)}</td>
      ${formats.map((format, j) => html`<td>${format(cluster?.center[j])}</td>`)}
    </tr>`;
  });
  const notes = [
    data.metric === 'cosine'
      ? 'Centers are directions, of length 1 where they are clustered.'
      : 'Centers are in the original units.',
    state.player.score?.estimated && 'Silhouettes are estimates.',
    data.dimensions > MAX_COLUMNS && `The first ${MAX_COLUMNS} of ${data.dimensions} columns are shown.`,
    k > MAX_ROWS && `The first ${MAX_ROWS} clusters are shown.`,
  ];
  return html`<header><b>Clusters</b>${only(leftOut, () => html`<span class="note">${plural(leftOut, 'row')} left out</span>`)}</header>
    <div class="scroller" tabindex="0" role="group" aria-label="Table of clusters"><table>
      <thead><tr>${['Cluster', 'Size', 'Silhouette', ...names].map((name) => html`<th scope="col">${name}</th>`)}</tr></thead>
      <tbody>${rows}</tbody>
    </table></div>
    <p class="note">${notes.filter(Boolean).join(' ')}</p>`;
}
