import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { table } from './report.mjs';

const script = fileURLToPath(import.meta.url);
const rowCounts = [100_000, 1_000_000];
const repeats = 3;

const measurements = (row) => [1, 2, 3, 4].map((column) => (Math.sin(row * column) * 900).toFixed(2));
const lines = (header, rows, line) =>
  [header, ...Array.from({ length: rows }, (_, row) => line(row))].join('\n');

const formats = {
  CSV: (rows) => lines('kind,a,b,c,d', rows, (row) => `type ${row % 7},${measurements(row)}`),
  'CSV, quoted, decimal commas': (rows) =>
    lines(
      'kind;a;b;c;d',
      rows,
      (row) => `"type ${row % 7}";${measurements(row).join(';').replaceAll('.', ',')}`,
    ),
  'CSV, four numbers in one cell': (rows) =>
    lines('kind,v', rows, (row) => `type ${row % 7},"[${measurements(row).join(', ')}]"`),
  'JSON records': (rows) =>
    JSON.stringify(
      Array.from({ length: rows }, (_, row) => {
        const [a, b, c, d] = measurements(row).map(Number);
        return { kind: `type ${row % 7}`, a, b, c, d };
      }),
    ),
};

/** Runs in a process of its own, so that the peak memory is that of one read. */
async function measure(path) {
  const { readTable } = await import('../../dist/library/table.js');
  const before = process.memoryUsage.rss();
  let peak = before;
  const onProgress = () => {
    peak = Math.max(peak, process.memoryUsage.rss());
  };
  const bytes = readFileSync(path);
  const start = performance.now();
  const { rowCount } = await readTable(bytes, { onProgress });
  console.log(JSON.stringify({ rowCount, time: performance.now() - start, memory: peak - before }));
}

function fastest(path, rows) {
  const runs = Array.from({ length: repeats }, () =>
    JSON.parse(execFileSync(process.execPath, [script, path])),
  );
  if (runs[0].rowCount !== rows) throw new Error(`Read ${runs[0].rowCount} of ${rows} rows.`);
  return runs.sort((a, b) => a.time - b.time)[0];
}

export async function run() {
  const folder = mkdtempSync(join(tmpdir(), 'kmeans-table-'));
  const path = join(folder, 'table');
  const megabytes = (bytes) => `${(bytes / 1e6).toFixed(0)} MB`;
  const row = table(
    'readTable, 5 columns',
    'Format',
    'Rows',
    'File',
    'Time',
    'Peak memory',
    'Growth in time, memory',
  );
  try {
    for (const [name, write] of Object.entries(formats)) {
      let smaller;
      for (const rows of rowCounts) {
        writeFileSync(path, write(rows));
        const result = fastest(path, rows);
        const growth =
          smaller && ['time', 'memory'].map((key) => `${(result[key] / smaller[key]).toFixed(1)}×`);
        const size = megabytes(statSync(path).size);
        const cells = [
          name,
          rows.toLocaleString('en'),
          size,
          `${result.time.toFixed(0)} ms`,
          megabytes(result.memory),
        ];
        row(...cells, growth?.join(', ') ?? '–');
        smaller = result;
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === script) await measure(process.argv[2]);
