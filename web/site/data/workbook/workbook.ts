/**
 * SheetJS, ExcelJS and read-excel-file each read a workbook whose checksum is wrong, and none follows the
 * relationships to a workbook part in another folder. So only the zip and the XML are left to libraries.
 */
import { type Pace, stage } from '../../../table/pace.js';
import { readFormats } from './formats.js';
import { type Lookups, readSheet, type SheetText, textCollector } from './sheet.js';
import { visitXml } from './xml.js';
import { type Archive, damaged, openArchive } from './zip.js';

export interface Sheet {
  name: string;
  hidden: boolean;
  /** With `trustZeros`, a formula's 0 is a result even if it looks never calculated. */
  read(pace: Pace, trustZeros?: boolean): Promise<SheetText>;
}

async function readStrings(archive: Archive, part: string, pace: Pace): Promise<string[]> {
  const strings: string[] = [];
  const collector = textCollector();
  await visitXml(archive, part, pace, {
    ...collector,
    close(tag) {
      collector.close(tag);
      if (tag === 'si') strings.push(collector.take());
    },
  });
  return strings;
}

/** The parts that a part refers to; for `''`, those of the package itself. */
async function readRelations(archive: Archive, from: string, pace: Pace) {
  const relations: { id?: string; kind?: string; part: string }[] = [];
  const list = from.replace(/[^/]*$/, '_rels/$&.rels');
  if (!archive.has(list)) return relations;
  await visitXml(archive, list, pace, {
    open(_, attribute) {
      const part = resolve(attribute('Target') ?? '', from);
      const kind = attribute('Type')?.split('/').pop();
      relations.push({ id: attribute('Id'), kind, part: archive.has(part) ? part : unescaped(part) });
    },
  });
  return relations;
}

function resolve(target: string, from: string): string {
  const steps = /^[/\\]/.test(target) ? [] : from.split('/').slice(0, -1);
  for (const step of target.split(/[/\\]/)) {
    if (step === '..') steps.pop();
    else if (step && step !== '.') steps.push(step);
  }
  return steps.join('/');
}

function unescaped(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** The worksheets of an .xlsx file, in the order of their tabs. */
export async function openWorkbook(file: Blob, pace: Pace): Promise<Sheet[]> {
  const archive = await openArchive(file);
  const atStart = stage(pace, 0, 0);
  const named = (await readRelations(archive, '', atStart)).find(({ kind }) => kind === 'officeDocument');
  const main = named?.part ?? 'xl/workbook.xml';
  const relations = main.endsWith('.xml') ? await readRelations(archive, main, atStart) : [];
  if (!relations.some(({ kind }) => kind?.endsWith('sheet'))) {
    if (main.endsWith('workbook.xml') && (named || archive.has(main))) throw damaged();
    throw new TypeError(
      'The file is a zip archive but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.',
    );
  }
  const partOf = (wanted: string) => relations.find(({ kind }) => kind === wanted)?.part;
  const [styles, strings] = [partOf('styles'), partOf('sharedStrings')];
  const lookups: Lookups = {
    formats: styles ? await readFormats(archive, styles, atStart) : [],
    // Some writers name this part and leave it out when it is empty.
    strings: strings && archive.has(strings) ? await readStrings(archive, strings, pace) : [],
    epoch: Date.UTC(1899, 11, 30),
    calculation: partOf('calcChain') ? 'done' : 'unknown',
  };

  const sheets: Sheet[] = [];
  await visitXml(archive, main, stage(pace, 1, 1), {
    open(tag, attribute) {
      const isSet = (name: string) => /^(1|true)$/.test(attribute(name) ?? '');
      if (isSet('date1904')) lookups.epoch = Date.UTC(1904, 0, 1);
      if (isSet('fullCalcOnLoad')) lookups.calculation = 'pending';
      const relation = tag === 'sheet' ? relations.find(({ id }) => id === attribute('id')) : undefined;
      if (relation?.kind !== 'worksheet') return;
      sheets.push({
        name: attribute('name') ?? '',
        hidden: (attribute('state') ?? 'visible') !== 'visible',
        read: (sheetPace, trustZeros) =>
          readSheet(archive, relation.part, lookups, sheetPace, { trustZeros }),
      });
    },
  });
  if (!sheets.length) throw new RangeError('The workbook has no worksheets.');
  return sheets;
}
