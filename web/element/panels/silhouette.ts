import { least, minIndex } from 'd3-array';
import { html, type TemplateResult } from 'lit-html';
import type { Silhouette } from '../../library/types.js';
import { formatNumber, formatScore } from '../base/format.js';
import type { Score } from '../compute/score.js';
import { term } from '../controls/term.js';
import { button, only, progressBar, toggle } from '../controls/widgets.js';
import type { PlaygroundState } from '../state/playground-state.js';
import type { Palette } from '../styles/palette.js';
import { scoreText } from '../words/narration.js';
import { type Band, type Bar, layOutBands } from './bands.js';
import { type Axis, axis, chart, dot, path, segment, text } from './chart.js';

/** In percent of the chart's height. */
const MIN_NUMBER_SPACING = 7;

const laidOut = new WeakMap<Silhouette, Band[]>();

function bandsOf(score: Score | null, sizes: number[]): Band[] {
  if (!score?.current || (score.settled && score.current.mean === null)) return [];
  const bands =
    laidOut.get(score.current) ?? layOutBands(score.current, score.labels, sizes, score.estimated);
  laidOut.set(score.current, bands);
  return bands;
}

function outline({ top, bars }: Band, x: Axis): string {
  const edge = bars.map((bar) => `H${x.at(bar.value).toFixed(1)}V${(bar.top + bar.height).toFixed(2)}`);
  return `M${x.at(0)} ${top}${edge.join('')}H${x.at(0)}z`;
}

/** As many of the clusters' numbers as fit. */
function bandNumbers(bands: Band[]): unknown[] {
  let lastAt = -Infinity;
  return bands.map(({ label, top, height }) => {
    const at = top + height / 2;
    if (at - lastAt < MIN_NUMBER_SPACING) return null;
    lastAt = at;
    return text([0, at], String(label + 1), 'strong', [0, 4]);
  });
}

/** A row that was thinned out or not sampled stands in the place of the bar most like it. */
function barOf(row: number | null, score: Score | null, bands: Band[]): Bar | undefined {
  if (row === null || !score) return undefined;
  const bars = bands[score.labels[row]]?.bars ?? [];
  const value = score.explain(row)?.s ?? 0;
  return bars.find((bar) => bar.row === row) ?? least(bars, (bar) => Math.abs(bar.value - value));
}

function footer(state: PlaygroundState): TemplateResult {
  const { score } = state.player;
  const error =
    score?.estimated && score.settled
      ? formatNumber(Number(score.current?.standardError.toPrecision(1)))
      : '';
  const lettier = toggle('Lettier’s convention', state.look.convention === 'lettier', (on) =>
    state.restyle({ convention: on ? 'lettier' : 'standard' }),
  );
  return html`<footer>${lettier}${only(state.setup.explain, () => html`${term(state.setup, '?', 'convention', 'What this convention is')}`)}${only(score && !score.done, () => progressBar('Scoring', score?.progress ?? 0))}</footer>
    ${only(
      error,
      () => html`<footer><p class="note">Estimated from a sample, ±&nbsp;${error}.</p>
        ${only(score?.done, () => button('Score all', () => score?.scoreEveryPoint()))}</footer>`,
    )}`;
}

export function silhouettePanel(state: PlaygroundState, palette: Palette): TemplateResult {
  const { player, run, ui } = state;
  const { score } = player;
  const bands = bandsOf(score, score ? run.sizes : []);
  const bars = bands.flatMap((band) => band.bars);
  const x = axis('Silhouette of each point', [-1, 1], [-1, -0.5, 0, 0.5, 1]);
  const mean = score?.settled ? score.current?.mean : null;
  const marked = barOf(ui.markedRow, score, bands);
  const waiting = score?.settled
    ? 'A silhouette needs two clusters or more'
    : 'Points are scored when the run stops';

  return html`<header><b>${term(state.setup, 'Silhouette')}</b><span class="figure">${scoreText(score)}</span></header>
    ${chart({
      name: 'Silhouettes, cluster by cluster',
      kind: 'silhouette',
      x,
      placeholder: bands.length ? undefined : score && !score.settled ? 'Scoring…' : waiting,
      marks: [
        bands.map((band) => path(outline(band, x), 'band', palette.cluster(band.label))),
        bandNumbers(bands),
        bands.length ? [segment([50, 0], [50, 100], 'base'), text([0, 0], 'Cluster', '', [0, -7])] : null,
        mean == null
          ? null
          : [
              segment([x.at(mean), -2], [x.at(mean), 100], 'guide'),
              text([x.at(mean), 0], 'mean', 'middle', [0, -7]),
            ],
        marked && [
          segment(
            [50, marked.top + marked.height / 2],
            [x.at(marked.value), marked.top + marked.height / 2],
            'marker',
          ),
          dot([x.at(marked.value), marked.top + marked.height / 2], 'dot', 3.5),
        ],
      ],
      picker: {
        count: bars.length,
        current: marked ? bars.indexOf(marked) : null,
        description: marked
          ? `Point ${marked.row + 1}, cluster ${(score?.labels[marked.row] ?? 0) + 1}: ${formatScore(marked.value)}`
          : '',
        itemAt: (_, y) => minIndex(bars, (bar) => Math.abs(bar.top + bar.height / 2 - y)),
        mark(item) {
          ui.markedRow = item === null ? null : bars[item].row;
        },
      },
    })}
    ${footer(state)}`;
}
