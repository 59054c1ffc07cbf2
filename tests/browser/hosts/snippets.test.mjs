// Every block of code in the README and the docs is run as printed. Files that a block names go in samples/.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import test from 'node:test';
import { build } from 'esbuild';
import { marked } from 'marked';
import { fromRoot, root } from '../../../scripts/paths.mjs';
import { useBrowser } from '../support/index.mjs';
import { readmeSnippet, saveBesideScript, snippets, snippetsIn } from '../support/manual.mjs';
import { assertFiguresWork, isRunning } from './figures.mjs';

const { open, server } = await useBrowser();

const addFolder = (folder, path) => {
  for (const name of readdirSync(fromRoot(folder)))
    server.add(path + name, readFileSync(fromRoot(folder, name)));
};
addFolder('tests/browser/hosts/samples', '/');
addFolder('dist/site', '/kmeans/');

const policy = `${snippets.find(({ code }) => code.startsWith('default-src')).code.trim()}; connect-src 'self'`;
/** A page with styles, scripts or frames of its own needs a wider policy than the figure does. */
const needsMore = /<style|<iframe|\sstyle=|<script(?![^>]*(src=|application\/json))/;

let pageCount = 0;
function openAsWholeFile(t, page) {
  const headers = needsMore.test(page) ? {} : { 'content-security-policy': policy };
  return open(t, server.add(`/post-${++pageCount}.html`, page, { headers }));
}

async function runInPage(t, code) {
  const options = { stdin: { contents: code, resolveDir: root }, bundle: true, format: 'esm', write: false };
  const url = server.add(`/module-${++pageCount}.js`, (await build(options)).outputFiles[0].text);
  const page = await open(t, server.add(`/app-${pageCount}.html`, readmeSnippet.replace(/<script.*/, '')));
  await page.evaluate((url) => import(url).then(() => {}), url);
  await assertFiguresWork(page);
}

const checks = {
  async html(t, code) {
    const page = await openAsWholeFile(t, code);
    await assertFiguresWork(code.includes('<iframe') ? page.frameLocator('iframe') : page);
  },

  async md(t, code) {
    const page = await openAsWholeFile(t, marked.parse(code));
    assert.equal(await page.locator('p > kmeans-playground').count(), 0);
    await assertFiguresWork(page);
  },

  async css(t, code) {
    const page = await openAsWholeFile(t, `${readmeSnippet}<style>${code}</style>`);
    const { kept, ours } = await page.$eval('kmeans-playground', ({ shadowRoot }) => {
      const textOf = ([sheet]) => Array.from(sheet.cssRules, (rule) => rule.cssText).join('');
      return { kept: textOf(document.styleSheets), ours: textOf(shadowRoot.adoptedStyleSheets) };
    });
    for (const [, name] of code.matchAll(/([\w-]+): /g)) {
      assert.ok(kept.includes(`${name}:`), `The browser dropped ${name}.`);
      if (name.startsWith('--')) assert.match(ours, new RegExp(`var\\(${name}[,)]`));
    }
    await assertFiguresWork(page);
  },

  async json(t, code) {
    if (!('version' in JSON.parse(code))) return;
    const page = await openAsWholeFile(t, readmeSnippet);
    await page.$eval(
      'kmeans-playground',
      async (figure, scene) => {
        await figure.ready;
        figure.scene = scene;
      },
      code,
    );
    await assertFiguresWork(page);
  },

  async js(t, code) {
    if (/\bdocument\b/.test(code)) return runInPage(t, code);
    const { status, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
      cwd: root,
      input: code,
    });
    assert.equal(status, 0, String(stderr));
  },
};

test("the README's snippet, saved alone beside the script, shows a running figure", async (t) => {
  const page = await open(t, saveBesideScript(t, readmeSnippet));
  await page.waitForFunction(isRunning);
});

test('no block is in a language that nothing runs', () => {
  const inRecipesTest = ['tsx', 'vue'];
  const notPrograms = ['', 'text', 'csv', 'sh'];
  const known = snippetsIn(...Object.keys(checks), ...inRecipesTest, ...notPrograms);
  assert.deepEqual(
    snippets.filter((snippet) => !known.includes(snippet)),
    [],
  );
});

test('the npm scripts that the blocks name exist', () => {
  const { scripts } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));
  const named = snippetsIn('sh').flatMap(
    ({ code }) => code.match(/(?<=npm run )[\w:-]+|(?<=npm )(start|test)/g) ?? [],
  );
  assert.ok(named.includes('start'));
  for (const name of named) assert.ok(name in scripts, name);
});

const seen = new Set();
for (const { name, language, code } of snippetsIn(...Object.keys(checks))) {
  if (!seen.has(code)) test(`${name} works as printed`, (t) => checks[language](t, code));
  seen.add(code);
}
