/** What is printed: the exercise on one sheet, and the worked answer on the next. */
import { html, type TemplateResult } from 'lit-html';
import {
  centerTitles,
  distanceLines,
  distanceTitles,
  formatNumber,
  MAX_SHEET_COLUMNS,
  meanLines,
  placeText,
  plural,
  rowAt,
  rowName,
  type Shown,
  sheetNotes,
  showsMeans,
} from '../../element/host.js';
import { graphPaper } from './graph-paper.js';

const MOST_POINTS = 30;
const MOST_CENTERS = 6;

/** As many as the longest generated exercise needs, so that their number gives nothing away. */
const BLANK_ROUNDS = 5;

/** Why this figure makes no exercise, if it does not. */
export function whyUnprintable({ data, run, k }: Shown): string | undefined {
  if (data.count > MOST_POINTS || k > MOST_CENTERS) {
    return `A printed exercise has room for ${MOST_POINTS} points and ${MOST_CENTERS} centers. This has ${plural(data.count, 'point')} and ${plural(k, 'center')}.`;
  }
  run.record(Infinity, Infinity);
  return run.steps.some(({ phase }) => phase === 'assign') ? undefined : 'There is nothing to cluster yet.';
}

const rowsOf = ({ data }: Shown): number[] => Array.from({ length: data.count }, (_, row) => row);
const isSquared = ({ figure, data }: Shown): boolean => figure.look.squared && data.metric === 'euclidean';
const measure = (shown: Shown): string =>
  isSquared(shown) ? 'Squared distance' : distanceTitles[shown.data.metric];

function table(heads: unknown[], rows: unknown[][], kind = ''): TemplateResult {
  return html`<table class=${kind}>
    <thead><tr>${heads.map((head) => html`<th scope="col">${head}</th>`)}</tr></thead>
    <tbody>${rows.map(
      ([head, ...cells]) =>
        html`<tr><th scope="row">${head}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`,
    )}</tbody>
  </table>`;
}

function rules({ figure, data }: Shown): string[] {
  const { minSize, maxSize } = figure.options;
  const limits = [minSize && `at least ${minSize}`, maxSize && `at most ${maxSize}`].filter(Boolean);
  return [
    `Give each point to its nearest center, by ${data.metric === 'euclidean' ? 'straight-line distance' : distanceTitles[data.metric].replace(/^[CD]/, (letter) => letter.toLowerCase())}.` +
      (limits.length > 0
        ? ` Each cluster must have ${limits.join(' and ')} points, at the least total cost.`
        : ' A tie goes to the lower number.'),
    `Move each center to the ${data.weights ? 'weighted ' : ''}${centerTitles[data.metric]} of its points.`,
    'Repeat until no point changes cluster.',
  ];
}

function exercise(shown: Shown, centers: number[][], source: string): TemplateResult {
  const { figure, data, run } = shown;
  const names = rowsOf(shown).map((row) => rowName(figure.rowNames, row));
  const given = names.map((name, row) => [
    name,
    placeText(rowAt(data.scaled, row)),
    ...(data.weights ? [formatNumber(data.weights[row])] : []),
  ]);
  const rounds = Array.from({ length: BLANK_ROUNDS }, (_, round) => `Round ${round + 1}`);
  const blanks = rounds.map(() => '');
  return html`<section>
    <h1>k-means by hand <small>${source}</small></h1>
    <p>Sort these ${plural(data.count, 'point')} into ${plural(centers.length, 'cluster')}. ${sheetNotes(run, false).join(' ')}</p>
    <ol>${rules(shown).map((rule) => html`<li>${rule}</li>`)}</ol>
    <div class="paper">${graphPaper(shown, centers, null, 420)}</div>
    <h2>The cluster that each point joins</h2>
    ${table(
      ['Point', 'At', ...(data.weights ? ['Weight'] : []), ...rounds],
      given.map((cells) => [...cells, ...blanks]),
      'blank',
    )}
    <h2>Where each center moves</h2>
    ${table(
      ['Center', 'Starts at', ...rounds],
      centers.map((center, label) => [label + 1, placeText(center), ...blanks]),
      'blank',
    )}
  </section>`;
}

function assignment(shown: Shown, index: number): TemplateResult {
  const { run, figure } = shown;
  const { centers } = run.steps[index];
  const lines = distanceLines(run, centers, run.labelsAt(index), rowsOf(shown), isSquared(shown));
  const name = (row: number) => rowName(figure.rowNames, row);
  return html`${table(
    [
      'Point',
      ...centers.map((center, label) => html`${label + 1}<small>${placeText(center)}</small>`),
      'Joins',
    ],
    lines.map(({ cells, label }, row) => [
      name(row),
      ...centers.map((_, center) => (center === label ? html`<b>${cells[center]}</b>` : cells[center])),
      label + 1 || '',
    ]),
  )}${lines.map(({ remark }, row) => remark && html`<p>Point ${name(row)} ${remark}</p>`)}`;
}

function update({ run, figure, plane }: Shown, index: number): TemplateResult[] {
  const lines = meanLines(run, run.steps[index].centers, run.labelsAt(index) as Int32Array, figure.rowNames);
  const names = plane.names.slice(0, MAX_SHEET_COLUMNS);
  return lines.map(
    ({ members, cells }, label) =>
      html`<p><b>Center ${label + 1}</b>: ${members}${cells.map(
        ([working, result], column) => html`<span>${names[column]}: ${working} <b>${result}</b></span>`,
      )}</p>`,
  );
}

function answer(shown: Shown, indexes: number[], source: string): TemplateResult {
  const { run, figure } = shown;
  const last = indexes[indexes.length - 1];
  const { centers, inertia, changed } = run.steps[last];
  const labels = run.labelsAt(last) as Int32Array;
  const members = (label: number) =>
    rowsOf(shown)
      .filter((row) => labels[row] === label)
      .map((row) => rowName(figure.rowNames, row))
      .join(', ');
  return html`<section>
    <h1>Worked answer <small>${source}</small></h1>
    <p>${measure(shown)} to each center, with the one joined underlined. ${sheetNotes(run, true).join(' ')}</p>
    <div class="rounds">
      ${indexes.map(
        (index, round) => html`<div>
          <h2>Round ${round + 1}</h2>
          ${assignment(shown, index)}
          ${index < last ? update(shown, index + 1) : html`<p>${changed ? 'The run stops here.' : 'No point changed cluster, so the run is over.'}</p>`}
        </div>`,
      )}
      <div>
        <h2>Result</h2>
        ${graphPaper(shown, centers, labels, 290)}
        ${centers.map((center, label) => html`<p><b>Cluster ${label + 1}</b>: ${members(label)}, around ${placeText(center)}</p>`)}
        <p>Inertia: ${formatNumber(inertia)}</p>
      </div>
    </div>
  </section>`;
}

/** The figure must be printable. What a search or Improve found is left out, as nobody does that by hand. */
export function sheets(shown: Shown): TemplateResult {
  const { run, figure } = shown;
  const indexes = [run.firstAssignment()];
  for (let index = indexes[0]; showsMeans(run, index + 1) && run.steps[index + 2]; index += 2) {
    indexes.push(index + 2);
  }
  const source = figure.dataset?.name === 'by-hand' ? `Exercise ${figure.dataset.seed ?? 0}` : '';
  return html`${exercise(shown, run.steps[indexes[0]].centers, source)}${answer(shown, indexes, source)}`;
}
