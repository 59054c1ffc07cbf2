import { extent } from 'd3-array';
import { html, nothing, type TemplateResult } from 'lit-html';
import type { FlatScene } from '../../library/scene.js';
import type { GenerateOptions } from '../../library/types.js';
import { formatNumber } from '../base/format.js';
import { EXERCISE } from '../figure/exercise.js';
import type { Figure } from '../figure/figure.js';
import { penguinBillColumns, penguinColumns, rowsOf } from '../figure/rows.js';
import { chooseExercise } from '../state/by-hand.js';
import { chooseData } from '../state/edits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { seedRange } from './options.js';
import { button, menu, numberField, only } from './widgets.js';

interface Choice extends Pick<FlatScene, 'columns' | 'standardize' | 'axes'> {
  name: string;
  title: string;
  /** The default number of groups, where there is a choice. */
  groups?: number;
  /** The k to suggest where there is no such choice. */
  k?: number;
}

const choices: Choice[] = [
  { name: 'blobs', title: 'Blobs', groups: 3 },
  { name: 'uneven', title: 'Uneven', groups: 3 },
  { name: 'outliers', title: 'Outliers', groups: 3 },
  { name: 'stretched', title: 'Stretched', groups: 3 },
  { name: 'uniform', title: 'Uniform', k: 6 },
  { name: 'rings', title: 'Rings', groups: 2 },
  { name: 'moons', title: 'Moons', k: 2 },
  { name: 'smiley', title: 'Smiley', k: 4 },
  { name: 'penguins', title: 'Penguin bills', k: 3, columns: penguinBillColumns },
  { name: 'penguins', title: 'Penguins, 4D', k: 3, columns: penguinColumns, standardize: true, axes: 'pca' },
  { name: EXERCISE, title: 'By hand' },
];

const sizes = [30, 100, 300, 1000, 3000, 10_000, 100_000, 1_000_000];

function currentChoice({ dataset, columns }: Figure): Choice | undefined {
  return choices.find(
    (choice) => choice.name === dataset?.name && (!choice.columns || `${choice.columns}` === `${columns}`),
  );
}

export function dataTitle({ figure, data }: PlaygroundState): string {
  if (figure.picture) return 'Picture';
  return currentChoice(figure)?.title ?? (figure.dataset ? 'Penguins' : data.count > 0 ? 'Your own' : 'None');
}

const thumbnails = new Map<Choice, string>();

/** A path of dots in a 100 × 100 box, from the data set's last two columns. */
function thumbnail(choice: Choice): string {
  const known = thumbnails.get(choice);
  if (known) return known;
  const n = choice.name === EXERCISE ? 12 : 220;
  const { data } = rowsOf({ dataset: { name: choice.name, n }, columns: choice.columns?.slice(-2) });
  const [xs, ys] = [0, 1].map((axis) => {
    const values = data.filter((value, i) => i % 2 === axis && !Number.isNaN(value));
    const [low = 0, high = 1] = extent(values);
    return Array.from(values, (value) => Math.round(10 + (80 * (value - low)) / (high - low)));
  });
  const path = xs.map((x, i) => `M${x} ${100 - ys[i]}h0`).join('');
  thumbnails.set(choice, path);
  return path;
}

function choose(state: PlaygroundState, { title, name, groups, k, ...rest }: Choice): void {
  const { dataset } = state.figure;
  const { n, seed, spread } = (dataset?.name !== EXERCISE && dataset) || {};
  if (name === EXERCISE) chooseExercise(state, { seed });
  else
    chooseData(
      state,
      { ...rest, dataset: name === 'penguins' ? { name } : { name, n, seed, spread } },
      groups ?? k,
    );
}

function exerciseFields(state: PlaygroundState, dataset: GenerateOptions): TemplateResult {
  const { seed = 0, clusters = 3 } = dataset;
  const set = (patch: GenerateOptions) => chooseExercise(state, { ...dataset, ...patch });
  return html`<div class="recipe">
    ${numberField('Points', state.data.count, { min: 6, max: 12 }, (n) => set({ n }))}
    ${numberField('Groups', clusters, { min: 2, max: 3 }, (clusters) => set({ clusters }))}
    ${numberField('Seed of the data', seed, seedRange, (seed) => set({ seed }))}
    ${button('New sample', () => set({ seed: seed + 1 }), { icon: 'shuffle' })}
  </div>`;
}

function recipeFields(
  state: PlaygroundState,
  choice: Choice,
  dataset: NonNullable<FlatScene['dataset']>,
): TemplateResult {
  if (choice.name === EXERCISE) return exerciseFields(state, dataset);
  const { n = 300, seed = 0, spread = 1, clusters = choice.groups } = dataset;
  const set = (patch: GenerateOptions) =>
    chooseData(state, { dataset: { ...dataset, ...patch } }, patch.clusters);
  const counts = [...new Set([...sizes, n])].sort((a, b) => a - b);
  return html`<div class="recipe">
    ${menu(
      'Points',
      n,
      counts.map((count) => [count, formatNumber(count)]),
      (n) => set({ n }),
    )}
    ${only(choice.groups, () => numberField('Groups', clusters ?? 1, { min: 1, max: 100 }, (clusters) => set({ clusters })))}
    ${only(choice.name !== 'uniform', () => numberField('Spread', spread, { min: 0, max: 10, step: 0.1 }, (spread) => set({ spread })))}
    ${numberField('Seed of the data', seed, seedRange, (seed) => set({ seed }))}
    ${button('New sample', () => set({ seed: seed + 1 }), { icon: 'shuffle' })}
  </div>`;
}

export function dataDrawer(state: PlaygroundState): TemplateResult {
  const current = currentChoice(state.figure);
  const { dataset } = state.figure;
  return html`<div class="drawer data" role="group" aria-label="Data sets">
    <div class="thumbnails">${choices.map(
      (
        choice,
      ) => html`<button type="button" aria-pressed=${choice === current} @click=${() => choose(state, choice)}>
        <svg viewBox="0 0 100 100" aria-hidden="true"><path d=${thumbnail(choice)} stroke-width=${choice.name === EXERCISE ? 8 : nothing} /></svg>${choice.title}</button>`,
    )}</div>
    ${current && dataset && current.name !== 'penguins' ? recipeFields(state, current, dataset) : null}
    <slot name="data"></slot>
  </div>`;
}
