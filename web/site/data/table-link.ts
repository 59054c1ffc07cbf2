import {
  type Figure,
  figureOf,
  type KMeansPlayground,
  penguinsCsv,
  watchFigure,
} from '../../element/host.js';
import { pointsOf } from '../../table/points.js';
import { describeRow } from './card.js';
import { TableFile } from './import/file-reader.js';
import type { OpenFiles } from './open-files.js';
import { numberColumns, type Source } from './source.js';

const FIRST_K = 3;

const penguinsFile = new TableFile('penguins.csv', new Blob([penguinsCsv]));

/** The whole table is read once, so that the penguins have their species however they came to be shown. */
export async function readPenguins(): Promise<Source> {
  const opened = await penguinsFile.read({});
  return { file: penguinsFile, choices: {}, opened, picked: numberColumns(opened.table) };
}

/** Ties a table to the playground, for as long as the figure names it as the origin of its rows. */
export class TableLink {
  /** The table whose rows the playground now shows, if any. */
  current: Source | null = null;
  onChange = () => {};
  #seen: Figure;

  constructor(
    readonly playground: KMeansPlayground,
    readonly files: OpenFiles,
    readonly penguins: Source,
  ) {
    this.#seen = figureOf(playground);
    watchFigure(playground, (figure) => {
      const { origin, dataset, columns } = this.#seen;
      this.#seen = figure;
      if (figure.origin !== origin || figure.dataset !== dataset || figure.columns !== columns)
        this.#update();
    });
    files.onChange = () => this.#update();
    this.#update();
  }

  /** Whether the points are named columns from a file that is not open, as in someone else's link. */
  get isTableWithoutFile(): boolean {
    const { columns, dataset, picture, origin } = figureOf(this.playground);
    if (!columns || dataset || picture || this.files.has(origin)) return false;
    return !columns.every((name) => this.penguins.picked.some((column) => column.name === name));
  }

  /**
   * With `keepSetup`, k, the scaling and the other options stay, apart from centers placed by hand.
   * Throws if the playground refuses the data, and then changes nothing.
   */
  show(source: Source, { keepSetup = false } = {}): void {
    const { playground } = this;
    const { file, choices, picked, weight, places } = source;
    const isPenguins = file === penguinsFile && !Object.keys(choices).length;
    const before = keepSetup ? figureOf(playground) : undefined;
    const { init, ...options } = before?.options ?? {
      k: Math.min(FIRST_K, source.opened.table.rowCount),
      // Someone with a file wants the best clustering, and not a lesson on local minima.
      refine: true,
    };
    if (places || options.metric === 'great-circle') options.metric = places ? 'great-circle' : undefined;
    const showFrom = (origin?: string) => {
      playground.scene = {
        version: 2,
        ...(isPenguins ? { dataset: { name: 'penguins' } } : { points: pointsOf(picked), origin }),
        columns: picked.map(({ name }) => name),
        // Only a row that is left out anyway can lack a weight.
        weights: weight?.values.map((value) => Math.max(value || 0, 0)),
        options: { ...options, init: Array.isArray(init) ? undefined : init },
        standardize: !places && (before ? before.standardize : isPenguins),
        axes: picked.length > 2 ? 'pca' : undefined,
      };
    };
    if (isPenguins) showFrom();
    else this.files.add(source, showFrom);
    playground.play();
    // After any dialog has closed, which scrolls back to the button that opened it.
    requestAnimationFrame(() => {
      if (playground.getBoundingClientRect().top < 0) playground.scrollIntoView();
    });
  }

  #find(): Source | null {
    const { penguins, playground } = this;
    const { dataset, columns, origin } = figureOf(playground);
    if (dataset?.name === 'penguins') {
      return { ...penguins, picked: penguins.picked.filter(({ name }) => columns?.includes(name)) };
    }
    const source = this.files.source(origin);
    // A scene file that was edited by hand may still carry the origin.
    return source?.opened.table.rowCount === playground.pointCount ? source : null;
  }

  #update(): void {
    const source = this.#find();
    this.current = source;
    this.playground.describeRow = source && ((row) => describeRow(source, row));
    // Once the change that is under way has been made whole.
    queueMicrotask(() => this.onChange());
  }
}
