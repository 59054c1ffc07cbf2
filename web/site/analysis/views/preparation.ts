import { html, nothing, type TemplateResult } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import { formatCount, plural } from '../../../table/wording.js';
import { incompleteRows } from '../../data/source.js';
import { leftOutView, notesView } from '../../data/views.js';
import { button, type View } from '../../widgets.js';
import { clip, listed } from '../../wording.js';
import { type Analysis, hasLimits } from '../model/analyse.js';
import type { Prepared } from '../model/prepare.js';
import type { Report } from '../model/report.js';
import { concernsView } from './concerns.js';
import { checkbox, optionsView } from './options.js';
import { type Page, sectionView } from './parts.js';

const NAMED_COLUMNS = 16;

function columnsText({ source, steps, kind, treatment }: Prepared): string {
  const names = steps.map(({ name }) => name);
  const taken = new Set([...names, treatment.weight]);
  const others = source.opened.table.columns.map(({ name }) => name).filter((name) => !taken.has(name));
  const used =
    kind === 'vectors'
      ? `${plural(names.length, 'column')}, from ${clip(names[0])} to ${clip(names[names.length - 1])}, taken together as one vector`
      : listed(names, NAMED_COLUMNS);
  return `Groups were found on ${used}.${others.length ? ` Not used: ${listed(others, 8)}.` : ''}`;
}

function rowsText({ labels, used, prepared: { treatment, metric } }: Analysis): string {
  if (used.length === labels.length) return `All ${plural(labels.length, 'row')} were used.`;
  const aside = treatment.setAside.length;
  const lacking = labels.length - used.length - aside;
  const why = metric === 'cosine' ? 'a number, or any but zeros' : 'a number';
  const reasons = [
    lacking && `${formatCount(lacking)} ${lacking > 1 ? 'lack' : 'lacks'} ${why}`,
    aside && `${formatCount(aside)} ${aside > 1 ? 'were' : 'was'} set aside`,
  ];
  return `${formatCount(used.length)} of ${plural(labels.length, 'row')} were used: ${reasons.filter(Boolean).join(', and ')}.`;
}

function scalingText({ scaled, scaling: { why, widest, narrowest, ratio } }: Prepared): string {
  const times =
    ratio < 1.95 ? '' : `${formatCount(Number(ratio.toPrecision(2)))} times as much as ${clip(narrowest)}`;
  if (scaled) {
    const without = times && ` Otherwise ${clip(widest)} would count for far more, since it varies ${times}.`;
    return `Each column was put on the same scale, so that all have an equal say${why === 'different units' ? ' whatever their units' : ''}.${without}`;
  }
  if (why === 'one column') return 'A single column needs no scaling.';
  if (why === 'same unit')
    return 'The numbers were used as they are, since the columns seem to share one unit.';
  if (why === 'like spreads')
    return 'The numbers were used as they are, since all the columns vary by about as much.';
  return `The numbers were used as they are, so ${clip(widest)} has the most say${times && `: it varies ${times}`}.`;
}

function distanceView(prepared: Prepared, page?: Page): View {
  const { kind, metric, scaled, steps } = prepared;
  if (kind === 'places')
    return html`<p>Rows are places on the globe, and distances are in km along its surface.</p>`;
  const wanted = page?.session.settings?.treatment;
  const byDirection =
    page &&
    kind === 'vectors' &&
    checkbox('Compare by direction (cosine)', (wanted?.metric ?? metric) === 'cosine', (on) =>
      page.session.treat({ metric: on ? 'cosine' : 'euclidean' }),
    );
  const scale =
    page &&
    metric !== 'cosine' &&
    steps.length > 1 &&
    checkbox('Put the columns on one scale', wanted?.scaled ?? scaled, (on) =>
      page.session.treat({ scaled: on }),
    );
  const text =
    metric === 'cosine'
      ? 'Rows are compared by the direction of their vectors (the cosine metric), as is usual for embeddings.'
      : scalingText(prepared);
  return html`<p>${text}</p> ${byDirection || nothing} ${scale || nothing}`;
}

function limitsText({ limits: { minSize, maxSize } }: Analysis): string {
  const bounds = [
    minSize && `at least ${formatCount(minSize)}`,
    maxSize && `at most ${formatCount(maxSize)}`,
  ];
  const size =
    minSize === maxSize ? `exactly ${formatCount(minSize ?? 0)}` : bounds.filter(Boolean).join(' and ');
  return `Each group holds ${size} rows, so a row is not always in the group that is nearest to it.`;
}

function leftOut({ source, columns, treatment }: Prepared): View {
  const aside = new Set(treatment.setAside);
  const rows = incompleteRows(columns).filter((row) => !aside.has(row));
  const names = new Set(columns.map(({ name }) => name));
  return leftOutView(
    source.opened,
    source.picked.filter(({ name }) => names.has(name)),
    rows,
  );
}

function notes({ source }: Prepared): View {
  const { notes: all } = source.opened.table;
  if (!all.length) return nothing;
  return html`<details class="data-fold"><summary>${plural(all.length, 'note')} on reading the file</summary>
    <div>${notesView(all)}</div>
  </details>`;
}

export function preparationView(report: Report, page?: Page): TemplateResult {
  const { analysis } = report;
  const { prepared } = analysis;
  const fact = (term: string, content: unknown) => html`<div><dt>${term}</dt><dd>${content}</dd></div>`;
  const weights = html`<p>
    Each row counts in proportion to its ${clip(prepared.treatment.weight ?? '')} in the centers, the averages and the
    variation. Sizes and the suggested number of groups count every row once.
  </p>`;
  return sectionView(
    'data',
    html`<div class="columns">
      <div>
        <dl class="facts">
          ${fact('Columns', html`<p>${columnsText(prepared)}</p> ${page && button('Change columns', page.changeColumns, 'text-button')}`)}
          ${fact('Rows', html`<p>${rowsText(analysis)}</p>`)}
          ${fact(prepared.metric === 'euclidean' ? 'Scaling' : 'Distance', distanceView(prepared, page))}
          ${prepared.weights ? fact('Weights', weights) : nothing}
          ${hasLimits(analysis) ? fact('Sizes', html`<p>${limitsText(analysis)}</p>`) : nothing}
        </dl>
      </div>
      ${concernsView(report, page)}
    </div>
    <div class="folds">
      ${page && guard([prepared], () => leftOut(prepared))} ${notes(prepared)} ${page && optionsView(report, page)}
    </div>`,
  );
}
