import { copyFile, mkdir, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { build, transform } from 'esbuild';
import { fromRoot, root } from '../paths.mjs';
import { TaskError } from '../run.mjs';
import { escapeScript } from './ascii.mjs';

/** The element's styles go into its shadow root, so they are imported as text. @type {import('esbuild').Plugin} */
const elementStyles = {
  name: 'element-styles',
  setup(bundler) {
    bundler.onLoad({ filter: /web[\\/]element[\\/].*\.css$/ }, async ({ path }) => {
      const source = await readFile(path, 'utf8');
      const { code } = await transform(source, { loader: 'css', minify: true, target: browsers });
      return { contents: code.trim(), loader: 'text' };
    });
  },
};

/** The first releases with WebAssembly SIMD, container queries and constructed style sheets. */
const browsers = ['chrome111', 'firefox113', 'safari16.4'];

/** @type {import('esbuild').BuildOptions} */
const shared = {
  absWorkingDir: root,
  bundle: true,
  target: ['es2022', ...browsers],
  loader: { '.csv': 'text', '.woff2': 'file', '.webp': 'dataurl' },
  assetNames: '[name]',
  plugins: [elementStyles],
  legalComments: 'none',
  metafile: true,
  logLevel: 'warning',
};

/** @param {import('esbuild').BuildOptions} options */
async function bundle(options) {
  const result = await build({ ...shared, ...options, write: false }).catch((error) => {
    throw error.errors ? new TaskError('Bundling failed, as shown above.') : error;
  });
  for (const file of result.outputFiles) {
    await mkdir(dirname(file.path), { recursive: true });
    await writeFile(file.path, file.path.endsWith('.js') ? escapeScript(file.text) : file.contents);
  }
  return result;
}

export const embedScript = fromRoot('dist/kmeans-playground.js');

export async function bundleLibrary() {
  await rm(fromRoot('dist/library'), { recursive: true, force: true });
  return bundle({
    entryPoints: {
      index: 'web/library/index.ts',
      element: 'web/element/index.ts',
      table: 'web/table/index.ts',
    },
    // lit-html's Node build works in browsers too, and lets a server import the element without a DOM.
    platform: 'neutral',
    conditions: ['node'],
    mainFields: ['browser', 'module', 'main'],
    format: 'esm',
    splitting: true,
    outdir: 'dist/library',
  });
}

export function bundleEmbed() {
  return bundle({
    entryPoints: { 'kmeans-playground': 'web/element/index.ts' },
    format: 'iife',
    minify: true,
    alias: { '#core': './build/generated/embed-core.js' },
    dropLabels: ['WHOLE_LIBRARY'],
    outdir: 'dist',
  });
}

/** Classic scripts, because browsers refuse modules on file:// pages. */
export async function bundleSite() {
  const site = fromRoot('dist/site');
  await rm(site, { recursive: true, force: true });
  await mkdir(site, { recursive: true });
  await copyFile(embedScript, `${site}/kmeans-playground.js`);
  // A file:// page may run a script but not read it, and the Embed dialog needs its text.
  const source = await readFile(embedScript, 'base64');
  await writeFile(`${site}/embed-source.js`, `document.currentScript.dataset.base64 = '${source}';\n`);
  for (const name of await readdir(fromRoot('web/site'))) {
    if (/\.(html|svg)$/.test(name)) await copyFile(fromRoot('web/site', name), `${site}/${name}`);
  }
  return bundle({
    entryPoints: {
      index: 'web/site/index.ts',
      analyse: 'web/site/analyse.ts',
      embed: 'web/site/embed.ts',
      guide: 'web/site/styles/guide.css',
      'guide-picture': 'web/site/pictures/guide-picture.ts',
      'sample-pictures': 'web/site/pictures/samples.ts',
      'png-encoder': 'web/site/pictures/png-encoder.ts',
      'video-encoder': 'web/site/data/export/encoder.ts',
      'workbook-reader': 'web/site/data/workbook/reader.ts',
    },
    format: 'iife',
    minify: true,
    outdir: site,
  });
}
