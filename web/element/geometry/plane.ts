import type { PrincipalAxes } from '../../library/engine-types.js';
import type { FlatScene } from '../../library/scene.js';
import { engine } from '../base/engine.js';
import { formatPercent } from '../base/format.js';
import type { PreparedData } from '../compute/prepared-data.js';
import { rowAt } from '../figure/rows.js';
import { middleMeridian, near } from './longitudes.js';

export type Pair = [number, number];

/** The part of the plane that the plot shows before any zooming. */
export interface Extent {
  x: Pair;
  y: Pair;
  /** The lengths along x and y to draw equally long, or null to stretch both axes to fit. */
  units: Pair | null;
}

/** Beyond this ratio of ranges, equal scales would flatten a table's data into a line. */
const FLATTEST = 6;

/** Evenly spread heights in (-1, 1) that pull a single column's points apart. */
const jitter = (row: number): number => (((row + 1) * 0.618033988749895) % 1) * 2 - 1;

/** The plane on show: two columns in their original units, two principal components, or one column. */
export class Plane {
  /** x and y of each row; NaN for a row with a missing value. */
  readonly positions: Float64Array;
  /** The rows with no missing value, which are those drawn. */
  readonly completeCount: number = 0;
  readonly columns: Pair;
  readonly names: string[];
  readonly titles: [string, string];
  readonly principal: PrincipalAxes | null = null;
  /** Whether every clustered column is in view, so that a place on the plot is a place in the data. */
  readonly faithful: boolean;
  /** Cosine centers are directions; they are drawn this far out, among the points. */
  readonly #reach: number | null;
  /** Places are drawn within 180 degrees of this longitude. */
  readonly #meridian: number = 0;

