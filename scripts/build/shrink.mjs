import { readFile, writeFile } from 'node:fs/promises';
import { minify } from 'vite';
import { TaskError } from '../run.mjs';
import { escapeScript } from './ascii.mjs';
import { embedBanner } from './notices.mjs';

/**
 * Minifies the embed script again with Oxc, whose output gzips 4% smaller than esbuild's.
 * @param {string} path
 */
export async function shrinkEmbed(path) {
  const options = { module: false, compress: { target: 'es2022' } };
  const { code, errors } = await minify(path, await readFile(path, 'utf8'), options);
  if (errors.length > 0) throw new TaskError(`Minifying failed: ${errors[0].message}`);
  await writeFile(path, `${embedBanner()}\n${escapeScript(code)}\n`);
}
