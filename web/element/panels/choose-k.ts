import { range } from 'd3-array';
import { html, type TemplateResult } from 'lit-html';
import type { Candidate } from '../../library/types.js';
import { formatNumber } from '../base/format.js';
import type { KSearch, KSearchOptions } from '../compute/k-search.js';
import { button, menu, only } from '../controls/widgets.js';
import { hasLimits } from '../figure/limits.js';
import { setOptions, showCandidate } from '../state/edits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { advise } from './advice.js';
import { type Axis, axis, chart, dot, line, path, segment, text, valueAxis } from './chart.js';
import { studyHeader } from './study.js';

interface Curve {
  title: string;
  /** One for each candidate; NaN where there is none. */
  values: number[];
  /** Further values that the axis must hold. */
  room?: number[];
  best?: number | null;
  /** Drawn beneath the values. */
  beneath?: (x: Axis, y: Axis) => unknown;
  bars?: boolean;
}

function curvesOf(study: KSearch | null): Curve[] {
  const { candidates = [], best } = study?.choice ?? {};
  const column = (pick: (candidate: Candidate, next?: Candidate) => number | null | undefined) =>
    candidates.map((candidate, i) => pick(candidate, candidates[i + 1]) ?? Number.NaN);
  // An inertia of 0 has no logarithm to draw.
  const logColumn = (pick: (candidate: Candidate) => number) =>
    column((c) => (c.inertia > 0 ? pick(c) : null));
  const expected = logColumn((c) => c.expectedLogW);
  const [lows, highs] = [-1, 1].map((sign) => logColumn((c) => c.gap + sign * c.gapError));
  return [
    {
      title: 'log W',
      values: logColumn((c) => c.logW),
      room: expected,
      beneath: (x, y) => [
        line(
          candidates.map(({ k }, i) => [x.at(k), y.at(expected[i])]),
          'curve reference',
        ),
        text([100, 0], 'dashed: reference', 'end', [0, -12]),
      ],
    },
    {
      title: 'Gap, with its error',
      values: logColumn((c) => c.gap),
      room: [...lows, ...highs],
      best: best?.gap,
      beneath: (x, y) =>
        candidates.map(({ k }, i) => segment([x.at(k), y.at(lows[i])], [x.at(k), y.at(highs[i])], 'error')),
    },
    {
      title: 'gap(k) − gap(k+1) + error',
      values: column((c, next) => (next?.inertia ? c.gap - next.gap + next.gapError : null)),
      room: [0],
      bars: true,
    },
    { title: 'Mean silhouette', values: column((c) => c.silhouette), best: best?.silhouette },
    { title: 'Inertia W, and its elbow', values: column((c) => c.inertia), room: [0], best: best?.elbow },
  ];
}

function marksOf({ values, best, beneath, bars }: Curve, x: Axis, y: Axis): unknown[] {
  const points = values.map((value, i) => [x.at(i + 1), y.at(value)]);
  const chosen = bars ? values.findIndex((value) => value >= 0) : (best ?? 0) - 1;
  const callout =
    chosen >= 0 && Number.isFinite(values[chosen])
      ? text(points[chosen], String(chosen + 1), 'callout', [0, -9])
      : null;
  if (!bars) {
    return [
      beneath?.(x, y),
      line(points),
      points.map((point, i) => (i === chosen ? dot(point, 'dot chosen', 4.5) : dot(point))),
      callout,
    ];
  }
  const half = 0.3 * (x.at(1) - x.at(0));
  const bar = ([left, top]: number[]) =>
    Number.isFinite(top) ? `M${left - half} ${y.at(0)}V${top}h${2 * half}V${y.at(0)}z` : '';
  return [
    points.map((point, i) => path(bar(point), i === chosen ? 'bar chosen' : 'bar')),
    segment([0, y.at(0)], [100, y.at(0)], 'base'),
    callout,
  ];
}

function verdict(study: KSearch | null, current: boolean): string {
  if (study && !current) return 'The data or its metric has changed since these were drawn. Find k again.';
  if (!study) return 'How many clusters are there? Get a suggestion, and see how each k scores.';
  if (study.suggestion) return advise(study.suggestion);
  return study.running ? 'Looking for gaps between groups…' : 'Cancelled before a k was found.';
}

