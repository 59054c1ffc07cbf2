/** What the preview says of the columns and rows as they are ticked, each with the click that acts on it. */
import { html, nothing, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { OpenTable } from '../../../table/open.js';
import { formatCount, plural } from '../../../table/wording.js';
import { button, type View } from '../../widgets.js';
import { clip } from '../../wording.js';
import { columnList } from '../views.js';
import { costliestGroup, looksLikeCodes, sumsUpTheRest, suspicionOf } from './column-facts.js';
import type { Draft } from './draft.js';

const action = (label: string, act: () => unknown) => button(label, act, 'text-button');

/** Doubts that the reader left to the user. */
export function suspicionViews(draft: Draft, { table, rowNumbers }: OpenTable): TemplateResult[] {
  const marks = draft.suspects.map((mark) => {
    const accept = () => draft.read({ missing: [...(draft.choices.missing ?? []), String(mark)] });
    return html`${suspicionOf(mark)} ${action(`Treat ${mark} as missing`, accept)}`;
  });
  const last = table.rowCount - 1;
  const ends = [
    { row: 0, without: { firstDataRow: rowNumbers[1] } },
    { row: last, without: { lastRow: rowNumbers[last - 1] } },
  ];
  const totals = ends
    .filter(({ row }) => sumsUpTheRest(draft.picked, row))
    .map(
      ({ row, without }) =>
        html`Row ${rowNumbers[row]} is the sum of the others. ${action('Skip it', () => draft.read(without))}`,
    );
  return [...marks, ...totals];
}

export function placesView(draft: Draft): View {
  if (!draft.coordinates) return nothing;
  const change = (event: Event) => draft.usePlaces((event.target as HTMLInputElement).checked);
  return html`<label class="data-places">
    <input type="checkbox" .checked=${live(draft.isPlaces)} @change=${change}>
    <span>Cluster as places on Earth
      <span class="soft">by ${columnList(draft.coordinates)} alone, with distances in km</span></span>
  </label>`;
}

export function codesView({ picked }: Draft): View {
  const codes = picked.filter((column) => !column.group && looksLikeCodes(column));
  if (!codes.length) return nothing;
  return html`<p class="soft">Only a few whole numbers occur in ${columnList(codes)}. If they are codes for groups,
    leave them out, and compare the clusters with them afterwards.</p>`;
}

export function costliestView(draft: Draft): View {
  const costliest = draft.leftOut.length && !draft.isPlaces ? costliestGroup(draft.picked) : undefined;
  if (!costliest) return nothing;
  const { group, missing, regained, lacksMost } = costliest;
  const partly = regained < missing && `, ${formatCount(regained)} of them on its own`;
  return html`<p class="data-costliest"><b>${clip(group.name)}</b> leaves out ${lacksMost ? 'the most: ' : ''}${plural(missing, 'row')}${partly || nothing}.
    ${action('Untick it', () => draft.tick(group.columns, false))}</p>`;
}
