import { html, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import { numberInput } from '../controls/widgets.js';
import { rowName } from '../figure/rows.js';
import { setWeight } from '../state/edits.js';
import type { PlaygroundState } from '../state/playground-state.js';

const stops = [0, 0.5, 1, 2, 3, 5, 10, 20, 30, 50, 100, 200];

/** It keeps to the half of the plot that the point is not in. */
export function weightEditor(state: PlaygroundState, row: number): TemplateResult {
  const { figure, camera, plane, ui } = state;
  const weight = figure.weights?.[row] ?? 1;
  const name = `Weight of point ${rowName(figure.rowNames, row)}`;
  const set = (value: number) => setWeight(state, row, value);
  const close = ({ currentTarget }: Event) => {
    ui.noting = null;
    (currentTarget as HTMLElement).parentElement?.querySelector<HTMLElement>('.plot')?.focus();
  };
  const endDrag = () => state.endGesture();
  return html`<form class="note-editor weighing ${plane.positionOf(row)[1] > camera.middle[1] ? 'low' : ''}" aria-label=${name}
    @submit=${(event: Event) => event.preventDefault()} @reset=${close}
    @keydown=${(event: KeyboardEvent) => event.key === 'Escape' && close(event)}><div>Weight
    <input type="range" max=${stops.length - 1} aria-label=${name} aria-valuetext=${weight}
      .value=${live(`${stops.filter((stop) => stop < weight).length}`)}
      @input=${({ target }: Event) => set(stops[(target as HTMLInputElement).valueAsNumber])}
      @pointerdown=${() => state.beginGesture()} @pointerup=${endDrag} @pointercancel=${endDrag}>
    ${numberInput('Weight', weight, { min: 0, max: 1e15, step: 0.5 }, set)}
    <button type="reset">Done</button>
  </div></form>`;
}
