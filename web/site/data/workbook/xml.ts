import { decode, Parser } from 'saxen';
import type { Pace } from '../../../table/pace.js';
import { type Archive, damaged } from './zip.js';

/** Tags and attributes go by their names without a namespace prefix. */
export interface XmlVisitor {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

// saxen cuts a character reference to 16 bits, which would spoil an emoji.
const decodeText = (text: string): string =>
  decode(text.replace(/&#(x1[\da-f]{4}|\d{5,6});/gi, (_, code) => String.fromCodePoint(Number(`0${code}`))));

export async function visitXml(
  archive: Archive,
  part: string,
  pace: Pace,
  visitor: XmlVisitor,
): Promise<void> {
  const parser = new Parser();
  parser.on('openTag', (tag, attributes) =>
    visitor.open?.(localName(tag), (name) => {
      const all = attributes();
      for (const key in all) if (localName(key) === name) return decodeText(all[key]);
    }),
  );
  parser.on('closeTag', (tag) => visitor.close?.(localName(tag)));
  parser.on('text', (text) => visitor.text?.(text.includes('&') ? decodeText(text) : text));
  parser.on('cdata', (text) => visitor.text?.(text));
  parser.on('error', () => {
    throw damaged();
  });
  await archive.read(part, async (text, fraction) => {
    parser.write(text);
    await pace(fraction);
  });
  parser.end();
}
