import type { ColumnSummary, Dataset, Lloyd, Standardized } from '../../library/engine-types.js';
import type { SceneOptions } from '../../library/scene.js';
import type { Metric } from '../../library/types.js';
import { engine } from '../base/engine.js';
import { messageOf } from '../base/format.js';
import { hasLimits } from '../figure/limits.js';
import { kOf } from '../figure/options.js';
import type { Rows } from '../figure/rows.js';

/** The data as k-means sees it: its rows, under one scaling and one metric. */
export class PreparedData {
  readonly count: number;
  readonly dimensions: number;
  /** The coordinates that are clustered. Centers and inertia are in these units. */
  readonly scaled: Rows;
  /** In the original units; null without a complete row. */
  readonly summary: ColumnSummary | null = null;
  readonly #scaling: Standardized | null = null;
  #handle: Dataset | null = null;
  #kept: { rules: string; lloyd: Lloyd } | null = null;

  constructor(
    readonly rows: Rows,
    readonly standardized: boolean,
    readonly metric: Metric,
    readonly weights?: Float64Array,
  ) {
    this.dimensions = rows.dimensions;
    this.count = rows.data.length / rows.dimensions;
    if (this.count > 0) {
      const summary = engine().summarize(rows);
      if (Number.isFinite(summary.minima[0])) this.summary = summary;
      if (standardized && this.summary) this.#scaling = engine().standardize(rows);
    }
    this.scaled = this.#scaling?.points ?? rows;
  }

  /** Whether the rows are [longitude, latitude]. */
  get places(): boolean {
    return this.metric === 'great-circle';
  }

  /** Copied into WASM on demand, so that `release` is always safe. */
  get dataset(): Dataset {
    this.#handle ??= engine().dataset(this.scaled, this.metric, this.weights);
    return this.#handle;
  }

  /** Kept from run to run, so that following a dragged center redoes only the work that its move calls for. */
  lloyd({ emptyCluster, minSize, maxSize }: SceneOptions): Lloyd {
    const rules = `${[emptyCluster, minSize, maxSize]}`;
    if (this.#kept?.rules !== rules) {
      const lloyd = this.dataset.lloyd(emptyCluster, { minSize, maxSize });
      this.#kept?.lloyd.dispose();
      this.#kept = { rules, lloyd };
    }
    return this.#kept.lloyd;
  }

  /** Why k clusters of these rows cannot meet the size limits; empty if they can. */
  limitsFault(options: SceneOptions): string {
    const { minSize, maxSize } = options;
    if (!this.summary || !hasLimits(options)) return '';
    const { dataset } = this;
    try {
      dataset.fit({ k: kOf(options), minSize, maxSize }).dispose();
      return '';
    } catch (error) {
      return messageOf(error);
    }
  }

  /** How many of a column's original units make one clustered unit. */
  unit(column: number): number {
    return this.#scaling?.scales[column] ?? 1;
  }

  toOriginal(center: number[]): number[] {
    const scaling = this.#scaling;
    return center.map((value, j) => (scaling ? value * scaling.scales[j] + scaling.means[j] : value));
  }

  toScaled(row: number[]): number[] {
    const scaling = this.#scaling;
    return row.map((value, j) => (scaling ? (value - scaling.means[j]) / scaling.scales[j] : value));
  }

  release(): void {
    this.#kept?.lloyd.dispose();
    this.#kept = null;
    this.#handle?.dispose();
    this.#handle = null;
  }
}
