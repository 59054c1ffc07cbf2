import { EXERCISE } from '../figure/exercise.js';
import {
  defaultLook,
  emptyFigure,
  type Figure,
  type Look,
  type Position,
  withLook,
} from '../figure/figure.js';
import { kOf, optionsKey, placedCenters, unplacedOptions, withoutSearch } from '../figure/options.js';
import { restore } from '../figure/restore.js';
import { penguinColumns } from '../figure/rows.js';
import { withOptions, withStandardize } from '../state/edits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import type { Setup } from '../state/setup.js';
import {
  badAttribute,
  checkRecipe,
  dataAttributes,
  isOn,
  lookAttributes,
  numberOf,
  openingAttributes,
  optionAttributes,
  positionOf,
  readOption,
  recipeAttributes,
  setupAttributes,
  sourceAttributes,
} from './attributes.js';
import { columnList, fetchFigure } from './sources.js';

const SCENE_SCRIPT = ':scope > script[type="application/json"]';

/** Signs, in a scene's text, of named columns or of a first row that is not a pair. */
const TABULAR_SCENE =
  /"(columns|standardize|dimensions|penguins)"|"points"\s*:\s*\[\s*\[(?![^,\]]*,[^,\]]*\])/;

/** A cue that names one of a group replaces all of the element's own. */
const rivals = [sourceAttributes, openingAttributes];

/** Reads what the author wrote: the element's attributes and child script, and over them the last cue's. */
export class Markup {
  #cued = new Map<string, string | null>();
  /** The last scene read from a file or the child script, so that cues need not read it again. */
  #lastRead: { from: string; figure: Figure } | undefined;

  constructor(
    private readonly host: HTMLElement,
    private readonly state: PlaygroundState,
  ) {}

