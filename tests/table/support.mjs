import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { readTable } from '../../dist/library/table.js';

export { readTable };

/** A module that the package does not export, by its path from the root. */
export async function importSource(path) {
  const entryPoints = [fileURLToPath(new URL(`../../${path}`, import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

/** The table as `{ name: values }`. */
export const contents = (table) =>
  Object.fromEntries(table.columns.map(({ name, values }) => [name, [...values]]));

export const read = async (input, options) => contents(await readTable(input, options));

/** Checks the values, and that there is one note for each pattern and no other. */
export async function assertReads(input, expected, notes = [], options = undefined) {
  const table = await readTable(input, options);
  assert.deepEqual(contents(table), expected);
  assert.equal(table.notes.length, notes.length, `Notes: ${table.notes.join(' | ')}`);
  for (const pattern of notes) assert.match(table.notes.join('\n'), pattern);
}

export const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join('\n');

/** A test for each case: `[input, values, notes, options]`. Its settings must read the same table again. */
export function testCases(guess, cases) {
  for (const [name, [input, expected, notes, options]] of Object.entries(cases)) {
    test(`${guess}: ${name}`, async () => {
      await assertReads(input, expected, notes, options);
      const { settings } = await readTable(input, options);
      if (!/^\s*[[{]/.test(input)) assert.deepEqual(await read(input, { ...settings, ...options }), expected);
    });
  }
}
