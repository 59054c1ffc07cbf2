import { bisectLeft, greatest, rollup, sum } from 'd3-array';
import { html, nothing } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import type { Column, NumberColumn } from '../../../table/types.js';
import { quote } from '../../../table/wording.js';
import { type Categories, categoriesOf, crossCounts } from '../../data/report/categories.js';
import { labelsAgainstView } from '../../data/report/cross-table.js';
import type { View } from '../../widgets.js';
import { groupColor } from '../colors.js';
import { formatNumber, formatPercent } from '../format.js';
import type { Analysis } from '../model/analyse.js';
import { withoutMarks } from '../model/prepare.js';
import type { Report } from '../model/report.js';
import { isWorthComparing } from '../model/row-names.js';
import { quantileOf } from '../model/sample.js';
import { figureView, menu, type Page } from './parts.js';

type Classes = Categories & { isOrdered?: boolean };

const MOST_CHOICES = 200;
const COMMONEST = 20;
/** By the adjusted Rand index. */
const MATCHES: [number, string][] = [
  [1 - 1e-12, 'match it exactly'],
  [0.7, 'match it closely'],
  [0.3, 'match it in part'],
];

/** A measurement in quarters, or fewer where values tie. */
function bandsOf({ values }: NumberColumn): Classes {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  const tops = [...new Set([0.25, 0.5, 0.75, 1].map((share) => quantileOf(sorted, share) ?? 0))];
  const names = tops.map((top, at) =>
    at ? `over ${formatNumber(tops[at - 1])}, up to ${formatNumber(top)}` : `up to ${formatNumber(top)}`,
  );
  return {
    names,
    codes: Int32Array.from(values, (value) => (Number.isNaN(value) ? -1 : bisectLeft(tops, value))),
    isOrdered: true,
  };
}

function commonestOf(values: string[]): Classes {
  const counts = rollup(
    values.filter(Boolean),
    (same) => same.length,
    (value) => value,
  );
  const names = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, COMMONEST)
    .map(([name]) => name);
  const codes = Int32Array.from(values, (value) =>
    value ? (names.indexOf(value) + names.length + 1) % (names.length + 1) : -1,
  );
  return { names: [...names, 'Any other'], codes, isOrdered: true };
}

function classesOf(column: Column, marks: number[]): Classes {
  if (column.type === 'text') return categoriesOf(column) ?? commonestOf(column.values);
  const [cleaned] = withoutMarks([column], marks);
  return categoriesOf(cleaned) ?? bandsOf(cleaned);
}

/** Those that took no part and are more than names of rows. Ready-made classes come first. */
function comparable({ prepared: { source, steps, treatment } }: Analysis): Column[] {
  const taken = new Set([...steps.map(({ name }) => name), treatment.weight]);
  const { table, unsuited } = source.opened;
  const repeats = (values: string[]) => {
    const distinct = new Set(values.slice(0, 5000)).size;
    return distinct > 1 && distinct <= Math.min(values.length, 5000) / 2;
  };
  const rank = (column: Column) => (categoriesOf(column) ? 0 : 2) + Number(column.type === 'number');
  return table.columns
    .filter(
      (column, at) =>
        !taken.has(column.name) &&
        isWorthComparing(unsuited[at]) &&
        (column.type === 'number' || repeats(column.values)),
    )
    .slice(0, MOST_CHOICES)
    .sort((a, b) => rank(a) - rank(b));
}

function agreement({ analysis: { labels, groups }, engine }: Report, name: string, classes: Classes): string {
  const counts = crossCounts(classes, labels, groups.length);
  const total = sum(counts.flat());
  if (!total) return '';
  const index = engine.adjustedRandIndex(labels, classes.codes);
  const byGroup = sum(groups, (_, label) => Math.max(...counts.map((line) => line[label]))) / total;
  const commonest = greatest(counts.keys(), (code) => sum(counts[code])) ?? 0;
  const blind = sum(counts[commonest]) / total;
  const isTelling = byGroup - blind > (1 - blind) / 10;
  const how =
    MATCHES.find(([least]) => index > least)?.[1] ??
    (isTelling ? 'are loosely related to it' : 'say little about it');
  const guess =
    formatPercent(byGroup) === formatPercent(blind)
      ? 'Knowing a row’s group does not help to guess it.'
      : `Guessing it from a row’s group is right ${formatPercent(byGroup)} of the time, against ${formatPercent(blind)} for always guessing ${quote(classes.names[commonest])}.`;
  return `${quote(name)} played no part in finding the groups, which ${how}. ${guess}`;
}

export function comparisonView(report: Report, page?: Page): View {
  const { analysis, names, engine, settings } = report;
  const view = () => {
    const columns = analysis.groups.length > 1 ? comparable(analysis) : [];
    if (!columns.length) return nothing;
    const at = Math.max(
      0,
      columns.findIndex(({ name }) => name === settings.looks.compared),
    );
    const { name } = columns[at];
    const classes = classesOf(columns[at], analysis.prepared.treatment.marks);
    const clusters = analysis.groups.map(({ size }, label) => ({
      size,
      color: groupColor(label),
      name: names[label],
    }));
    const choose = (chosen: number) => page?.session.look({ compared: columns[chosen].name });
    return figureView(
      'Against another column',
      agreement(report, name, classes),
      html`<div class="crossed">${labelsAgainstView(analysis.labels, clusters, engine, name, classes)}</div>`,
      page &&
        menu(
          'Compare with',
          columns.map((column) => column.name),
          at,
          choose,
        ),
    );
  };
  return html`${guard([analysis, names, settings.looks.compared], view)}`;
}
