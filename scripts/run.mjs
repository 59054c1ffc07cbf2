import { spawn, spawnSync } from 'node:child_process';
import { root } from './paths.mjs';

/** A failure whose message says everything, so that no stack trace is shown. */
export class TaskError extends Error {}

/**
 * @typedef {{ status?: number | null, signal?: string | null, error?: Error }} Ending
 * @typedef {() => void | Promise<string | void>} Check Any text that it resolves to is printed.
 */

/** @type {(program: string, ending: Ending) => string | undefined} */
function failureOf(program, { status, signal, error }) {
  if (error) return `Could not run ${program}: ${error.message}`;
  return status === 0 ? undefined : `${program} failed (${signal ?? `exit status ${status}`}).`;
}

/**
 * Runs a program in the project's root, showing its output.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(program, args, options) {
  const failure = failureOf(program, spawnSync(program, args, { cwd: root, stdio: 'inherit', ...options }));
  if (failure) throw new TaskError(failure);
}

/**
 * Runs a program beside other work. Resolves to its output, which a failure's message holds too.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<string>}
 */
export function start(program, args, options) {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd: root, stdio: ['ignore', 'pipe', 'pipe'], ...options });
    let output = '';
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding('utf8').on('data', (text) => {
        output += text;
      });
    }
    /** @param {Ending} ending */
    function end(ending) {
      const failure = failureOf(program, ending);
      if (failure) reject(new TaskError(output + failure));
      else resolve(output);
    }
    child.on('error', (error) => end({ error })).on('close', (status, signal) => end({ status, signal }));
  });
}

/**
 * Starts a check now, for `runChecks` to report in its turn.
 * @param {Check} check
 * @returns {Check}
 */
export function early(check) {
  const outcome = (async () => check())();
  outcome.catch(() => {});
  return () => outcome;
}

/**
 * Runs the body of a command, and turns a TaskError into its message and a failing exit status.
 * @param {() => void | Promise<void>} body
 */
export async function task(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof TaskError)) throw error;
    console.error(`\n${error.message}`);
    process.exitCode = 1;
  }
}

/**
 * Runs every check, even after one has failed, and then fails with their names.
 * @param {Record<string, Check>} checks
 */
export async function runChecks(checks) {
  const failed = [];
  for (const [name, check] of Object.entries(checks)) {
    console.log(`\n▶ ${name}`);
    try {
      const output = await check();
      if (output) console.log(output.trimEnd());
    } catch (error) {
      console.error(error instanceof TaskError ? error.message : error);
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new TaskError(`Failed: ${failed.join(', ')}.`);
  console.log(`\nPassed: ${Object.keys(checks).join(', ')}.`);
}

/**
 * Runs a Node script, given by its path from the project's root.
 * @param {string} script
 * @param {...string} args
 */
export const runScript = (script, ...args) => run(process.execPath, [script, ...args]);
