const whole = new Intl.NumberFormat('en', { maximumFractionDigits: 0 });
const fourDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 4 });
const twoDigits = new Intl.NumberFormat('en', { maximumSignificantDigits: 2 });
const exact = new Intl.NumberFormat('en', { maximumSignificantDigits: 12 });
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 6 });

const fixed = Array.from(
  { length: 8 },
  (_, digits) => new Intl.NumberFormat('en', { minimumFractionDigits: digits }),
);

const withMinus = (text: string): string => text.replaceAll('-', '−');
const isExtreme = (value: number): boolean =>
  value !== 0 && !(Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12);
const scientific = (value: number): string => Number(value.toPrecision(4)).toExponential().replace('+', '');

export function formatNumber(value: number | null | undefined): string {
  if (value == null || !Number.isFinite(value)) return '–';
  if (isExtreme(value)) return withMinus(scientific(value));
  return withMinus((Math.abs(value) >= 1000 ? whole : fourDigits).format(value || 0));
}

/** For a figure with little room: 29.36M. */
export function formatShort(value: number | undefined): string {
  return value && value >= 1e6 && !isExtreme(value)
    ? compact.format(Number(value.toPrecision(4)))
    : formatNumber(value);
}

/** One number of decimals for a whole column, so that its digits line up. */
export function columnFormat(values: number[]): (value: number | undefined) => string {
  const largest = Math.max(0, ...values.map(Math.abs));
  if (isExtreme(largest)) return formatNumber;
  const decimals = largest ? Math.max(0, 3 - Math.floor(Math.log10(largest))) : 0;
  const format = fixed[decimals];
  return (value) =>
    value === undefined ? '–' : withMinus(format.format(Number(value.toFixed(decimals)) || 0));
}

/** One style for a whole axis: short where that loses nothing, so that neighbouring ticks never read the same. */
export function formatTick(value: number, ticks: number[]): string {
  if (isExtreme(value)) return withMinus(scientific(value));
  const short = ticks.some((tick) => Math.abs(tick) >= 1e4) && ticks.every((tick) => tick % 1000 === 0);
  return withMinus((short ? compact : exact).format(value || 0));
}

export function formatScore(value: number | null | undefined): string {
  return value == null || Number.isNaN(value) ? '–' : withMinus(value.toFixed(2).replace('-0.00', '0.00'));
}

export function formatPercent(fraction: number): string {
  if (fraction > 0 && fraction < 1e-4) return 'under 0.01%';
  // Nearly all must not read as all.
  if (fraction > 0.99 && fraction < 1 - 1e-9)
    return fraction > 0.999 ? 'over 99.9%' : `${(fraction * 100).toFixed(1)}%`;
  return `${(fraction < 1 ? twoDigits : whole).format(fraction * 100)}%`;
}

export function plural(count: number, noun: string): string {
  return `${whole.format(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
