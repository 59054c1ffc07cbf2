import { html, noChange, type TemplateResult } from 'lit-html';
import type { PanelName } from '../names.js';
import type { Palette } from '../palette.js';
import type { Model } from '../state/model.js';
import { chooseKPanel } from './choose-k.js';
import { clustersPanel } from './clusters.js';
import { comparePanel } from './compare.js';
import { inertiaPanel } from './inertia.js';
import { silhouettePanel } from './silhouette.js';

const RACING_BEAT_MS = 20;

const templates: Record<PanelName, (model: Model, palette: Palette) => TemplateResult> = {
  inertia: inertiaPanel,
  silhouette: silhouettePanel,
  clusters: clustersPanel,
  compare: comparePanel,
  'choose-k': chooseKPanel,
};

/** When a large run goes by faster than anyone reads, panels take turns, so that a frame lays out only one. */
function hasTurn(name: PanelName, { player, session, display }: Model, frame: number): boolean {
  const racing = player.playing && player.beat < RACING_BEAT_MS && !session.run.light;
  return !racing || display.panels[frame % display.panels.length] === name;
}

export function panel(name: PanelName, model: Model, palette: Palette, frame: number): TemplateResult {
  const content = hasTurn(name, model, frame) ? templates[name](model, palette) : noChange;
  const wide = name === 'clusters' && model.session.view.names.length > 2;
  return html`<div class="panel ${name} ${wide ? 'wide' : ''}" part="panel ${name}">${content}</div>`;
}
