import { clusterColor } from '../../element/host.js';

export const MOST_GROUPS = 100;

/** A variable, so that figures follow the page from light to dark, and onto paper, without being drawn again. */
export const groupColor = (label: number): string => `var(--group-${label + 1})`;

/** Defines the variables with the colours of the live plot. */
export function groupColorsCss(count = MOST_GROUPS): string {
  const rule = (dark: boolean) =>
    `:root{${Array.from({ length: count }, (_, label) => `--group-${label + 1}:${clusterColor(label, dark)}`).join(';')}}`;
  return `${rule(false)}@media screen and (prefers-color-scheme:dark){${rule(true)}}`;
}
