// The element alone, for iframes: the query gives its attributes, and the hash its scene.
import './styles/embed.css';
import type { KMeansPlayground } from '../element/host.js';
import { causeOf } from './messages.js';
import { holdsScene, sceneFromHash } from './scenes/link.js';

const switches = ['autoplay', 'finished', 'readonly', 'standardize', 'quiz'];
const minPlotHeight = 200;

const main = document.querySelector('main') as HTMLElement;
const playground = document.createElement('kmeans-playground');

/** Only the element's own attributes pass: a URL must not be able to set a handler or a style. */
function applyQuery(): void {
  const known: readonly string[] = (playground.constructor as typeof KMeansPlayground).observedAttributes;
  for (const [name, value] of new URLSearchParams(location.search)) {
    const isOff = switches.includes(name) && ['false', '0'].includes(value);
    if (known.includes(name) && !isOff) playground.setAttribute(name, value);
  }
}

/** Gives the plot whatever height the controls leave in the frame. */
function fillFrame(): void {
  const setHeight = (height: number) => playground.style.setProperty('--kmeans-plot-height', `${height}px`);
  setHeight(innerHeight);
  const controlsHeight = Math.ceil(playground.getBoundingClientRect().height) - innerHeight;
  setHeight(Math.max(minPlotHeight, innerHeight - controlsHeight));
}

async function start(): Promise<void> {
  applyQuery();
  if (holdsScene(location.hash)) {
    const scene = Object.assign(document.createElement('script'), { type: 'application/json' });
    scene.textContent = await sceneFromHash(location.hash);
    playground.append(scene);
  }
  main.append(playground);
  fillFrame();
  addEventListener('resize', fillFrame);
  playground.ready.then(fillFrame, fillFrame);
}

addEventListener('hashchange', () => location.reload());
start().catch((error) => {
  const message = document.createElement('p');
  message.setAttribute('role', 'alert');
  message.textContent = `Could not open this link. ${causeOf(error)}`;
  main.append(message);
});
