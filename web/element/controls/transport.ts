import { html, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Init } from '../../library/types.js';
import { initTitles } from '../base/names.js';
import { DEFAULT_INIT } from '../figure/options.js';
import { MAX_K, setOptions, stepK } from '../state/edits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { term } from './term.js';
import { button, type Content, menu, numberInput, only } from './widgets.js';

const UNKNOWN_STEPS = 10;
const playbackControls = ['play', 'back', 'step', 'reset', 'timeline', 'speed'] as const;
const startControls = ['k', 'init', 'shuffle'] as const;
const speeds = [0.5, 1, 2, 5, 15, Infinity];

function timeline({ run, player, look }: PlaygroundState): TemplateResult {
  const { step, index, steps } = run;
  const position = step
    ? `Step ${index + 1}: ${step.phase}, iteration ${step.iteration}`
    : 'Before the start';
  // A large run is computed as it goes, so its end is not known, and pushing past what is takes one more step.
  // In a quiz it has none of the future, and only goes back.
  const known = look.quiz ? index + 1 : steps.length;
  const length = Math.max(1, known + (run.complete && (!look.quiz || run.atEnd) ? 0 : UNKNOWN_STEPS));
  const seek = (event: Event) => {
    const wanted = (event.target as HTMLInputElement).valueAsNumber - 1;
    player.seek(Math.min(wanted, look.quiz ? index : known));
  };
  return html`<input class="timeline" type="range" aria-label="Timeline" aria-valuetext=${position}
    min="0" max=${length} .value=${live(String(index + 1))} @input=${seek}
    .style=${`--_played:${(100 * (index + 1)) / length}%`}>`;
}

function speedMenu(state: PlaygroundState): TemplateResult {
  const choices = [...new Set([...speeds, state.look.speed])].sort((a, b) => a - b);
  return html`<div class="speed" title="Iterations a second">${menu(
    'Speed',
    state.look.speed,
    choices.map((speed) => [speed, speed === Infinity ? 'Max' : `${speed}×`]),
    (speed) => state.restyle({ speed }),
  )}</div>`;
}

function playback(state: PlaygroundState): Content {
  const { player, run, setup } = state;
  const [name, icon] = player.playing ? (['Pause', 'pause'] as const) : (['Play', 'play'] as const);
  // Without a timeline to say what they are, the buttons have room to say it themselves.
  const quiet = { iconOnly: setup.shows('timeline'), kind: 'quiet' };
  return only(
    setup.showsAny(...playbackControls),
    () => html`<div class="playback ${setup.shows('timeline') ? 'grows' : ''}">
      ${only(setup.shows('play'), () => button(name, () => player[icon](), { icon, iconOnly: true, kind: 'primary', disabled: state.isQuizzing }))}
      ${only(setup.shows('back'), () => button('Back', () => player.back(), { ...quiet, icon: 'back', kind: run.index < 0 ? 'quiet spent' : 'quiet' }))}
      ${only(setup.shows('step'), () => button('Step', () => state.stepOn(), { ...quiet, icon: 'step', kind: run.atEnd ? 'quiet spent' : 'quiet' }))}
      ${only(setup.shows('reset'), () => button('Reset', () => state.reset(), { ...quiet, icon: 'reset' }))}
      ${only(setup.shows('timeline'), () => timeline(state))}
      ${only(setup.shows('speed'), () => speedMenu(state))}
    </div>`,
  );
}

function kStepper(state: PlaygroundState): TemplateResult {
  const { k } = state;
  const set = (k: number) => setOptions(state, { k });
  return html`<div class="field"><var aria-hidden=${!state.setup.explain}>${term(state.setup, 'k', 'k', 'What the number of clusters means')}</var><div class="stepper">
    ${button('Fewer clusters', () => stepK(state, -1), { icon: 'minus', iconOnly: true, disabled: k <= 1 })}
    ${numberInput('k', k, { min: 1, max: Math.max(k, MAX_K) }, set)}
    ${button('More clusters', () => stepK(state, 1), { icon: 'plus', iconOnly: true, disabled: k >= MAX_K })}
  </div></div>`;
}

function startMenu(state: PlaygroundState): TemplateResult {
  const { init = DEFAULT_INIT } = state.figure.options;
  const choices = Object.entries(initTitles) as [Init | 'hand', string][];
  if (Array.isArray(init)) choices.push(['hand', 'Placed by hand']);
  return html`<div class="start">${menu('Start', Array.isArray(init) ? 'hand' : init, choices, (init) => {
    if (init !== 'hand') setOptions(state, { init });
  })}${only(state.setup.explain, () => html`${term(state.setup, '?', Array.isArray(init) ? 'hand' : init, 'What this method does')}`)}</div>`;
}

function startAgain(state: PlaygroundState): void {
  setOptions(state, { seed: (state.figure.options.seed ?? 0) + 1 });
  if (state.setup.opening !== 'finish') state.player.play();
}

export function transport(state: PlaygroundState): Content {
  const { setup } = state;
  const settings = only(
    setup.showsAny(...startControls),
    () => html`<div class="setup">
      ${only(setup.shows('k'), () => kStepper(state))}
      ${only(setup.shows('init'), () => startMenu(state))}
      ${only(setup.shows('shuffle'), () =>
        button('New start', () => startAgain(state), {
          icon: 'shuffle',
          iconOnly: setup.shows('init'),
          title: 'New start, from the next seed',
        }),
      )}
    </div>`,
  );
  return only(
    setup.showsAny(...playbackControls, ...startControls),
    () =>
      html`<div class="transport ${setup.shows('timeline') ? 'with-timeline' : ''}" part="transport">${playback(state)}${settings}</div>`,
  );
}
