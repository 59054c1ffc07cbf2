/** Ready lessons. Each is just a scene, offered as a link. */
import { html, render } from 'lit-html';
import type { Scene } from '../library/scene.js';

interface Lesson {
  title: string;
  about: string;
  scene: Scene;
}

const lessons: Lesson[] = [
  {
    title: 'Work it by hand',
    about: 'A few named points, and the table that a student writes.',
    scene: {
      version: 2,
      dataset: { name: 'by-hand' },
      options: {},
      view: {
        at: 0,
        snap: 1,
        layers: ['axes', 'lines', 'trails', 'changed', 'names'],
        panels: ['worksheet'],
      },
    },
  },
  {
    title: 'A bad start',
    about: 'Two centers share a blob, and stay stuck until you drag one or press Improve.',
    scene: {
      version: 2,
      dataset: { name: 'blobs', n: 180, clusters: 3, seed: 2 },
      options: {
        init: [
          [7.4, 4.2],
          [7.9, 3.2],
          [2.2, 6.8],
        ],
      },
      notes: [{ center: 2, text: 'Can one center serve two blobs?' }],
      view: { at: 0 },
    },
  },
  {
    title: 'Outliers',
    about: 'Three stray points take two of the three centers.',
    scene: {
      version: 2,
      dataset: { name: 'outliers', n: 150, clusters: 3, seed: 7 },
      options: { k: 3, init: 'farthest' },
      view: { at: -1 },
    },
  },
  {
    title: 'Where k-means fails',
    about: 'Its borders are straight, so no two centers can part two rings.',
    scene: { version: 2, dataset: { name: 'rings', n: 450 }, options: { k: 2 }, view: { at: -1 } },
  },
];

export function mountLessons(list: HTMLElement): void {
  const item = ({ title, about, scene }: Lesson) => {
    const hash = `#scene=${encodeURIComponent(JSON.stringify(scene))}`;
    const open = () => {
      scrollTo({ top: 0 });
      // The address does not change for the lesson that is open, which is to start again all the same.
      if (location.hash === hash) dispatchEvent(new HashChangeEvent('hashchange'));
    };
    return html`<li><a href=${hash} @click=${open}>${title}</a> <span class="soft">${about}</span></li>`;
  };
  render(lessons.map(item), list);
}
