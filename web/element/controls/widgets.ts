import { html, nothing, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import { type IconName, icon } from './icons.js';

export type Content = TemplateResult | typeof nothing;

/** The content if the condition holds, else nothing. */
export function only(condition: unknown, content: () => Content): Content {
  return condition ? content() : nothing;
}

interface ButtonOptions {
  icon?: IconName;
  /** Show the icon alone; the name is still the tooltip and the accessible name. */
  iconOnly?: boolean;
  title?: string;
  disabled?: boolean;
  pressed?: boolean;
  kind?: string;
  part?: string;
}

/** `aria-disabled` rather than `disabled`, so that a button keeps the focus when its own click disables it. */
export function button(name: string, action: () => void, options: ButtonOptions = {}): TemplateResult {
  const { iconOnly, disabled, pressed, kind = '' } = options;
  return html`<button type="button" class="${kind} ${iconOnly ? 'square' : ''}" part=${options.part ?? nothing}
    title=${options.title ?? (iconOnly ? name : nothing)} aria-label=${name}
    aria-disabled=${disabled || nothing} aria-pressed=${pressed ?? nothing} @click=${() => disabled || action()}
  >${options.icon && icon(options.icon)}${only(!iconOnly, () => html`<span>${name}</span>`)}</button>`;
}

export function menu<Value extends string | number>(
  name: string,
  value: Value,
  choices: [Value, string][],
  choose: (value: Value) => void,
  caption = name,
): TemplateResult {
  const onChange = (event: Event) => choose(choices[(event.target as HTMLSelectElement).selectedIndex][0]);
  const options = choices.map(
    ([choice, title]) => html`<option value=${choice} .selected=${choice === value}>${title}</option>`,
  );
  return html`<label class="field"><span>${caption}</span><span class="menu"
    ><select aria-label=${name} @change=${onChange}>${options}</select>${icon('open')}</span></label>`;
}

export function toggle(name: string, on: boolean, set: (on: boolean) => void): TemplateResult {
  return html`<label class="toggle"><input type="checkbox" role="switch" .checked=${live(on)}
    @change=${(event: Event) => set((event.target as HTMLInputElement).checked)}>${name}</label>`;
}

export interface NumberRange {
  min: number;
  max: number;
  step?: number;
}

/** A value out of range is brought into it, and anything else puts the old value back. */
export function numberInput(
  name: string,
  value: number,
  range: NumberRange,
  set: (value: number) => void,
): TemplateResult {
  const { min, max, step = 1 } = range;
  const onChange = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    const typed = step === 1 ? Math.round(input.valueAsNumber) : input.valueAsNumber;
    const next = Number.isNaN(typed) ? value : Math.max(min, Math.min(typed, max));
    input.value = String(next);
    if (next !== value) set(next);
  };
  return html`<input type="number" aria-label=${name} min=${min} max=${max} step=${step} .value=${String(value)}
    @change=${onChange}>`;
}

export function numberField(
  name: string,
  value: number,
  range: NumberRange,
  set: (value: number) => void,
): TemplateResult {
  return html`<label class="field"><span>${name}</span>${numberInput(name, value, range, set)}</label>`;
}

export function progressBar(name: string, fraction: number): TemplateResult {
  return html`<span class="progress" role="progressbar" aria-label=${name} aria-valuenow=${Math.round(fraction * 100)}
    ><i .style=${`width:${fraction * 100}%`}></i></span>`;
}

export function swatch(color: string): TemplateResult {
  return html`<i class="swatch" .style=${`background:${color}`}></i>`;
}
