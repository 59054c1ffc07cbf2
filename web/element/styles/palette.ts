import { html, type TemplateResult } from 'lit-html';
import { sameItems } from '../base/memo.js';

const roles = ['surface', 'ink', 'ink-soft', 'line', 'accent', 'point'];
const NAMED_CLUSTERS = 10;
const variables = [...roles, ...Array.from({ length: NAMED_CLUSTERS }, (_, i) => `cluster-${i + 1}`)];

/**
 * One invisible element for each colour. The browser resolves whatever CSS an author wrote, and a transition on
 * them tells when it changes, which nothing else does.
 */
export const colorProbes: TemplateResult[] = variables.map(
  (name) => html`<i .style=${`color:var(--_${name})`}></i>`,
);

/** The element's CSS colours, for the canvas and the charts. */
export class Palette {
  readonly surface: string;
  readonly ink: string;
  readonly inkSoft: string;
  readonly line: string;
  readonly accent: string;
  readonly point: string;

  constructor(
    private readonly colors: string[] = variables.map(() => 'gray'),
    readonly font = 'sans-serif',
    private readonly highlight: readonly number[] = [],
    /** Whether points and clusters are colours themselves. */
    readonly ofPicture = false,
  ) {
    [this.surface, this.ink, this.inkSoft, this.line, this.accent, this.point] = colors;
  }

  /** This palette if the probes still show it, else a new one. */
  reread(probes: Element): Palette {
    // A probe whose transition has just begun still shows its old colour.
    for (const transition of probes.getAnimations({ subtree: true })) transition.finish();
    const colors = [...probes.children].map((probe) => getComputedStyle(probe).color);
    const font = getComputedStyle(probes).fontFamily;
    if (!font || (font === this.font && sameItems(colors, this.colors))) return this;
    return new Palette(colors, font);
  }

  /** The same colours, in which all clusters but these fade. They are numbered from 1. */
  highlighting(numbers: readonly number[]): Palette {
    return numbers.length === 0 ? this : new Palette(this.colors, this.font, numbers, this.ofPicture);
  }

  /** The same, with each cluster in the colour that its center stands for. */
  picturing(colors: string[]): Palette {
    return new Palette([...this.colors.slice(0, roles.length), ...colors], this.font, [], true);
  }

  fades(label: number): boolean {
    return label >= 0 && this.highlight.length > 0 && !this.highlight.includes(label + 1);
  }

  cluster(label: number): string {
    const color = this.#fullColor(label);
    return this.fades(label) ? `color-mix(in srgb, ${color} 22%, ${this.surface})` : color;
  }

  #fullColor(label: number): string {
    if (label < 0 || (this.ofPicture && roles.length + label >= this.colors.length)) return this.point;
    // Steps of the golden angle keep any run of generated hues far apart.
    const generated = `oklch(${56 + (label % 3) * 8}% ${label % 2 ? 0.14 : 0.1} ${Math.round(label * 137.5) % 360})`;
    return this.colors[roles.length + label] ?? generated;
  }
}
