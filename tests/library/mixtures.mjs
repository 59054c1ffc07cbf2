// Data whose number of groups is known, for suggestK's tests and benchmark.
import { seededRandom } from './support.mjs';

export const listOf = (length, make) => Array.from({ length }, (_, i) => make(i));
const dot = (a, b) => a.reduce((sum, value, j) => sum + value * b[j], 0);

export function draws(seed) {
  const uniform = seededRandom(seed);
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  const student = (freedom) => normal() / (Math.hypot(...listOf(freedom, normal)) / Math.sqrt(freedom));
  return { uniform, normal, student };
}

/** Each makes one row of a single cloud. */
export const clouds = {
  uniform: (d, { uniform }) => listOf(d, uniform),
  round: (d, { normal }) => listOf(d, normal),
  tilted(d, { normal }) {
    const shared = normal();
    return listOf(d, () => shared + 0.4 * normal());
  },
  stretched: (d, { uniform }) => listOf(d, (j) => uniform() * 0.4 ** j),
  skewed: (d, { normal }) => listOf(d, () => Math.exp(0.8 * normal())),
  'long-tailed': (d, { student }) => listOf(d, () => student(3)),
  ratings: (d, { uniform }) => listOf(d, () => Math.ceil(5 * uniform())),
};

export function cloud(kind, n, dimensions, seed = 0) {
  const source = draws(seed);
  return listOf(n, () => clouds[kind](dimensions, source));
}

/**
 * Groups that differ in size (up to 9 times), spread (2 times) and tilted shape (axes up to 3 times), and are
 * bell-shaped, box-shaped or long-tailed. The nearest are `apart` deviations from each other, along their line.
 */
export function mixture({ groups, dimensions, apart, seed = 0 }) {
  const { uniform, normal, student } = draws(seed);
  const factor = (range) => range ** (uniform() - 0.5);
  const noises = [normal, () => (uniform() - 0.5) * Math.sqrt(12), () => student(6) / Math.sqrt(1.5)];
  const placed = [];
  for (let reach = apart / Math.sqrt(dimensions) / 3; placed.length < groups; ) {
    const spread = factor(2);
    const scales = listOf(dimensions, () => spread * factor(3));
    const mirror = listOf(dimensions, normal);
    const tilt = (row) => {
      const along = (2 * dot(row, mirror)) / dot(mirror, mirror);
      return row.map((value, j) => value - along * mirror[j]);
    };
    const widthAlong = (line) => Math.hypot(...tilt(line).map((value, j) => value * scales[j]));
    const isClear = (center) =>
      placed.every((other) => {
        const line = center.map((value, j) => value - other.center[j]);
        return dot(line, line) >= (apart * (widthAlong(line) + other.widthAlong(line))) / 2;
      });
    let center;
    do {
      reach *= 1.01;
      center = listOf(dimensions, () => reach * normal());
    } while (!isClear(center));
    const noise = noises[Math.floor(uniform() * noises.length)];
    const rows = listOf(Math.round(100 * factor(9)), () =>
      tilt(scales.map((scale) => scale * noise())).map((value, j) => value + center[j]),
    );
    placed.push({ center, widthAlong, rows });
  }
  return placed.flatMap(({ rows }) => rows);
}
