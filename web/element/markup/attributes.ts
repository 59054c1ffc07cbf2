/** Turns attribute text into settings. Each reader takes null for an absent attribute, and throws in words. */
import type { Scene, SceneOptions } from '../../library/scene.js';
import { engine } from '../base/engine.js';
import { messageOf } from '../base/format.js';
import { controlNames, initTitles, layerNames, panelNames } from '../base/names.js';
import type { Look, Position } from '../figure/figure.js';
import type { Setup } from '../state/setup.js';

type Text = string | null;

function oneOf<Name extends string>(text: string, names: readonly Name[]): Name {
  if (names.includes(text as Name)) return text as Name;
  throw new RangeError(`"${text}" is not one of ${names.join(', ')}.`);
}

const wordsOf = (text: string): string[] => [
  ...new Set(text.split(/[\s,]+/).filter((word) => word && word !== 'none')),
];

const listOf = <Name extends string>(text: string, names: readonly Name[]): Name[] =>
  wordsOf(text).map((word) => oneOf(word, names));

function numberThat(text: string, isAllowed: (value: number) => boolean, allowed: string): number {
  if (text.trim() && Number.isFinite(Number(text)) && isAllowed(Number(text))) return Number(text);
  throw new RangeError(`It must be ${allowed}.`);
}

export const numberOf = (text: string): number => numberThat(text, () => true, 'a number');

const wholeFrom = (least: number) => (value: number) => Number.isInteger(value) && value >= least;

export const positionOf = (text: string): Position =>
  text === 'end' ? text : numberThat(text, wholeFrom(-1), 'the number of a half-step, from 0, or end');

/** Frameworks write `autoplay="false"` where they mean to leave it out. */
export const isOn = (text: Text): boolean => text !== null && text !== 'false';

/** Attributes that set the element up, whatever it shows. */
export const setupAttributes: { [Name in keyof Setup]?: (text: Text) => Setup[Name] } = {
  controls: (text) =>
    text === null ? null : text === 'all' ? [...controlNames] : listOf(text, controlNames),
  readonly: isOn,
  label: (text) => text ?? '',
  theme: (text) => oneOf(text ?? 'auto', ['light', 'dark', 'auto'] as const),
};

/** Attributes that override the scene's `view`. */
export const lookAttributes: { [Name in keyof Look]?: (text: string) => Look[Name] } = {
  layers: (text) => listOf(text, layerNames),
  panels: (text) => listOf(text, panelNames),
  speed: (text) =>
    text === 'max'
      ? Infinity
      : numberThat(text, (speed) => speed > 0, 'a number of iterations a second above 0, or max'),
  highlight: (text) => wordsOf(text).map((word) => numberThat(word, wholeFrom(1), 'cluster numbers, from 1')),
  convention: (text) => oneOf(text, ['standard', 'lettier'] as const),
  snap: (text) => numberThat(text, (step) => step >= 0, 'the size of a grid square, such as 1 or 0.5'),
  quiz: isOn,
};

const optionNames = {
  k: 'k',
  init: 'init',
  metric: 'metric',
  seed: 'seed',
  'max-iterations': 'maxIterations',
  'min-size': 'minSize',
  'max-size': 'maxSize',
};

export const optionAttributes = Object.keys(optionNames);

export function readOption(attribute: string, text: Text): SceneOptions {
  const name = optionNames[attribute as keyof typeof optionNames];
  if (text === null) return { [name]: undefined };
  if (name === 'init') oneOf(text, Object.keys(initTitles));
  const option = { [name]: name === 'init' || name === 'metric' ? text : numberOf(text) };
  engine().checkOptions(option);
  return option;
}

/** Attributes of generated data, with their names in `generate`. */
export const recipeAttributes = {
  n: 'n',
  clusters: 'clusters',
  spread: 'spread',
  dimensions: 'dimensions',
  'dataset-seed': 'seed',
};

/** Each of these names the data. `dataset` is the older name of `example`. */
export const sourceAttributes = ['src', 'example', 'dataset'];
export const dataAttributes = [...sourceAttributes, 'columns', ...Object.keys(recipeAttributes)];

/** Each of these says where in its run a figure opens. */
export const openingAttributes = ['at', 'autoplay', 'finished'];

/** What both the element and a cue take. */
export const figureAttributes = [
  ...Object.keys(setupAttributes),
  ...Object.keys(lookAttributes),
  ...optionAttributes,
  ...dataAttributes,
  'standardize',
  ...openingAttributes,
];

/** Throws if the text is bad for this attribute, as far as that can be told without the data. */
export function checkAttribute(name: string, text: string): void {
  setupAttributes[name as keyof Setup]?.(text);
  lookAttributes[name as keyof Look]?.(text);
  if (name === 'at') positionOf(text);
  if (optionAttributes.includes(name)) readOption(name, text);
  const option = recipeAttributes[name as keyof typeof recipeAttributes];
  if (option) checkRecipe({ name: 'blobs', [option]: numberOf(text) });
  if (name === 'example' || name === 'dataset') checkRecipe({ name: text });
}

export function checkRecipe(dataset: NonNullable<Scene['dataset']>): void {
  engine().writeScene({ version: 1, dataset, options: {} });
}

export const badAttribute = (name: string, text: string | null, error: unknown): string =>
  `Bad attribute ${name}="${text?.slice(0, 80)}". ${messageOf(error)}`;
