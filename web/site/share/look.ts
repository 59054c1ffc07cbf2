/** What an embedded figure shows, and the form that chooses it. */
import { html, type TemplateResult } from 'lit-html';
import {
  type ControlName,
  controlNames,
  defaultControls,
  defaultLook,
  type LayerName,
  type Look,
  layerNames,
  type PanelName,
  panelNames,
} from '../../element/host.js';
import type { Attributes } from './snippets.js';

export interface EmbedLook extends Pick<Look, 'layers' | 'panels' | 'speed'> {
  controls: ControlName[];
  opening: string;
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
  worksheet: 'Worksheet',
  names: 'Names',
  dataset: 'Data sets',
  tools: 'Drawing tools',
  scatter: 'Scatter',
  clear: 'Clear',
  undo: 'Undo',
  zoom: 'Zoom',
  view: 'Axis menus',
  'move-centers': 'Drag centers',
  present: 'Present',
  quiz: 'Quiz switch',
  annotate: 'Annotate',
  sizes: 'Size limits',
  weights: 'Weigh points',
  picture: 'Picture',
  inertia: 'Inertia',
  silhouette: 'Silhouette',
  clusters: 'Clusters',
  compare: 'Compare starts',
  'choose-k': 'Choose k',
  axes: 'Axes',
  regions: 'Regions',
  trails: 'Center trails',
  lines: 'Lines to centers',
  changed: 'Changed points',
  seeding: 'Seeding chances',
};

const presets: Record<string, Pick<EmbedLook, 'controls' | 'readonly'>> = {
  'Bare figure': { controls: [], readonly: true },
  Player: {
    controls: ['play', 'step', 'back', 'reset', 'timeline', 'k', 'shuffle', 'caption', 'stats'],
    readonly: false,
  },
  'All controls': { controls: [...controlNames], readonly: false },
};

/** Each choice's label, and the attributes that it stands for. */
const openings = (step: number): Record<string, Attributes> => ({
  Paused: {},
  Playing: { autoplay: '' },
  [ON_THIS_STEP]: { at: String(step) },
  Finished: { finished: '' },
});

export const ON_THIS_STEP = 'On this step';

const speedTitle = (speed: number): string => (speed === Infinity ? 'Max' : `${speed}×`);

export const firstLook: EmbedLook = { ...defaultLook, ...presets.Player, opening: 'Playing', theme: 'auto' };

const same = (a: readonly string[], b: readonly string[]): boolean => a.join() === b.join();

/** Leaves out what the element does anyway. The form's choices override the look of the figure on show. */
export function attributesOf(embed: EmbedLook, shown: Look, step: number): Attributes {
  const { controls, panels, layers, opening, speed, readonly, theme } = embed;
  const attributes: Attributes = {};
  if (readonly || !same(controls, defaultControls)) attributes.controls = controls.join(' ') || 'none';
  if (panels.length > 0) attributes.panels = panels.join(' ');
  if (!same(layers, defaultLook.layers)) attributes.layers = layers.join(' ') || 'none';
  if (theme !== 'auto') attributes.theme = theme;
  if (readonly) attributes.readonly = '';
  if (speed !== defaultLook.speed) attributes.speed = speed === Infinity ? 'max' : String(speed);
  if (shown.highlight.length > 0) attributes.highlight = shown.highlight.join(' ');
  if (shown.convention !== defaultLook.convention) attributes.convention = shown.convention;
  if (shown.snap) attributes.snap = String(shown.snap);
  if (shown.quiz) attributes.quiz = '';
  return { ...attributes, ...openings(step)[opening] };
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

export function lookForm(look: EmbedLook, change: (changes: Partial<EmbedLook>) => void): TemplateResult {
  function checklist(key: 'controls' | 'panels' | 'layers', names: readonly (keyof typeof labels)[]) {
    const chosen: readonly string[] = look[key];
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
  const speeds = [...new Set([1, 2, 5, Infinity, look.speed])].sort((a, b) => a - b);
  const themes = ['Auto', 'Light', 'Dark'];
  const theme = themes.find((name) => name.toLowerCase() === look.theme);
  return html`
    ${choice('Start from', Object.keys(presets), preset, (name) => change(presets[name]))}
    <div class="checklist">${checkbox('No editing', look.readonly, () => change({ readonly: !look.readonly }))}</div>
    ${folded('Controls', 'controls', controlNames)} ${folded('Layers', 'layers', layerNames)}
    <fieldset><legend>Panels</legend>${checklist('panels', panelNames)}</fieldset>
    ${choice('Opens', Object.keys(openings(0)), look.opening, (opening) => change({ opening }))}
    ${choice('Speed', speeds.map(speedTitle), speedTitle(look.speed), (title) => change({ speed: speeds.find((speed) => speedTitle(speed) === title) }))}
    ${choice('Theme', themes, theme, (name) => change({ theme: name.toLowerCase() }))}
  `;
}
