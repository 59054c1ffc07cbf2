import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { TaskError } from '../run.mjs';
import { thisMachine } from './machine.mjs';
import { isExecutable, onPath } from './programs.mjs';

/** @typedef {import('./machine.mjs').Machine} Machine */

/**
 * Ubuntu's chromium and firefox commands are scripts that start a snap, or only ask for it. Even an installed
 * snap is of no use to the tests, as it cannot see their temporary files.
 * @param {string} path
 */
function isSnap(path) {
  if (path.startsWith('/snap/') || basename(realpathSync(path)) === 'snap') return true;
  return statSync(path).size < 65_536 && readFileSync(path, 'latin1').includes('/snap/bin/');
}

/**
 * @param {string} variable The environment variable that overrides the search.
 * @param {string[]} candidates
 * @param {Machine} machine
 */
function firstUsable(variable, candidates, { env }) {
  const chosen = env[variable];
  if (chosen && !isExecutable(chosen))
    throw new TaskError(`${variable} is ${chosen}, which is not a program.`);
  return chosen || candidates.find((path) => isExecutable(path) && !isSnap(path));
}

/** @param {Machine} machine */
export const downloadsFolder = ({ home }) => join(home, '.cache/kmeans-playground');

/**
 * Downloads land in folders named after their version and platform.
 * @param {string} name
 * @param {Machine} machine
 */
function downloaded(name, machine) {
  const folder = downloadsFolder(machine);
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => basename(path) === name)
    .map((path) => join(folder, path));
}

/**
 * The headless shell comes first: it is the same engine, and opens a page for a third of the work.
 * @param {Machine} [machine]
 */
export function findChromium(machine = thisMachine()) {
  const candidates = [
    ...onPath(['chromium-headless-shell'], machine.env),
    ...downloaded('chrome-headless-shell', machine),
    ...onPath(['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'], machine.env),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    '/Applications/Chromium.app/Contents/MacOS/Chromium',
    ...downloaded('chrome', machine),
  ];
  return firstUsable('CHROMIUM', candidates, machine);
}

/** @param {Machine} [machine] */
export function findFirefox(machine = thisMachine()) {
  const candidates = [
    ...onPath(['firefox-esr', 'firefox'], machine.env),
    '/Applications/Firefox.app/Contents/MacOS/firefox',
    ...downloaded('firefox', machine),
  ];
  return firstUsable('FIREFOX', candidates, machine);
}

/** The WebDriver server of WebKitGTK. @param {Machine} [machine] */
export function findWebKit(machine = thisMachine()) {
  return firstUsable('WEBKIT_DRIVER', onPath(['WebKitWebDriver'], machine.env), machine);
}
