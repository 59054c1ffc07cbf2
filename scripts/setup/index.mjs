// Set-up runs before node_modules exists, so nothing that it imports may import a package.
import { TaskError } from '../run.mjs';
import { ensureTools } from './install.mjs';
import { thisMachine } from './machine.mjs';
import { ensureNpmPackages } from './npm.mjs';
import { needs } from './tools.mjs';

/** @param {keyof typeof needs} command */
export function setUp(command) {
  if (process.versions.node.localeCompare('20.19', 'en', { numeric: true }) < 0) {
    throw new TaskError(`This project needs Node 20.19 or later, and this is Node ${process.versions.node}.`);
  }
  const machine = thisMachine();
  ensureNpmPackages(machine);
  ensureTools(needs[command], machine);
}

/** @param {keyof typeof needs} command */
export async function setUpAndBuild(command) {
  setUp(command);
  const { buildAll } = await import('../build/index.mjs');
  await buildAll();
}
