import { html, nothing, type TemplateResult } from 'lit-html';
import { live } from 'lit-html/directives/live.js';
import type { Draft } from './draft.js';
import type { ReadChoices } from './file-reader.js';

type Choice<Value> = [value: Value, label: string];

const SEPARATORS: Choice<string>[] = [
  [',', 'Commas'],
  [';', 'Semicolons'],
  ['\t', 'Tabs'],
  ['|', 'Bars'],
  [' ', 'Spaces'],
  ['  ', 'Two or more spaces'],

  [':', 'Colons'],
  ['', 'None: one column'],
];

const ENCODINGS: Choice<string>[] = [
  ['utf-8', 'UTF-8'],
  ['utf-16le', 'UTF-16'],
  ['utf-16be', 'UTF-16, big-endian'],
  ['windows-1252', 'Western (1252)'],
  ['macintosh', 'Western (Mac)'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['windows-1255', 'Hebrew'],
  ['windows-1256', 'Arabic'],
  ['windows-1257', 'Baltic'],
  ['windows-1258', 'Vietnamese'],
  ['windows-874', 'Thai'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
  ['gbk', 'Simplified Chinese'],
  ['big5', 'Traditional Chinese'],
];

const DECIMALS: Choice<'.' | ','>[] = [
  ['.', 'Point: 1,200.5'],
  [',', 'Comma: 1.200,5'],
];

const HEADERS: Choice<boolean>[] = [
  [true, 'Is the header'],
  [false, 'Is data'],
];

const QUOTES: Choice<boolean>[] = [
  [true, 'Enclose cells'],
  [false, 'Off: plain text'],
];

const FLAGS: Choice<boolean>[] = [
  [true, 'Are flags: keep the number'],
  [false, 'Make the cell text'],
];

const ZEROS: Choice<boolean>[] = [
  [false, 'Were never calculated'],
  [true, 'Are results'],
];

function select<Value>(
  label: string,
  listed: Choice<Value>[],
  current: Value | undefined,
  choose: (value: Value) => void,
): TemplateResult {
  const isListed = listed.some(([value]) => value === current);
  const choices = isListed ? listed : [[current, String(current ?? 'Guess')] as Choice<Value>, ...listed];
  const change = (event: Event) => choose(choices[(event.target as HTMLSelectElement).selectedIndex][0]);
  return html`<label class="field"><span>${label}</span>
    <select @change=${change}>
      ${choices.map(([value, text]) => html`<option .selected=${live(value === current)}>${text}</option>`)}
    </select>
  </label>`;
}

export function sheetView(draft: Draft): TemplateResult | typeof nothing {
  const { sheets, firstSheet } = draft.file;
  if (sheets.length < 2) return nothing;
  const choices = sheets.map(
    ({ name, hidden }, at): Choice<number> => [at, hidden ? `${name} (hidden)` : name],
  );
  return select('Sheet', choices, draft.choices.sheet ?? firstSheet, (chosen) =>
    draft.read({ sheet: chosen }),
  );
}

/** Each guess, as a control that overrides it. */
export function settingsView(draft: Draft): TemplateResult {
  const { opened, choices, file } = draft;
  const guesses: ReadChoices = {
    ...opened?.table.settings,
    firstDataRow: opened?.rowNumbers[0],
    flags: opened?.flags,
    quotes: true,
    trustZeros: false,
  };
  const current = <Name extends keyof ReadChoices>(name: Name) => choices[name] ?? guesses[name];
  const choice = <Name extends keyof ReadChoices>(
    label: string,
    name: Name,
    listed: Choice<ReadChoices[Name]>[],
  ) => select(label, listed, current(name), (value) => draft.read({ [name]: value }));
  const rowInput = (label: string, name: 'firstRow' | 'firstDataRow' | 'lastRow') => {
    const change = (event: Event) => {
      const row = Math.floor((event.target as HTMLInputElement).valueAsNumber);
      draft.read({ [name]: row >= 1 ? row : undefined });
    };
    return html`<label class="field">${label}
      <input type="number" min="1" .value=${String(current(name) ?? '')} @change=${change}>
    </label>`;
  };
  const changeMissing = (event: Event) =>
    draft.read({ missing: (event.target as HTMLInputElement).value.split(/[\s;]+|,\s+/).filter(Boolean) });

  const isText = !file.sheets.length;
  const isDelimited = opened?.delimited ?? true;
  return html`<div class="data-settings">
    ${isText && isDelimited ? [choice('Separator', 'separator', SEPARATORS), choice('Quotes', 'quotes', QUOTES)] : nothing}
    ${file.hasDecimalMark ? choice('Decimal mark', 'decimal', DECIMALS) : nothing}
    ${isText ? choice('Encoding', 'encoding', ENCODINGS) : nothing}
    ${rowInput('Start at row', 'firstRow')} ${rowInput('End at row', 'lastRow')}
    ${opened?.declared ? nothing : choice('The first row', 'header', HEADERS)}
    ${opened?.declared || !current('header') ? nothing : rowInput('Data from row', 'firstDataRow')}
    ${current('flags') === undefined ? nothing : choice('Letters after numbers', 'flags', FLAGS)}
    ${file.hasDoubtfulZeros ? choice('Formulas that give 0', 'trustZeros', ZEROS) : nothing}
    <label class="field">Also missing
      <input placeholder="such as -999" .value=${choices.missing?.join(' ') ?? ''} @change=${changeMissing}>
    </label>
  </div>`;
}

/** The guesses in a line, for when their controls are folded away. */
export function settingsSummary({ opened, file }: Draft): string {
  if (!opened) return '';
  const { separator, decimal, encoding, header, firstRow } = opened.table.settings;
  const isText = !file.sheets.length;
  const parts = [
    isText && opened.delimited && (SEPARATORS.find(([value]) => value === separator)?.[1] ?? separator),
    file.hasDecimalMark && (decimal === '.' ? 'decimal point' : 'decimal comma'),
    !opened.declared && (header ? `header in row ${firstRow}` : 'no header'),
  ];
  const text = parts.filter(Boolean).join(', ').toLowerCase();
  return isText ? `${text}, ${encoding.toUpperCase()}` : text;
}
