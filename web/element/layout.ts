import { html, type TemplateResult } from 'lit-html';
import { announcements, caption, stats } from './controls/caption.js';
import { card } from './controls/card.js';
import { dataDrawer } from './controls/datasets.js';
import { optionsDrawer } from './controls/options.js';
import { invitation, messages, plotName, zoomButtons } from './controls/overlays.js';
import { toolbar } from './controls/toolbar.js';
import { transport } from './controls/transport.js';
import { viewBar } from './controls/view-bar.js';
import { only } from './controls/widgets.js';
import { clearMarks, keyboardHelp, onPlotKey } from './input/keyboard.js';
import type { PanelName } from './names.js';
import { colorProbes, type Palette } from './palette.js';
import { panel } from './panels/index.js';
import { penguinsCredit } from './penguins.js';
import type { Model } from './state/model.js';

function cursorOf({ display, tool }: Model): string {
  if (display.dragging && (tool === 'pan' || display.markedCenter !== null)) return 'grabbing';
  if (display.markedCenter !== null) return 'grab';
  if (tool === 'pan') return display.shows('zoom') && display.markedRow === null ? 'grab' : 'default';
  return tool === 'point' && display.markedRow !== null ? 'pointer' : 'crosshair';
}

function stage(model: Model, palette: Palette): TemplateResult {
  const { display, session } = model;
  const { left, top, height } = model.viewport.box;
  const tabular = display.shows('view') && (display.expectsTable || session.view.tabular);
  return html`<div class="stage ${tabular ? 'tabular' : ''}">
    ${viewBar(model)}
    <div class="viewport">
      <div class="plot ${cursorOf(model)} ${display.shows('zoom') ? 'zooms' : ''}" part="plot" tabindex="0"
        role="application" aria-label=${plotName(model)} aria-describedby="keys" ?inert=${display.status !== 'ready'}
        @keydown=${(event: KeyboardEvent) => onPlotKey(model, event)} @blur=${() => clearMarks(model)}
      ><canvas></canvas></div>
      <div class="overlays" .style=${`left:${left}px;top:${top}px;height:${height}px`}>
        ${invitation(model)}${zoomButtons(model)}${card(model, palette)}
        <p class="keys ${display.cursor?.keyboard ? '' : 'wanted'}" id="keys">${keyboardHelp}</p>
      </div>
      ${messages(model)}
    </div>
    ${only(session.scene.dataset?.name === 'penguins', () => html`<p class="note credit">${penguinsCredit}</p>`)}
  </div>`;
}

/** Everything in the shadow root. It has its full height before anything has loaded. */
export function layout(model: Model, palette: Palette, slotted: boolean, frame: number): TemplateResult {
  const { display } = model;
  const waiting = display.status !== 'ready';
  const panels = (kind: string, names: PanelName[]) =>
    only(
      names.length,
      () => html`<div class=${kind}>${names.map((name) => panel(name, model, palette, frame))}</div>`,
    );
  return html`<div class="frame ${display.status}" part="frame" role="group" aria-label=${display.label || 'k-means playground'}>
    <div class="head" ?inert=${waiting}>
      ${toolbar(model, slotted)}
      ${only(display.drawer === 'data' && display.shows('dataset'), () => dataDrawer(model))}
      ${only(display.drawer === 'options', () => optionsDrawer(model))}
    </div>
    <div class="body ${display.leadingPanels.map((name) => `with-${name}`).join(' ')}">
      <div class="main">${stage(model, palette)}<div class="under" ?inert=${waiting}>${transport(model)}${caption(model)}</div>${stats(model)}</div>
      ${panels('beside', display.leadingPanels)}
    </div>
    <slot name="notes"></slot>
    ${panels('below', display.panels.slice(display.leadingPanels.length))}
    ${only(display.status === 'failed', () => html`<slot></slot>`)}
    ${announcements(model)}
    <div class="probes" aria-hidden="true">${colorProbes}</div>
  </div>`;
}
