import { plural } from './wording.js';

interface Feature {
  type?: string;
  id?: unknown;
  properties?: Record<string, unknown>;
  /** Where ArcGIS has the properties. */
  attributes?: Record<string, unknown>;
  geometry?: { coordinates?: unknown[]; x?: number; y?: number };
}

interface Collection {
  features?: unknown;
  /** TopoJSON's layers. */
  objects?: Record<string, { geometries?: Feature[] }>;
}

function featuresIn(root: unknown): Feature[] | undefined {
  const { type, features, objects } = root as Feature & Collection;
  if (type === 'Topology') return Object.values(objects ?? {}).flatMap((layer) => layer?.geometries ?? []);
  const list = [features ?? root].flat() as Feature[];
  if (list.some((item) => (features || item?.type === 'Feature') && item?.geometry !== undefined))
    return list;
}

function pointOf({ geometry }: Feature): number[] | undefined {
  const { coordinates, x, y } = geometry ?? {};
  // A MultiPoint may hold just one.
  const point = coordinates?.length === 1 ? coordinates[0] : (coordinates ?? [x, y]);
  if (Array.isArray(point) && typeof point[0] === 'number') return point;
}

/** If the JSON holds map features, a record for each: its properties, and where it is if it is a point. */
export function featureRecords(root: unknown, notes: string[]): object[] | undefined {
  const features = featuresIn(root)?.filter(Boolean);
  if (!features) return;
  const points = features.map(pointOf);
  const records = features.map(
    ({ id, properties, attributes }): Record<string, unknown> => ({
      ...(id !== undefined && { id }),
      ...properties,
      ...attributes,
    }),
  );

  const inDegrees = points.every(
    (point) => !point || (Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= 90),
  );
  if (!inDegrees) notes.push('The points are not in degrees, so their columns are x and y.');
  (inDegrees ? ['longitude', 'latitude', 'altitude'] : ['x', 'y', 'z']).forEach((axis, at) => {
    // A property of the same name that says something else is kept.
    const isTaken = records.some((record, row) => axis in record && record[axis] !== points[row]?.[at]);
    points.forEach((point, row) => {
      if (point?.[at] !== undefined) records[row][isTaken ? `geometry.${axis}` : axis] = point[at];
    });
  });
  const others = points.filter((point) => !point).length;
  if (others) notes.push(`Only the properties were read of ${plural(others, 'feature')} with no point.`);
  if (records.some((record) => Object.keys(record).length)) return records;
  throw new RangeError('The file has map features, but no points or properties.');
}
