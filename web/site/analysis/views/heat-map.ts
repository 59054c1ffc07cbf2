import { html, nothing, type TemplateResult } from 'lit-html';
import { plural } from '../../../table/wording.js';
import { scrollingTable } from '../../data/views.js';
import type { View } from '../../widgets.js';
import { clip } from '../../wording.js';
import { groupColor } from '../colors.js';
import { formatPercent, meanFormat } from '../format.js';
import { bySeparation } from '../model/analyse.js';
import type { Report } from '../model/report.js';
import { badge, figureView } from './parts.js';

const SHOWN_COLUMNS = 40;
const NAMED_GROUPS = 8;
/** In deviations: where the colour stops deepening. */
const DEEPEST = 1.5;

/** Higher is the group's own colour and lower is grey, since two more hues would pass for groups. */
const shade = (leaning: number, label: number): string =>
  `--heat: ${leaning < 0 ? 'var(--ink-soft)' : groupColor(label)}; --depth: ${Math.min(1, Math.abs(leaning) / DEEPEST).toFixed(2)}`;

/** A table and not a picture, so that its numbers can be read aloud, copied and printed. */
export function heatMapView({ analysis, names }: Report): View {
  const { columns, groups } = analysis;
  if (!columns.length || groups.length < 2) return nothing;
  const line = (at: number): TemplateResult => {
    const { name, mean, explained } = columns[at];
    const format = meanFormat(columns[at]);
    return html`<tr>
      <th scope="row">${clip(name).replaceAll('_', '_\u200b')}</th>
      ${groups.map(({ means, leanings }, label) => html`<td class="heat" .style=${shade(leanings[at], label)}>${format(means[at])}</td>`)}
      <td class="soft">${format(mean)}</td>
      <td class="separation"><span .style=${`--share: ${100 * explained}%`}></span>${formatPercent(Math.round(explained * 100) / 100)}</td>
    </tr>`;
  };
  const head = (name: string, label: number) =>
    html`<th scope="col" title=${name} .style=${`width: ${60 / groups.length}%`}>${badge(label)}<span class=${groups.length > NAMED_GROUPS ? 'unseen' : 'group-name'}>${name}</span></th>`;
  const table = html`<table class="heat-map">
    <thead><tr>
      <th scope="col">Column</th>${names.map(head)}<th scope="col">All</th><th scope="col" class="separation">Sepa&shy;ration</th>
    </tr></thead>
    <tbody>${bySeparation(analysis).slice(0, SHOWN_COLUMNS).map(line)}</tbody>
  </table>`;
  const more = columns.length - SHOWN_COLUMNS;
  return figureView(
    'What tells the groups apart',
    html`Each group’s averages: <span class="key" .style=${shade(1.5, 0)}>in its colour</span> where higher than
      for all rows, and <span class="key" .style=${shade(-1.5, 0)}>grey</span> where lower. Separation is how much of a
      column’s variation the groups account for.
      ${more > 0 ? `Not shown: ${plural(more, 'column')} that ${more > 1 ? 'separate' : 'separates'} them less.` : nothing}`,
    scrollingTable('Averages by column and group', table),
  );
}
