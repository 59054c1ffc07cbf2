import { html, noChange, type TemplateResult } from 'lit-html';
import type { PanelName } from '../base/names.js';
import type { PlaygroundState } from '../state/playground-state.js';
import type { Palette } from '../styles/palette.js';
import { chooseKPanel } from './choose-k.js';
import { clustersPanel } from './clusters.js';
import { comparePanel } from './compare.js';
import { inertiaPanel } from './inertia.js';
import { picturePanel } from './picture.js';
import { silhouettePanel } from './silhouette.js';
import { worksheetPanel } from './worksheet.js';

const templates: Record<PanelName, (state: PlaygroundState, palette: Palette) => TemplateResult> = {
  inertia: inertiaPanel,
  silhouette: silhouettePanel,
  clusters: clustersPanel,
  compare: comparePanel,
  'choose-k': chooseKPanel,
  worksheet: worksheetPanel,
  picture: picturePanel,
};

/** When a large run goes by faster than anyone reads, panels take turns, so that a frame lays out only one. */
function hasTurn(name: PanelName, { player, panels }: PlaygroundState, frame: number): boolean {
  return !player.racing || panels[frame % panels.length] === name;
}

export function panel(
  name: PanelName,
  state: PlaygroundState,
  palette: Palette,
  frame: number,
): TemplateResult {
  const content = hasTurn(name, state, frame) ? templates[name](state, palette) : noChange;
  const wide = name === 'clusters' && state.plane.names.length > 2;
  return html`<div class="panel ${name} ${wide ? 'wide' : ''}" part="panel ${name}">${content}</div>`;
}
