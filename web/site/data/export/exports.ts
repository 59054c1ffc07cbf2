import {
  figureOf,
  type KMeansPlayground,
  rowAt,
  rowsOn,
  type Shown,
  shownOn,
  withoutSearch,
} from '../../../element/host.js';
import type { Engine } from '../../../library/engine-types.js';
import { silhouette } from '../../../library/index.js';
import type { SceneOptions } from '../../../library/scene.js';
import type { Clustering } from '../../../library/types.js';
import { pacer } from '../../../table/pace.js';
import type { Watch } from '../import/file-reader.js';
import type { Source } from '../source.js';
import { clustersCsv, fileRows, plainCell, type Rows, unusedName } from './csv.js';
import { placesGeoJson } from './geojson.js';
import { runVideo } from './video.js';

export interface ExportJob {
  playground: KMeansPlayground;
  engine: Engine;
  /** The table that the points are the rows of, if they still are. */
  source: Source | null;
  /** Called before scoring every row of large data. The signal that it gives settles for the sample. */
  offerToSkip(): AbortSignal;
  watch: Watch;
}

export interface Export {
  title: string;
  about: string;
  format: string;
  /** What the file's name ends in, before its extension. */
  suffix: string;
  /** Where it is not for every figure. */
  suits?(shown: Shown): boolean;
  /** Where the file's type does not end in it. */
  extension?: string;
  make(job: ExportJob): Promise<Blob>;
}

export async function finished({ playground, watch: { signal } }: ExportJob): Promise<Clustering> {
  const cancelled = new Promise<never>((_, reject) =>
    signal?.addEventListener('abort', () => reject(signal.reason)),
  );
  const result = await Promise.race([playground.finish(), cancelled]);
  if (!result) throw new Error('There are no clusters yet. Add some points first.');
  return result;
}

function namesIn(playground: KMeansPlayground): string[] {
  const { columns } = figureOf(playground);
  const { dimensions } = rowsOn(playground);
  return columns ?? Array.from({ length: dimensions }, (_, at) => (dimensions > 2 ? `x${at + 1}` : 'xy'[at]));
}

function rowsFor({ playground, source }: ExportJob): Rows {
  if (source) return fileRows(source.opened);
  const rows = rowsOn(playground);
  const cells = (row: number) => rowAt(rows, row).map(plainCell);
  const names = namesIn(playground);
  const { rowNames } = figureOf(playground);
  if (!rowNames) return { names, cells, decimal: '.' };
  return {
    names: [unusedName('name', names), ...names],
    cells: (row) => [rowNames[row], ...cells(row)],
    decimal: '.',
  };
}

/** On large data the playground scores only a sample, but the CSV should have a score in every row. */
async function silhouettesFor({ playground, offerToSkip, watch }: ExportJob, labels: Int32Array) {
  const { mean, values } = playground.silhouette ?? {};
  if (mean == null || !values?.some((value, row) => Number.isNaN(value) && labels[row] >= 0)) return values;
  const { scaled, metric } = shownOn(playground).data;
  const signal = offerToSkip();
  try {
    const { convention } = figureOf(playground).look;
    const options = { metric, convention, signal, onProgress: watch.onProgress };
    return (await silhouette(scaled, labels, options)).values;
  } catch (error) {
    if (signal.aborted) return values;
    throw error;
  }
}

async function makeCsv(job: ExportJob): Promise<Blob> {
  const { labels } = await finished(job);
  return clustersCsv(
    rowsFor(job),
    labels,
    figureOf(job.playground).clusterNames,
    await silhouettesFor(job, labels),
    pacer(job.watch),
  );
}

/** A run that has left its start is given by its last centers, which must not move on if it was cut off. */
function optionsThatGive(playground: KMeansPlayground, stable: boolean): SceneOptions {
  const { options } = figureOf(playground);
  const init = playground.summary?.map(({ center }) => center);
  if (!playground.resumed || !init) return options;
  return { ...withoutSearch(options), k: init.length, init, ...(!stable && { maxIterations: 0 }) };
}

