import { spawnSync } from 'node:child_process';
import { run, TaskError } from '../run.mjs';
import { adoptEmscripten } from './tools.mjs';

/**
 * @typedef {import('./machine.mjs').Machine} Machine
 * @typedef {import('./tools.mjs').Command} Command
 * @typedef {import('./tools.mjs').Tool} Tool
 */

/** @type {(packages: string[]) => Command[]} */
const apt = (packages) => [
  { words: ['apt-get', 'update'], asRoot: true },
  {
    words: ['apt-get', 'install', '-y', '--no-install-recommends', ...packages],
    asRoot: true,
    env: { DEBIAN_FRONTEND: 'noninteractive' },
  },
];

/** @type {Record<import('./machine.mjs').System, (packages: string[]) => Command[]>} */
const installers = {
  debian: apt,
  ubuntu: apt,
  fedora: (packages) => [{ words: ['dnf', 'install', ...packages], asRoot: true }],
  arch: (packages) => [{ words: ['pacman', '-S', '--needed', ...packages], asRoot: true }],
  macos: (packages) => [{ words: ['brew', 'install', ...packages] }],
  unknown: () => [],
};

/** @type {(tool: Tool, machine: Machine) => string | undefined} */
const packagesOf = ({ packages }, { system }) =>
  packages[system] ?? (system === 'ubuntu' ? packages.debian : undefined);

/** @type {(missing: Tool[], machine: Machine) => Command[]} */
function commandsFor(missing, machine) {
  const packages = new Set(missing.flatMap((tool) => packagesOf(tool, machine)?.split(' ') ?? []));
  return [
    ...(packages.size > 0 ? installers[machine.system]([...packages]) : []),
    ...(machine.system === 'ubuntu' ? missing.flatMap((tool) => tool.onUbuntu?.(machine) ?? []) : []),
  ];
}

/**
 * Variables go through `env`, because sudo drops the caller's own.
 * @type {(command: Command, machine: Machine) => string[]}
 */
const commandLine = ({ words, asRoot, env }, { isRoot }) => [
  ...(asRoot && !isRoot ? ['sudo'] : []),
  ...(env ? ['env', ...Object.entries(env).map(([name, value]) => `${name}=${value}`)] : []),
  ...words,
];

/** @param {string[]} words */
const forShell = (words) =>
  words
    .map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(' ');

/** Why the packages cannot be installed from here, if so. @param {Machine} machine */
function obstacle({ system, isRoot, canPrompt, env }) {
  if (system !== 'debian' && system !== 'ubuntu')
    return 'Set-up installs by itself only on Debian and Ubuntu.';
  if (isRoot) return undefined;
  const sudo = spawnSync('sudo', ['-n', 'true'], { env, stdio: 'ignore' });
  if (sudo.error) return 'Installing needs root, and there is no sudo here (as root, leave out "sudo").';
  if (sudo.status !== 0 && !canPrompt) return 'Installing needs sudo, which has no terminal to ask on.';
  return undefined;
}

/** @param {Tool[]} tools */
const listOf = (tools) => new Intl.ListFormat('en-GB').format(tools.map(({ name }) => name));

/**
 * Installs those of the tools that are missing, or fails with the commands that would.
 * @param {Tool[]} tools
 * @param {Machine} machine
 */
export function ensureTools(tools, machine) {
  adoptEmscripten(machine);
  const absent = tools.filter((tool) => !tool.isPresent(machine));
  if (absent.length === 0) return;
  const reason = obstacle(machine);
  const missing = absent.filter((tool) => !(reason && tool.optional));
  if (missing.length === 0) return;

  const lines = commandsFor(missing, machine).map((command) => commandLine(command, machine));
  const steps = [
    ...lines.map(forShell),
    ...missing
      .filter((tool) => !packagesOf(tool, machine))
      .map(({ name, otherwise = 'install it with your package manager' }) => `# For ${name}, ${otherwise}`),
  ]
    .map((step) => `  ${step}`)
    .join('\n');
  /** @param {string} why */
  const byHand = (why) =>
    new TaskError(`Missing: ${listOf(missing)}.\n${why} Run this, then try again:\n\n${steps}\n`);

  if (reason) throw byHand(reason);

  machine.say(`Installing ${listOf(missing)}:\n${steps}\n`);
  for (const line of lines) {
    try {
      run(line[0], line.slice(1), { env: machine.env });
    } catch (error) {
      // One dead repository fails the update, though the lists that matter may have arrived.
      if (line.at(-1) !== 'update') throw byHand(/** @type {Error} */ (error).message);
    }
  }
  const stillMissing = missing.filter((tool) => !tool.isPresent(machine));
  if (stillMissing.length > 0) throw new TaskError(`Installed, but cannot find ${listOf(stillMissing)}.`);
}
