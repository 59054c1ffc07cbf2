import { max, median, range } from 'd3-array';
import { html, nothing, type TemplateResult } from 'lit-html';
import { AsyncDirective, directive } from 'lit-html/async-directive.js';
import { plural } from '../../../table/wording.js';
import { clip } from '../../wording.js';
import { meanFormat } from '../format.js';
import type { Report } from '../model/report.js';
import { type SortKeys, sortedRows } from '../model/row-order.js';
import { rowsWhere, spreadSample } from '../model/sample.js';
import { badge, menu, type Page, sectionView } from './parts.js';

/** As in the style sheet. */
const ROW_HEIGHT = 30;
const ROWS_IN_VIEW = 14;
const SPARE_ROWS = 12;
/** Browsers refuse an element much taller than this, so a longer list scrolls faster than its scroll bar. */
const TALLEST = 8_000_000;
const MOST_COLUMNS = 60;
const LEFT_OUT = -1;

interface TableColumn {
  id: string;
  name: string;
  isNumber: boolean;
  /** In characters. */
  width: number;
  keys(): SortKeys;
  cell(row: number, cells: string[]): unknown;
}

function columnsOf({ analysis, names }: Report, pageWidth: number): TableColumn[] {
  const {
    labels,
    distances,
    groups,
    prepared: { source, kind },
  } = analysis;
  const { table, rowNumbers, cells } = source.opened;
  const hidden = new Set<unknown>(kind === 'vectors' ? source.picked : []);
  const sample = Array.from(
    spreadSample(
      rowsWhere(labels.length, () => true),
      100,
    ),
    cells,
  );
  const distance = meanFormat({ deviation: median(groups, ({ unusual }) => distances[unusual[0]] / 2) ?? 0 });
  const longest = kind === 'vectors' ? 90 : 36;
  const own = [...table.columns.keys()].filter((at) => !hidden.has(table.columns[at])).slice(0, MOST_COLUMNS);
  const isNarrow = pageWidth < 600;
  const nameWidth = isNarrow ? 0 : Math.min(30, max(names, (name) => name.length) ?? 0);
  const columns: TableColumn[] = [
    {
      id: 'row',
      name: 'Row',
      isNumber: true,
      width: String(rowNumbers.at(-1)).length,
      keys: () => rowNumbers,
      cell: (row) => rowNumbers[row],
    },
    {
      id: 'group',
      name: 'Group',
      isNumber: false,
      width: nameWidth + 3,
      keys: () => Float64Array.from(labels, (label) => (label < 0 ? Number.NaN : label)),
      cell: (row) =>
        labels[row] < 0
          ? html`<span class="soft">none</span>`
          : html`${badge(labels[row])}${nameWidth ? names[labels[row]] : nothing}`,
    },
    {
      id: 'distance',
      name: kind === 'places' ? 'Distance, km' : 'Distance',
      isNumber: true,
      width: 8,
      keys: () => distances,
      cell: (row) => (labels[row] < 0 ? '' : distance(distances[row])),
    },
    ...own.map((at): TableColumn => {
      const { name, type, values } = table.columns[at];
      const width = Math.min(longest, max(sample, (line) => line[at].trim().length) ?? 0);
      return {
        id: `column ${name}`,
        name: clip(name),
        isNumber: type === 'number',
        width,
        keys: () => values,
        cell: (_, line) => line[at].trim().slice(0, 4 * longest),
      };
    }),
  ];
  // A phone has room for a few columns, and the file's own matter more than the distance.
  if (isNarrow) columns.push(...columns.splice(2, 1));
  return columns;
}

/** Only the rows in view are in the document, and scrolling draws this table alone. */
class RowsTable extends AsyncDirective {
  #report?: Report;
  #page?: Page;
  #pageWidth = 0;
  #columns: TableColumn[] = [];
  #rows: Int32Array = new Int32Array();
  #filter?: number;
  #scrolled = 0;

