import { greatest, max, quantile, sum } from 'd3-array';
import { html, nothing, type TemplateResult } from 'lit-html';
import { keyed } from 'lit-html/directives/keyed.js';
import { plural } from '../../../table/wording.js';
import type { View } from '../../widgets.js';
import { clip } from '../../wording.js';
import { formatNumber, formatPercent, formatPlace, meanFormat } from '../format.js';
import { type Analysis, byLeaning, bySeparation, type Group, hasLimits } from '../model/analyse.js';
import type { Report } from '../model/report.js';
import { badge, type Page, sectionView, tinted } from './parts.js';
import { gradeOf } from './stability.js';

const SHOWN_COLUMNS = 5;
/** The bars' reach in deviations, at most. */
const LONGEST_BAR = 2.5;
const LONGEST_EXAMPLE = 160;
const LONGEST_NAME = 120;

function nameView({ names }: Report, label: number, page?: Page): TemplateResult {
  const name = names[label];
  if (!page) return html`<h3>${badge(label)}<span>${name}</span></h3>`;
  const fieldOf = ({ target }: Event) => target as HTMLTextAreaElement;
  // The wrapper holds a hidden copy of the text, which makes the field as tall as its lines.
  const fit = (field: HTMLTextAreaElement) => field.parentElement?.setAttribute('data-text', field.value);
  const commit = (event: Event) => {
    const field = fieldOf(event);
    page.session.rename(label, field.value.replace(/\s+/g, ' ').trim());
    field.value = page.session.report?.names[label] ?? name;
    fit(field);
  };
  const press = (event: KeyboardEvent) => {
    // eslint-disable-next-line baseline/use-baseline -- without it, Enter ends a composition and saves the name too.
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    if (event.key === 'Escape') fieldOf(event).value = name;
    commit(event);
  };
  return html`<h3>${badge(label)}<span class="name" data-text=${name}>
    <textarea rows="1" maxlength=${LONGEST_NAME} spellcheck="false" aria-label="Name of group ${label + 1}" .value=${name}
      @input=${(event: Event) => fit(fieldOf(event))} @change=${commit} @keydown=${press}></textarea>
  </span></h3>`;
}

function meansView(analysis: Analysis, group: Group): TemplateResult {
  const { columns, groups } = analysis;
  const longest = Math.min(
    LONGEST_BAR,
    max(
      groups.flatMap(({ leanings }) => leanings),
      Math.abs,
    ) || 1,
  );
  // While all the columns fit, every group lists them in one order, to be compared by eye.
  const shown =
    columns.length <= SHOWN_COLUMNS + 1 ? bySeparation(analysis) : byLeaning(group).slice(0, SHOWN_COLUMNS);
  const line = (at: number) => {
    const format = meanFormat(columns[at]);
    const reach = Math.max(-1, Math.min(1, group.leanings[at] / longest));
    const bar = `left: ${50 + 50 * Math.min(0, reach)}%; width: ${50 * Math.abs(reach)}%`;
    return html`<tr>
      <th scope="row">${clip(columns[at].name).replaceAll('_', '_\u200b')}</th>
      <td class="lean"><span><i .style=${bar}></i></span></td>
      <td>${format(group.means[at])}</td>
      <td class="soft">${format(columns[at].mean)}</td>
    </tr>`;
  };
  return html`<table class="means">
    <thead><tr>
      <th scope="col">Average</th><th scope="col" class="lean">low · high</th><th scope="col">Here</th><th scope="col">All</th>
    </tr></thead>
    <tbody>${shown.map(line)}</tbody>
  </table>`;
}

function reachView(
  { labels, used, distances }: Analysis,
  { center, unusual }: Group,
  label: number,
): TemplateResult {
  const half = quantile(
    used.filter((row) => labels[row] === label),
    0.5,
    (row) => distances[row],
  );
  return html`<p>
    Centered on ${formatPlace(center)}. Half lie within ${formatNumber(half)} km of there, and all within
    ${formatNumber(distances[unusual[0]])} km.
  </p>`;
}

