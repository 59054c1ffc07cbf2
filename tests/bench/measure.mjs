// Runs each contender in a process of its own, so that its warm-up and its peak memory are its own.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const script = (name) => fileURLToPath(new URL(`contenders/${name}`, import.meta.url));

/** One thread, and OpenBLAS left to pick its fastest kernel. */
const { OPENBLAS_CORETYPE, OPENBLAS_L2_SIZE, ...inherited } = process.env;
const env = { ...inherited, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };

const python = [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
  (program) => program && spawnSync(program, ['-c', 'import sklearn'], { env }).status === 0,
);

/** Nothing where the module is not installed. */
export function pythonVersionOf(module) {
  const program = `import ${module}; print(${module}.__version__)`;
  const reply = python && spawnSync(python, ['-c', program], { env, encoding: 'utf8' });
  return reply?.status === 0 ? reply.stdout.trim() : undefined;
}

export const scikitLearnVersion = pythonVersionOf('sklearn');

/** Runs a script of `contenders/` on `set`, and gives the JSON that it prints. */
export function runContender(name, set, request) {
  const folder = mkdtempSync(join(tmpdir(), 'kmeans-bench-'));
  try {
    const file = join(folder, 'points');
    writeFileSync(file, set.data);
    const input = JSON.stringify({ file, dimensions: set.dimensions, ...request });
    const program = name.endsWith('.py') ? python : process.execPath;
    return JSON.parse(execFileSync(program, [script(name)], { env, input, encoding: 'utf8' }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Gives `{ milliseconds, firstMilliseconds, megabytes, … }` for one task of one library on `set`, or nothing for
 * scikit-learn where it is not installed. The time is the best of as many calls as fit in two seconds, or of up
 * to five in eight.
 */
export function measure(library, task, set, settings) {
  if (library === 'scikit-learn' && !python) return undefined;
  const name = library === 'scikit-learn' ? 'scikit.py' : 'javascript.mjs';
  return runContender(name, set, { library, task, ...settings });
}
