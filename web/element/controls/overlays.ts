import { html, type TemplateResult } from 'lit-html';
import { plural } from '../base/format.js';
import { ZOOM_STEP } from '../input/keyboard.js';
import type { Tool } from '../state/interaction.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { button, type Content, only } from './widgets.js';

const invitations: Record<Tool, string> = {
  point: 'Click to add a point, or drag a center',
  spray: 'Drag to spray points',
  erase: 'Drag to rub out points',
  center: 'Click to place each starting center',
  pan: '',
  weigh: 'Click a point to change its weight',
  note: 'Click a point, a center or a place to annotate it',
};

const inPointerWords = (text: string): string =>
  matchMedia('(pointer: coarse)').matches ? text.replace('Click', 'Tap') : text;

export function plotName({ data, run, plane }: PlaygroundState): string {
  const axes = plane.titles[0] ? `, by ${plane.titles.filter(Boolean).join(' and ')}` : '';
  return `Plot of ${plural(data.count, 'point')} and ${plural(run.centers.length, 'center')}${axes}`;
}

export function invitation(state: PlaygroundState): Content {
  const { tool, data, run, ui, setup } = state;
  if (ui.status !== 'ready') return html``;
  if (data.count === 0) {
    const scatter = setup.shows('scatter') ? ', or press Scatter' : '';
    const text = tool === 'spray' ? invitations.spray : 'Click or tap to add points';
    return html`<p class="empty">${tool === 'pan' || tool === 'erase' ? 'No points' : `${text}${scatter}.`}</p>`;
  }
  const canOnlyDrag = tool === 'pan' && setup.readonly && state.canMoveCenters && run.centers.length > 0;
  const text = canOnlyDrag ? 'Drag a center' : invitations[tool];
  // In an exercise every point counts, and the line could hide one.
  const isExercise = state.draws('names') || state.look.panels.includes('worksheet');
  return only(
    text && !ui.touched && !isExercise && !state.look.quiz && setup.controls?.length !== 0,
    () => html`<p class="invitation">${inPointerWords(text)}</p>`,
  );
}

export function zoomButtons(state: PlaygroundState): Content {
  const zoom = (factor: number) => () => {
    state.camera = state.camera.zoomed(factor);
  };
  return only(
    state.setup.shows('zoom'),
    () => html`<div class="zoom">
      ${button('Zoom in', zoom(ZOOM_STEP), { icon: 'plus', iconOnly: true })}
      ${button('Zoom out', zoom(1 / ZOOM_STEP), { icon: 'minus', iconOnly: true })}
      ${button('Fit to view', () => state.fitToView(), { icon: 'fit', iconOnly: true })}
    </div>`,
  );
}

export function messages({ ui }: PlaygroundState): TemplateResult {
  const dismiss = () => ui.problems.clear();
  return html`<div class="messages" role="alert">${only(
    ui.problems.size > 0,
    () => html`<div class="message" part="message">
      <div>${[...ui.problems.values()].map((message) => html`<p>${message}</p>`)}</div>
      ${only(ui.status === 'ready', () => button('Dismiss', dismiss, { icon: 'close', iconOnly: true, kind: 'quiet' }))}
    </div>`,
  )}</div>`;
}
