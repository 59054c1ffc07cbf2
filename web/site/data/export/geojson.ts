import { forEachRow, type Pace } from '../../../table/pace.js';

type Properties = Record<string, string | number | null>;

export interface Places {
  count: number;
  /** [longitude, latitude] in degrees, with NaN where either is missing. */
  position(row: number): number[];
  properties(row: number): Properties;
  centers: { position: number[]; properties: Properties }[];
}

/** Some files count longitudes from 0 to 360, but GeoJSON's run from −180 to 180. */
const wrapped = (longitude: number): number =>
  Math.abs(longitude) <= 180 ? longitude : longitude - 360 * Math.round(longitude / 360);

function feature([longitude, latitude]: number[], properties: Properties): string {
  const isKnown = Number.isFinite(longitude) && Number.isFinite(latitude);
  const geometry = isKnown ? { type: 'Point', coordinates: [wrapped(longitude), latitude] } : null;
  return JSON.stringify({ type: 'Feature', geometry, properties });
}

/** A point for every row in order, and then one for each center. A row with no position has no geometry. */
export async function placesGeoJson(
  { count, position, properties, centers }: Places,
  pace: Pace,
): Promise<Blob> {
  const features: string[] = [];
  await forEachRow(count, 16, pace, (row) => features.push(feature(position(row), properties(row))));
  for (const center of centers) features.push(feature(center.position, center.properties));
  const parts = ['{"type":"FeatureCollection","features":[\n', features.join(',\n'), '\n]}\n'];
  return new Blob(parts, { type: 'application/geo+json' });
}