async function makeJson(job: ExportJob): Promise<Blob> {
  const { sizes, inertia, iterations, converged, stopReason, warnings } = await finished(job);
  const { summary, silhouette: scored, pointCount } = job.playground;
  const report = {
    columns: namesIn(job.playground),
    standardize: shownOn(job.playground).data.standardized,
    options: optionsThatGive(job.playground, stopReason === 'stable'),
    rows: pointCount,
    rowsLeftOut: sizes.reduce((rest, size) => rest - size, pointCount),
    inertia,
    silhouette: { mean: scored?.mean ?? null, standardError: scored?.standardError ?? 0 },
    iterations,
    converged,
    stopReason,
    warnings,
    clusters: summary?.map(({ label, name, size, center, silhouette }) => ({
      cluster: label + 1,
      name,
      size,
      center,
      silhouette,
    })),
  };
  return new Blob([`${JSON.stringify(report, null, 2)}\n`], { type: 'application/json' });
}

async function makeGeoJson(job: ExportJob): Promise<Blob> {
  const { labels, centers, sizes } = await finished(job);
  const { playground, engine, source } = job;
  const rows = rowsOn(playground);
  const { clusterNames } = figureOf(playground);
  const { names, cells } = rowsFor(job);
  const [cluster, clusterName, distance, kind] = ['cluster', 'cluster_name', 'distance_km', 'kind'].map(
    (name) => unusedName(name, names),
  );
  const ownCenters = new Float64Array(rows.data.length).fill(Number.NaN);
  labels.forEach((label, row) => {
    if (label >= 0) ownCenters.set(centers[label], 2 * row);
  });
  const kilometres = engine.surfaceDistances(rows, { data: ownCenters, dimensions: 2 });
  const about = (label: number) => ({
    [cluster]: label < 0 ? null : label + 1,
    ...(clusterNames && { [clusterName]: clusterNames[label] || null }),
  });
  // JSON writes a missing number as null.
  const valueAt = (row: number, text: string, at: number) => {
    const column = source?.opened.table.columns[at];
    if (column) return column.type === 'number' ? column.values[row] : text;
    return at < names.length - 2 ? text : Number.parseFloat(text);
  };
  const ownProperties = (row: number) => {
    const written = cells(row);
    return Object.fromEntries(names.map((name, at) => [name, valueAt(row, written[at], at)]));
  };
  return placesGeoJson(
    {
      count: labels.length,
      position: (row) => rowAt(rows, row),
      properties: (row) => ({
        ...ownProperties(row),
        [kind]: 'place',
        ...about(labels[row]),
        [distance]: kilometres[row],
      }),
      centers: centers.map((position, label) => ({
        position,
        properties: { [kind]: 'center', ...about(label), size: sizes[label] },
      })),
    },
    pacer(job.watch),
  );
}

function makePng({ playground }: ExportJob): Promise<Blob> {
  return new Promise((resolve, reject) =>
    playground
      .plotCanvas()
      .toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The plot has no size.')))),
  );
}

async function makeVideo(job: ExportJob): Promise<Blob> {
  await finished(job);
  return runVideo(job.playground, pacer(job.watch));
}

export const EXPORTS: Export[] = [
  {
    title: 'Rows',
    about: 'Every row in order, with its cluster and silhouette.',
    format: 'CSV',
    suffix: 'clusters',
    make: makeCsv,
  },
  {
    title: 'Places',
    about: 'Every place and center, for a map, with distances in km.',
    format: 'GeoJSON',
    suffix: 'clusters',
    extension: 'geojson',
    suits: ({ data }) => data.places,
    make: makeGeoJson,
  },
  {
    title: 'Centers and scores',
    about: 'Each cluster’s size, center and silhouette.',
    format: 'JSON',
    suffix: 'centers',
    make: makeJson,
  },
  {
    title: 'Plot',
    about: 'A picture of the plot as it stands.',
    format: 'PNG',
    suffix: 'plot',
    make: makePng,
  },
  {
    title: 'Run',
    about: 'Every step from start to end, for a post or a slide.',
    format: 'video',
    suffix: 'run',
    make: makeVideo,
  },
];