/** What makes a row unusual: the column in which it lies farthest from its center. */
function oddity(
  { prepared: { points, columns, cleaned, kind }, distances }: Analysis,
  { center }: Group,
  row: number,
): string {
  if (kind !== 'measurements') return kind === 'places' ? `${formatNumber(distances[row])} km` : '';
  const gap = (at: number) => points.data[row * points.dimensions + at] - center[at];
  const at = greatest(center.keys(), (each) => Math.abs(gap(each))) ?? 0;
  const value = Number.isNaN(cleaned[at].values[row]) ? 'filled in' : formatNumber(columns[at].values[row]);
  return gap(at) ? `${gap(at) > 0 ? 'high' : 'low'} ${clip(columns[at].name)}: ${value}` : '';
}

function examplesView({ analysis, rowName }: Report, group: Group): TemplateResult {
  const areVectors = analysis.prepared.kind === 'vectors';
  const typical = group.typical.slice(0, areVectors ? 5 : 3);
  const unusual = group.unusual.filter((row) => !typical.includes(row)).slice(0, 2);
  const named = (row: number) => {
    const name = rowName(row);
    return name.length > LONGEST_EXAMPLE ? `${name.slice(0, LONGEST_EXAMPLE)}…` : name;
  };
  const odd = (row: number) => {
    const why = oddity(analysis, group, row);
    return html`<li>${named(row)} <span class="soft">${why && `· ${why}`}</span></li>`;
  };
  return html`<div><dt>Typical</dt><dd><ul>${typical.map((row) => html`<li>${named(row)}</li>`)}</ul></dd></div>
    ${unusual.length ? html`<div><dt>Unusual</dt><dd><ul>${unusual.map(odd)}</ul></dd></div>` : nothing}`;
}

function stabilityView({ stability }: Report, label: number): View {
  if (stability === null) return nothing;
  if (!stability) return html`<div><dt>Stability</dt><dd class="grade soft">Testing…</dd></div>`;
  const { word, meaning, marks, outOf } = gradeOf(stability[label]);
  const meter = Array.from({ length: outOf }, (_, at) => html`<i class=${at < marks ? 'on' : nothing}></i>`);
  return html`<div><dt>Stability</dt>
    <dd class="grade"><b>${word}</b> <span class="meter" title="Overlap ${stability[label].toFixed(2)}">${meter}</span>
      <span class="soft">${meaning}</span></dd>
  </div>`;
}

function groupView(report: Report, label: number, page?: Page): TemplateResult {
  const { analysis } = report;
  const {
    groups,
    used,
    labels,
    prepared: { kind, weights, treatment },
  } = analysis;
  const group = groups[label];
  const weightShare =
    weights &&
    sum(used, (row) => (labels[row] === label ? weights[row] : 0)) / sum(used, (row) => weights[row]);
  return html`<article class="group ${kind}" id="group-${label + 1}" .style=${tinted(label)}>
    ${keyed(analysis, nameView(report, label, page))}
    <p class="size">
      <b>${plural(group.size, 'row')}</b>, ${formatPercent(group.size / used.length)} of all${
        weightShare === undefined
          ? nothing
          : `, with ${formatPercent(weightShare)} of the ${clip(treatment.weight ?? '')}`
      }
    </p>
    ${kind === 'measurements' ? meansView(analysis, group) : nothing}
    ${kind === 'places' ? reachView(analysis, group, label) : nothing}
    <dl>${examplesView(report, group)} ${stabilityView(report, label)}</dl>
  </article>`;
}

export function groupsView(report: Report, page?: Page): TemplateResult {
  const { analysis } = report;
  const { groups, columns, prepared } = analysis;
  const about = {
    measurements: `Each bar shows how far the group’s average lies below or above that of all rows${columns.length > SHOWN_COLUMNS + 1 ? `, in the ${SHOWN_COLUMNS} columns where it stands out most` : ''}.`,
    vectors: 'The numbers of a vector mean nothing one by one, so each group is told by its rows.',
    places: '',
  }[prepared.kind];
  const tested = hasLimits(analysis)
    ? 'Stability is not tested under size limits.'
    : groups.length > 1 && 'Stability says whether the group is found again in random draws of the rows.';
  return sectionView(
    'groups',
    html`<p class="intro">
        ${about} Typical rows lie nearest the group’s center, and unusual ones farthest. ${tested || nothing}
        ${page && 'The names are only proposals: type over them.'}
      </p>
      <div class="groups">${groups.map((_, label) => groupView(report, label, page))}</div>`,
  );
}
