import { html, nothing, type TemplateResult } from 'lit-html';
import type { Setup } from '../state/setup.js';

/** A word that explains itself when pressed, on a page that has a glossary. `name` is its entry there. */
export function term({ explain }: Setup, text: string, name = text, label?: string): TemplateResult | string {
  if (!explain) return text;
  return html`<button type="button" class="term" aria-haspopup="dialog" aria-label=${label ?? nothing}
    @click=${(event: Event) => explain(name.toLowerCase(), event.currentTarget as HTMLElement)}>${text}</button>`;
}

export const withTerms = (setup: Setup, sentence: string): (TemplateResult | string)[] =>
  sentence
    .split(/(inertia|iterations?|local minimum|Converged)/)
    .map((piece, i) => (i % 2 ? term(setup, piece, piece.replace(/s$/, '')) : piece));
