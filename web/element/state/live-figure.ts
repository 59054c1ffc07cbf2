import type { SceneOptions } from '../../library/scene.js';
import { memo, sameItems } from '../base/memo.js';
import { PreparedData } from '../compute/prepared-data.js';
import { Run } from '../compute/run.js';
import { emptyFigure, type Figure, withLook } from '../figure/figure.js';
import { noLimits } from '../figure/limits.js';
import { DEFAULT_INIT, kOf, optionsKey, placedCenters, withoutSearch } from '../figure/options.js';
import { checkAgainstRows } from '../figure/restore.js';
import { noRows, rowsOf } from '../figure/rows.js';
import { type Box, Camera } from '../geometry/camera.js';
import { type Extent, Plane } from '../geometry/plane.js';

/** `edited` tells a change that can be undone from a move through the run, a zoom or the like. */
export type FigureWatcher = (figure: Figure, edited: boolean) => void;

const recipeOf = ({ points, dataset, columns }: Figure): unknown[] => [
  points,
  JSON.stringify(dataset && [dataset, columns]),
];

/** The options that the figure's run is computed with, in clustered units. */
function runOptions({ options, lineage }: Figure, data: PreparedData): SceneOptions {
  // A k that was picked from the charts shows the clustering that they scored.
  const { metric, ...rules } = lineage.after === 'choice' ? withoutSearch(options) : options;
  const centers = lineage.centers ?? placedCenters(options);
  const init = centers?.map((center) => data.toScaled(center)) ?? options.init ?? DEFAULT_INIT;
  return { ...rules, k: centers?.length ?? kOf(options), init };
}

/**
 * The figure on show, and what is computed from it. `data`, `plane`, `run` and `camera` are only caches: each
 * follows from the figure alone, and is kept for as long as its part of the figure stands.
 */
export class LiveFigure {
  data = new PreparedData(noRows, false, 'euclidean');
  plane = new Plane(this.data, undefined, undefined);
  run = new Run(this.data, emptyFigure.options);
  /** Why the figure's size limits cannot be met, if so. It keeps them, and runs without them for now. */
  limitsFault = '';
  /** The pixels that the plot has for the data. */
  box: Box = { left: 0, top: 0, width: 600, height: 400 };
  readonly watchers = new Set<FigureWatcher>();
  #value: Figure = { ...emptyFigure, at: -1 };

  readonly #extentOf = memo(
    (plane: Plane, given: Figure['look']['extent'], placed: number[][] | null): Extent =>
      given ? plane.framed(given) : plane.extent(placed?.map((center) => plane.data.toScaled(center)) ?? []),
  );
  readonly #cameraOf = memo(
    (extent: Extent, box: Box, zoom: Figure['look']['zoom']) =>
      new Camera(extent, box, zoom?.factor, zoom?.middle),
  );

  get figure(): Figure {
    return this.#value;
  }

  get look(): Figure['look'] {
    return this.#value.look;
  }

  get k(): number {
    return kOf(this.#value.options);
  }

  get camera(): Camera {
    const { look, options } = this.#value;
    const extent = this.#extentOf(this.plane, look.extent, look.extent ? null : placedCenters(options));
    return this.#cameraOf(extent, this.box, look.zoom);
  }

  set camera({ zoom, middle }: Camera) {
    this.amend(withLook(this.#value, { zoom: { factor: zoom, middle } }));
  }

  /** For what leaves the data and the run's steps as they are: the position and the look. */
  amend(changes: Partial<Pick<Figure, 'at' | 'look' | 'lineage'>>): void {
    this.#value = { ...this.#value, ...changes };
    for (const watcher of this.watchers) watcher(this.#value, false);
  }

  /**
   * Shows any figure; the player then brings the run to its position. Without one it opens at its start, or with
   * `assigned` on its first assignment. All that can throw comes first, so a bad figure changes nothing.
   */
  protected adopt(figure: Figure, assigned = false): void {
    const data = this.#dataFor(figure);
    let { run, plane } = this;
    let { at } = figure;
    let limitsFault: string;
    try {
      checkAgainstRows(figure, data.rows);
      // The engine checks weights and places as it takes them in.
      if (data.summary && (data.weights || data.places)) void data.dataset;
      limitsFault = data.limitsFault(figure.options);
      if (data !== this.data || figure.axes !== plane.axes || figure.columns !== plane.givenNames) {
        plane = new Plane(data, figure.axes, figure.columns);
      }
      run = this.#runFor(
        limitsFault ? { ...figure, options: { ...figure.options, ...noLimits } } : figure,
        data,
      );
      if (assigned) at = run.firstAssignment();
      // Listed centers are checked by their first step, and are on show from the beginning.
      else if (Array.isArray(run.options.init)) run.record(0, Infinity);
    } catch (error) {
      if (run !== this.run) run.release();
      if (data !== this.data) data.release();
      throw error;
    }
    if (run !== this.run) this.run.release();
    if (data !== this.data) this.data.release();
    run.setImprovements(figure.lineage.improvements ?? []);
    const opensAtStart = at === undefined;
    at ??= Array.isArray(run.options.init) ? Math.min(0, run.steps.length - 1) : -1;
    if (opensAtStart || assigned) run.seek(at as number);
    this.#value = { ...figure, at };
    Object.assign(this, { data, plane, run, limitsFault });
  }

  protected release(): void {
    this.run.release();
    this.data.release();
  }

  #dataFor(figure: Figure): PreparedData {
    const { data } = this;
    const rows = sameItems(recipeOf(figure), recipeOf(this.#value)) ? data.rows : rowsOf(figure);
    const { standardize = false, options, weights } = figure;
    const { metric = 'euclidean' } = options;
    const wanted = [rows, standardize && metric !== 'great-circle', metric, weights] as const;
    const held = [data.rows, data.standardized, data.metric, data.weights];
    return sameItems(wanted, held) ? data : new PreparedData(...wanted);
  }

  #runFor(figure: Figure, data: PreparedData): Run {
    const { run } = this;
    const { after, found } = figure.lineage;
    const options = runOptions(figure, data);
    const stands =
      data === run.data &&
      after === run.after &&
      optionsKey(options) === optionsKey(run.options) &&
      (!found || found === run.found);
    return stands ? run : new Run(data, options, after, found);
  }
}
