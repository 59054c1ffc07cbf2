/** What an embedded figure shows, and the form that chooses it. */
import { html, type TemplateResult } from 'lit-html';
import {
  type ControlName,
  controlNames,
  type LayerName,
  layerNames,
  type PanelName,
  panelNames,
} from '../../element/names.js';
import type { Attributes } from './snippets.js';

export interface Look {
  controls: ControlName[];
  panels: PanelName[];
  layers: LayerName[];
  opening: string;
  speed: string;
  readonly: boolean;
  theme: string;
}

const labels: Record<ControlName | PanelName | LayerName, string> = {
  play: 'Play',
  step: 'Step',
  back: 'Back',
  reset: 'Reset',
  timeline: 'Timeline',
  speed: 'Speed',
  k: 'k',
  init: 'Starting method',
  shuffle: 'New start',
  improve: 'Improve',
  caption: 'Caption',
  stats: 'Numbers',
  metric: 'Metric',
  seed: 'Seed',
  'max-iterations': 'Iteration limit',
  layers: 'Layer switches',
  dataset: 'Data sets',
  tools: 'Drawing tools',
  scatter: 'Scatter',
  clear: 'Clear',
  undo: 'Undo',
  zoom: 'Zoom',
  view: 'Axis menus',
  'move-centers': 'Drag centers',
  inertia: 'Inertia',
  silhouette: 'Silhouette',
  clusters: 'Cluster table',
  compare: 'Compare starts',
  'choose-k': 'Choose k',
  axes: 'Axes',
  regions: 'Regions',
  trails: 'Trails',
  lines: 'Lines to centers',
  changed: 'Changed points',
  seeding: 'Seeding',
};

const presets: Record<string, Pick<Look, 'controls' | 'readonly'>> = {
  'Bare figure': { controls: [], readonly: true },
  Player: {
    controls: ['play', 'step', 'back', 'reset', 'timeline', 'k', 'shuffle', 'caption', 'stats'],
    readonly: false,
  },
  'All controls': { controls: [...controlNames], readonly: false },
};

/** Each choice's label, and the attributes that it stands for. */
const openings: Record<string, Attributes> = {
  Paused: {},
  Playing: { autoplay: '' },
  Finished: { finished: '' },
};
const speeds: Record<string, Attributes> = {
  '1×': {},
  '2×': { speed: '2' },
  '5×': { speed: '5' },
  Max: { speed: 'max' },
};

const usualLayers = layerNames.filter((name) => name !== 'lines');

export const firstLook: Look = {
  ...presets.Player,
  panels: [],
  layers: usualLayers,
  opening: 'Playing',
  speed: '1×',
  theme: 'auto',
};

const same = (a: readonly string[], b: readonly string[]): boolean => a.join() === b.join();

/** Leaves out what the element does anyway. */
export function attributesOf({
  controls,
  panels,
  layers,
  opening,
  speed,
  readonly,
  theme,
}: Look): Attributes {
  const attributes: Attributes = {};
  if (readonly || !same(controls, controlNames)) attributes.controls = controls.join(' ') || 'none';
  if (panels.length > 0) attributes.panels = panels.join(' ');
  if (!same(layers, usualLayers)) attributes.layers = layers.join(' ') || 'none';
  if (theme !== 'auto') attributes.theme = theme;
  if (readonly) attributes.readonly = '';
  return { ...attributes, ...speeds[speed], ...openings[opening] };
}

/** A row of radio buttons that looks like one control. */
export function choice(
  legend: string,
  options: string[],
  chosen: string | undefined,
  choose: (option: string) => void,
): TemplateResult {
  const radio = (option: string) =>
    html`<label>
      <input type="radio" name=${legend} .checked=${option === chosen} @change=${() => choose(option)} />
      <span>${option}</span>
    </label>`;
  return html`<fieldset><legend>${legend}</legend><div class="choice">${options.map(radio)}</div></fieldset>`;
}

const checkbox = (label: string, checked: boolean, toggle: () => void) =>
  html`<label><input type="checkbox" .checked=${checked} @change=${toggle} />${label}</label>`;

export function lookForm(look: Look, change: (changes: Partial<Look>) => void): TemplateResult {
  function checklist(key: 'controls' | 'panels' | 'layers', names: readonly (keyof typeof labels)[]) {
    const chosen: string[] = look[key];
    const toggled = (name: string) => names.filter((other) => chosen.includes(other) !== (other === name));
    return html`<div class="checklist">
      ${names.map((name) => checkbox(labels[name], chosen.includes(name), () => change({ [key]: toggled(name) })))}
    </div>`;
  }
  const folded = (title: string, key: 'controls' | 'layers', names: readonly (keyof typeof labels)[]) =>
    html`<details>
      <summary>${title} <span class="soft">${look[key].length} of ${names.length}</span></summary>
      <fieldset aria-label=${title}>${checklist(key, names)}</fieldset>
    </details>`;

  const preset = Object.keys(presets).find((name) => same(presets[name].controls, look.controls));
  const themes = ['Auto', 'Light', 'Dark'];
  const theme = themes.find((name) => name.toLowerCase() === look.theme);
  return html`
    ${choice('Start from', Object.keys(presets), preset, (name) => change(presets[name]))}
    <div class="checklist">${checkbox('No editing', look.readonly, () => change({ readonly: !look.readonly }))}</div>
    ${folded('Controls', 'controls', controlNames)} ${folded('Layers', 'layers', layerNames)}
    <fieldset><legend>Panels</legend>${checklist('panels', panelNames)}</fieldset>
    ${choice('Opens', Object.keys(openings), look.opening, (opening) => change({ opening }))}
    ${choice('Speed', Object.keys(speeds), look.speed, (speed) => change({ speed }))}
    ${choice('Theme', themes, theme, (name) => change({ theme: name.toLowerCase() }))}
  `;
}
