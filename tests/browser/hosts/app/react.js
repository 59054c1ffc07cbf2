import { createElement, StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';

const root = createRoot(document.querySelector('#app'));

globalThis.show = (props) => {
  const figure = createElement('kmeans-playground', props);
  flushSync(() => root.render(createElement(StrictMode, null, figure)));
};
