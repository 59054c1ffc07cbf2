// A browser reads a classic script in the encoding of the page that loads it, and only ASCII is the same in all.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TaskError } from '../run.mjs';

/**
 * The same program in ASCII. esbuild escapes strings, but not regular expressions, tagged templates or comments.
 * @param {string} script
 */
export const escapeScript = (script) =>
  // An escape sequence is taken whole, so that a needless backslash cannot swallow the new one.
  script.replace(/\\[\0-\x7f]|\\?([\x80-\uffff])/g, (whole, character) =>
    character ? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}` : whole,
  );

/**
 * Fails if a script or a style sheet under `folder` is not pure ASCII.
 * @param {string} folder
 */
export function checkAscii(folder) {
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!/\.(m?js|css)$/.test(name)) continue;
    const path = join(folder, name);
    const text = readFileSync(path, 'utf8');
    const at = text.search(/[\x80-\uffff]/);
    if (at >= 0)
      throw new TaskError(`${path} is not pure ASCII: ${text.slice(Math.max(0, at - 30), at + 30)}`);
  }
}
