/** Which columns of numbers are no measurements. */
import { wordsOf } from './names.js';

export interface Candidate {
  values: Float64Array;
  /** Its name in the file, if the file has a header. */
  header?: string;
  isFirst: boolean;
  /** How many whole numbers were written with a zero in front, and the digits of the last. */
  padded: { count: number; digits: number };
}

interface Facts extends Candidate {
  /** The name as `wordsOf` gives it. */
  words: string;
  /** Up to a thousand of the numbers, from all over the column. */
  sample: number[];
  isWhole: boolean;
}

const SAMPLE_SIZE = 1000;

const ID =
  /(^| )(id|[gu]?uid|identifier|sku|isbn|fips|geoid|(tele)?phone|(?<!of )code)( \d+)?$|^id |.nummer$/;
const THING_NUMBER =
  /\b(cust(omer)?|client|user|member|patient|student|employee|subject|account|order|invoice|ticket|product|item|store|serial|case|record|row|sample|phone|card|photo|video) ?(id|no|nr|num|number|key|#)$/;
const ENDS_IN_ID = /[a-z]id$/;
const ENGLISH_ID =
  /(pa|la|sa|\br?a|o|flu|qu|ac|val|sol|hum|[ai]p|gr|br|\bar|cov|\b[bklm]|(max|min|avg)b|rb|am|[cp]h)id$/;
/** These also name measurements, which unlike ids repeat. */
const MAYBE_ID = /(^| )(no|nr|#)$|^(index|idx|key|row( names?)?|unnamed \d+)$/;
const POSTAL = /\b(zip|plz|postal|(zip|post|postal|pin) ?code)( ?\d)?$/;
const DATE_NAME = /(?<!to )\b(date|datum|timestamp|(created|updated|joined)( at| on)?)$/;
const [YEAR, MONTH, DAY] = ['(19|20)\\d\\d', '(0[1-9]|1[0-2])', '(0[1-9]|[12]\\d|3[01])'];
const DATE = new RegExp(`^(${YEAR}${MONTH}(${DAY}(\\d\\d){0,3})?|(${DAY}${MONTH}|${MONTH}${DAY})${YEAR})$`);

const isEmpty = ({ sample }: Facts) => !sample.length;

const isConstant = ({ values, sample }: Facts) =>
  values.every((value) => value === sample[0] || Number.isNaN(value));

/** A short run such as 1, 2, 3 may well be data, so it has to be long enough. */
function countsRows({ values, isFirst }: Facts): boolean {
  const [start] = values;
  const longEnough = values.length >= (isFirst && (start === 0 || start === 1) ? 5 : 10);
  return longEnough && values.every((value, row) => value === start + row);
}

const isPostalCode = ({ words, isWhole }: Facts) => isWhole && POSTAL.test(words);

function isIdentifier({ header, words, isFirst, isWhole, sample }: Facts): boolean {
  // The unnamed first column of pandas and R, and what readr calls it.
  const isNamed =
    (header === '' && isFirst) ||
    header === '...1' ||
    ID.test(words) ||
    THING_NUMBER.test(words) ||
    (ENDS_IN_ID.test(words) && !ENGLISH_ID.test(words));
  return isWhole && (isNamed || (MAYBE_ID.test(words) && new Set(sample).size === sample.length));
}

/** Such as 20240105, 202401 and 05012024, a few placeholders aside; or large numbers under a name for dates. */
function isDate({ words, sample, isWhole }: Facts): boolean {
  const dates = sample.filter((value) => DATE.test(`${value}`.replace(/^\d{7}$/, '0$&')));
  const isNamed = DATE_NAME.test(words) && sample.every((value) => value > 9999);
  return (
    isNamed || (isWhole && dates.length >= 0.9 * sample.length && (dates.length > 4 || dates[0] > 1.9e7))
  );
}

/** One stray 07 among many bare 7s makes no code. */
function hasLeadingZeros({ values, padded, isWhole }: Facts): boolean {
  const least = 10 ** (padded.digits - 1);
  return (
    isWhole &&
    padded.count > 0 &&
    2 * padded.count > values.reduce((sum, value) => sum + Number(value < least), 0)
  );
}

/** The first that holds is the reason given. */
const RULES = {
  empty: isEmpty,
  constant: isConstant,
  'row number': countsRows,
  'postal code': isPostalCode,
  identifier: isIdentifier,
  date: isDate,
  'leading zeros': hasLeadingZeros,
};

export type Unsuited = keyof typeof RULES | 'mostly empty' | 'weight';

export function whyUnsuited(column: Candidate): Unsuited | undefined {
  const { values, header = '' } = column;
  const stride = Math.ceil(countNumbers(values) / SAMPLE_SIZE);
  let seen = 0;
  const sample = [...values.filter((value) => !Number.isNaN(value) && seen++ % stride === 0)];
  const facts = { ...column, words: wordsOf(header), sample, isWhole: values.every((value) => !(value % 1)) };
  return (Object.keys(RULES) as (keyof typeof RULES)[]).find((reason) => RULES[reason](facts));
}

const countNumbers = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + Number(!Number.isNaN(value)), 0);

/** For each of the measurements, whether ticking it would cost most of the rows that the fullest one has. */
export function areMostlyEmpty(columns: Float64Array[]): boolean[] {
  const counts = columns.map(countNumbers);
  const fullest = Math.max(...counts);
  return counts.map((count) => 2 * count < fullest);
}
