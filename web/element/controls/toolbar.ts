import { html, type TemplateResult } from 'lit-html';
import { clear, scatter } from '../state/edits.js';
import type { Interaction, Tool } from '../state/interaction.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { dataTitle } from './datasets.js';
import { icon } from './icons.js';
import { optionControls } from './options.js';
import { button, only } from './widgets.js';

const tools: [Tool, name: string, use: string][] = [
  ['point', 'Edit points', 'click to add or remove one, drag to move it'],
  ['spray', 'Spray', 'drag to spray points'],
  ['erase', 'Erase', 'drag to rub out points'],
  ['center', 'Place centers', 'click to add or remove a starting center'],
  ['pan', 'Pan and inspect', 'drag to pan, point at a row to read it'],
];

function pickTool({ ui }: PlaygroundState, chosenTool: Tool): void {
  Object.assign(ui, { chosenTool, touched: false, noting: null });
}

function toolButtons(state: PlaygroundState): TemplateResult {
  return html`<div class="segments" role="group" aria-label="Tool">${tools.map(([tool, name, use]) =>
    button(name, () => pickTool(state, tool), {
      icon: tool,
      iconOnly: true,
      title: `${name}: ${state.allows(tool) ? use : 'needs data with two columns, both in view'}`,
      pressed: state.tool === tool,
      disabled: !state.allows(tool),
    }),
  )}</div>`;
}

/** A tool with a control of its own, which a second press puts down. */
function modeButton(state: PlaygroundState, tool: Tool, name: string, use: string): TemplateResult {
  const pressed = state.tool === tool;
  const chosenTool = !pressed ? tool : state.figure.points && state.figure.columns ? 'pan' : 'point';
  return button(name, () => pickTool(state, chosenTool), {
    icon: tool,
    iconOnly: true,
    title: `${name}: ${use}`,
    pressed,
    disabled: !state.allows(tool),
  });
}

function drawerButton(ui: Interaction, drawer: 'data' | 'options', content: TemplateResult): TemplateResult {
  const open = ui.drawer === drawer;
  const flip = () => {
    ui.drawer = open ? null : drawer;
  };
  return html`<button type="button" class="opens-${drawer}" aria-expanded=${open} @click=${flip}>${content}</button>`;
}

export function toolbar(state: PlaygroundState, slotted: boolean): TemplateResult {
  const { history, ui, setup } = state;
  const hasOptions = setup.showsAny(...optionControls);
  const used =
    slotted ||
    hasOptions ||
    setup.showsAny('dataset', 'tools', 'scatter', 'clear', 'undo', 'weights', 'annotate', 'present');
  const travel = (direction: 'undo' | 'redo', name: string) =>
    button(name, () => state.travel(direction), {
      icon: direction,
      iconOnly: true,
      kind: 'quiet',
      disabled: !history.can(direction),
    });
  return html`<div class="toolbar" part="toolbar" ?hidden=${!used}>
    ${only(setup.shows('dataset'), () =>
      drawerButton(ui, 'data', html`<small>Data</small> <span>${dataTitle(state)}</span>${icon('open')}`),
    )}
    ${only(setup.shows('tools'), () => toolButtons(state))}
    ${only(
      setup.showsAny('scatter', 'clear', 'undo'),
      () => html`<div class="group">
        ${only(setup.shows('scatter'), () =>
          button('Scatter', () => scatter(state), {
            kind: 'quiet',
            title: 'Add 15 random points',
            disabled: !state.canEditPoints,
          }),
        )}
        ${only(setup.shows('clear'), () => button('Clear', () => clear(state), { kind: 'quiet', title: 'Remove all points' }))}
        ${only(setup.shows('undo'), () => html`${travel('undo', 'Undo')}${travel('redo', 'Redo')}`)}
      </div>`,
    )}
    <div class="group end">
      ${only(setup.shows('weights'), () => modeButton(state, 'weigh', 'Weigh', 'make a point count for more or less'))}
      ${only(setup.shows('annotate') && !setup.readonly, () => modeButton(state, 'note', 'Annotate', 'name a cluster, or pin a note'))}
      ${only(setup.shows('present'), () =>
        button('Present', () => Object.assign(ui, { presenting: true }), {
          icon: 'present',
          title: 'Fill the screen (F)',
        }),
      )}
      <slot name="toolbar"></slot>
      ${only(hasOptions, () => drawerButton(ui, 'options', html`${icon('options')}<span>Options</span>`))}
    </div>
  </div>`;
}
