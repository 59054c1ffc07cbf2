import { html, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Init } from '../../library/types.js';
import { initTitles } from '../format.js';
import { MAX_K, setOptions, stepK } from '../state/edits.js';
import type { Model } from '../state/model.js';
import { DEFAULT_INIT } from '../state/scenes.js';
import { button, type Content, menu, numberInput, only } from './widgets.js';

const UNKNOWN_STEPS = 10;
const speeds = [0.5, 1, 2, 5, 15, Infinity];

function timeline({ session: { run }, player }: Model): TemplateResult {
  const { step, index, steps } = run;
  const position = step
    ? `Step ${index + 1}: ${step.phase}, iteration ${step.iteration}`
    : 'Before the start';
  // A large run is computed as it goes, so its end is not known, and pushing past what is takes one more step.
  const length = Math.max(1, steps.length + (run.complete ? 0 : UNKNOWN_STEPS));
  const seek = (event: Event) => {
    const wanted = (event.target as HTMLInputElement).valueAsNumber - 1;
    player.seek(wanted);
    if (wanted > run.index) player.step();
  };
  return html`<input class="timeline" type="range" aria-label="Timeline" aria-valuetext=${position}
    min="0" max=${length} .value=${live(String(index + 1))} @input=${seek}
    .style=${`--_played:${(100 * (index + 1)) / length}%`}>`;
}

function speedMenu({ player }: Model): TemplateResult {
  const choices = [...new Set([...speeds, player.speed])].sort((a, b) => a - b);
  return html`<div class="speed" title="Iterations a second">${menu(
    'Speed',
    player.speed,
    choices.map((speed) => [speed, speed === Infinity ? 'Max' : `${speed}×`]),
    (speed) => Object.assign(player, { speed }),
  )}</div>`;
}

function playback(model: Model): Content {
  const { display, player, session } = model;
  const { run } = session;
  const [name, icon] = player.playing ? (['Pause', 'pause'] as const) : (['Play', 'play'] as const);
  // Without a timeline to say what they are, the buttons have room to say it themselves.
  const quiet = { iconOnly: display.shows('timeline'), kind: 'quiet' };
  return only(
    display.showsAny('play', 'back', 'step', 'reset', 'timeline', 'speed'),
    () => html`<div class="playback ${display.shows('timeline') ? 'grows' : ''}">
      ${only(display.shows('play'), () => button(name, () => player[icon](), { icon, iconOnly: true, kind: 'primary' }))}
      ${only(display.shows('back'), () => button('Back', () => player.back(), { ...quiet, icon: 'back', kind: run.index < 0 ? 'quiet spent' : 'quiet' }))}
      ${only(display.shows('step'), () => button('Step', () => player.step(), { ...quiet, icon: 'step', kind: run.atEnd ? 'quiet spent' : 'quiet' }))}
      ${only(display.shows('reset'), () => button('Reset', () => model.reset(), { ...quiet, icon: 'reset' }))}
      ${only(display.shows('timeline'), () => timeline(model))}
      ${only(display.shows('speed'), () => speedMenu(model))}
    </div>`,
  );
}

function kStepper(model: Model): TemplateResult {
  const { k } = model.session;
  const set = (k: number) => setOptions(model, { k });
  return html`<div class="field"><var aria-hidden="true">k</var><div class="stepper">
    ${button('Fewer clusters', () => stepK(model, -1), { icon: 'minus', iconOnly: true, disabled: k <= 1 })}
    ${numberInput('k', k, { min: 1, max: Math.max(k, MAX_K) }, set)}
    ${button('More clusters', () => stepK(model, 1), { icon: 'plus', iconOnly: true, disabled: k >= MAX_K })}
  </div></div>`;
}

function startMenu(model: Model): TemplateResult {
  const { init = DEFAULT_INIT } = model.session.scene.options;
  const choices = Object.entries(initTitles) as [Init | 'hand', string][];
  if (Array.isArray(init)) choices.push(['hand', 'Placed by hand']);
  return html`<div class="start">${menu('Start', Array.isArray(init) ? 'hand' : init, choices, (init) => {
    if (init !== 'hand') setOptions(model, { init });
  })}</div>`;
}

function startAgain(model: Model): void {
  setOptions(model, { seed: (model.session.scene.options.seed ?? 0) + 1 });
  if (model.opening !== 'finish') model.player.play();
}

export function transport(model: Model): Content {
  const { display } = model;
  const setup = only(
    display.showsAny('k', 'init', 'shuffle'),
    () => html`<div class="setup">
      ${only(display.shows('k'), () => kStepper(model))}
      ${only(display.shows('init'), () => startMenu(model))}
      ${only(display.shows('shuffle'), () =>
        button('New start', () => startAgain(model), {
          icon: 'shuffle',
          iconOnly: display.shows('init'),
          title: 'New start, from the next seed',
        }),
      )}
    </div>`,
  );
  return only(
    display.showsAny('play', 'back', 'step', 'reset', 'timeline', 'speed', 'k', 'init', 'shuffle'),
    () =>
      html`<div class="transport ${display.shows('timeline') ? 'with-timeline' : ''}" part="transport">${playback(model)}${setup}</div>`,
  );
}
