import { html, nothing, type TemplateResult } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import type { Openers } from '../../data/import/open-dialog.js';
import { progressView } from '../../data/views.js';
import { button, takeChosenFile, type View } from '../../widgets.js';
import type { Report } from '../model/report.js';
import type { Work } from '../session.js';
import { type Page, SECTIONS } from './parts.js';
import { fileTitle, findingsView, openingView } from './report.js';
import { rowsView } from './rows.js';
import { takeAwayView } from './take-away.js';

export function startView(open: Openers, { openData }: Page): TemplateResult {
  const chosen = (event: Event) => {
    const file = takeChosenFile(event);
    if (file) open.file(file);
  };
  const promise = (title: string, text: string) => html`<div><h2>${title}</h2><p>${text}</p></div>`;
  return html`<div class="start">
    <h1 tabindex="-1">What groups are in your data?</h1>
    <p class="standfirst">Give it a table of numbers, and get a report in plain words. Nothing leaves your browser.</p>
    <div class="data-target">
      <div class="actions">
        ${button('Choose a file', () => document.getElementById('file')?.click(), 'button primary')}
        ${button('Try the penguins', open.penguins)}
      </div>
      <input type="file" id="file" hidden @change=${chosen}>
      <p>or drop a file here, or ${button('paste cells', openData, 'text-button')} from a spreadsheet</p>
      <p class="soft">CSV, Excel, JSON, ARFF or plain text</p>
    </div>
    <div class="promises">
      ${promise('How many?', 'One number, with how clear it is. If there are no natural groups, it says so.')}
      ${promise('What are they?', 'Each group gets a name, its averages in your units, and its most typical rows.')}
      ${promise('Can I trust them?', 'Each is tested on random draws of your rows, and you are warned of what may bend the result.')}
    </div>
  </div>`;
}

export const workView = (work: Work | undefined, cancel: () => void): View =>
  work
    ? html`<div class="working">${progressView(work.label, work.fraction)} ${button('Cancel', cancel)}</div>`
    : nothing;

/** `isWhole` is false for a moment after a file opens, so that the answer is painted before the rest is laid out. */
export function reportView(report: Report, page: Page, isWhole: boolean): TemplateResult {
  const { session, width } = page;
  const links = Object.entries(SECTIONS).map(([id, title]) => html`<a href="#${id}">${title}</a>`);
  const rest = () => [findingsView(report, width, page), rowsView(report, page), takeAwayView(report, page)];
  return html`<div class="file">
      <p><b>${fileTitle(report)}</b></p>
      <div class="actions">${button('Open another', page.openData)} ${button('Close and forget', page.close)}</div>
    </div>
    <div class="report" aria-busy=${Boolean(session.work)}>
      ${guard([report, session.settings], () => openingView(report, page, html`<nav class="contents" aria-label="Report">${links}</nav>`))}
      ${isWhole ? guard([report, width], rest) : nothing}
    </div>`;
}
