// clang-tidy spends nine tenths of its time in the standard headers, so it is given several files as one.
import { readFileSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { configureForLint } from './core.mjs';
import { fromRoot } from './paths.mjs';
import { start, TaskError } from './run.mjs';

const batchSize = 12;

/**
 * Roughly, the names in a file's unnamed namespaces. A miss only costs time.
 * @param {string} file
 */
function privateNames(file) {
  const blocks =
    readFileSync(fromRoot(file), 'utf8').match(/^namespace \{$[\s\S]*?^\} {2}\/\/ namespace$/gm) ?? [];
  const declarations = blocks
    .join('\n')
    .matchAll(/^(?:(?:enum class|class|struct|using) (?:\w+::)*(\w+)|\w[^\n(=]* (\w+)(?:\(| =|\[))/gm);
  return [...declarations].map(([, type, other]) => type ?? other);
}

/**
 * Batches of files that have one CMake target, and so the same flags, and share no private name.
 * @param {string[]} files
 */
function inBatches(files) {
  /** @type {{ target: string, files: string[], names: string[] }[]} */
  const batches = [];
  for (const file of files) {
    const [target] = file.split('/');
    const names = privateNames(file);
    const batch = batches.find(
      (other) =>
        other.target === target &&
        other.files.length < batchSize &&
        !names.some((name) => other.names.includes(name)),
    );
    batch?.files.push(file);
    batch?.names.push(...names);
    if (!batch) batches.push({ target, files: [file], names });
  }
  return batches.map((batch) => batch.files);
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
        // Names may still clash in a batch, so only a file that fails alone is at fault.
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