/** What to know before reading the charts. */
function chartNotes(study: KSearch | null): string {
  if (study && !study.running && study.progress < 1) return 'Cancelled before every k was scored.';
  const notes = study?.choice?.warnings.filter(({ code }) => code === 'sampled' || code === 'skipped-rows');
  return notes?.map(({ message }) => message).join(' ') ?? '';
}

function settings({ studies }: PlaygroundState): TemplateResult {
  const set = (patch: Partial<KSearchOptions>) => {
    studies.kOptions = { ...studies.kOptions, ...patch };
    if (studies.kSearch) studies.searchK();
  };
  const { maxK, reference } = studies.kOptions;
  return html`${menu(
    'Up to',
    maxK,
    [5, 10, 15, 20, 30].map((k) => [k, `k = ${k}`]),
    (maxK) => set({ maxK }),
  )}
    ${menu<KSearchOptions['reference']>(
      'Reference',
      reference,
      [
        ['box', 'Bounding box'],
        ['pca', 'Principal axes'],
      ],
      (reference) => set({ reference }),
    )}`;
}

export function chooseKPanel(state: PlaygroundState): TemplateResult {
  const { studies, k } = state;
  const study = studies.kSearch;
  const current = study !== null && studies.isCurrent(study);
  const candidates = study?.choice?.candidates ?? [];
  const { maxK } = studies.kOptions;
  const ks = range(1, maxK + 1);
  const x = axis(
    'k',
    [0.5, maxK + 0.5],
    ks.filter((k) => maxK <= 10 || k % 5 === 0 || k === 1),
  );
  const show = (item: number) => showCandidate(state, candidates[item]);
  const shown = candidates.findIndex((candidate) => current && candidate.k === k);

  const suggested = current ? (study.suggestion?.k ?? k) : k;
  const useSuggested = () =>
    candidates[suggested - 1] ? show(suggested - 1) : setOptions(state, { k: suggested });

  const chartOf = (curve: Curve) => {
    const y = valueAxis(curve.title, [...curve.values, ...(curve.room ?? [])]);
    return chart({
      name: `${curve.title}, by k`,
      x,
      y: candidates.length ? y : { ...y, ticks: [] },
      marks: [
        shown >= 0 ? path(`M${x.at(k - 0.5)} 0H${x.at(k + 0.5)}V100H${x.at(k - 0.5)}z`, 'column') : null,
        candidates.length ? marksOf(curve, x, y) : null,
      ],
      picker: {
        count: current ? candidates.length : 0,
        current: shown < 0 ? null : shown,
        description: shown < 0 ? '' : `k = ${k}: ${formatNumber(curve.values[shown])}`,
        itemAt: (at) => Math.max(0, Math.min(Math.floor((at * maxK) / 100), candidates.length - 1)),
        mark(item, event) {
          if (item !== null && event instanceof KeyboardEvent) show(item);
        },
        choose: show,
      },
    });
  };

  const open = study || state.leadingPanels.includes('choose-k');
  return html`${studyHeader(state, 'Choose k', study, 'Find k', () => studies.searchK())}
    <p class=${open ? 'verdict' : ''} aria-live="polite">${verdict(study, current)
      .split(/(k = \d+)/)
      .map((piece, i) => (i % 2 ? html`<span class="unbroken">${piece}</span>` : piece))}
      ${only(suggested !== k, () => button(`Use k = ${suggested}`, useSuggested))}</p>
    ${only(
      open,
      () => html`<div class="figures ${study && !current ? 'stale' : ''}">${curvesOf(study).map(chartOf)}
      <div class="settings">${settings(state)}<p class="note">The charts are three classic scores, which can disagree. Click a k in any of them to put that clustering on the plot. ${chartNotes(study)}${state.data.weights || hasLimits(state.figure.options) ? ' Weights and size limits are ignored here.' : ''}</p>
        ${button(`Show the plot, k = ${k}`, () => Object.assign(state.ui, { reveal: '.stage' }))}</div>
    </div>`,
    )}`;
}
