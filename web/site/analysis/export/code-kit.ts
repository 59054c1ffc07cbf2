import { strToU8, zipSync } from 'fflate';
import { type Pace, stage } from '../../../table/pace.js';
import { plainCell, rowsCsv, unusedName } from '../../data/export/csv.js';
import type { Step } from '../model/prepare.js';
import type { Report } from '../model/report.js';
import { rowsWhere } from '../model/sample.js';
import { pythonCode, rCode } from './code.js';

/** A line for each step of the treatment that is in use, and then one for each center. */
function centersCsv(
  {
    analysis: {
      prepared: { steps },
      groups,
    },
  }: Report,
  pace: Pace,
): Promise<Blob> {
  const parts: (keyof Omit<Step, 'name'>)[] = ['fill', 'shift', 'mean', 'scale'];
  const lines = [
    ...parts
      .filter((part) => steps.some((step) => step[part] !== undefined))
      .map((part) => [part, ...steps.map((step) => plainCell(step[part]))]),
    ...groups.map(({ center }, label) => [`center ${label + 1}`, ...center.map(plainCell)]),
  ];
  const names = steps.map(({ name }) => name);
  return rowsCsv(
    { names: [unusedName('part', names), ...names], cells: (at) => lines[at], decimal: '.' },
    lines.length,
    [],
    pace,
  );
}

/** The numbers as they were read, since neither language would make the same of "1.200,5" or "$3". */
function numbersCsv(
  {
    analysis: {
      prepared: { cleaned, source, treatment },
      labels,
    },
  }: Report,
  pace: Pace,
): Promise<Blob> {
  const aside = new Set(treatment.setAside);
  const rows = rowsWhere(labels.length, (row) => !aside.has(row));
  const added = [
    { name: 'row', cell: (at: number) => source.opened.rowNumbers[rows[at]] },
    { name: 'group', cell: (at: number) => (labels[rows[at]] < 0 ? '' : labels[rows[at]] + 1) },
  ];
  const cells = (at: number) => cleaned.map(({ values }) => plainCell(values[rows[at]]));
  return rowsCsv({ names: cleaned.map(({ name }) => name), cells, decimal: '.' }, rows.length, added, pace);
}

/** Without the byte-order mark, which R would take for part of the first name. */
async function bytesOf(csv: Blob): Promise<Uint8Array> {
  const bytes = new Uint8Array(await csv.arrayBuffer());
  return bytes[0] === 0xef ? bytes.subarray(3) : bytes;
}

/** Both scripts and the two files that they read. */
export async function codeKit(report: Report, pace: Pace): Promise<Blob> {
  const files = {
    'label.py': strToU8(pythonCode(report)),
    'label.R': strToU8(rCode(report)),
    'centers.csv': await bytesOf(await centersCsv(report, stage(pace, 0, 0.02))),
    'rows.csv': await bytesOf(await numbersCsv(report, stage(pace, 0.02, 1))),
  };
  // Stored and not compressed, which would hold up the page for seconds on a large file.
  return new Blob([zipSync(files, { level: 0 }) as Uint8Array<ArrayBuffer>], { type: 'application/zip' });
}
