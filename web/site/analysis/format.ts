import { formatNumber, formatPercent } from '../../element/host.js';
import { plural } from '../../table/wording.js';

export { formatNumber, formatPercent };

const SMALL_NUMBERS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];

export const inWords = (count: number, noun: string): string =>
  count < SMALL_NUMBERS.length
    ? `${SMALL_NUMBERS[count]} ${noun}${count === 1 ? '' : 's'}`
    : plural(count, noun);

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const formatPlace = ([longitude, latitude]: number[]): string =>
  `${Math.abs(latitude).toFixed(3)}° ${latitude < 0 ? 'S' : 'N'}, ${Math.abs(longitude).toFixed(3)}° ${longitude < 0 ? 'W' : 'E'}`;

const MOST_DECIMALS = 8;

/** One number of decimals for a column, enough to show a hundredth or so of its spread however large its mean. */
export function meanFormat({
  mean = 0,
  deviation,
}: {
  mean?: number;
  deviation: number;
}): (value: number) => string {
  const finest = Math.min(deviation / 3, Math.max(Math.abs(mean), deviation) / 10);
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(finest)));
  if (decimals > MOST_DECIMALS || deviation > 1e11) return formatNumber;
  const { format } = new Intl.NumberFormat('en', { minimumFractionDigits: decimals });
  return (value) => format(Number(value.toFixed(decimals)) || 0).replace('-', '−');
}
