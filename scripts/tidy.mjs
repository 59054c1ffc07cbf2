// clang-tidy spends nine tenths of its time in the standard headers, so it is given several files as one.
import { readFile, writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { configureForLint } from './core.mjs';
import { fromRoot } from './paths.mjs';
import { start, TaskError } from './run.mjs';

const batchSize = 12;

/**
 * Files of one CMake target, and so with the same flags, in batches.
 * @param {string[]} files
 */
function inBatches(files) {
  /** @type {string[][]} */
  const batches = [];
  for (const file of files) {
    const last = batches.at(-1);
    if (last && last.length < batchSize && last[0].split('/')[0] === file.split('/')[0]) last.push(file);
    else batches.push([file]);
  }
  return batches;
}

/**
 * Checks the joined text of the files, which an overlay puts in the place of the first.
 * @param {string[]} files
 * @param {string} folder
 */
async function checkAsOne(files, folder) {
  const joined = join(folder, files[0].replaceAll('/', '-'));
  await writeFile(joined, await Promise.all(files.map((file) => readFile(fromRoot(file)))));
  const roots = [{ type: 'file', name: fromRoot(files[0]), 'external-contents': joined }];
  await writeFile(`${joined}.json`, JSON.stringify({ version: 0, 'use-external-names': false, roots }));
  const args = ['-p', folder, '--quiet', `--vfsoverlay=${joined}.json`, fromRoot(files[0])];
  await start(process.env.CLANG_TIDY ?? 'clang-tidy', args);
}

/**
 * Checks those of the files that the native build compiles.
 * @param {string[]} files
 */
export async function clangTidy(files) {
  const folder = await configureForLint();
  /** @type {{ file: string }[]} */
  const commands = JSON.parse(await readFile(join(folder, 'compile_commands.json'), 'utf8'));
  // main.cpp is nothing but Catch2's own code.
  const compiled = files.filter(
    (path) => path !== 'tests/core/main.cpp' && commands.some(({ file }) => file === fromRoot(path)),
  );
  if (compiled.length === 0) throw new TaskError(`${folder} lists none of the C++ files.`);

  const queue = inBatches(compiled);
  /** @type {string[]} */
  const faults = [];
  async function work() {
    for (let batch = queue.pop(); batch; batch = queue.pop()) {
      try {
        await checkAsOne(batch, folder);
      } catch (error) {
        // Private names may clash in a batch, so only a file that fails alone is at fault.
        const half = batch.length >> 1;
        if (half > 0) queue.push(batch.slice(0, half), batch.slice(half));
        else faults.push(/** @type {Error} */ (error).message);
      }
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (faults.length > 0) {
    throw new TaskError(`${faults.join('\n')}\nclang-tidy found faults in ${faults.length} of the files.`);
  }
}
