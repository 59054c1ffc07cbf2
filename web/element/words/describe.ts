import { minIndex } from 'd3-array';
import { engine } from '../base/engine.js';
import { formatNumber, formatPercent, formatScore } from '../base/format.js';
import type { ClusterSummary } from '../base/types.js';
import type { Explanation } from '../compute/score.js';
import { penguinSpecies, rowAt } from '../figure/rows.js';
import type { PlaygroundState } from '../state/playground-state.js';

type Field = [name: string, value: string];

const MAX_FIELDS = 8;

function dataFields({ setup, plane, data, figure }: PlaygroundState, row: number): Field[] {
  const described = setup.describeRow?.(row);
  if (described?.length) return described;
  const fields = rowAt(data.rows, row).map((value, j): Field => [plane.names[j], formatNumber(value)]);
  return figure.dataset?.name === 'penguins' ? [['species', penguinSpecies(row)], ...fields] : fields;
}

/** A point's a, b and s, which are shown along with the silhouette panel. */
export function explanationOf({ panels, player }: PlaygroundState, row: number): Explanation | null {
  return (panels.includes('silhouette') && player.score?.explain(row)) || null;
}

/** What the plot does not make plain: a distance in km, and a nearer center that the size limits rule out. */
function distanceFields({ run, data }: PlaygroundState, row: number): Field[] {
  const label = run.labels?.[row] ?? -1;
  const displaces = run.step?.phase === 'assign' && run.limited.displaced;
  if (label < 0 || !(data.places || displaces)) return [];
  const point = engine().dataset([rowAt(data.scaled, row)], data.metric);
  const distances = point.distances(run.centers).plain.data;
  point.dispose();
  const nearest = minIndex(distances);
  const fields: Field[] = data.places ? [['to its center', `${formatNumber(distances[label])} km`]] : [];
  if (displaces && distances[nearest] < distances[label])
    fields.push(['kept by the limits from center', `${nearest + 1}`]);
  return fields;
}

function runFields(state: PlaygroundState, row: number): Field[] {
  const { run } = state;
  const weights = state.draws('seeding') ? run.chances : null;
  if (weights) return [['chance to be drawn next', formatPercent(weights[row])]];
  const parts = explanationOf(state, row);
  if (!parts) return [];
  const unit = state.data.places ? ' km' : '';
  return [
    ['a, mean distance in its cluster', formatNumber(parts.a) + unit],
    [
      `b, mean distance to ${parts.neighbor < 0 ? 'others' : `cluster ${parts.neighbor + 1}`}`,
      formatNumber(parts.b) + unit,
    ],
    ['s = (b − a) / max(a, b)', formatScore(parts.s)],
  ];
}

/** What the hover card shows and a screen reader says. The last `runFieldCount` fields are about the run. */
export function describePoint(
  state: PlaygroundState,
  row: number,
): { title: string; fields: Field[]; runFieldCount: number } {
  const label = state.run.labels?.[row] ?? -1;
  const data = dataFields(state, row);
  const shown = data.length > MAX_FIELDS + 1 ? data.slice(0, MAX_FIELDS) : data;
  const more: Field[] = shown === data ? [] : [[`and ${data.length - MAX_FIELDS} more columns`, '']];
  const { weights, picture } = state.figure;
  const run = [...distanceFields(state, row), ...runFields(state, row)];
  if (weights) run.unshift([picture ? 'pixels' : 'weight', formatNumber(weights[row])]);
  return {
    title: `${state.figure.rowNames?.[row] || `Point ${row + 1}`}${label < 0 ? '' : `, ${state.figure.clusterNames?.[label] || `cluster ${label + 1}`}`}`,
    fields: [...shown, ...more, ...run],
    runFieldCount: run.length,
  };
}

export function summarize(
  { run, data, player, figure }: PlaygroundState,
  colorOf: (label: number) => string,
): ClusterSummary[] | null {
  if (!run.labels) return null;
  return run.centers.map((center, label) => ({
    label,
    ...(figure.clusterNames?.[label] && { name: figure.clusterNames[label] }),
    size: run.sizes[label],
    color: colorOf(label),
    center: data.toOriginal(center),
    silhouette: player.score?.clusterMean(label) ?? null,
  }));
}
