import { html, type nothing, type TemplateResult } from 'lit-html';

export type View = TemplateResult | typeof nothing;

export const button = (label: string, onClick: () => void, className = 'button'): TemplateResult =>
  html`<button type="button" class=${className} @click=${onClick}>${label}</button>`;

/** Takes a file input's choice, and empties it so that the same file can be chosen again once it is mended. */
export function takeChosenFile({ target }: Event): File | undefined {
  const field = target as HTMLInputElement;
  const [file] = field.files ?? [];
  field.value = '';
  return file;
}
