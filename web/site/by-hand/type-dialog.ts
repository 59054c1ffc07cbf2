import { html } from 'lit-html';
import {
  type Figure,
  type KMeansPlayground,
  onPaper,
  plural,
  rowAt,
  shownOn,
  workByHand,
} from '../../element/host.js';
import { closeDialogs, openDialog } from '../dialog.js';
import { readPoints, writePoints } from './read-points.js';

/** More points than this are not offered for editing as text. */
const MOST_LISTED = 50;
const MOST_PROBLEMS = 5;

interface Draft {
  points: string;
  centers: string;
}

/** What was typed but not yet shown, in case the dialog was closed by accident. */
let unsaved: Draft | undefined;

function draftOf(playground: KMeansPlayground): Draft {
  const { figure, data } = shownOn(playground);
  if (data.count > MOST_LISTED || !data.rows.data.every(Number.isFinite)) return { points: '', centers: '' };
  const points = Array.from({ length: data.count }, (_, row) => ({
    name: figure.rowNames?.[row] ?? '',
    place: rowAt(data.rows, row),
  }));
  const { init } = figure.options;
  const centers = Array.isArray(init) ? init.map((place) => ({ name: '', place })) : [];
  return { points: writePoints(points, figure.columns), centers: writePoints(centers) };
}

function read(draft: Draft) {
  const { points, columns, problems } = readPoints(draft.points);
  const centers = readPoints(draft.centers, points);
  const faults = { points: problems, centers: centers.problems };
  if (centers.points.length > points.length && problems.length === 0) {
    faults.centers.push('There are more centers than points.');
  }
  return { points, columns, centers: centers.points, faults };
}

/** `blank` has the settings and the look of the figure `before`, and no data. */
function typedFigure(
  blank: Figure,
  before: Figure,
  { points, columns, centers }: ReturnType<typeof read>,
): Figure {
  const values = points.flatMap(({ place }) => place);
  const rowNames = points.some(({ name }) => name) ? points.map(({ name }) => name) : undefined;
  const k = centers.length || Math.min(blank.options.k ?? 1, points.length);
  const init = centers.length > 0 ? centers.map(({ place }) => place) : blank.options.init;
  // Correcting a number must not cost the figure its weights, its notes or its rules.
  const sameRows = before.points?.data.length === values.length || before.dataset?.name === 'by-hand';
  const corrected =
    sameRows &&
    `${rowNames}` === `${before.rowNames}` &&
    (rowNames || before.points?.dimensions === points[0].place.length);
  const { weights, notes, clusterNames, standardize } = before;
  const { metric } = blank.options;
  const whole = values.every((value) => Number.isInteger(value));
  return {
    ...blank,
    ...(corrected && { weights, notes, clusterNames, standardize }),
    points: { data: Float64Array.from(values), dimensions: points[0].place.length },
    rowNames,
    columns: columns?.join().toLowerCase() === 'x,y' ? undefined : columns,
    options: {
      ...(corrected ? blank.options : { metric: metric === 'manhattan' ? metric : undefined }),
      k,
      init,
    },
    look: { ...onPaper(blank.look), snap: whole ? 1 : 0 },
  };
}

/** Points and starting centers as text. `pasted` takes the place of the points on show. */
export function openTypeDialog(playground: KMeansPlayground, pasted?: string): void {
  closeDialogs();
  const dialog = openDialog('Type points', 'type-dialog');
  const opening = pasted === undefined ? (unsaved ?? draftOf(playground)) : { points: pasted, centers: '' };
  const draft = { ...opening };
  // A line is not at fault while it is still being typed, so problems wait for the first try.
  let tried = pasted !== undefined;

  function submit(event: Event): void {
    event.preventDefault();
    tried = true;
    show();
    const faulty = dialog.element.querySelector<HTMLElement>('[aria-invalid=true]');
    faulty?.focus();
    if (faulty) return;
    const before = shownOn(playground).figure;
    workByHand(playground, (blank) => typedFigure(blank, before, read(draft)));
    // Where the playground refuses them it says why, and the text is kept for another try.
    unsaved = shownOn(playground).figure === before ? draft : undefined;
    dialog.close();
  }

  function show(): void {
    const { points, columns, centers, faults } = read(draft);
    if (points.length + faults.points.length === 0) faults.points.push('Type at least one point.');
    const field = (key: keyof Draft, title: string, hint: string, rows: number, placeholder: string) => {
      const problems = tried ? faults[key] : [];
      const more = problems.length - MOST_PROBLEMS;
      const onInput = ({ target }: Event) => {
        draft[key] = (target as HTMLTextAreaElement).value;
        unsaved = draft;
        show();
      };
      return html`<label class="field"><span><b>${title}</b> ${hint}</span>
          <textarea rows=${rows} spellcheck="false" autocapitalize="off" wrap="off" placeholder=${placeholder}
            aria-invalid=${problems.length > 0} aria-describedby="${key}-problems" .value=${opening[key]}
            @input=${onInput}></textarea></label>
        <div class="problems" id="${key}-problems" aria-live="polite">
          ${problems.slice(0, MOST_PROBLEMS).map((problem) => html`<p>${problem}</p>`)}
          ${more > 0 ? html`<p>And ${plural(more, 'more line')}.</p>` : null}
        </div>`;
    };
    const counts = `${plural(points.length, 'point')}, ${plural(centers.length, 'center')}`;
    dialog.update(html`<form @submit=${submit}>
      ${field('points', 'Points', 'One to a line, or cells from a spreadsheet.', 9, 'A (2, 10)\nB (2, 5)\nC (8, 4)')}
      ${field('centers', 'Starting centers', 'Coordinates or names of points. Leave empty to have them picked.', 3, '(2, 10)\nC')}
      <div class="actions">
        <button class="button primary">Show them</button>
        <span class="soft">${counts}${columns && `; columns ${columns.join(', ')}`}</span>
      </div>
    </form>`);
  }

  show();
  dialog.element.querySelector('textarea')?.focus();
}