  constructor(
    readonly data: PreparedData,
    readonly axes: FlatScene['axes'],
    readonly givenNames: string[] | undefined,
  ) {
    const { dimensions } = data;
    this.names = Array.from(
      { length: dimensions },
      (_, j) => givenNames?.[j] ?? (dimensions <= 2 ? 'xy'[j] : `Column ${j + 1}`),
    );
    const valid = !data.places && Array.isArray(axes) && axes.every((column) => column < dimensions);
    this.columns = valid ? axes : [0, Math.min(1, dimensions - 1)];
    const [x, y] = this.columns;
    if (axes === 'pca' && !data.places && dimensions > 1 && data.summary) {
      const principal = engine().principalAxes(data.scaled);
      const title = (i: number) =>
        `Component ${i + 1} (${formatPercent(principal.explained[i] || 0)} of variance)`;
      this.principal = principal;
      this.positions = engine().project(data.scaled, principal).data;
      this.titles = [title(0), title(1)];
    } else {
      this.positions = this.#pickColumns();
      this.titles = this.tabular ? [this.names[x], dimensions > 1 ? this.names[y] : ''] : ['', ''];
    }
    if (data.places) this.#meridian = middleMeridian(this.positions);
    for (let i = 0; i < this.positions.length; i += 2) {
      if (data.places) this.positions[i] = near(this.#meridian, this.positions[i]);
      if (!Number.isNaN(this.positions[i])) this.completeCount++;
    }
    this.faithful = dimensions === 1 || (dimensions === 2 && !this.principal && x !== y);
    this.#reach = data.metric === 'cosine' ? this.#typicalLength() : null;
  }

  /** Whether the columns mean something, as opposed to being a plane to draw on. */
  get tabular(): boolean {
    return this.givenNames !== undefined || this.data.dimensions !== 2 || this.data.standardized;
  }

  get drawable(): boolean {
    return this.faithful && this.data.dimensions === 2;
  }

  /** Whether straight lines on the plot measure the distances that k-means uses. */
  get euclidean(): boolean {
    return this.faithful && this.data.metric === 'euclidean';
  }

  positionOf(row: number): Pair {
    return [this.positions[2 * row], this.positions[2 * row + 1]];
  }

  /** Where a point in clustered units falls. */
  place(point: number[]): Pair {
    if (this.principal) {
      const { data } = engine().project([point], this.principal);
      return [data[0], data[1]];
    }
    if (this.data.places) return [near(this.#meridian, point[0]), point[1]];
    const row = this.data.toOriginal(point);
    return [row[this.columns[0]], row.length > 1 ? row[this.columns[1]] : 0];
  }

  placeCenter(center: number[]): Pair {
    return this.place(this.#amongPoints(center));
  }

  /** A center in the original units, at the spot where it is drawn. */
  centerRow(center: number[]): number[] {
    return this.data.toOriginal(this.#amongPoints(center));
  }

  /** The row, in original units, at a position of a faithful view. */
  rowAt([x, y]: Pair): number[] {
    if (this.data.dimensions === 1) return [x];
    if (this.data.places) return [near(0, x), Math.max(-90, Math.min(y, 90))];
    return this.columns[0] === 0 ? [x, y] : [y, x];
  }

  /** The extent that holds every point, and these centers. */
  extent(centers: number[][]): Extent {
    const { positions, data } = this;
    const x: Pair = [Infinity, -Infinity];
    const y: Pair = [Infinity, -Infinity];
    const include = (range: Pair, value: number) => {
      if (value < range[0]) range[0] = value;
      if (value > range[1]) range[1] = value;
    };
    for (let i = 0; i < positions.length; i++) include(i % 2 ? y : x, positions[i]);
    if (x[0] > x[1]) return { x: [0, 10], y: [0, 10], units: [1, 1] };
    for (const [centerX, centerY] of centers.map((center) => this.placeCenter(center))) {
      include(x, centerX);
      include(y, centerY);
    }
    return this.framed({ x, y: data.dimensions === 1 ? [-2.5, 2.5] : y });
  }

  /** These ranges, at equal scales where that leaves the data a shape. */
  framed({ x, y }: Pick<Extent, 'x' | 'y'>): Extent {
    const { data } = this;
    // A degree of longitude shrinks with the cosine of the latitude, here taken halfway up the plot.
    if (data.places)
      return { x, y, units: [1 / Math.max(0.02, Math.cos(((y[0] + y[1]) * Math.PI) / 360)), 1] };
    const units: Pair = this.principal ? [1, 1] : [data.unit(this.columns[0]), data.unit(this.columns[1])];
    if (data.dimensions === 1) return { x, y, units: null };
    const shape = (x[1] - x[0]) / units[0] / ((y[1] - y[0]) / units[1]);
    const flat = this.tabular && (shape > FLATTEST || shape < 1 / FLATTEST);
    return { x, y, units: flat ? null : units };
  }

  #amongPoints(center: number[]): number[] {
    if (this.#reach === null) return center;
    const factor = this.#reach / (Math.hypot(...center) || 1);
    return center.map((value) => value * factor);
  }

  #typicalLength(): number {
    const { count, scaled } = this.data;
    const lengths: number[] = [];
    for (let row = 0; row < count; row += Math.ceil(count / 500))
      lengths.push(Math.hypot(...rowAt(scaled, row)));
    const usable = lengths.filter(Number.isFinite).sort((a, b) => a - b);
    return usable[usable.length >> 1] || 1;
  }

  #pickColumns(): Float64Array {
    const { count, dimensions, rows } = this.data;
    const [x, y] = this.columns;
    const positions = new Float64Array(2 * count);
    for (let row = 0, start = 0; row < count; row++, start += dimensions) {
      let complete = true;
      for (let j = 0; j < dimensions; j++) complete &&= Number.isFinite(rows.data[start + j]);
      positions[2 * row] = complete ? rows.data[start + x] : Number.NaN;
      positions[2 * row + 1] = !complete ? Number.NaN : dimensions > 1 ? rows.data[start + y] : jitter(row);
    }
    return positions;
  }
}
