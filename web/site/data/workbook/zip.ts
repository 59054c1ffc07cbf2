import { BlobReader, type FileEntry, ZipReader } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { checkBytes } from '../../../table/limits.js';

/** Takes a piece of a part's text, and the share of the part read so far. */
type TextReceiver = (text: string, fraction: number) => Promise<void>;

export interface Archive {
  has(name: string): boolean;
  /** Rejects after the last piece if the part's checksum is wrong, so use nothing before it resolves. */
  read(name: string, receive: TextReceiver): Promise<void>;
}

export const damaged = (): Error =>
  Object.assign(new Error('The workbook is damaged or cut off.'), { name: 'DamagedError' });

/** Some writers use backslashes or a slash in front, and letter case does not count. */
const keyOf = (name: string): string => name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();

/** Parts are unpacked as a stream, so that reading can be cancelled and stops at the size that was declared. */
export async function openArchive(file: Blob): Promise<Archive> {
  checkBytes(file.size);
  const zip = new ZipReader(new BlobReader(file), { checkCrc32: true, useWebWorkers: false });
  const all = await zip.getEntries({ filenameValidation: 'tolerant' }).catch(() => Promise.reject(damaged()));
  checkBytes(
    all.reduce((sum, entry) => sum + entry.uncompressedSize, 0),
    'MB unpacked',
  );
  const entries = new Map<string, FileEntry>();
  for (const entry of all) if (!entry.directory) entries.set(keyOf(entry.filename), entry);

  async function read(name: string, receive: TextReceiver): Promise<void> {
    const entry = entries.get(keyOf(name));
    if (!entry) throw damaged();
    const decoder = new TextDecoder();
    let bytes = 0;
    let failure: unknown;
    const write = async (piece: Uint8Array) => {
      bytes += piece.length;
      if (bytes > entry.uncompressedSize) throw damaged();
      await receive(decoder.decode(piece, { stream: true }), bytes / entry.uncompressedSize).catch(
        (error) => {
          failure = error;
          throw error;
        },
      );
    };
    await entry.getData(new WritableStream({ write })).catch(() => Promise.reject(failure ?? damaged()));
  }
  return { has: (name) => entries.has(keyOf(name)), read };
}
