// Set-up runs before node_modules exists, so nothing that it imports may import a package.
import { TaskError } from '../run.mjs';
import { ensureTools } from './install.mjs';
import { thisMachine } from './machine.mjs';
import { ensureNpmPackages } from './npm.mjs';
import { needs } from './tools.mjs';

/**
 * @param {string} version
 * @param {keyof typeof needs} command
 * @param {(message: string) => void} say
 */
export function checkNode(version, command, say) {
  /** @param {string} other */
  const isBefore = (other) => version.localeCompare(other, 'en', { numeric: true }) < 0;
  if (isBefore('20.19')) {
    throw new TaskError(`This project needs Node 20.19 or later, and this is Node ${version}.`);
  }
  // Every other command builds, and Vite minifies the embed script.
  if (command !== 'lint' && !isBefore('21') && isBefore('22.12')) {
    say(
      `This command uses Vite, which does not support Node ${version}. If it fails, use Node 20.19 or a later 20, or 22.12 or later.`,
    );
  }
}

/** @param {keyof typeof needs} command */
export function setUp(command) {
  const machine = thisMachine();
  checkNode(process.versions.node, command, machine.say);
  ensureNpmPackages(machine);
  ensureTools(needs[command], machine);
}

/** @param {keyof typeof needs} command */
export async function setUpAndBuild(command) {
  setUp(command);
  const { buildAll } = await import('../build/index.mjs');
  await buildAll();
}
