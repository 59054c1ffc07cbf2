import { sum } from 'd3-array';
import { html, nothing, type TemplateResult } from 'lit-html';
import { formatScore, type KMeansPlayground } from '../../../element/host.js';
import type { Engine } from '../../../library/engine-types.js';
import { formatCount, plural } from '../../../table/wording.js';
import { clip } from '../../wording.js';
import { scrollingTable } from '../views.js';
import { type Categories, crossCounts } from './categories.js';

export function crossTableView(
  playground: KMeansPlayground,
  engine: Engine,
  name: string,
  categories: Categories,
): TemplateResult {
  const { result, summary } = playground;
  if (!result || !summary) return html`<p class="soft">The table appears once the points have clusters.</p>`;
  return labelsAgainstView(result.labels, summary, engine, name, categories);
}

/** Counts the rows by category and cluster. A cluster with no name goes by its number. */
export function labelsAgainstView(
  labels: Int32Array,
  clusters: { color: string; size: number; name?: string }[],
  engine: Engine,
  name: string,
  categories: Categories & { isOrdered?: boolean },
): TemplateResult {
  const groups = crossCounts(categories, labels, clusters.length)
    .map((counts, code) => ({ name: categories.names[code], counts, total: sum(counts) }))
    .filter(({ total }) => total);
  if (!categories.isOrdered) groups.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  if (!groups.length) return html`<p class="soft">None of the clustered rows has a value in this column.</p>`;
  const lacking = sum(clusters.map(({ size }) => size)) - sum(groups.map(({ total }) => total));

  const cell = (count: number, label: number, total: number) => {
    const tint = `--cluster: ${clusters[label].color}; --share: ${Math.round((35 * count) / total)}%`;
    return html`<td class=${count ? 'number' : 'number soft'} .style=${tint}>${formatCount(count)}</td>`;
  };
  const table = html`<table class="data-table data-cross">
    <thead><tr>
      <th scope="col">${clip(name)}</th>
      ${clusters.map(
        ({ color, name: own }, label) => html`<th scope="col" class="number" title=${own ?? nothing}
          aria-label=${own ?? `Cluster ${label + 1}`}>
          <span class="data-swatch" .style=${`--cluster: ${color}`}></span>${label + 1}
        </th>`,
      )}
      <th scope="col" class="number">All</th>
    </tr></thead>
    <tbody>
      ${groups.map(
        ({ name: group, counts, total }) => html`<tr>
          <th scope="row">${clip(group)}</th>
          ${counts.map((count, label) => cell(count, label, total))}
          <td class="number soft">${formatCount(total)}</td>
        </tr>`,
      )}
    </tbody>
  </table>`;

  return html`${scrollingTable(`Rows by ${name} and cluster`, table)}
    <p class="data-score">
      Adjusted Rand index <b>${formatScore(engine.adjustedRandIndex(labels, categories.codes))}</b>
      <span>
        1 means the same groups, and 0 no closer than chance.
        ${lacking ? `Not counted: ${plural(lacking, 'row')} with no value.` : nothing}
      </span>
    </p>`;
}
