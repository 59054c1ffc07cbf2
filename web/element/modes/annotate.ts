import { html, nothing } from 'lit-html';
import { keyed } from 'lit-html/directives/keyed.js';
import { formatNumber } from '../base/format.js';
import { type Content, only } from '../controls/widgets.js';
import { rowName } from '../figure/rows.js';
import { annotate, noteAt } from '../state/annotations.js';
import type { Anchor } from '../state/interaction.js';
import type { PlaygroundState } from '../state/playground-state.js';

function subject({ figure }: PlaygroundState, anchor: Anchor): string {
  if ('row' in anchor) return `point ${rowName(figure.rowNames, anchor.row)}`;
  return 'at' in anchor ? `(${anchor.at.map(formatNumber).join(', ')})` : `center ${anchor.center + 1}`;
}

export function noteEditor(state: PlaygroundState): Content {
  const { ui, figure } = state;
  const anchor = ui.noting;
  if (!anchor) return nothing;
  const close = (form: HTMLElement) => {
    ui.noting = null;
    form.closest('.viewport')?.querySelector<HTMLElement>('.plot')?.focus();
    state.invalidate();
  };
  const save = (event: Event) => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const typed = (name: string) => String(new FormData(form).get(name) ?? '').trim();
    annotate(state, anchor, typed('note'), typed('cluster'));
    close(form);
  };
  const onKey = (event: KeyboardEvent) => event.key === 'Escape' && close(event.target as HTMLElement);
  const field = (title: string, name: string, value = '') =>
    html`<label>${title}<input type="text" name=${name} autocomplete="off" maxlength="200" .value=${value}></label>`;
  return html`${keyed(
    anchor,
    html`<form class="note-editor" aria-label="Annotate" @submit=${save} @keydown=${onKey}
      @reset=${(event: Event) => close(event.target as HTMLElement)}>
      ${'center' in anchor ? field(`Name of cluster ${anchor.center + 1}`, 'cluster', figure.clusterNames?.[anchor.center]) : null}
      ${field(`Note on ${subject(state, anchor)}`, 'note', noteAt(state, anchor)?.text)}
      <div><span class="note">Empty it to remove it.</span><button type="reset">Cancel</button><button>Save</button></div>
    </form>`,
  )}`;
}

/** For screen readers, since names and notes are drawn on the canvas. */
export function noteList(state: PlaygroundState): Content {
  const { notes = [], clusterNames = [] } = state.figure;
  const lines = [
    ...clusterNames.flatMap((name, label) => (name ? `Cluster ${label + 1}: ${name}` : [])),
    ...notes.map((note) => `On ${subject(state, note)}: ${note.text}`),
  ];
  return only(
    lines.length,
    () => html`<ul class="unseen" aria-label="Notes">${lines.map((line) => html`<li>${line}</li>`)}</ul>`,
  );
}
