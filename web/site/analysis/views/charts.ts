import { type PlotOptions, plot } from '@observablehq/plot';

/** One image with one description. Plot labels each of its layers too, which is not allowed on a plain group. */
export function chart(description: string, options: PlotOptions): Element {
  const svg = plot({ className: 'chart', ...options });
  for (const layer of svg.querySelectorAll('[aria-label]')) layer.removeAttribute('aria-label');
  svg.setAttribute('role', 'img');
  svg.setAttribute('aria-label', description);
  return svg;
}
