import { rect, ruleX, ruleY, text } from '@observablehq/plot';
import { max, range, tickStep } from 'd3-array';
import { html, nothing } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import { numberColumns } from '../../data/source.js';
import type { View } from '../../widgets.js';
import { groupColor } from '../colors.js';
import { formatNumber } from '../format.js';
import { type Analysis, bySeparation } from '../model/analyse.js';
import { withoutMarks } from '../model/prepare.js';
import type { Report } from '../model/report.js';
import { isWorthComparing } from '../model/row-names.js';
import { quantileOf, spreadSample } from '../model/sample.js';
import { chart } from './charts.js';
import { figureView, menu, type Page } from './parts.js';

interface Measure {
  name: string;
  values: Float64Array;
  /** Where present, it is drawn as log(value + shift). */
  shift?: number;
}

const MOST_CHOICES = 200;
const TAIL = 0.002;
const CHARACTER_WIDTH = 6.6;

function measuresOf(analysis: Analysis): Measure[] {
  const {
    prepared: { columns, steps, source, kind },
    distances,
    used,
  } = analysis;
  const taken = new Set(steps.map(({ name }) => name));
  const { table, unsuited } = source.opened;
  const others = numberColumns(table).filter(
    (column) =>
      !taken.has(column.name) &&
      isWorthComparing(unsuited[table.columns.indexOf(column)]) &&
      used.some((row) => !Number.isNaN(column.values[row])),
  );
  return [
    ...bySeparation(analysis)
      .slice(0, MOST_CHOICES)
      .map((at) => ({ ...columns[at], shift: steps[at].shift })),
    { name: `Distance to the group’s center${kind === 'places' ? ' (km)' : ''}`, values: distances },
    ...withoutMarks(others.slice(0, MOST_CHOICES), analysis.prepared.treatment.marks),
  ];
}

/** Bars on round numbers. A thin, far tail joins the last bar, so as not to squeeze the rest into a few. */
function binsFor(sorted: Float64Array, wanted: number) {
  const [lowest, highest] = [sorted[0], sorted[sorted.length - 1]];
  const [inner, outer] = [TAIL, 1 - TAIL].map((share) => quantileOf(sorted, share) ?? 0);
  const isCut = outer > inner && highest - lowest > 2 * (outer - inner);
  const [low, high] = isCut ? [inner, outer] : [lowest, highest];
  const round = tickStep(low, high, wanted) || 1;
  const areSteps = round <= 1 && sorted.every(Number.isInteger);
  const step = areSteps ? 1 : round;
  const start = areSteps ? Math.floor(low) - 0.5 : Math.floor(low / step) * step;
  const place = (value: number) => Math.floor((value - start) / step + 1e-9);
  const count = place(high) + 1;
  return { start, step, count, binOf: (value: number) => Math.max(0, Math.min(count - 1, place(value))) };
}

function histograms(
  { analysis: { used, labels, groups }, names }: Report,
  { name, values, shift }: Measure,
  width: number,
): Element {
  const forth = (value: number) => (shift === undefined ? value : Math.log(value + shift));
  const back = (value: number) => (shift === undefined ? value : Math.exp(value) - shift);
  const rows = used.filter((row) => !Number.isNaN(values[row]));
  const sorted = Float64Array.from(spreadSample(rows, 20_000), (row) => forth(values[row])).sort();
  const { start, step, count, binOf } = binsFor(
    sorted,
    Math.min(width / 16, 8 + 1.5 * Math.sqrt(rows.length)),
  );

  const counts = groups.map(() => new Float64Array(count));
  const members = groups.map((): number[] => []);
  for (const row of rows) {
    counts[labels[row]][binOf(forth(values[row]))]++;
    members[labels[row]].push(values[row]);
  }
  const bars = counts.flatMap((heights, label) => {
    const peak = max(heights) ?? 1;
    return range(count)
      .filter((bin) => heights[bin])
      .map((bin) => ({
        label,
        x1: back(start + bin * step),
        x2: back(start + (bin + 1) * step),
        height: heights[bin] / peak,
      }));
  });
  const domain = [back(start), back(start + count * step)];
  const middles = members.map((own, label) => ({
    label,
    middle: quantileOf(Float64Array.from(own).sort(), 0.5),
  }));
  const room = Math.floor(width / CHARACTER_WIDTH) - 22;
  const caption = ({ label, middle }: (typeof middles)[number]) => {
    const short = names[label].length > room ? `${names[label].slice(0, room - 1)}…` : names[label];
    return `${label + 1}  ${short}  ·  ${middle === undefined ? 'no values' : `median ${formatNumber(middle)}`}`;
  };
  const rowHeight = groups.length > 8 ? 48 : groups.length > 4 ? 68 : 88;
  const scale =
    shift === undefined
      ? {}
      : shift
        ? { type: 'symlog' as const, constant: shift }
        : { type: 'log' as const };
  return chart(`${name} in each group. ${middles.map(caption).join('; ')}`, {
    width,
    height: groups.length * rowHeight + 48,
    marginTop: 0,
    marginLeft: 12,
    marginRight: 12,
    marginBottom: 44,
    x: {
      ...scale,
      domain,
      label: shift === undefined ? name : `${name} (logarithmic axis)`,
      labelAnchor: 'center',
      labelArrow: 'none',
      labelOffset: 40,
      ticks: width / 110,
      clamp: true,
    },
    y: { axis: null, domain: [0, rowHeight / (rowHeight - 27)] },
    fy: { axis: null, domain: range(groups.length), padding: 0 },
    color: { type: 'identity' },
    marks: [
      rect(bars, {
        fy: 'label',
        x1: 'x1',
        x2: 'x2',
        y1: 0,
        y2: 'height',
        fill: ({ label }) => groupColor(label),
        insetLeft: 0.5,
        insetRight: 0.5,
      }),
      ruleY([0], { stroke: 'var(--line)' }),
      ruleX(middles, { fy: 'label', x: 'middle', y1: 0, y2: 1, stroke: 'var(--ink)', strokeWidth: 1.5 }),
      text(middles, { fy: 'label', text: caption, frameAnchor: 'top-left', dy: 11, fill: 'var(--ink)' }),
    ],
  });
}

export function distributionView(report: Report, width: number, page?: Page): View {
  const { analysis, names, settings } = report;
  if (analysis.used.length < 2) return nothing;
  const view = () => {
    const measures = measuresOf(analysis);
    const at = Math.max(
      0,
      measures.findIndex(({ name }) => name === settings.looks.spread),
    );
    const choose = (chosen: number) => page?.session.look({ spread: measures[chosen].name });
    return figureView(
      measures[at].values === analysis.distances ? 'How tight they are' : 'How much they overlap',
      'The bars show where each group’s rows lie, and the line marks its middle row. All groups are drawn to one height.',
      histograms(report, measures[at], width),
      page &&
        menu(
          'Spread of',
          measures.map(({ name }) => name),
          at,
          choose,
        ),
    );
  };
  return html`${guard([analysis, names, settings.looks.spread, width], view)}`;
}
