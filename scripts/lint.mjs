// `npm run lint` runs every linter, all at once. `npm run lint -- biome tsc` runs only those.
import { filesUnder } from './paths.mjs';
import { early, runChecks, start, TaskError, task } from './run.mjs';
import { setUp } from './setup/index.mjs';
import { clangTidy } from './tidy.mjs';

const cppFiles = () => ['src', 'tests/core'].flatMap((folder) => filesUnder(folder, /\.(cpp|hpp|h)$/));

/** @type {(name: string, ...args: string[]) => Promise<string>} */
const npx = (name, ...args) => start(process.execPath, [`node_modules/.bin/${name}`, ...args]);

/** @type {Record<string, import('./run.mjs').Check>} */
const linters = {
  biome: () => npx('biome', 'check', '--error-on-warnings'),
  tsc: async () => (await npx('tsc', '-p', '.')) + (await npx('tsc', '-p', 'scripts')),
  eslint: () => npx('eslint', '--max-warnings=0', 'web'),
  'clang-format': () => npx('clang-format', '--dry-run', '--Werror', ...cppFiles()),
  'clang-tidy': () => clangTidy(cppFiles()),
};

await task(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(linters);
  const unknown = names.find((name) => !Object.hasOwn(linters, name));
  if (unknown) throw new TaskError(`"${unknown}" is not one of ${Object.keys(linters).join(', ')}.`);
  setUp('lint');
  await runChecks(Object.fromEntries(names.map((name) => [name, early(linters[name])])));
});
