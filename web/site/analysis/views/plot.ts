import { dot, text } from '@observablehq/plot';
import { mean, range } from 'd3-array';
import { nothing, type TemplateResult } from 'lit-html';
import { AsyncDirective, directive } from 'lit-html/async-directive.js';
import { guard } from 'lit-html/directives/guard.js';
import { type KMeansPlayground, plural, type SceneInput, setUpForPage } from '../../../element/host.js';
import { describeRow } from '../../data/card.js';
import { causeOf } from '../../messages.js';
import type { View } from '../../widgets.js';
import { groupColor } from '../colors.js';
import { formatPercent } from '../format.js';
import { bySeparation } from '../model/analyse.js';
import type { Report } from '../model/report.js';
import { spreadSample } from '../model/sample.js';
import { chart } from './charts.js';
import { figureView, menu, type Page } from './parts.js';

const PRINTED_ROWS = 2500;
const MOST_CHOICES = 200;
const VALUES_AT_ONCE = 200_000;

/** The two columns on show, or none for the view that takes in all of them. */
function axesOf({
  analysis: {
    prepared: { steps },
  },
  settings,
}: Report): [number, number] | undefined {
  const [x, y] = settings.looks.axes?.map((name) => steps.findIndex((step) => step.name === name)) ?? [
    -1, -1,
  ];
  if (steps.length > 2) return x >= 0 && y >= 0 ? [x, y] : undefined;
  return [0, steps.length - 1];
}

const axisNames = ({ analysis }: Report): string[] =>
  analysis.prepared.steps.map(({ name, shift }) => (shift === undefined ? name : `log ${name}`));

/** The report's centers with no iterations, so that the plot shows the report's groups and no others. */
function sceneOf(report: Report): SceneInput {
  const {
    prepared: { shaped, scaled, steps, metric, weights },
    groups,
    limits,
  } = report.analysis;
  const init = groups.map(({ center }) =>
    center.map((value, at) => value * steps[at].scale + steps[at].mean),
  );
  return {
    version: 2,
    points: shaped,
    weights,
    columns: axisNames(report),
    standardize: scaled,
    axes: steps.length > 2 ? (axesOf(report) ?? 'pca') : undefined,
    options: { init, metric, maxIterations: 0, ...limits },
  };
}

/** Hands large data to the element only once it nears the screen, so that a change of k does not wait for it. */
class LivePlot extends AsyncDirective {
  #element?: KMeansPlayground;
  #show?: () => void;
  readonly #observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      this.#observer.disconnect();
      this.#show?.();
    },
    { rootMargin: '400px' },
  );

  render(report: Report, { notify }: Page): KMeansPlayground {
    this.#element ??= this.#create();
    const element = this.#element;
    const { labels, prepared, used, groups } = report.analysis;
    this.#show = async () => {
      try {
        await element.ready;
        setUpForPage(element, {
          outcome: `The plot shows ${plural(used.length, 'row')} in ${plural(groups.length, 'group')}.`,
        });
        element.scene = sceneOf(report);
        element.describeRow = (row) => [
          ['Group', report.names[labels[row]] ?? 'none'],
          ...describeRow(prepared.source, row),
        ];
        await element.finish();
      } catch (error) {
        notify(`The plot could not be drawn. ${causeOf(error)}`, 'error');
      }
    };
    this.#observer.disconnect();
    if (prepared.points.data.length > VALUES_AT_ONCE) this.#observer.observe(element);
    else void this.#show();
    return element;
  }

  override disconnected(): void {
    this.#observer.disconnect();
  }

  #create(): KMeansPlayground {
    const element = document.createElement('kmeans-playground');
    const attributes = {
      label: 'The rows, coloured by group',
      controls: 'zoom',
      layers: 'axes regions',
      readonly: '',
    };
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    return element;
  }
}

const livePlot = directive(LivePlot);

/** For the saved report, which runs no script. */
function stillPlot(report: Report, width: number): Element {
  const {
    engine,
    analysis: {
      prepared: { points, shaped },
      used,
      labels,
      groups,
    },
  } = report;
  const axes = axesOf(report);
  const principal = axes ? undefined : engine.principalAxes(points);
  const { data, dimensions } = principal ? engine.project(points, principal) : shaped;
  const [x, y] = axes ?? [0, 1];
  const titles =
    principal?.explained.map(
      (share, at) => `Component ${at + 1} (${formatPercent(share)} of the variation)`,
    ) ?? axisNames(report);
  const dots = Array.from(spreadSample(used, PRINTED_ROWS), (row) => ({
    x: data[row * dimensions + x],
    y: data[row * dimensions + y],
    label: labels[row],
  }));
  const middles = range(groups.length).map((label) => {
    const own = dots.filter((each) => each.label === label);
    return { x: mean(own, (each) => each.x), y: mean(own, (each) => each.y), label };
  });
  return chart('The rows, coloured by group', {
    width,
    height: 460,
    marginLeft: 56,
    marginTop: 28,
    marginBottom: 44,
    inset: 12,
    grid: true,
    x: { label: titles[x], labelArrow: 'none', labelAnchor: 'center', labelOffset: 40 },
    y: { label: titles[y], labelArrow: 'none' },
    color: { type: 'identity' },
    marks: [
      dot(dots, {
        x: 'x',
        y: 'y',
        r: dots.length > 1000 ? 2 : 3,
        fill: ({ label }) => groupColor(label),
        fillOpacity: 0.75,
      }),
      dot(middles, {
        x: 'x',
        y: 'y',
        r: 11,
        fill: 'var(--surface-raised)',
        stroke: ({ label }) => groupColor(label),
        strokeWidth: 2.5,
      }),
      text(middles, {
        x: 'x',
        y: 'y',
        text: ({ label }) => String(label + 1),
        fill: 'var(--ink)',
        fontWeight: 600,
      }),
    ],
  });
}

function axesView(report: Report, { session }: Page): TemplateResult[] | undefined {
  const { columns } = report.analysis;
  if (columns.length <= 2) return undefined;
  const names = bySeparation(report.analysis)
    .slice(0, MOST_CHOICES)
    .map((at) => columns[at].name);
  const [x, y] = axesOf(report)?.map((at) => columns[at].name) ?? [];
  const across = (at: number) => {
    const name = names[at - 1];
    session.look({ axes: name ? [name, y && y !== name ? y : names[name === names[0] ? 1 : 0]] : undefined });
  };
  const menus = [menu('Across', ['All columns at once', ...names], names.indexOf(x) + 1, across)];
  return x
    ? [...menus, menu('Up', names, names.indexOf(y), (at) => session.look({ axes: [x, names[at]] }))]
    : menus;
}

export function plotView(report: Report, width: number, page?: Page): View {
  const { analysis, names, settings } = report;
  const { steps } = analysis.prepared;
  if (!page && steps.length < 2) return nothing;
  const dots =
    !page && analysis.used.length > PRINTED_ROWS ? 'The dots are a sample of the rows' : 'Each dot is a row';
  const about = [
    `${dots}, and each number marks a group’s center.`,
    !axesOf(report) &&
      `All ${steps.length} columns are flattened into the two directions in which the rows differ most, so groups that overlap here may still lie apart.`,
    page && 'Point at a dot, or tap it, to see its row.',
  ];
  return figureView(
    'Every row in one picture',
    about.filter(Boolean).join(' '),
    page
      ? guard([analysis, names, settings.looks.axes], () => livePlot(report, page))
      : stillPlot(report, width),
    page && axesView(report, page),
  );
}
