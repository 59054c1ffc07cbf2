import { html, nothing, type TemplateResult } from 'lit-html';
import type { OpenTable } from '../../table/open.js';
import type { NumberColumn } from '../../table/types.js';
import { formatCount, plural } from '../../table/wording.js';
import { clip } from '../wording.js';
import { groupsOf } from './import/groups.js';

const NAMED_COLUMNS = 6;
const SHOWN_ROWS = 50;
const SHOWN_CELLS = 2000;
const SHOWN_NOTES = 100;

/** The columns by name, a vector's as one, or by their number if they are many. */
export function columnList(columns: NumberColumn[]): string {
  const groups = groupsOf(columns);
  if (groups.length > NAMED_COLUMNS) return plural(columns.length, 'column');
  const names = groups.map(
    ({ name, columns }) => clip(name) + (columns[0].group ? ` (${plural(columns.length, 'number')})` : ''),
  );
  return new Intl.ListFormat('en-GB').format(names);
}

export const rowsInUse = (rowCount: number, leftOut: number): string =>
  `${leftOut ? `${formatCount(rowCount - leftOut)} of ` : ''}${plural(rowCount, 'row')}`;

/** Focusable, so that the keyboard can scroll it. */
export const scrollingTable = (label: string, table: TemplateResult): TemplateResult =>
  html`<div class="data-scroll" role="group" aria-label=${label} tabindex="0">${table}</div>`;

export const progressView = (label: string, fraction: number | undefined): TemplateResult =>
  html`<label class="data-progress">${label}<progress value=${fraction ?? nothing}></progress></label>`;

export function notesView(notes: (string | TemplateResult)[]): TemplateResult | typeof nothing {
  if (!notes.length) return nothing;
  const more = notes.length - SHOWN_NOTES;
  return html`<ul class="data-remarks" aria-label="Notes on the file" tabindex=${notes.length > 2 ? 0 : nothing}>
    ${notes.slice(0, SHOWN_NOTES).map((note) => html`<li>${note}</li>`)}
    ${more > 0 ? html`<li>And ${formatCount(more)} more.</li>` : nothing}
  </ul>`;
}

/** The rows that take no part, as the file has them, with the cells at fault marked. */
export function leftOutView(
  { table, rowNumbers, cells }: OpenTable,
  picked: NumberColumn[],
  rows: number[],
): TemplateResult | typeof nothing {
  if (!rows.length) return nothing;
  const groups = groupsOf(table.columns);
  const shown = rows.slice(0, Math.min(SHOWN_ROWS, Math.ceil(SHOWN_CELLS / groups.length)));
  const clustered = new Set<unknown>(picked);
  const rowView = (row: number) => {
    const written = cells(row);
    return html`<tr>
      <th scope="row" class="row-number">${rowNumbers[row]}</th>
      ${groups.map(({ columns, at }) => {
        const text = clip(
          written
            .slice(at, at + columns.length)
            .filter(Boolean)
            .join(', ')
            .trim(),
        );
        const atFault = columns.some((column) => clustered.has(column) && Number.isNaN(column.values[row]));
        return html`<td class=${columns[0].type}>${atFault ? html`<mark>${text || 'empty'}</mark>` : text}</td>`;
      })}
    </tr>`;
  };
  const head = groups.map(
    ({ name, columns }) => html`<th scope="col" class=${columns[0].type}>${clip(name)}</th>`,
  );
  return html`<details class="data-fold">
    <summary>${plural(rows.length, 'row')} left out <span class="soft">for lack of a number</span></summary>
    ${scrollingTable(
      'Rows left out',
      html`<table class="data-table">
        <thead><tr><th scope="col" class="row-number">Row</th>${head}</tr></thead>
        <tbody>${shown.map(rowView)}</tbody>
      </table>`,
    )}
    <p class="soft">
      ${shown.length < rows.length ? `These are the first ${shown.length}.` : nothing}
      The exported CSV keeps every such row, without a cluster.
    </p>
  </details>`;
}
