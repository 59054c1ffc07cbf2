// `npm run lint` runs every linter. `npm run lint -- biome tsc` runs only those.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { filesUnder, fromRoot, root } from './paths.mjs';
import { runChecks, runScript, TaskError, task } from './run.mjs';
import { setUp } from './setup/index.mjs';

const cppFiles = () => ['src', 'tests/core'].flatMap((folder) => filesUnder(folder, /\.(cpp|hpp|h)$/));

/** Checks what the native build compiles, a file for each processor at a time. */
async function clangTidy() {
  const { configureNative } = await import('./core.mjs');
  const folder = await configureNative();
  /** @type {{ file: string }[]} */
  const commands = JSON.parse(readFileSync(join(folder, 'compile_commands.json'), 'utf8'));
  const queue = cppFiles().filter((path) => commands.some(({ file }) => file === fromRoot(path)));
  if (queue.length === 0) throw new TaskError(`${folder} lists none of the C++ files.`);

  let failures = 0;
  async function work() {
    for (let file = queue.pop(); file; file = queue.pop()) {
      const args = ['-p', folder, '--quiet', '--warnings-as-errors=*', file];
      await promisify(execFile)('clang-tidy', args, { cwd: root, maxBuffer: 2 ** 26 }).catch((error) => {
        console.error(error.stdout || error.message);
        failures++;
      });
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failures > 0) throw new TaskError(`clang-tidy found faults in ${failures} of the files.`);
}

/** @type {Record<string, () => void | Promise<void>>} */
const linters = {
  biome: () => runScript('node_modules/@biomejs/biome/bin/biome', 'check', '--error-on-warnings'),
  tsc() {
    for (const project of ['.', 'scripts']) runScript('node_modules/typescript/bin/tsc', '-p', project);
  },
  'clang-format': () => runScript('node_modules/.bin/clang-format', '--dry-run', '--Werror', ...cppFiles()),
  'clang-tidy': clangTidy,
};

await task(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(linters);
  const unknown = names.find((name) => !Object.hasOwn(linters, name));
  if (unknown) throw new TaskError(`"${unknown}" is not one of ${Object.keys(linters).join(', ')}.`);
  setUp('lint');
  await runChecks(Object.fromEntries(names.map((name) => [name, linters[name]])));
});
