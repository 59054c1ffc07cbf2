import { extent, minIndex, ticks } from 'd3-array';
import { html, type TemplateResult } from 'lit-html';
import { formatNumber, formatPercent } from '../base/format.js';
import { initTitles } from '../base/names.js';
import { type Comparison, methods, SEED_COUNT, type Trial } from '../compute/comparison.js';
import { only } from '../controls/widgets.js';
import { withoutSearch } from '../figure/options.js';
import { setOptions } from '../state/edits.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { axis, chart, dot, segment, text } from './chart.js';
import { studyHeader } from './study.js';

/** Runs this close to the lowest inertia count as having found it. */
const NEAR = 0.001;
const ROW_HEIGHT = 100 / methods.length;

const describe = ({ init, seed, inertia }: Trial): string =>
  `${initTitles[init]}, seed ${seed}: inertia ${formatNumber(inertia)}`;

function verdict(study: Comparison | null, current: boolean, best: number, worst: number): string {
  if (!study) return `How much does luck matter? Run each starting method from ${SEED_COUNT} seeds.`;
  if (!current) return 'The data or the options have changed since these runs. Compare again.';
  if (study.trials.length === 0 && !study.running) return 'Cancelled before any run had ended.';
  if (study.running) return 'Each dot is one run.';
  const stopped = study.progress < 1 ? 'Cancelled early. ' : '';
  if (worst <= best * (1 + NEAR))
    return `${stopped}Luck hardly matters here: every run ended within 0.1% of the best.`;
  const excess = best > 0 ? `${formatPercent(worst / best - 1)} above the best` : `at ${formatNumber(worst)}`;
  return `${stopped}The unluckiest run ended ${excess}. Click a run to replay it.`;
}

export function comparePanel(state: PlaygroundState): TemplateResult {
  const { studies, run, ui } = state;
  const study = studies.comparison;
  const current = study !== null && studies.isCurrent(study);
  const byMethod = methods.map((init) =>
    (study?.trials ?? []).filter((trial) => trial.init === init).sort((a, b) => a.inertia - b.inertia),
  );
  const trials = byMethod.flat();
  const [best = 0, worst = 0] = extent(trials, (trial) => trial.inertia);
  const span = Math.max(worst - best, best * 0.05) || 1;
  const range = [best - 0.04 * span, best + 1.04 * span];
  const x = axis('Final inertia', range, trials.length ? ticks(range[0], range[1], 3) : []);
  // Seeds are spread over the row's height, so that runs with one result don't hide each other.
  const places = trials.map(({ init, seed, inertia }) => [
    x.at(inertia),
    ROW_HEIGHT *
      (methods.indexOf(init) + 0.5 + (init === 'khan' ? 0 : 0.5 * (seed / (SEED_COUNT - 1) - 0.5))),
  ]);
  const { init, seed = 0, refine } = run.options;
  const marked = ui.markedTrial === null ? undefined : trials[ui.markedTrial];
  const shown = trials.findIndex((trial) => current && !refine && trial.init === init && trial.seed === seed);

  const rows = byMethod.map((runs, i) => {
    const y = ROW_HEIGHT * (i + 0.5);
    const found = runs.filter((trial) => trial.inertia <= best * (1 + NEAR)).length;
    return [
      segment([0, y], [100, y], 'grid'),
      text([0, y], initTitles[methods[i]], 'end strong', [-8, 4]),
      text([100, y], runs.length ? `${found}/${runs.length}` : '', 'end', [44, 4]),
    ];
  });

  const header = studyHeader(state, 'Compare starts', study, 'Compare', () => studies.compare());
  const open = study || state.leadingPanels.includes('compare');
  return html`${header}
    <p class=${open ? 'verdict' : ''} aria-live="polite">${marked ? `${describe(marked)}.` : verdict(study, current, best, worst)}</p>
    ${only(open, () =>
      chart({
        name: 'Final inertia of each run, by starting method',
        kind: study && !current ? 'compare stale' : 'compare',
        x,
        marks: [
          rows,
          trials.length ? text([100, 0], 'reached the best', 'end', [44, -4]) : null,
          places.map((place) => dot(place, 'dot run', 3)),
          shown >= 0 ? dot(places[shown], 'dot chosen', 4.5) : null,
          marked && dot(places[trials.indexOf(marked)], 'ring', 6),
        ],
        picker: {
          count: current ? trials.length : 0,
          current: marked ? ui.markedTrial : null,
          description: marked ? describe(marked) : '',
          itemAt: (atX, atY) => minIndex(places, ([x, y]) => Math.hypot(x - atX, y - atY)),
          mark(item) {
            ui.markedTrial = item;
          },
          choose(item) {
            setOptions(state, withoutSearch({ init: trials[item].init, seed: trials[item].seed }));
            ui.reveal = '.stage';
            state.player.play();
          },
        },
      }),
    )}`;
}
