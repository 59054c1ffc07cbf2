import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { marked } from 'marked';
import { filesUnder, fromRoot } from '../../../scripts/paths.mjs';

function snippetsOf(file) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(fromRoot(file), 'utf8')), ({ type, lang = '', text }) => {
    if (type !== 'code') return;
    found.push({ name: `${file}, block ${found.length + 1} (${lang})`, language: lang, code: `${text}\n` });
  });
  return found;
}

/** Every block of code in the README and the docs, as printed. */
export const snippets = ['README.md', ...filesUnder('docs', /\.md$/)].flatMap(snippetsOf);

export const snippetsIn = (...languages) => snippets.filter(({ language }) => languages.includes(language));

export const readmeSnippet = snippetsIn('html')[0].code;

/** Saves a page in a new folder, alone with the embed script, and gives its `file:` URL. */
export function saveBesideScript(t, page) {
  const folder = mkdtempSync(join(tmpdir(), 'kmeans-post-'));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'post.html'), page);
  copyFileSync(fromRoot('dist/kmeans-playground.js'), join(folder, 'kmeans-playground.js'));
  return pathToFileURL(join(folder, 'post.html')).href;
}
