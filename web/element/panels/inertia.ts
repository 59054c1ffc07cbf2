import { minIndex, ticks } from 'd3-array';
import { html, type TemplateResult } from 'lit-html';
import { formatNumber, formatShort } from '../base/format.js';
import type { Moment } from '../compute/run.js';
import { term } from '../controls/term.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { axis, chart, dot, line, segment, valueAxis } from './chart.js';

const MAX_DOTS = 40;

const sums = {
  euclidean: 'Sum of squared distances to the centers',
  manhattan: 'Sum of distances to the centers',
  cosine: 'Sum of 1 − cosine to the centers',
  'great-circle': 'Sum of squared chords to the centers, km²',
};

/** An update lies halfway between two assignments, and Improve as far past the end. */
const timeOf = ({ iteration, phase, gain }: Moment): number =>
  iteration + (gain ? 0.5 : phase === 'update' ? -0.5 : 0);

export function inertiaPanel({ run, player, setup, look }: PlaygroundState): TemplateResult {
  const first = run.steps.findIndex((step) => step.inertia !== undefined);
  const steps = first < 0 ? [] : run.steps.slice(first, look.quiz ? run.index + 1 : undefined);
  const current = run.labels ? run.index - first : null;
  const last = Math.max(1, ...steps.slice(-1).map(timeOf));
  const x = axis('Iteration', [0, last], ticks(0, last, Math.min(last, 6)).filter(Number.isInteger));
  const y = valueAxis(sums[run.data.metric] + (run.data.weights ? ', weighted' : ''), [
    0,
    ...steps.map((step) => step.inertia ?? 0),
  ]);
  const points = steps.map((step) => [x.at(timeOf(step)), y.at(step.inertia ?? 0)]);
  const past = points.slice(0, (current ?? -1) + 1);
  const now = past.at(-1);
  const seek = (item: number) => player.seek(first + item);

  return html`<header><b>${term(setup, 'Inertia')}</b><span class="figure">${formatShort(run.step?.inertia)}</span></header>
    ${chart({
      name: 'Inertia by iteration',
      kind: 'inertia',
      x,
      y,
      placeholder: steps.length ? undefined : 'Drawn as the run goes',
      marks: [
        line(points, 'curve ahead'),
        now && segment([now[0], 0], [now[0], 100], 'base'),
        line(past),
        points.length <= MAX_DOTS ? past.map((point) => dot(point, 'dot', 2)) : null,
        now && dot(now, 'dot chosen', 4.5),
      ],
      picker: {
        count: steps.length,
        current,
        description: run.labels
          ? `Iteration ${run.step?.iteration}, inertia ${formatNumber(run.step?.inertia)}`
          : '',
        itemAt: (at) => minIndex(points, ([position]) => Math.abs(position - at)),
        mark(item, event) {
          if (item !== null && (event instanceof KeyboardEvent || (event as MouseEvent).buttons)) seek(item);
        },
        choose: seek,
      },
    })}`;
}
