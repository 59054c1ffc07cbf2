import type { Pace } from '../../../table/pace.js';
import { visitXml } from './xml.js';
import type { Archive } from './zip.js';

/** What a cell's style shows its number as. A `time` has no date in it, and `digits` pads with zeros. */
export type Format = { kind: 'number' | 'date' | 'time' | 'duration' } | { kind: 'digits'; count: number };

const DAY_SECONDS = 86_400;

/** East Asian ones included. */
function builtInCode(id: number): string {
  if (id === 46) return '[h]:mm:ss';
  if ([18, 19, 20, 21, 32, 33, 45, 47].includes(id)) return 'h:mm';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'yyyy-mm-dd' : '';
}

export function formatOf(code: string): Format {
  const unquoted = code.replace(/"[^"]*"|[\\_*]./g, '');
  if (/\[(h+|m+|s+)\]/i.test(unquoted)) return { kind: 'duration' };
  if (/^00+$/.test(code)) return { kind: 'digits', count: code.length };
  const letters = unquoted.replace(/\[[^\]]*\]/g, '');
  if (/[dy]/i.test(letters)) return { kind: 'date' };
  return { kind: /[hs]/i.test(letters) ? 'time' : /m/i.test(letters) ? 'date' : 'number' };
}

/** The format of each cell style. */
export async function readFormats(archive: Archive, part: string, pace: Pace): Promise<Format[]> {
  const codes = new Map<number, string>();
  const formats: Format[] = [];
  let inCellStyles = false;
  await visitXml(archive, part, pace, {
    open(tag, attribute) {
      const id = Number(attribute('numFmtId'));
      if (tag === 'numFmt') codes.set(id, attribute('formatCode') ?? '');
      if (tag === 'cellXfs') inCellStyles = true;
      if (tag === 'xf' && inCellStyles) formats.push(formatOf(codes.get(id) ?? builtInCode(id)));
    },
    close(tag) {
      inCellStyles &&= tag !== 'cellXfs';
    },
  });
  return formats;
}

const twoDigits = (count: number): string => String(Math.floor(count)).padStart(2, '0');

/** A number as a cell of text. `epoch` is the time of day 0, in milliseconds. */
export function numberText(value: number, format: Format | undefined, epoch: number): string {
  if (format?.kind === 'digits' && Number.isInteger(value) && value >= 0)
    return String(value).padStart(format.count, '0');
  if ((format?.kind !== 'date' && format?.kind !== 'time') || (value < 0 && format.kind === 'time'))
    return String(value);
  const seconds = Math.round(value * DAY_SECONDS);
  // Past midnight the hours count on, and make no date in 1900. Only a whole timestamp is that large.
  if (value >= 0 && value < (format.kind === 'time' ? 366 : 1)) {
    return [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(twoDigits).join(':');
  }
  const iso: string | null = new Date(epoch + seconds * 1000).toJSON();
  return iso ? `${iso.slice(0, 10)} ${iso.slice(11, 19)}`.replace(' 00:00:00', '') : String(value);
}
