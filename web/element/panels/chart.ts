/** Small SVG charts. Positions are percentages, so they fit any width without being measured. */
import { extent, nice, ticks } from 'd3-array';
import { html, nothing, type SVGTemplateResult, svg, type TemplateResult } from 'lit-html';
import { formatTick } from '../base/format.js';

export interface Axis {
  title: string;
  ticks: number[];
  /** From 0 at the left or top to 100 at the right or bottom. */
  at(value: number): number;
}

export function axis(title: string, [start, end]: number[], tickValues: number[]): Axis {
  return {
    title,
    ticks: tickValues,
    at: (value) => (start === end ? 50 : (100 * (value - start)) / (end - start)),
  };
}

/** An upright axis, with round ends, that holds all the finite values. */
export function valueAxis(title: string, values: number[]): Axis {
  const [least = 0, most = 1] = extent(values.filter(Number.isFinite));
  const [low, high] = nice(least, most > least ? most : least + 1, 4);
  return axis(title, [high, low], ticks(low, high, 3));
}

const percent = (position: number): string => `${position.toFixed(2)}%`;

/** A path in the 100 × 100 box, stretched to the chart. */
export function path(d: string, kind: string, color?: string): SVGTemplateResult {
  return svg`<svg viewBox="0 0 100 100" preserveAspectRatio="none"
    ><path class=${kind} d=${d} fill=${color ?? nothing} /></svg>`;
}

export function line(points: number[][], kind = 'curve'): SVGTemplateResult {
  const finite = points.filter((point) => point.every(Number.isFinite));
  return path(finite.map(([x, y], i) => `${i ? 'L' : 'M'}${x.toFixed(2)} ${y.toFixed(2)}`).join(''), kind);
}

export function dot([x, y]: number[], kind = 'dot', radius = 2.5): SVGTemplateResult | typeof nothing {
  if (!Number.isFinite(x + y)) return nothing;
  return svg`<circle class=${kind} cx=${percent(x)} cy=${percent(y)} r=${radius} />`;
}

export function segment(
  [x1, y1]: number[],
  [x2, y2]: number[],
  kind: string,
): SVGTemplateResult | typeof nothing {
  if (!Number.isFinite(x1 + y1 + x2 + y2)) return nothing;
  return svg`<line class=${kind} x1=${percent(x1)} y1=${percent(y1)} x2=${percent(x2)} y2=${percent(y2)} />`;
}

export function text([x, y]: number[], content: string, kind: string, [dx, dy] = [0, 0]): SVGTemplateResult {
  return svg`<text class=${kind} x=${percent(x)} y=${percent(y)} dx=${dx} dy=${dy}>${content}</text>`;
}

/** Makes a chart a slider over `count` items, for pointer and keyboard alike. */
export interface Picker {
  count: number;
  current: number | null;
  /** Says what the current item is. */
  description: string;
  /** The item at a position in the 100 × 100 box. */
  itemAt(x: number, y: number): number | null;
  /** The pointer is over it, or the arrow keys have reached it. */
  mark(item: number | null, event: Event): void;
  /** It was clicked, or Enter was pressed on it. */
  choose?(item: number): void;
}

function itemUnder(picker: Picker, event: MouseEvent): number | null {
  const { left, top, width, height } = (event.currentTarget as Element).children[0].getBoundingClientRect();
  return picker.itemAt((100 * (event.clientX - left)) / width, (100 * (event.clientY - top)) / height);
}

function onKey({ count, current, mark, choose }: Picker, event: KeyboardEvent): void {
  const page = Math.ceil(count / 10);
  const moves = {
    ArrowRight: 1,
    ArrowDown: 1,
    ArrowLeft: -1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    End: Infinity,
    Home: -Infinity,
  };
  const move = moves[event.key as keyof typeof moves];
  if (move) mark(Math.max(0, Math.min((current ?? -1) + move, count - 1)), event);
  else if ((event.key === 'Enter' || event.key === ' ') && current !== null) choose?.(current);
  else return;
  event.preventDefault();
}

function onPick(picker: Picker, event: Event): void {
  if (event instanceof KeyboardEvent) onKey(picker, event);
  else if (event.type === 'blur' || event.type === 'pointerleave') picker.mark(null, event);
  else {
    const item = itemUnder(picker, event as MouseEvent);
    picker.mark(item, event);
    if (event.type === 'click' && item !== null) picker.choose?.(item);
  }
}

interface Chart {
  name: string;
  kind?: string;
  x: Axis;
  y?: Axis;
  marks: unknown;
  picker?: Picker;
  /** Shown in place of marks that are not there yet. */
  placeholder?: string;
}

export function chart({ name, kind = '', x, y, marks, picker, placeholder }: Chart): TemplateResult {
  const slider = picker?.count ? picker : undefined;
  const pick = slider && ((event: Event) => onPick(slider, event));
  const yTicks = placeholder ? [] : y?.ticks;
  return html`<div class="chart ${kind}" role=${slider ? 'slider' : 'img'} aria-label=${name}
    tabindex=${slider ? 0 : nothing} aria-valuemin=${slider ? 0 : nothing} aria-valuemax=${slider ? slider.count - 1 : nothing}
    aria-valuenow=${slider ? (slider.current ?? 0) : nothing} aria-valuetext=${slider?.description || nothing}
    @pointermove=${pick} @pointerleave=${pick} @click=${pick} @keydown=${pick} @blur=${pick}
  ><div><svg aria-hidden="true">
    ${yTicks?.map((value) => {
      const at = y?.at(value) ?? 0;
      return [segment([0, at], [100, at], 'grid'), text([0, at], formatTick(value, yTicks), 'end', [-6, 4])];
    })}
    ${y && text([0, 0], y.title, 'title', [-36, -12])}
    ${segment([0, 100], [100, 100], 'base')}
    ${x.ticks.map((value, i) => text([x.at(value), 100], formatTick(value, x.ticks), x.ticks.length > 8 && i % 2 ? 'middle minor' : 'middle', [0, 15]))}
    ${text([50, 100], x.title, 'middle', [0, 30])}
    ${marks}
  </svg>${placeholder ? html`<p class="note">${placeholder}</p>` : nothing}</div></div>`;
}
