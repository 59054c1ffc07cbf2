import { decodeAs, guessCodePage } from './code-page.js';
import { checkBytes } from './limits.js';
import type { TableInput } from './types.js';

const HEAD_BYTES = 4096;

const SIGNATURES: [RegExp, string][] = [
  [/^PK[^ -~]{2}/, 'a workbook or zip archive'],
  [/^\xd0\xcf.\xe0/, 'an old or password-protected Office file'],
  [/^%PDF-/, 'a PDF'],
  [/^.\x8b[\b]/, 'a gzip archive'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'UTF-32 text'],
];

const notATable = (kind: string) =>
  new TypeError(`The file is ${kind}, which cannot be read as a table. Save the data as CSV (UTF-8).`);

/** The encoding that the first bytes give away, if they do. Refuses what is plainly not text. */
function sniff(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, HEAD_BYTES));
  for (const [signature, kind] of SIGNATURES) if (signature.test(head)) throw notATable(kind);
  // With no byte-order mark, UTF-16 shows in the zero byte beside each digit and separator.
  if (/^\xff\xfe|^(..)*?([\t-~]\0){4}/s.test(head) && !/^\xfe\xff|^\0/.test(head)) return 'utf-16le';
  if (/^\xfe\xff|^(..)*?(\0[\t-~]){4}/s.test(head)) return 'utf-16be';
}

async function toBytes(input: Uint8Array | Blob): Promise<Uint8Array> {
  if (ArrayBuffer.isView(input)) {
    checkBytes(input.byteLength);
    return input;
  }
  if (!input?.arrayBuffer) throw new TypeError('input must be a Uint8Array, a string or a Blob.');
  checkBytes(input.size);
  return new Uint8Array(await input.arrayBuffer());
}

function checkIsText(text: string): void {
  const head = text.slice(0, HEAD_BYTES);
  const controls = head.match(/[^\t-\r -\uffff]/g)?.length ?? 0;
  if (controls > 1 + head.length / 50) throw notATable('binary data');
  if (/^\s*<(!doctype|\?xml|html|table)/i.test(head)) throw notATable('a web page or XML');
}

/** Text in which every line ends in \n or \r\n, with no byte-order mark, code fence or padding. */
function tidy(text: string): string {
  let end = text.length;
  while (end && (text[end - 1] === '\0' || text[end - 1] === '\x1a')) end--;
  const tidied = text
    .slice(0, end)
    .replace(/^\ufeff+/, '')
    .replace(/^```\w*(.*)```\s*$/s, '$1')
    .replace(/\r\r\n|\r(?!\n)/g, '\n');
  checkIsText(tidied || text);
  if (!/\S/.test(tidied)) throw new RangeError('The file is empty.');
  return tidied;
}

export async function decode(
  input: TableInput,
  given: string | undefined,
  notes: string[],
): Promise<{ text: string; encoding: string }> {
  if (typeof input === 'string') {
    checkBytes(input.length);
    return { text: tidy(input), encoding: 'utf-8' };
  }
  const bytes = await toBytes(input);
  const known = given ?? sniff(bytes);
  let encoding = known ?? 'utf-8';
  // Judging the start first spares decoding a large binary file.
  tidy(`${decodeAs(encoding, bytes.subarray(0, HEAD_BYTES))}${bytes.length > HEAD_BYTES ? '.' : ''}`);
  let text: string;
  try {
    text = decodeAs(encoding, bytes, !known);
  } catch {
    encoding = guessCodePage(bytes);
    text = decodeAs(encoding, bytes);
    notes.push(
      `The file is not valid UTF-8 and was read as ${encoding}. If letters look wrong, set the encoding.`,
    );
  }
  return { text: tidy(text), encoding };
}
