import { type OpenTable, openTable } from '../../../table/open.js';
import { pacer, stage } from '../../../table/pace.js';
import type { TableOptions } from '../../../table/types.js';
import { loadScript } from '../../load-script.js';
import type { ReaderScript } from '../workbook/reader.js';
import type { SheetText } from '../workbook/sheet.js';
import type { Sheet } from '../workbook/workbook.js';

/** What the user has set; the rest is guessed. */
export interface ReadChoices extends Omit<TableOptions, 'signal' | 'onProgress'> {
  sheet?: number;
  /** Takes a formula's 0 for its result, even if the workbook looks never calculated. */
  trustZeros?: boolean;
}

export type Watch = Pick<TableOptions, 'signal' | 'onProgress'>;

const isZip = async (file: Blob): Promise<boolean> => (await file.slice(0, 4).text()) === 'PK\x03\x04';

/** Reads one text file or workbook, again and again as the user's choices change. */
export class TableFile {
  /** Empty unless it is a workbook that has been opened. */
  sheets: Sheet[] = [];

  /** The sheet that is read unless the user picks another. */
  firstSheet = 0;
  #lastSheet?: SheetText & { index: number; trustZeros: boolean };

  constructor(
    readonly name: string,
    readonly content: Blob,
  ) {}

  /** A sheet's own numbers have no locale, so only those stored as text leave the decimal mark in doubt. */
  get hasDecimalMark(): boolean {
    return this.#lastSheet?.hasSpelledNumbers ?? !this.sheets.length;
  }

  get hasDoubtfulZeros(): boolean {
    return this.#lastSheet?.hasDoubtfulZeros ?? false;
  }

  async read({ sheet, ...options }: ReadChoices, watch: Watch = {}): Promise<OpenTable> {
    if (!(await isZip(this.content))) return openTable(this.content, { ...options, ...watch });
    if (!this.sheets.length) {
      const { openWorkbook } = await loadScript<ReaderScript>('workbook-reader.js');
      this.sheets = await openWorkbook(this.content, stage(pacer(watch), 0, 0.1));
      const found = await this.#findData(watch);
      if (found && sheet === undefined && !Object.keys(options).length) return found;
    }
    return this.#readSheet(sheet ?? this.firstSheet, options, watch);
  }

  /** Passes over covers and notes, to the first sheet that has something to cluster. */
  async #findData(watch: Watch): Promise<OpenTable | undefined> {
    const visible = [...this.sheets.keys()].filter((index) => !this.sheets[index].hidden);
    this.firstSheet = visible[0] ?? 0;
    for (const index of visible.length > 1 ? visible : []) {
      const opened = await this.#readSheet(index, {}, watch).catch((error) => {
        if (error?.name === 'DamagedError') throw error;
      });
      watch.signal?.throwIfAborted();
      if (!opened?.table.columns.some(({ suggested }) => suggested)) continue;
      this.firstSheet = index;
      return opened;
    }
  }

  async #readSheet(
    index: number,
    { trustZeros = false, ...options }: ReadChoices,
    watch: Watch,
  ): Promise<OpenTable> {
    if (this.#lastSheet?.index !== index || this.#lastSheet.trustZeros !== trustZeros) {
      this.#lastSheet = {
        index,
        trustZeros,
        ...(await this.sheets[index].read(stage(pacer(watch), 0.1, 0.8), trustZeros)),
      };
    }
    const { csv, notes } = this.#lastSheet;
    const onProgress = (fraction: number) => watch.onProgress?.(0.8 + 0.2 * fraction);
    const opened = await openTable(csv, { ...options, separator: ',', signal: watch.signal, onProgress });
    opened.table.notes.unshift(...notes);
    return opened;
  }
}

const ENDS_BYTES = 1 << 18;

/** Tells a saved scene from JSON data by its keys, which lie before or after the points. */
export async function isSceneFile(file: Blob): Promise<boolean> {
  const head = await file.slice(0, ENDS_BYTES).text();
  if (!/^\s*\{/.test(head)) return false;
  const ends = head + (await file.slice(-ENDS_BYTES).text());
  const keys = [/"version"\s*:\s*\d/, /"options"\s*:\s*\{/, /"points"\s*:\s*\[\s*[[\]]|"dataset"\s*:\s*\{/];
  return keys.filter((key) => key.test(ends)).length > 1;
}
