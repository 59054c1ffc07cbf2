// Builds and tests the C++ core with CMake: as WebAssembly in build/wasm, and natively in build/native.
import { existsSync, statSync } from 'node:fs';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fromRoot } from './paths.mjs';
import { run, start } from './run.mjs';
import { onPath } from './setup/programs.mjs';

const wasmFolder = 'build/wasm';
const wasmTestFolder = 'build/wasm/tests/core';
const nativeFolder = 'build/native';
const lintFolder = 'build/lint';

/** Debian's Emscripten keeps the Node packages that its optimiser needs here. */
const environment = () => ({
  ...process.env,
  NODE_PATH: [process.env.NODE_PATH, '/usr/share/nodejs'].filter(Boolean).join(delimiter),
});

/**
 * @param {string} folder
 * @param {string[]} command CMake, with any wrapper before it.
 * @param {Record<string, string>} settings
 */
async function configure(folder, command, settings) {
  const cachePath = fromRoot(folder, 'CMakeCache.txt');
  const generated = ['build.ninja', 'Makefile'].some((name) => existsSync(fromRoot(folder, name)));
  const cache = generated ? await readFile(cachePath, 'utf8') : '';
  const entries = Object.entries(settings);
  if (entries.every(([name, value]) => new RegExp(`^${name}:\\w+=${value}$`, 'm').test(cache))) return;

  const generator = existsSync(cachePath) || onPath(['ninja']).length === 0 ? [] : ['-G', 'Ninja'];
  const [program, ...args] = [...command, '-S', '.', '-B', folder, '--log-level=WARNING', ...generator];
  run(program, [...args, ...entries.map(([name, value]) => `-D${name}=${value}`)], { env: environment() });
}

/** @param {Record<string, string>} [settings] */
const configureWasm = (settings) =>
  configure(wasmFolder, ['emcmake', 'cmake'], {
    CMAKE_BUILD_TYPE: 'Release',
    KMEANS_PROFILE: process.env.KMEANS_PROFILE ? 'ON' : 'OFF',
    ...settings,
  });

/** @type {(folder: string, ...targets: string[]) => string[]} */
const building = (folder, ...targets) => [
  '--build',
  folder,
  '--target',
  ...targets,
  '--parallel',
  `${availableParallelism()}`,
];

/**
 * Writes Emscripten's glue as an ES module in build/generated, with the WASM inside it.
 * @param {string} target
 * @param {string} name
 */
async function pack(target, name) {
  const output = fromRoot('build/generated', name);
  const inputs = [fromRoot(wasmFolder, `${target}.wasm`), fileURLToPath(import.meta.url)];
  if (existsSync(output) && inputs.every((input) => statSync(input).mtimeMs < statSync(output).mtimeMs))
    return;

  const { zlibAsync } = await import('@gfx/zopfli');
  const glue = await readFile(fromRoot(wasmFolder, `${target}.js`), 'utf8');
  // Base64 hides repetition from a server's gzip, so the WASM is deflated first. Zopfli does so 5% better than zlib.
  const wasm = await zlibAsync(await readFile(inputs[0]), { numiterations: 5, blocksplittingmax: 0 });
  await mkdir(fromRoot('build/generated'), { recursive: true });
  await writeFile(
    output,
    [
      '// Hides the CommonJS and AMD loaders of the page or bundler from the glue.',
      'const module = undefined, exports = undefined, define = undefined;',
      glue,
      'export { createCore };',
      `export const packedWasm = '${Buffer.from(wasm).toString('base64')}';`,
    ].join('\n'),
  );
}

/** Writes core.js, and embed-core.js without what the element never calls. */
export async function buildCore() {
  // Tests stay off until they are asked for, so that building needs no Catch2.
  await configureWasm(existsSync(fromRoot(wasmTestFolder, 'core_tests.js')) ? {} : { KMEANS_TESTS: 'OFF' });
  run('cmake', building(wasmFolder, 'kmeans', 'kmeans_embed'), { env: environment() });
  await pack('kmeans', 'core.js');
  await pack('kmeans_embed', 'embed-core.js');
}

/** Returns a folder with compile_commands.json. It is never built: clang-tidy cannot read GCC's precompiled headers. */
export async function configureForLint() {
  await configure(lintFolder, ['cmake'], { CMAKE_DISABLE_PRECOMPILE_HEADERS: 'ON' });
  return fromRoot(lintFolder);
}

/** @type {(folder: string, program: string, ...args: string[]) => Promise<string>} */
async function buildAndRunTests(folder, program, ...args) {
  const output = await start('cmake', building(folder, 'core_tests'), { env: environment() });
  const warnings = output.includes('warning:') ? output : '';
  return warnings + (await start(program, args));
}

/** Under the sanitizers. */
export async function testNatively() {
  await configure(nativeFolder, ['cmake'], { KMEANS_SANITIZE: 'ON', CMAKE_CXX_FLAGS: '-Og -g1' });
  return buildAndRunTests(nativeFolder, fromRoot(nativeFolder, 'tests/core/core_tests'));
}

/** So that the SIMD kernels are tested as they ship. */
export async function testAsWasm() {
  await configureWasm({ KMEANS_TESTS: 'ON' });
  return buildAndRunTests(wasmFolder, process.execPath, `${wasmTestFolder}/core_tests.js`);
}
