// `npm test` and `npm run test:all`. Both take folders or files of tests/: `npm test -- core browser/site`.
import { availableParallelism } from 'node:os';
import { testAsWasm, testNatively } from './core.mjs';
import { early, runChecks, start, TaskError, task } from './run.mjs';
import { isSlow, selectTests } from './select-tests.mjs';
import { setUp } from './setup/index.mjs';

/** One file more than there are processors, as a browser test spends much of its time waiting for frames. */
const nodeTest = [
  '--test',
  '--test-reporter=spec',
  `--test-concurrency=${Math.min(availableParallelism() + 1, 8)}`,
];

await task(async () => {
  const wanted = selectTests(process.argv.slice(2));
  if (wanted.length === 0) throw new TaskError('That leaves no tests to run.');
  const files = wanted.filter((path) => path !== 'tests/core');
  setUp(wanted.some(isSlow) ? 'testAll' : 'test');

  // The C++ tests compile in the background, and fill the time that linking and browsers leave.
  const native = wanted.includes('tests/core') ? early(testNatively) : undefined;
  const { buildAll } = await import('./build/index.mjs');
  await buildAll();
  await runChecks({
    ...(files.length > 0 && {
      'Node and browsers': () => start(process.execPath, [...nodeTest, ...files], { stdio: 'inherit' }),
    }),
    ...(native && { 'native core': native, 'WebAssembly core': early(testAsWasm) }),
  });
});
