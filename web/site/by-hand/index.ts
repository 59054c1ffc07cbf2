import './by-hand.css';
import { render } from 'lit-html';
import {
  type KMeansPlayground,
  setUpForPage,
  showExercise,
  shownOn,
  watchFigure,
} from '../../element/host.js';
import type { Notify } from '../messages.js';
import { button } from '../widgets.js';
import { sheets, whyUnprintable } from './sheets.js';
import { openTypeDialog } from './type-dialog.js';

/** While the worksheet is open, the page prints as the exercise and its answer. */
function watchPrinting(playground: KMeansPlayground): void {
  const paper = Object.assign(document.createElement('div'), { className: 'sheets' });
  addEventListener('beforeprint', () => {
    const shown = shownOn(playground);
    if (!shown.figure.look.panels.includes('worksheet') || whyUnprintable(shown)) return;
    render(sheets(shown), paper);
    document.body.prepend(paper);
  });
  addEventListener('afterprint', () => paper.remove());
}

/** Adds typing to the Data drawer, and typing and printing to the worksheet. */
export function mountByHand(playground: KMeansPlayground, notify: Notify): void {
  const [inDrawer, underWorksheet] = ['data', 'worksheet'].map((slot) =>
    playground.appendChild(
      Object.assign(document.createElement('div'), { slot, className: 'actions by-hand' }),
    ),
  );
  const typing = button('Type points', () => openTypeDialog(playground));
  const printing = button('Print', () => {
    const problem =
      'print' in globalThis ? whyUnprintable(shownOn(playground)) : 'This browser cannot print.';
    if (problem) notify(problem, 'error');
    // eslint-disable-next-line baseline/use-baseline -- checked above, for Firefox 113 on Android.
    else print();
  });
  const renewing = button('New exercise', () => {
    const { dataset } = shownOn(playground).figure;
    showExercise(playground, { ...dataset, seed: (dataset?.seed ?? 0) + 1 });
  });
  const show = () => {
    const isExercise = shownOn(playground).figure.dataset?.name === 'by-hand';
    render([typing, printing, isExercise ? renewing : null], underWorksheet);
  };
  setUpForPage(playground, { pageHasWorksheet: true });
  render(typing, inDrawer);
  show();
  watchFigure(playground, show);
  watchPrinting(playground);
}