  /** Lays a cue's attributes over the element's own, in place of any earlier cue's. */
  cue(attributes: Map<string, string>): void {
    const replaced = rivals.filter((group) => group.some((name) => attributes.has(name))).flat();
    const before = this.#cued;
    this.#cued = new Map<string, string | null>([
      ...replaced.map((name) => [name, null] as const),
      ...attributes,
    ]);
    for (const name of new Set([...before.keys(), ...this.#cued.keys()])) this.applySetup(name);
  }

  /** The author has set this attribute since the cue, and has the last word. */
  uncue(name: string): void {
    for (const each of rivals.find((group) => group.includes(name)) ?? [name]) this.#cued.delete(each);
  }

  /** Whether the cue brings data of its own. */
  get cuesData(): boolean {
    return sourceAttributes.some((name) => this.#cued.has(name));
  }

  /** The position that `at` asks for. */
  get position(): Position | undefined {
    let at: Position | undefined;
    this.#attempt('at', (text) => {
      at = text === null ? undefined : positionOf(text);
    });
    return at;
  }

  applySetup(name: string): void {
    const { setup, ui } = this.state;
    const read = setupAttributes[name as keyof Setup];
    const apply = (text: string | null) => Object.assign(setup, { [name]: read?.(text) });
    if (read && !this.#attempt(name, apply)) apply(null);
    if (name === 'controls') ui.drawer = null;
    const has = (attribute: string) => this.#text('at') === null && isOn(this.#text(attribute));
    setup.opening = has('finished') ? 'finish' : has('autoplay') ? 'play' : 'wait';
  }

  applyLook(name: string): void {
    if (!Object.hasOwn(lookAttributes, name)) return;
    this.state.imposeLook({ [name]: defaultLook[name as keyof Look], ...this.#look([name]) });
  }

  /** Changes the figure on show in just the respect that this attribute names. */
  applyOption(name: string): void {
    const { state } = this;
    if (name !== 'standardize' && !optionAttributes.includes(name)) return;
    this.#attempt(name, (text) => {
      const figure =
        name === 'standardize'
          ? withStandardize(state.figure, isOn(text))
          : withOptions(state.figure, readOption(name, text));
      state.change(this.dressed(figure, []), 'script');
    });
  }

  /** Guesses from the markup alone, because the layout is settled before the data is read. */
  expectsTable(): boolean {
    const { host } = this;
    return (
      host.matches('[src], [standardize], [dimensions]:not([dimensions="2"])') ||
      this.#example === 'penguins' ||
      TABULAR_SCENE.test(host.querySelector(SCENE_SCRIPT)?.textContent ?? '')
    );
  }

  /** `n` or `columns` with no data to apply to must not wipe a scene that a script has set. */
  changesData(name: string): boolean {
    if (sourceAttributes.includes(name)) return true;
    return dataAttributes.includes(name) && sourceAttributes.some((source) => this.#text(source) !== null);
  }

  /**
   * The data that the markup names. It is a promise only where a file must be fetched, so that other attributes
   * take effect at once. `afresh` leaves out the options that the reader has set, and reads no file twice.
   */
  source(signal: AbortSignal, afresh: boolean): Figure | Promise<Figure> {
    for (const name of dataAttributes) this.state.ui.problems.delete(name);
    const [src, columns] = [this.#text('src'), this.#text('columns')];
    const script = this.cuesData ? null : this.host.querySelector(SCENE_SCRIPT);
    if (!src && !script) return this.#recipe(afresh ? emptyFigure : this.state.figure);
    const from = src ? `${columns} ${src}` : (script?.textContent ?? '');
    if (afresh && this.#lastRead?.from === from) return this.#lastRead.figure;
    const keep = (figure: Figure) => {
      this.#lastRead = { from, figure };
      return figure;
    };
    return src ? fetchFigure(src, columns, signal).then(keep) : keep(restore(from));
  }

  /** The figure under the attributes of the run. With `cuedOnly` the element's own are passed over. */
  overridden(figure: Figure, cuedOnly = false): Figure {
    const applies = (name: string) => this.#text(name) !== null && (!cuedOnly || this.#cued.has(name));
    const options = { ...figure.options };
    for (const name of optionAttributes.filter(applies)) {
      this.#attempt(name, (text) => Object.assign(options, readOption(name, text)));
    }
    const placed = placedCenters(options);
    if (placed && placed.length !== (options.k ?? placed.length)) options.init = figure.chosen?.init;
    options.k = kOf(options);
    const standardize = applies('standardize') ? isOn(this.#text('standardize')) : figure.standardize;
    const rescaled = Boolean(standardize) !== Boolean(figure.standardize);
    const sameRun = !rescaled && optionsKey(options) === optionsKey(figure.options);
    const lineage = sameRun ? figure.lineage : {};
    const look = rescaled ? withStandardize(figure, Boolean(standardize)).look : figure.look;
    return { ...figure, options, standardize, lineage, look };
  }

  /** The figure under the attributes that override a scene's `view`. */
  dressed(figure: Figure, names = Object.keys(lookAttributes)): Figure {
    const at = this.position ?? (this.state.setup.opening === 'finish' ? undefined : figure.at);
    return { ...withLook(figure, this.#look(names)), at };
  }

  get #example(): string | null {
    return this.#text('example') ?? this.#text('dataset');
  }

  #text(name: string): string | null {
    return this.#cued.has(name) ? (this.#cued.get(name) ?? null) : this.host.getAttribute(name);
  }

  #look(names: string[]): Partial<Look> {
    const look = {};
    for (const name of names) {
      const read = lookAttributes[name as keyof Look];
      this.#attempt(name, (text) => text !== null && Object.assign(look, { [name]: read?.(text) }));
    }
    return look;
  }

  #recipe(before: Figure): Figure {
    const blank = { ...emptyFigure, options: withoutSearch(unplacedOptions(before)), chosen: before.chosen };
    const name = this.#example;
    if (!name) return blank;
    const options = name === EXERCISE ? { ...blank.options, k: undefined, init: undefined } : blank.options;
    const figureOf = (dataset: { name: string }, columns?: string[]) => ({
      ...restore({ version: 1, dataset, columns, options }),
      chosen: blank.chosen,
    });
    if (name === 'penguins') {
      const text = this.#text('columns')?.trim();
      return figureOf({ name }, text ? columnList(text, penguinColumns) : undefined);
    }
    let dataset = { name };
    if (!this.#attempt(this.#text('example') ? 'example' : 'dataset', () => checkRecipe(dataset)))
      return blank;
    for (const [attribute, option] of Object.entries(recipeAttributes)) {
      this.#attempt(attribute, (text) => {
        const recipe = text === null ? dataset : { ...dataset, [option]: numberOf(text) };
        checkRecipe(recipe);
        dataset = recipe;
      });
    }
    return figureOf(dataset);
  }

  /** Shows a bad attribute's message until the attribute is read without fault. */
  #attempt(name: string, read: (text: string | null) => unknown): boolean {
    const { problems } = this.state.ui;
    const text = this.#text(name);
    const shown = problems.get(name);
    problems.delete(name);
    try {
      read(text);
      return true;
    } catch (error) {
      const message = badAttribute(name, text, error);
      // An attribute is read again with each new figure, and is reported once.
      if (message === shown) problems.set(name, message);
      else this.state.report(name, message);
      return false;
    }
  }
}
