/** One plain sentence for each term on the playground, shown beside the word when it is pressed. */
import { html, render } from 'lit-html';
import type { Init } from '../library/types.js';

type Entry = [title: string, sentence: string, guideSection: string];

const starts: Record<Init | 'hand', Entry> = {
  'greedy-k-means++': [
    'Greedy k-means++',
    'Draws a few far-off points for each new center, and keeps the one that helps most.',
    'starting-well',
  ],
  'k-means++': [
    'k-means++',
    'Draws each new center by lot, with far better chances for points that are far from every center so far.',
    'starting-well',
  ],
  'distance-weighted': [
    'Distance-weighted',
    'Draws each new center by lot, and a point twice as far from the centers so far is twice as likely.',
    'starting-well',
  ],
  farthest: [
    'Farthest first',
    'Puts each new center on the point that is farthest from all the centers so far.',
    'starting-well',
  ],
  'random-points': ['Random points', 'Puts the centers on points picked at random.', 'starting-well'],
  'random-partition': [
    'Random partition',
    'Deals the points into random groups, and starts a center in the middle of each.',
    'starting-well',
  ],
  'random-box': [
    'Random places',
    'Drops the centers anywhere within the range of the data.',
    'starting-well',
  ],
  khan: [
    'Khan’s method',
    'Lines the points up by their distance from (0, 0), cuts the line at its widest gaps, and gives each piece a center.',
    'starting-well',
  ],
  hand: ['Placed by hand', 'The centers start where someone put them.', 'getting-stuck'],
};

const entries: Record<string, Entry> = {
  ...starts,
  k: ['k', 'The number of groups to look for, each of which gets one numbered center.', 'two-steps'],
  iteration: [
    'Iteration',
    'One round of the two steps: each point joins its nearest center, and each center moves to the middle of its points.',
    'two-steps',
  ],
  inertia: [
    'Inertia',
    'How far the points lie from their centers, all added up, so a lower inertia means tighter groups.',
    'two-steps',
  ],
  converged: ['Converged', 'Another round would change nothing, so the run is over.', 'two-steps'],
  'local minimum': [
    'Local minimum',
    'A grouping that the two steps cannot improve, although a better one exists.',
    'getting-stuck',
  ],
  silhouette: [
    'Silhouette',
    'How well each point fits its group, from +1 (snugly at home) through 0 (on a border) to −1 (in the wrong group).',
    'silhouettes',
  ],
  convention: [
    'Lettier’s convention',
    'Another way to score a point that is alone in its group, or has no other group to compare with.',
    'silhouettes',
  ],
};

const MARGIN = 8;

/** Under the word, or over it where the window ends. */
function place(note: HTMLElement, word: HTMLElement): void {
  const { left, top, bottom } = word.getBoundingClientRect();
  const { offsetWidth, offsetHeight } = note;
  const fitsBelow = bottom + offsetHeight + 2 * MARGIN < innerHeight;
  const rightmost = document.documentElement.clientWidth - offsetWidth - MARGIN;
  note.style.left = `${scrollX + Math.max(MARGIN, Math.min(left, rightmost))}px`;
  note.style.top = `${scrollY + (fitsBelow ? bottom + MARGIN : top - offsetHeight - MARGIN)}px`;
}

export function explain(term: string, word: HTMLElement): void {
  const [title, sentence, section] = entries[term];
  const note = Object.assign(document.createElement('div'), { className: 'definition', tabIndex: -1 });
  note.setAttribute('role', 'dialog');
  note.setAttribute('aria-label', title);
  const listening = new AbortController();
  const { signal } = listening;
  const close = () => {
    listening.abort();
    if (note.contains(document.activeElement)) word.focus({ preventScroll: true });
    note.remove();
  };
  render(
    html`<p><b>${title}.</b> ${sentence} <a href="guide.html#${section}">See it in the guide</a></p>
      <button type="button" class="close" aria-label="Close" @click=${close}></button>`,
    note,
  );
  document.body.append(note);
  place(note, word);
  note.focus({ preventScroll: true });

  const closeIfOutside = (event: Event) => {
    if (event.composedPath().includes(note)) return;
    close();
    // The press that closes it must not also add a point.
    if (event.type === 'pointerdown') event.stopPropagation();
  };
  for (const type of ['pointerdown', 'focusin'])
    addEventListener(type, closeIfOutside, { signal, capture: true });
  addEventListener('keydown', ({ key }) => key === 'Escape' && close(), { signal });
}
