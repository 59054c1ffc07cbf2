import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { downloadsFolder, findChromium, findFirefox, findWebKit } from './browsers.mjs';
import { isExecutable, onPath } from './programs.mjs';

/**
 * @typedef {import('./machine.mjs').Machine} Machine
 * @typedef {{ words: string[], asRoot?: boolean, env?: Record<string, string> }} Command
 * @typedef {object} Tool
 * @property {string} name
 * @property {(machine: Machine) => boolean} isPresent
 * @property {Partial<Record<import('./machine.mjs').System, string>>} packages Ubuntu defaults to Debian's.
 * @property {(machine: Machine) => Command[]} [onUbuntu] What else it takes there.
 * @property {boolean} [optional] Installed only where set-up can do it unaided.
 * @property {string} [otherwise] What to do on a system that has no package.
 */

/** @type {(...names: string[]) => (machine: Machine) => boolean} */
const anyProgram =
  (...names) =>
  ({ env }) =>
    onPath(names, env).length > 0;

/** @type {(...headers: string[]) => (machine: Machine) => boolean} */
const anyHeader =
  (...headers) =>
  ({ env, prefixes }) =>
    [...(env.CMAKE_PREFIX_PATH?.split(delimiter) ?? []), ...prefixes].some((prefix) =>
      headers.some((header) => existsSync(join(prefix, 'include', header))),
    );

/**
 * An emsdk that this shell has not activated, and Arch's package until the next login, are not on PATH.
 * @param {Machine} machine
 */
export function adoptEmscripten({ env, home, prefixes }) {
  if (onPath(['emcmake'], env).length > 0) return;
  const sdks = [...(env.EMSDK ? [env.EMSDK] : []), join(home, 'emsdk')];
  const folder = [
    ...sdks.map((sdk) => join(sdk, 'upstream/emscripten')),
    ...prefixes.map((prefix) => join(prefix, 'lib/emscripten')),
  ].find((candidate) => isExecutable(join(candidate, 'emcmake')));
  if (folder) env.PATH = `${env.PATH}${delimiter}${folder}`;
}

/** @type {(machine: Machine, script: string, ...args: string[]) => string[]} */
const packageCommand = ({ project }, script, ...args) => [
  process.execPath,
  join(project, 'node_modules', script),
  ...args,
];

/** @type {(machine: Machine, browser: string) => Command} */
const browserLibraries = (machine, browser) => ({
  words: packageCommand(machine, 'playwright-core/cli.js', 'install-deps', browser),
  asRoot: true,
});

/** @satisfies {Record<string, Tool>} */
const tools = {
  emscripten: {
    name: 'Emscripten',
    isPresent: anyProgram('emcmake'),
    packages: { debian: 'emscripten', arch: 'emscripten', macos: 'emscripten' },
    otherwise: 'install emsdk (https://emscripten.org/docs/getting_started/downloads.html) in ~/emsdk',
  },
  cmake: {
    name: 'CMake',
    isPresent: anyProgram('cmake'),
    packages: { debian: 'cmake', fedora: 'cmake', arch: 'cmake', macos: 'cmake' },
  },
  ninja: {
    name: 'Ninja',
    isPresent: anyProgram('ninja', 'make'),
    packages: { debian: 'ninja-build', fedora: 'ninja-build', arch: 'ninja', macos: 'ninja' },
  },
  json: {
    name: 'nlohmann/json',
    isPresent: anyHeader('nlohmann/json.hpp'),
    packages: {
      debian: 'nlohmann-json3-dev',
      fedora: 'json-devel',
      arch: 'nlohmann-json',
      macos: 'nlohmann-json',
    },
  },
  compiler: {
    name: 'a C++ compiler',
    isPresent: (machine) => Boolean(machine.env.CXX) || anyProgram('c++', 'g++', 'clang++')(machine),
    packages: { debian: 'g++', fedora: 'gcc-c++ libasan libubsan', arch: 'gcc' },
    otherwise: 'install one that supports C++20 (on macOS, `xcode-select --install`)',
  },
  catch2: {
    name: 'Catch2',
    isPresent: anyHeader('catch2/catch.hpp', 'catch2/catch_test_macros.hpp'),
    packages: { debian: 'catch2', fedora: 'catch-devel', arch: 'catch2', macos: 'catch2' },
  },
  git: {
    name: 'Git',
    isPresent: anyProgram('git'),
    packages: { debian: 'git', fedora: 'git', arch: 'git', macos: 'git' },
  },
  clangTidy: {
    name: 'clang-tidy',
    isPresent: (machine) => Boolean(machine.env.CLANG_TIDY) || anyProgram('clang-tidy')(machine),
    packages: { debian: 'clang-tidy', fedora: 'clang-tools-extra', arch: 'clang' },
    otherwise: 'install LLVM (on macOS, `brew install llvm`) and put its bin folder on PATH',
  },
  chromium: {
    name: 'Chromium',
    isPresent: (machine) => Boolean(findChromium(machine)),
    packages: {
      debian: 'chromium fonts-liberation',
      ubuntu: 'ca-certificates',
      fedora: 'chromium',
      arch: 'chromium',
      macos: 'google-chrome',
    },
    onUbuntu: (machine) => [
      browserLibraries(machine, 'chromium'),
      {
        words: packageCommand(machine, 'playwright-core/cli.js', 'install', '--only-shell', 'chromium'),
        env: { PLAYWRIGHT_BROWSERS_PATH: downloadsFolder(machine) },
      },
    ],
    otherwise: 'install it or Chrome, and set CHROMIUM to its path',
  },
  headlessShell: {
    name: "Chromium's headless shell",
    isPresent: (machine) =>
      machine.system === 'ubuntu' ||
      Boolean(machine.env.CHROMIUM) ||
      anyProgram('chromium-headless-shell')(machine),
    packages: { debian: 'chromium-headless-shell' },
    optional: true,
  },
  webkit: {
    name: 'WebKit',
    isPresent: (machine) => Boolean(findWebKit(machine)) && anyProgram('Xvfb')(machine),
    packages: { debian: 'webkit2gtk-driver xvfb' },
    optional: true,
  },
  firefox: {
    name: 'Firefox',
    isPresent: (machine) => Boolean(findFirefox(machine)),
    packages: {
      debian: 'firefox-esr',
      ubuntu: 'xz-utils',
      fedora: 'firefox',
      arch: 'firefox',
      macos: 'firefox',
    },
    onUbuntu: (machine) => [
      browserLibraries(machine, 'firefox'),
      {
        words: [
          ...packageCommand(machine, '@puppeteer/browsers/lib/cjs/main-cli.js', 'install', 'firefox@esr'),
          ...['--path', downloadsFolder(machine)],
        ],
      },
    ],
    otherwise: 'install it, and set FIREFOX to its path',
  },
};

const build = [tools.emscripten, tools.cmake, tools.ninja, tools.json];
const native = [tools.compiler, tools.catch2];
const test = [...build, ...native, tools.chromium, tools.headlessShell];

/** The tools that each command needs. @satisfies {Record<string, Tool[]>} */
export const needs = {
  build,
  test,
  testAll: [...test, tools.git, tools.firefox, tools.webkit],
  lint: [...build, ...native, tools.clangTidy],
  bench: [...build, tools.chromium],
};