  render(report: Report, page: Page): TemplateResult {
    const before = this.#report;
    const isRegrouped = report.analysis !== before?.analysis;
    if (isRegrouped || report.names !== before.names || page.width !== this.#pageWidth)
      this.#columns = columnsOf(report, page.width);
    [this.#report, this.#page, this.#pageWidth] = [report, page, page.width];
    if (isRegrouped) this.#filter = undefined;
    if (isRegrouped || report.settings.looks.sort !== before.settings.looks.sort) this.#order(report);
    return this.#view(report, page);
  }

  #order({
    analysis: { labels },
    settings: {
      looks: { sort },
    },
  }: Report): void {
    const rows = rowsWhere(
      labels.length,
      (row) => this.#filter === undefined || labels[row] === this.#filter,
    );
    const column = this.#columns.find(({ id }) => id === sort?.by);
    this.#rows = column && sort ? sortedRows(rows, column.keys(), sort.descending) : rows;
    this.#scrolled = 0;
    document.querySelector('.rows')?.scrollTo({ top: 0 });
  }

  #redraw(): void {
    if (this.#report && this.#page) this.setValue(this.#view(this.#report, this.#page));
  }

  #filterView(report: Report): TemplateResult {
    const { groups, used, labels } = report.analysis;
    const choices: [number | undefined, string][] = [
      [undefined, 'All rows'],
      ...groups.map((_, label): [number, string] => [label, `${label + 1}. ${report.names[label]}`]),
    ];
    if (used.length < labels.length) choices.push([LEFT_OUT, 'Rows left out']);
    return menu(
      'Show',
      choices.map(([, text]) => text),
      choices.findIndex(([label]) => label === this.#filter),
      (at) => {
        [this.#filter] = choices[at];
        this.#order(report);
        this.#redraw();
      },
    );
  }

  #view(report: Report, { session }: Page): TemplateResult {
    const { sort } = report.settings.looks;
    const { cells, table } = report.analysis.prepared.source.opened;
    const [columns, rows] = [this.#columns, this.#rows];
    const height = Math.min(TALLEST, rows.length * ROW_HEIGHT);
    const travel = height - ROWS_IN_VIEW * ROW_HEIGHT;
    const position =
      travel > 0 ? Math.max(0, Math.min(1, this.#scrolled / travel)) * (rows.length - ROWS_IN_VIEW) : 0;
    const first = Math.max(0, Math.floor(position) - SPARE_ROWS);
    const end = Math.min(rows.length, Math.ceil(position) + ROWS_IN_VIEW + SPARE_ROWS);
    const above = Math.max(0, Math.min(this.#scrolled, travel) - (position - first) * ROW_HEIGHT);
    const below = Math.max(0, height - above - (end - first) * ROW_HEIGHT);
    const spacer = (pixels: number) => html`<tr aria-hidden="true" .style=${`height: ${pixels}px`}></tr>`;

    const widthOf = ({ name, width }: TableColumn) => Math.max(name.length + 1, width) + 3;
    const head = (column: TableColumn) => {
      const isSorted = sort?.by === column.id;
      const press = () => session.look({ sort: { by: column.id, descending: isSorted && !sort.descending } });
      return html`<th scope="col" class=${column.isNumber ? 'number' : 'text'} .style=${`width: ${widthOf(column)}ch`}
        aria-sort=${isSorted ? (sort.descending ? 'descending' : 'ascending') : nothing}>
        <button type="button" @click=${press}>${column.name}</button>
      </th>`;
    };
    const line = (at: number) => {
      const written = cells(rows[at]);
      return html`<tr aria-rowindex=${at + 2} class="line">
        ${columns.map(({ isNumber, cell }) => html`<td class=${isNumber ? 'number' : 'text'}>${cell(rows[at], written)}</td>`)}
      </tr>`;
    };
    const scroll = ({ target }: Event) => {
      this.#scrolled = (target as HTMLElement).scrollTop;
      this.#redraw();
    };
    const unseen = table.columns.length - (columns.length - 3);
    return html`<div class="figure-head">
        <p class="intro">
          <span role="status">${plural(rows.length, 'row')}.</span> Press a heading to sort. The greater a row’s distance
          to its center, the less typical it is. ${unseen ? `The CSV also has ${plural(unseen, 'other column')}.` : nothing}
        </p>
        ${this.#filterView(report)}
      </div>
      <div class="data-scroll rows" role="group" aria-label="Rows and their groups" tabindex="0" @scroll=${scroll}>
        <table class="data-table" aria-rowcount=${rows.length + 1}>
          <thead><tr aria-rowindex="1">${columns.map(head)}</tr></thead>
          <tbody>${spacer(above)}${range(first, end).map(line)}${spacer(below)}</tbody>
        </table>
      </div>`;
  }
}

const rowsTable = directive(RowsTable);

export const rowsView = (report: Report, page: Page): TemplateResult =>
  sectionView('rows', rowsTable(report, page));
