import type { ColumnSummary, Dataset, Lloyd, Standardized } from '../../library/engine-types.js';
import type { SceneOptions } from '../../library/scene.js';
import type { FitOptions, Metric } from '../../library/types.js';
import { engine } from '../base/engine.js';
import type { Rows } from '../figure/rows.js';

/** The data as k-means sees it: its rows, under one scaling and one metric. */
export class PreparedData {
  readonly count: number;
  readonly dimensions: number;
  /** The coordinates that are clustered. Centers and inertia are in these units. */
  readonly scaled: Rows;
  /** In the original units; null without a complete row. */
  readonly summary: ColumnSummary | null = null;
  private readonly scaling: Standardized | null = null;
  private handle: Dataset | null = null;
  private readonly lloyds = new Map<FitOptions['emptyCluster'], Lloyd>();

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
      if (standardized && this.summary) this.scaling = engine().standardize(rows);
    }
    this.scaled = this.scaling?.points ?? rows;
  }

  /** Copied into WASM on demand, so that `release` is always safe. */
  get dataset(): Dataset {
    this.handle ??= engine().dataset(this.scaled, this.metric);
    return this.handle;
  }

  /** Kept from run to run, so that following a dragged center redoes only the work that its move calls for. */
  lloyd({ emptyCluster }: SceneOptions): Lloyd {
    const lloyd = this.lloyds.get(emptyCluster) ?? this.dataset.lloyd(emptyCluster);
    this.lloyds.set(emptyCluster, lloyd);
    return lloyd;
  }

  /** How many of a column's original units make one clustered unit. */
  unit(column: number): number {
    return this.scaling?.scales[column] ?? 1;
  }

  toOriginal(center: number[]): number[] {
    const { scaling } = this;
    return center.map((value, j) => (scaling ? value * scaling.scales[j] + scaling.means[j] : value));
  }

  toScaled(row: number[]): number[] {
    const { scaling } = this;
    return row.map((value, j) => (scaling ? (value - scaling.means[j]) / scaling.scales[j] : value));
  }

  release(): void {
    for (const lloyd of this.lloyds.values()) lloyd.dispose();
    this.lloyds.clear();
    this.handle?.dispose();
    this.handle = null;
  }
}
