import { html, nothing, render, type TemplateResult } from 'lit-html';
import { guard } from 'lit-html/directives/guard.js';
import { live } from 'lit-html/directives/live.js';
import type { Engine } from '../../../library/engine-types.js';
import { handToAnalysis } from '../../analysis/handover.js';
import { clip } from '../../wording.js';
import { suspectedMarks, suspicionOf } from '../import/column-facts.js';
import { storedSource } from '../import/stored-source.js';
import { incompleteRows, type Source, titleOf } from '../source.js';
import type { TableLink } from '../table-link.js';
import { columnList, leftOutView, notesView, rowsInUse } from '../views.js';
import { categoriesOf, comparableColumns } from './categories.js';
import { crossTableView } from './cross-table.js';

const REDRAW_MILLISECONDS = 150;

const withoutFileView = html`<section class="data-report" aria-label="Your data">
  <p>A scene keeps only the clustered columns. Open their file to see, compare and export its other columns.</p>
</section>`;

function aboutView(source: Source, revise: () => void): TemplateResult {
  const { opened, picked } = source;
  const { rowCount, notes } = opened.table;
  const leftOut = incompleteRows(picked);
  const suspects = suspectedMarks(picked).map(
    (mark) => `${suspicionOf(mark)} It is clustered as a number until you say so under Change columns.`,
  );
  return html`<div>
    <div class="data-bar">
      <h2>${titleOf(source)}</h2>
      <button type="button" class="button" aria-haspopup="dialog" @click=${revise}>Change columns</button>
    </div>
    <p>${rowsInUse(rowCount, leftOut.length)}, clustered on ${columnList(picked)}.</p>
    ${notesView([...suspects, ...notes])} ${leftOutView(opened, picked, leftOut)}
    <div class="data-bar">
      <p><b>Next:</b> how many groups are there, what are they, and can you trust them?</p>
      <button type="button" class="button primary" @click=${() => handToAnalysis(storedSource(source))}>Analyse this file</button>
    </div>
  </div>`;
}

/** Under the playground: where its rows came from, and how the clusters compare with a column. */
export function mountReport(
  section: HTMLElement,
  link: TableLink,
  engine: Engine,
  revise: (source: Source) => void,
): void {
  let compared: string | undefined;
  let pending: number | undefined;

  function comparisonView(source: Source): TemplateResult | typeof nothing {
    const columns = comparableColumns(source);
    const column = columns.find(({ name }) => name === compared) ?? columns[0];
    const categories = column && categoriesOf(column);
    if (!categories) return nothing;
    const choose = (event: Event) => {
      compared = columns[(event.target as HTMLSelectElement).selectedIndex].name;
      draw();
    };
    return html`<div>
      <label class="data-bar field data-compare"><span>Compare clusters with</span>
        <select @change=${choose}>
          ${columns.map((each) => html`<option .selected=${live(each === column)}>${clip(each.name)}</option>`)}
        </select>
      </label>
      ${crossTableView(link.playground, engine, column.name, categories)}
    </div>`;
  }

  function view(): TemplateResult | typeof nothing {
    const { current, files } = link;
    const own = files.latest;
    if (current) {
      return html`<section class="data-report" aria-label="Your data">
        ${guard([current], () => aboutView(current, () => revise(current)))} ${comparisonView(current)}
      </section>`;
    }
    if (!own) return link.isTableWithoutFile ? withoutFileView : nothing;
    return html`<section class="data-report data-bar" aria-label="Your data">
      <p>These points are no longer the rows of <b>${own.file.name}</b>, so its other columns are not shown or exported.</p>
      <button type="button" class="button" @click=${() => link.show(own, { keepSetup: true })}>Back to the file</button>
      <button type="button" class="text-button" @click=${() => files.close()}>Close the file</button>
    </section>`;
  }

  function draw(): void {
    clearTimeout(pending);
    pending = undefined;
    render(view(), section);
  }

  link.onChange = draw;
  draw();
  // Counting takes a pass over the rows, so a fast run is followed a few times a second and not at each step.
  const follow = () => {
    if (link.current) pending ??= window.setTimeout(draw, REDRAW_MILLISECONDS);
  };
  for (const name of ['kmeans-step', 'kmeans-change', 'kmeans-silhouette']) {
    link.playground.addEventListener(name, follow);
  }
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', follow);
}
