import { html, nothing, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Notify } from '../../messages.js';
import { clip } from '../../wording.js';
import { groupColor } from '../colors.js';
import type { Session } from '../session.js';

/** What a view can act on. The saved report is drawn without one, and so has no controls. */
export interface Page {
  session: Session;
  notify: Notify;
  /** Of the report, in pixels. */
  width: number;
  changeColumns(): void;
  openData(): void;
  close(): void;
}

export const SECTIONS = {
  data: 'What was done to the data',
  groups: 'Each group',
  compare: 'Side by side',
  rows: 'The rows',
  export: 'Take it away',
};

export const sectionView = (id: keyof typeof SECTIONS, content: unknown): TemplateResult =>
  html`<section class="part" id=${id} aria-labelledby="${id}-title">
    <h2 id="${id}-title">${SECTIONS[id]}</h2>
    ${content}
  </section>`;

export const tinted = (label: number): string => `--group: ${groupColor(label)}`;

/** A group's colour never stands without its number. */
export const badge = (label: number): TemplateResult =>
  html`<span class="badge" .style=${tinted(label)}>${label + 1}</span>`;

export function menu(
  label: string,
  options: string[],
  current: number,
  choose: (at: number) => void,
): TemplateResult {
  const change = (event: Event) => choose((event.target as HTMLSelectElement).selectedIndex);
  return html`<label class="field menu"><span>${label}</span>
    <select @change=${change}>
      ${options.map((text, at) => html`<option .selected=${live(at === current)}>${clip(text)}</option>`)}
    </select>
  </label>`;
}

export const figureView = (
  title: string,
  about: unknown,
  content: unknown,
  controls?: unknown,
): TemplateResult =>
  html`<div class="figure">
    <div class="figure-head">
      <div><h3>${title}</h3><p>${about}</p></div>
      ${controls ? html`<div class="actions">${controls}</div>` : nothing}
    </div>
    ${content}
  </div>`;
