import type { OpenTable } from '../../../table/open.js';
import type { Pace } from '../../../table/pace.js';
import { fileRows, rowsCsv, unusedName } from '../../data/export/csv.js';
import { placesGeoJson } from '../../data/export/geojson.js';
import type { Report } from '../model/report.js';

/** A table's rows with their groups: the analysed file's, or another's. */
export interface Labelled {
  opened: OpenTable;
  labels: Int32Array;
  distances: Float64Array;
}

export const labelledRows = ({ analysis: { prepared, labels, distances } }: Report): Labelled => ({
  opened: prepared.source.opened,
  labels,
  distances,
});

const rounded = (distance: number): number => Number(distance.toPrecision(6));

export function labelledCsv(
  { names, analysis }: Report,
  { opened, labels, distances }: Labelled,
  pace: Pace,
): Promise<Blob> {
  const added = [
    { name: 'group', cell: (row: number) => (labels[row] < 0 ? '' : labels[row] + 1) },
    { name: 'group_name', cell: (row: number) => names[labels[row]] ?? '' },
    {
      name: analysis.prepared.kind === 'places' ? 'distance_km' : 'distance',
      cell: (row: number) => rounded(distances[row]),
    },
  ];
  return rowsCsv(fileRows(opened), labels.length, added, pace);
}

export function labelledGeoJson({ names, analysis }: Report, pace: Pace): Promise<Blob> {
  const {
    labels,
    distances,
    groups,
    prepared: { source, cleaned },
  } = analysis;
  const { columns } = source.opened.table;
  const own = columns.map(({ name }) => name);
  const [group, groupName, distance, isCenter, size] = [
    'group',
    'group_name',
    'distance_km',
    'center',
    'group_size',
  ].map((name) => unusedName(name, own));
  const about = (label: number) => ({
    [group]: label < 0 ? null : label + 1,
    [groupName]: names[label] ?? null,
  });
  const placed = source.picked.filter(({ name }) => cleaned.some((column) => column.name === name));
  return placesGeoJson(
    {
      count: labels.length,
      position: (row) => placed.map(({ values }) => values[row]),
      properties: (row) => ({
        ...Object.fromEntries(columns.map(({ name, values }) => [name, values[row]])),
        ...about(labels[row]),
        [distance]: rounded(distances[row]),
      }),
      centers: groups.map(({ center, size: rows }, label) => ({
        position: center,
        properties: { ...about(label), [isCenter]: 1, [size]: rows },
      })),
    },
    pace,
  );
}
