/** Guesses the encoding of text that is not UTF-8. */
import { textDecoder } from '../platform.js';
import { isKorean } from './korean.js';

const SAMPLE_BYTES = 1 << 16;

export function decodeAs(encoding: string, bytes: Uint8Array, fatal = false): string {
  const decoder = textDecoder(encoding, { fatal });
  if (decoder.encoding === 'utf-8') return decoder.decode(bytes);
  // Unless it streams, Node reads Windows-1252 as Latin-1 and loses the euro sign.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

const share = (words: string[], pattern: RegExp): number =>
  words.filter((word) => pattern.test(word)).length / words.length;

/** One character, such as 男, says little: an accented capital and the letter after it decode as one too. */
function isWrittenIn(script: string, words: string[]): boolean {
  const word = new RegExp(`^[${script}\\u2103\\u3000-\\u303f\\u3380-\\u33dd\\uff01-\\uff5e·]+$`);
  return (
    share(
      words.filter((each) => each.length > 1 || !word.test(each)),
      word,
    ) >= 0.7
  );
}

/** In the order they are tried, each with a test of the words beyond ASCII as it decodes them. */
const CODE_PAGES: [string, (words: string[], bytes: Uint8Array) => boolean][] = [
  ['utf-8', (words) => share(words, /^[^\ufffd]+$/) >= 0.5],
  ['euc-kr', (words, bytes) => isWrittenIn('가-힣', words) && isKorean(bytes)],
  ['windows-1251', (words) => share(words, /^([А-ЯЁ]?[а-яёії]{2,}|[А-ЯЁ]{2,}|№)$/) >= 0.7],
  ['shift_jis', (words) => isWrittenIn('ぁ-ヿ一-鿿', words)],
  ['gbk', (words) => isWrittenIn('一-鿿', words)],
];

export function guessCodePage(bytes: Uint8Array): string {
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return 'utf-8';
  const from = bytes.findIndex((byte) => byte > 127);
  const sample = bytes.subarray(Math.max(0, from - 1), from + SAMPLE_BYTES);
  // Each word once, so that a column of two values does not outvote the header.
  const wordsAs = (encoding: string) => [
    ...new Set(decodeAs(encoding, sample).match(/[a-z]?[\x80-\uffff]+/gi)),
  ];
  return CODE_PAGES.find(([encoding, fits]) => fits(wordsAs(encoding), sample))?.[0] ?? 'windows-1252';
}
