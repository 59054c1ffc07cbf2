export const formatCount = (count: number): string => count.toLocaleString('en');

export const plural = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export const quote = (text: string): string => `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;

/** Counts findings and keeps the first few, so that a note stays short however bad the file is. */
export class Findings {
  count = 0;
  #examples: string[] = [];

  /** `row` counts from 0. */
  add(row: number, text?: string): void {
    if (this.count++ < 5) this.#examples.push(`${text ? `${quote(text)} in ` : ''}row ${row + 1}`);
  }

  toString(): string {
    const more = this.count - this.#examples.length;
    return this.#examples.join(', ') + (more ? ` and ${formatCount(more)} more` : '');
  }
}
