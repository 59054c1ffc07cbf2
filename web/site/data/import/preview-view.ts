import { html, nothing, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { OpenTable } from '../../../table/open.js';
import type { Unsuited } from '../../../table/suggest.js';
import type { Column, NumberColumn } from '../../../table/types.js';
import { formatCount, plural } from '../../../table/wording.js';
import { clip } from '../../wording.js';
import { scrollingTable } from '../views.js';
import { missingCount } from './column-facts.js';
import type { Draft } from './draft.js';
import { type Group, groupsOf } from './groups.js';

const PREVIEW_ROWS = 6;
const PREVIEW_ITEMS = 3;

const REASONS: Record<Unsuited, string> = {
  empty: 'empty',
  constant: 'all the same',
  'row number': 'counts the rows',
  'postal code': 'a postal code',
  identifier: 'an identifier',
  date: 'a date',
  'leading zeros': 'a code: leading zeros',
  'mostly empty': 'mostly empty',
  weight: 'the file’s weights',
};

/** Under a column's name: why it did not start ticked, and what it holds or lacks. */
function remarksOn({ columns, at }: Group, { unsuited }: OpenTable, isWeight: boolean): string[] {
  const [first] = columns;
  if (first.type === 'text') return first.values.some(Boolean) ? [] : [REASONS.empty];
  const reason = isWeight ? undefined : unsuited[at];
  const missing = reason !== 'empty' && missingCount(columns as NumberColumn[]);
  return [
    first.group && `a vector of ${formatCount(columns.length)}`,
    reason && REASONS[reason],
    missing && `${formatCount(missing)} missing`,
  ].filter((remark) => typeof remark === 'string');
}

function groupHead(draft: Draft, opened: OpenTable, group: Group, picked: boolean): TemplateResult {
  const { name, columns } = group;
  const [first] = columns;
  const isWeight = first === draft.weight;
  const tick = (event: Event) => draft.tick(columns, (event.target as HTMLInputElement).checked);
  const retype = (event: Event) => {
    const chosen = (event.target as HTMLSelectElement).value as Column['type'] | 'weight';
    if (isWeight || chosen === 'weight') draft.weighBy(isWeight ? undefined : name);
    const type = chosen === 'weight' ? 'number' : chosen;
    if (type !== first.type) draft.read({ types: { ...draft.choices.types, [name]: type } });
  };
  return html`<th scope="col" class=${picked ? `${first.type} picked` : first.type}>
    <label title=${name}>
      <input type="checkbox" .checked=${live(picked)} ?disabled=${first.type === 'text' || isWeight} @change=${tick}>${clip(name)}
    </label>
    <select aria-label="Type of ${name}" .value=${live(isWeight ? 'weight' : first.type)} @change=${retype}>
      <option value="number">numbers</option>
      <option value="text">text</option>
      <option value="weight" ?disabled=${first.type === 'text' || Boolean(first.group)}>row weight</option>
    </select>
    ${remarksOn(group, opened, isWeight).map((remark) => html`<small>${remark}</small>`)}
  </th>`;
}

function cellContent(
  { columns, at }: Group,
  row: number,
  { unsuited, cells }: OpenTable,
): TemplateResult | string {
  const values = columns.map(({ values }) => values[row]);
  if (values.every(Number.isNaN)) return html`<i>missing</i>`;
  // A code is known by the zeros in front, which its number lacks.
  if (unsuited[at] === 'leading zeros' || unsuited[at] === 'postal code') return clip(cells(row)[at].trim());
  if (!columns[0].group) return clip(String(values[0]));
  const items = values
    .slice(0, PREVIEW_ITEMS)
    .map((value) => (typeof value === 'number' ? Number(value.toPrecision(4)) : value));
  return `${items.join(', ')}${values.length > PREVIEW_ITEMS ? ', …' : ''}`;
}

/** The first rows as they were understood, not as they were written, so that a misreading shows. */
export function previewView(draft: Draft, opened: OpenTable): TemplateResult {
  const { table, rowNumbers } = opened;
  const picked = new Set<Column>(draft.picked);
  const isPicked = ({ columns }: Group) => picked.has(columns[0]);
  const cell = (group: Group, row: number) =>
    html`<td class=${isPicked(group) ? 'number picked' : group.columns[0].type}>${cellContent(group, row, opened)}</td>`;
  const rows = Array.from({ length: Math.min(PREVIEW_ROWS, table.rowCount) }, (_, row) => row);
  const all = groupsOf(table.columns);
  const groups = all.slice(0, draft.shownColumns);
  const preview = scrollingTable(
    'Columns and first rows',
    html`<table class="data-table data-preview">
      <thead><tr>
        <th scope="col" class="row-number">Row</th>
        ${groups.map((group) => groupHead(draft, opened, group, isPicked(group)))}
      </tr></thead>
      <tbody>
        ${rows.map(
          (row) => html`<tr>
            <th scope="row" class="row-number">${rowNumbers[row]}</th>
            ${groups.map((group) => cell(group, row))}
          </tr>`,
        )}
      </tbody>
    </table>`,
  );
  const more = html`<p class="soft">
    These are the first ${plural(groups.length, 'column')}.
    <button type="button" class="text-button" @click=${() => draft.showMoreColumns()}>Show more</button>
  </p>`;
  return html`${preview} ${groups.length < all.length ? more : nothing}`;
}
