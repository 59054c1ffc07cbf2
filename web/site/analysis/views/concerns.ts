import { html, nothing, type TemplateResult } from 'lit-html';
import { formatCount, plural } from '../../../table/wording.js';
import { button, type View } from '../../widgets.js';
import { clip, listed, listedAs } from '../../wording.js';
import { capitalised, formatNumber, formatPercent, inWords } from '../format.js';
import type { Concern } from '../model/concerns.js';
import type { Report } from '../model/report.js';
import type { Treatment } from '../model/settings.js';
import type { Page } from './parts.js';

type Remedies = Pick<Treatment, 'marks' | 'dropped' | 'filled' | 'logged' | 'setAside'>;

interface Warning {
  title: string;
  text: string;
  /** Each button's words, and what it adds to the treatment. */
  remedies: [string, Partial<Remedies>][];
}

const either = (items: unknown[], one: string, many: string): string => (items.length > 1 ? many : one);

const theColumns = (names: string[]): string =>
  names.every((name) => /^Column \d/.test(name))
    ? listed(names)
    : `the ${either(names, 'column', 'columns')} ${listed(names)}`;

const theRows = (rows: number[], rowName: Report['rowName']): string =>
  listedAs(rows, (row) => clip(rowName(row)));

export function warningOf(concern: Concern, { analysis, rowName }: Report): Warning {
  switch (concern.about) {
    case 'mark': {
      const mark = formatNumber(concern.mark);
      return {
        title: `${mark} may stand for a missing value`,
        text: `It lies far below the other numbers in ${listed(concern.columns)}. Taken as a measurement, it makes groups out of the gaps.`,
        remedies: [[`Treat ${mark} as missing`, { marks: [concern.mark] }]],
      };
    }
    case 'gaps': {
      const { lost, worst, missing, regained, columns } = concern;
      const gain = regained
        ? ` Without ${either(worst, 'it', 'them')}, ${plural(regained, 'row')} would come back.`
        : '';
      const drop: Warning['remedies'] = regained ? [[`Leave out ${listed(worst)}`, { dropped: worst }]] : [];
      const caution =
        missing > analysis.labels.length / 3 ? ' Filling that many would make up much of the data.' : '';
      const where = `${columns.length > worst.length ? 'Most' : 'All'} of the gaps are in ${listed(worst)}.`;
      return {
        title: `missing values cost ${formatPercent(lost / analysis.labels.length)} of the rows`,
        text: `A row needs a number in every column, which rules out ${formatCount(lost)}. ${where}${gain}${caution}`,
        remedies: [...drop, ['Fill the gaps with the median', { filled: columns }]],
      };
    }
    case 'far rows': {
      const { rows, haveGroup } = concern;
      const effect = haveGroup
        ? either(rows, 'It takes a group for itself', 'They take a group for themselves')
        : either(rows, 'It pulls its group towards itself', 'They pull their groups towards themselves');
      return {
        title: `${inWords(rows.length, 'row')} ${either(rows, 'lies', 'lie')} far from all the others`,
        text: `${theRows(rows, rowName)}. ${effect}, which can hide the pattern in the rest. Check for a typing error.`,
        remedies: [[`Set ${either(rows, 'it', 'them')} aside`, { setAside: rows }]],
      };
    }
    case 'codes': {
      const { columns } = concern;
      return {
        title: `${theColumns(columns)} may ${either(columns, 'be a label', 'be labels')} rather than ${either(columns, 'a measurement', 'measurements')}`,
        text: `Only a few whole numbers occur there, as with a class, a grade or a year, and groups tend to form around them. Left out, ${either(columns, 'it', 'they')} can be compared with the groups instead.`,
        remedies: columns.slice(0, 4).map((name) => [`Leave out ${clip(name)}`, { dropped: [name] }]),
      };
    }
    case 'skew': {
      const { columns } = concern;
      return {
        title: `${theColumns(columns)} ${either(columns, 'has a long tail', 'have long tails')}`,
        text: 'Most values are small and a few are very large, so the few decide the groups. With logarithms, a doubling counts the same wherever it happens.',
        remedies: [['Take logarithms', { logged: columns }]],
      };
    }
  }
}

/** The button goes with its warning, so the focus moves to the section that stays. */
function treat({ session }: Page, changes: Partial<Treatment>): void {
  document.getElementById('remedies')?.focus({ preventScroll: true });
  session.treat(changes);
}

function warningView({ title, text, remedies }: Warning, page?: Page): TemplateResult {
  const apply = (added: Partial<Remedies>) => {
    const treatment = page?.session.settings?.treatment;
    if (!page || !treatment) return;
    const lists = Object.entries(added).map(([name, items]) => [
      name,
      [...new Set([...treatment[name as keyof Remedies], ...items])],
    ]);
    treat(page, Object.fromEntries(lists));
  };
  return html`<li class="warning">
    <h3>${capitalised(title)}</h3>
    <p>${text}</p>
    ${page && html`<div class="actions">${remedies.map(([label, added]) => button(label, () => apply(added)))}</div>`}
  </li>`;
}

/** Each remedy in force, with the treatment that would be left without it. */
function applied({ analysis: { prepared }, rowName }: Report): [string, Partial<Remedies>][] {
  const { marks, dropped, setAside } = prepared.treatment;
  const filled = prepared.steps.filter(({ fill }) => fill !== undefined);
  const logged = prepared.steps.filter(({ shift }) => shift !== undefined).map(({ name }) => name);
  const without = <Item>(items: Item[], item: Item) => items.filter((each) => each !== item);
  const lines: ([string, Partial<Remedies>] | false)[] = [
    ...marks.map((mark): [string, Partial<Remedies>] => [
      `${formatNumber(mark)} counts as a missing value.`,
      { marks: without(marks, mark) },
    ]),
    ...dropped.map((name): [string, Partial<Remedies>] => [
      `${capitalised(theColumns([name]))} is left out.`,
      { dropped: without(dropped, name) },
    ]),
    filled.length > 0 && [
      `Gaps in ${listed(filled.map(({ name }) => name))} are filled with the column’s median, which counts in the averages below.`,
      { filled: [] },
    ],
    setAside.length > 0 && [
      `${theRows(setAside, rowName)} ${either(setAside, 'is', 'are')} set aside.`,
      { setAside: [] },
    ],
    logged.length > 0 && [
      `Groups are found on the logarithms of ${listed(logged)}. Averages are still in the file’s units.`,
      { logged: [] },
    ],
  ];
  return lines.filter((line) => line !== false);
}

export function concernsView(report: Report, page?: Page): View {
  const undo = (text: string, changes: Partial<Remedies>) =>
    page &&
    html`<button type="button" class="text-button" aria-label="Undo: ${text}" @click=${() => treat(page, changes)}>Undo</button>`;
  const items = [
    ...applied(report).map(
      ([text, changes]) => html`<li class="applied"><span>${text}</span> ${undo(text, changes)}</li>`,
    ),
    ...report.concerns.map((concern) => warningView(warningOf(concern, report), page)),
  ];
  const calm = html`<p class="calm">
    Checked for far-out rows${report.analysis.columns.length ? ', long tails' : nothing} and costly gaps: ${items.length ? 'none left' : 'none found'}.
  </p>`;
  return html`<div id="remedies" tabindex="-1" role="group" aria-label="Warnings and remedies">
    ${items.length ? html`<ul class="concerns">${items}</ul>` : nothing} ${report.concerns.length ? nothing : calm}
  </div>`;
}
