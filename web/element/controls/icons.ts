import { html, type TemplateResult } from 'lit-html';

/** Outlines on a 20 × 20 grid. A segment of no length is a dot. */
const paths = {
  play: 'M6.5 4.5v11l9-5.5z',
  pause: 'M6 5h1.5v10H6zM12.5 5H14v10h-1.5z',
  step: 'M5 5v10l7.5-5zM15.5 5v10',
  back: 'M15 5v10l-7.5-5zM4.5 5v10',
  reset: 'M4.2 11.5a6 6 0 1 0 1.3-5.5L4 7.5M4 3.5v4h4',
  shuffle:
    'M6 3.5h8A2.5 2.5 0 0 1 16.5 6v8a2.5 2.5 0 0 1-2.5 2.5H6A2.5 2.5 0 0 1 3.5 14V6A2.5 2.5 0 0 1 6 3.5zM7 7h.2M10 10h.2M13 13h.2M13 7h.2M7 13h.2',
  improve: 'M9 4l1.6 4.4L15 10l-4.4 1.6L9 16l-1.6-4.4L3 10l4.4-1.6zM15.5 3v3M14 4.5h3',
  point: 'M5 3.5l10 6.5-4.5 1.2L8 15.8z',
  spray: 'M4 9h6v8H4zM5.5 9V5.5h3V9M12 5.5h.1M14.5 3.5h.1M14.5 7.5h.1M17 2.5h.1M17 5.5h.1M17 8.5h.1',
  erase: 'M7 16l-3.5-3.5 8-8.5 5 5-6.7 7zM7 8.8l5 5M9 16h7.5',
  center: 'M10 5a5 5 0 1 0 0 10 5 5 0 0 0 0-10zM10 2v3M10 15v3M2 10h3M15 10h3M10 10h.1',
  pan: 'M10 2.5v15M2.5 10h15M8 4.5l2-2 2 2M8 15.5l2 2 2-2M4.5 8l-2 2 2 2M15.5 8l2 2-2 2',
  weigh: 'M6.5 7.5h7l2.5 9H4zM10 7.5a2 2 0 1 1 .01 0',
  note: 'M3.5 4h13v9h-7l-3.5 3.5V13H3.5zM7 8.5h6',
  present: 'M2.5 4h15v9.5h-15zM10 13.5v3M7 16.5h6',
  undo: 'M7 4L3.5 7.5 7 11M3.5 7.5H12a4.2 4.2 0 0 1 0 8.5H8',
  redo: 'M13 4l3.5 3.5L13 11M16.5 7.5H8A4.2 4.2 0 0 0 8 16h4',
  plus: 'M10 5v10M5 10h10',
  minus: 'M5 10h10',
  fit: 'M4 8V4h4M12 4h4v4M16 12v4h-4M8 16H4v-4',
  options: 'M3.5 6.5h13M3.5 13.5h13M13 4v5M7 11v5',
  open: 'M6 8.5l4 4 4-4',
  close: 'M5.5 5.5l9 9M14.5 5.5l-9 9',
};

export type IconName = keyof typeof paths;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon ${name}" viewBox="0 0 20 20" aria-hidden="true"><path d=${paths[name]} /></svg>`;
}
