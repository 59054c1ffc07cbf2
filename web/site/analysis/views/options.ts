import { html, nothing, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import { findPlaces } from '../../../table/places.js';
import { numberColumns } from '../../data/source.js';
import { button, type View } from '../../widgets.js';
import { clip } from '../../wording.js';
import type { Report } from '../model/report.js';
import { firstSettings, type Settings } from '../model/settings.js';
import { menu, type Page } from './parts.js';

const MOST_WEIGHT_CHOICES = 100;

export const checkbox = (label: string, checked: boolean, set: (checked: boolean) => void): TemplateResult =>
  html`<label class="check">
    <input type="checkbox" .checked=${live(checked)} @change=${({ target }: Event) => set((target as HTMLInputElement).checked)}>
    ${label}
  </label>`;

function weightView({ analysis: { prepared } }: Report, { treatment }: Settings, { session }: Page): View {
  const { source, kind } = prepared;
  const isTaken = new Set<unknown>(kind === 'measurements' ? [] : source.picked);
  const names = numberColumns(source.opened.table)
    .filter((column) => !isTaken.has(column))
    .map(({ name }) => name)
    .slice(0, MOST_WEIGHT_CHOICES);
  if (!names.length) return nothing;
  return html`<div>
    ${menu('Weigh each row by', ['Nothing', ...names], names.indexOf(treatment.weight ?? '') + 1, (at) => session.treat({ weight: names[at - 1] }))}
    <p class="soft">A row of weight 3 counts as three rows, as when it stands for three households.</p>
  </div>`;
}

function sizesView({ grouping }: Settings, { session, notify }: Page): TemplateResult {
  const limit = (label: string, name: 'minSize' | 'maxSize') => {
    const change = ({ target }: Event) => {
      const field = target as HTMLInputElement;
      if (field.validity.valid) session.regroup({ [name]: field.valueAsNumber || undefined });
      else notify('A size limit must be a whole number of rows, from 1 up.', 'error');
    };
    const shown = String(grouping[name] ?? '');
    // Progress redraws the page, which must not wipe out a number that is being typed.
    return html`<label class="field">${label}
      <input type="number" min="1" placeholder="No limit" ?disabled=${grouping.equalSizes} .value=${shown} @change=${change}>
    </label>`;
  };
  return html`<div>
    <div class="pair">${limit('Fewest rows in a group', 'minSize')} ${limit('Most rows in a group', 'maxSize')}</div>
    ${checkbox('Equal sizes', Boolean(grouping.equalSizes), (equalSizes) => session.regroup({ equalSizes }))}
  </div>`;
}

function placesView({ analysis: { prepared } }: Report, { session }: Page): View {
  const { source, kind } = prepared;
  const picked = kind !== 'places' && findPlaces(source.opened.table.columns);
  if (!picked) return nothing;
  const located = { ...source, picked, places: true };
  return html`<div>
    ${button('Group by place instead', () => session.open(located, firstSettings(located)))}
    <p class="soft">Uses only ${clip(picked[0].name)} and ${clip(picked[1].name)}, with distances in km on the globe.</p>
  </div>`;
}

/** What few need, folded away. */
export function optionsView(report: Report, page: Page): TemplateResult {
  const settings = page.session.settings ?? report.settings;
  return html`<details class="data-fold">
    <summary>More options <span class="soft">weights and group sizes</span></summary>
    <div class="options">${weightView(report, settings, page)} ${sizesView(settings, page)} ${placesView(report, page)}</div>
  </details>`;
}
