import { filesUnder } from './paths.mjs';
import { TaskError } from './run.mjs';

/** What `npm test` leaves to `npm run test:all`. */
const slowParts = ['tests/package/git.test.mjs', 'tests/browser/engines'];

/** @type {(path: string, part: string) => boolean} */
const isWithin = (path, part) => `${path}/`.startsWith(`${part}/`);

/** @param {string} path */
export const isSlow = (path) => slowParts.some((part) => isWithin(path, part));

/**
 * The test files that a command line asks for, with `tests/core` standing for the C++ tests.
 * @param {string[]} args Folders or files of tests/; `--all` to add the slow tests; `--rest` for only those.
 */
export function selectTests(args) {
  const files = ['tests/core', ...filesUnder('tests', /\.test\.mjs$/)];
  const parts = args
    .filter((arg) => arg !== '--all' && arg !== '--rest')
    .map((name) => `tests/${name.replace(/^(\.\/)?tests\/|\/$/g, '')}`);
  const unknown = parts.find((part) => !files.some((file) => isWithin(file, part)));
  if (unknown) throw new TaskError(`There are no tests in ${unknown}.`);

  /** @type {(file: string, part: string) => boolean} */
  const suits = (file, part) =>
    args.includes('--rest') ? isSlow(file) : !isSlow(file) || isSlow(part) || args.includes('--all');
  return files.filter((file) =>
    (parts.length > 0 ? parts : ['tests']).some((part) => isWithin(file, part) && suits(file, part)),
  );
}
