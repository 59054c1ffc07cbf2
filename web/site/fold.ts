/** The front page opens calm. One switch shows the rest, and stays on for someone who has turned it on. */
import { figureOf, type KMeansPlayground, setUpForPage, watchFigure } from '../element/host.js';
import { ifAllowed } from './if-allowed.js';

const REMEMBERED = 'kmeans-playground:more';

const wasOpened = (): boolean => ifAllowed(() => localStorage.getItem(REMEMBERED) !== null) ?? false;

function remember(open: boolean): void {
  ifAllowed(() => (open ? localStorage.setItem(REMEMBERED, 'yes') : localStorage.removeItem(REMEMBERED)));
}

/** The playground's own `controls` are those of the calm screen. */
export function mountFold(playground: KMeansPlayground, button: HTMLElement): void {
  const calmControls = playground.getAttribute('controls') ?? '';
  const isOpen = () => button.getAttribute('aria-expanded') === 'true';
  function show(open: boolean): void {
    const { panels, quiz } = figureOf(playground).look;
    // Working by hand goes back and forth, and a stray click would change the exercise.
    const byHand = panels.includes('worksheet');
    button.setAttribute('aria-expanded', String(open));
    document.body.classList.toggle('unfolded', open);
    document.body.classList.toggle('with-worksheet', byHand);
    document.body.classList.toggle('with-quiz', quiz);
    playground.setAttribute('controls', open ? 'all' : calmControls + (byHand ? ' back undo' : ''));
    setUpForPage(playground, {
      pagePanels: open ? ['silhouette', 'inertia', 'clusters', 'compare', 'choose-k'] : [],
    });
  }

  button.addEventListener('click', () => {
    const open = !isOpen();
    remember(open);
    show(open);
  });
  show(wasOpened());

  // Someone's own table needs the panels, Export, and the tool under which a stray click changes nothing.
  let before = figureOf(playground);
  watchFigure(playground, (figure) => {
    const { columns, look } = before;
    before = figure;
    if (figure.points && figure.columns && figure.columns !== columns) show(true);
    else if (figure.look.panels !== look.panels || figure.look.quiz !== look.quiz) show(isOpen());
  });
}
