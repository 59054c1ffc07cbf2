import { wordsOf } from './names.js';
import type { Column, NumberColumn } from './types.js';

/** Run together or not: `decimalLongitude`, `pickup_lon`, `GPS Long (deg)`, `Längengrad`. */
const LONGITUDE = /longitud[eio]?\b|\b(lon|lng|long|längengrad|lengtegraad|долгота)\b|经度|経度|경도/;
const LATITUDE = /latitud[eio]?\b|\b(lat|breitengrad|breedtegraad|широта)\b|纬度|緯度|위도/;

const within = ({ values }: NumberColumn, low: number, high: number): boolean =>
  !values.some((value) => value < low || value > high) && !values.every(Number.isNaN);

/**
 * The first longitude and latitude that belong together, in that order whatever the file's. Their names must agree
 * apart from the telling word, so that `pickup_lon` is not paired with `dropoff_lat`, and their values be degrees.
 */
export function findPlaces(columns: Column[]): [longitude: NumberColumn, latitude: NumberColumn] | undefined {
  const named = (word: RegExp) =>
    columns.flatMap((column) => {
      // What stands in brackets, such as (°E) and (°N), may differ.
      const words = wordsOf(column.name.replace(/[([].*/, ''));
      return column.type === 'number' && word.test(words) ? { column, rest: words.replace(word, '') } : [];
    });
  const latitudes = named(LATITUDE).filter(({ column }) => within(column, -90, 90));
  for (const { column, rest } of named(LONGITUDE)) {
    const latitude = latitudes.find((each) => each.rest === rest);
    if (latitude && within(column, -180, 360)) return [column, latitude.column];
  }
}
