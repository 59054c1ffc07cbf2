import { html, type TemplateResult } from 'lit-html';
import type { PanelName } from './base/names.js';
import { penguinsCredit } from './base/penguins.js';
import { announcements, caption, stats } from './controls/caption.js';
import { card } from './controls/card.js';
import { dataDrawer } from './controls/datasets.js';
import { optionsDrawer } from './controls/options.js';
import { invitation, messages, plotName, zoomButtons } from './controls/overlays.js';
import { toolbar } from './controls/toolbar.js';
import { transport } from './controls/transport.js';
import { viewBar } from './controls/view-bar.js';
import { button, only } from './controls/widgets.js';
import { clearMarks, keyboardHelp, onPlotKey } from './input/keyboard.js';
import { noteEditor, noteList } from './modes/annotate.js';
import { quizBar } from './modes/quiz.js';
import { weightEditor } from './modes/weigh.js';
import { panel } from './panels/index.js';
import type { PlaygroundState } from './state/playground-state.js';
import { colorProbes, type Palette } from './styles/palette.js';

function cursorOf({ tool, ui, setup, quiz }: PlaygroundState): string {
  if (quiz.question || tool === 'note' || tool === 'weigh')
    return (ui.markedRow ?? ui.markedCenter) === null ? 'crosshair' : 'pointer';
  if (ui.dragging && (tool === 'pan' || ui.markedCenter !== null)) return 'grabbing';
  if (ui.markedCenter !== null) return 'grab';
  if (tool === 'pan') return setup.shows('zoom') && ui.markedRow === null ? 'grab' : 'default';
  return tool === 'point' && ui.markedRow !== null ? 'pointer' : 'crosshair';
}

function stage(state: PlaygroundState, palette: Palette): TemplateResult {
  const { figure, plane, ui, setup, weighedRow } = state;
  const { left, top, height } = state.camera.box;
  const credit = figure.dataset?.name === 'penguins' ? penguinsCredit : figure.picture?.credit;
  const tabular = setup.shows('view') && (setup.expectsTable || plane.tabular);
  return html`<div class="stage ${tabular ? 'tabular' : ''}">
    ${viewBar(state)}
    <div class="viewport">
      <div class="plot ${cursorOf(state)} ${setup.shows('zoom') ? 'zooms' : ''}" part="plot" tabindex="0"
        role="application" aria-label=${plotName(state)} aria-describedby="keys" ?inert=${ui.status !== 'ready'}
        @keydown=${(event: KeyboardEvent) => onPlotKey(state, event)} @blur=${() => clearMarks(state)}
      ><canvas></canvas></div>
      <div class="overlays" .style=${`left:${left}px;top:${top}px;height:${height}px`}>
        ${invitation(state)}${zoomButtons(state)}${card(state, palette)}
        <p class="keys ${ui.cursor?.keyboard ? '' : 'wanted'}" id="keys">${keyboardHelp}</p>
      </div>
      ${messages(state)}${weighedRow === null ? noteEditor(state) : weightEditor(state, weighedRow)}
      ${only(ui.presenting, () => button('Leave', () => Object.assign(ui, { presenting: false }), { icon: 'close', iconOnly: true, kind: 'leave quiet', title: 'Leave (Escape)' }))}
    </div>
    ${only(credit, () => html`<p class="note credit">${credit}</p>`)}
  </div>`;
}

/** Everything in the shadow root. It has its full height before anything has loaded. */
export function layout(
  state: PlaygroundState,
  palette: Palette,
  slotted: boolean,
  frame: number,
): TemplateResult {
  const { ui, setup } = state;
  const waiting = ui.status !== 'ready';
  const panels = (kind: string, names: PanelName[]) =>
    only(
      names.length,
      () => html`<div class=${kind}>${names.map((name) => panel(name, state, palette, frame))}</div>`,
    );
  return html`<div class="frame ${ui.status}" part="frame" role="group" aria-label=${setup.label || 'k-means playground'}>
    <div class="head" ?inert=${waiting}>
      ${toolbar(state, slotted)}
      ${only(ui.drawer === 'data' && setup.shows('dataset'), () => dataDrawer(state))}
      ${only(ui.drawer === 'options', () => optionsDrawer(state))}
    </div>
    <div class="body ${state.leadingPanels.map((name) => `with-${name}`).join(' ')}">
      <div class="main">${stage(state, palette)}<div class="under" ?inert=${waiting}>${transport(state)}${caption(state)}${quizBar(state)}</div>${stats(state)}</div>
      ${panels('beside', state.leadingPanels)}
    </div>
    <slot name="notes"></slot>
    ${panels('below', state.panels.slice(state.leadingPanels.length))}
    ${only(ui.status === 'failed', () => html`<slot></slot>`)}
    ${announcements(state)}${noteList(state)}
    <div class="probes" aria-hidden="true">${colorProbes}</div>
  </div>`;
}
