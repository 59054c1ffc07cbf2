import { html, type TemplateResult } from 'lit-html';
import { formatNumber, formatShort } from '../base/format.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { narrate, scoreText } from '../words/narration.js';
import { term, withTerms } from './term.js';
import { button, type Content, only } from './widgets.js';

function improveButton(state: PlaygroundState): TemplateResult {
  if (state.improvement) {
    const title = `Searching: ${Math.floor(state.improvement.progress * 100)}%`;
    return button('Cancel', () => state.stopImproving(), { icon: 'close', kind: 'improve', title });
  }
  return button('Improve', () => state.startImproving(), {
    icon: 'improve',
    kind: 'improve',
    title: 'Search for a better clustering than the one the run ended with',
    disabled: !state.run.finished,
    part: state.run.finished ? undefined : 'improve-waiting',
  });
}

export function caption(state: PlaygroundState): Content {
  const { setup } = state;
  const [lead, rest] = narrate(state);
  return only(
    setup.showsAny('caption', 'improve'),
    () => html`<div class="caption-row">
      ${only(setup.shows('caption'), () => html`<p class="caption" part="caption"><b>${withTerms(setup, lead)}</b> ${withTerms(setup, rest)}</p>`)}
      ${only(setup.shows('improve'), () => improveButton(state))}
    </div>`,
  );
}

export function stats({ plane, run, k, player, setup }: PlaygroundState): Content {
  const figures = [
    ['Points', formatNumber(plane.completeCount)],
    ['k', formatNumber(k)],
    ['Iteration', formatNumber(run.step?.iteration)],
    ['Inertia', formatShort(run.step?.inertia)],
    ['Silhouette', scoreText(player.score)],
  ];
  return only(
    setup.shows('stats'),
    () =>
      html`<dl class="stats" part="stats">${figures.map(([name, value], i) => html`<div><dt>${i > 1 ? term(setup, name) : name}</dt> <dd>${value}</dd></div>`)}</dl>`,
  );
}

/** Steps go by too fast to be read out, so a screen reader hears the start and the end of a run. */
export function announcements(state: PlaygroundState): TemplateResult {
  const { player, run, ui, setup } = state;
  const status =
    setup.outcome ?? (player.playing ? 'Playing.' : ui.dragging ? '' : narrate(state).join(' ').trim());
  const scored = run.finished && player.score?.settled;
  return html`<div class="unseen" role="status" aria-atomic="false">
    <p>${status}</p><p>${scored ? `Mean silhouette ${scoreText(player.score)}.` : ''}</p><p>${ui.spoken}</p>
  </div>`;
}
