import { html, type TemplateResult } from 'lit-html';
import { button, only, progressBar } from '../controls/widgets.js';
import type { PlaygroundState } from '../state/playground-state.js';
import type { Study } from '../state/studies.js';

/** The heading of a panel that computes on request, with its progress and its one button. */
export function studyHeader(
  state: PlaygroundState,
  title: string,
  study: Study | null,
  action: string,
  start: () => void,
): TemplateResult {
  const stale = study && !state.studies.isCurrent(study);
  return html`<header>
    <b>${title}</b>
    ${only(stale, () => html`<span class="badge">Out of date</span>`)}
    ${only(study?.running, () => progressBar(title, study?.progress ?? 0))}
    ${button(study?.running ? 'Cancel' : action, () => (study?.running ? study.cancel() : start()), {
      disabled: !state.data.summary,
    })}
  </header>`;
}
