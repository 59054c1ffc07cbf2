import assert from 'node:assert/strict';
import test from 'node:test';
import { useBrowser } from '../support/index.mjs';
import { assertFiguresWork } from './figures.mjs';

const { openHtml } = await useBrowser();

const figure =
  '<kmeans-playground example="blobs" n="30" controls="step" panels="clusters"></kmeans-playground>';

test('a figure has room in a parent that shrinks to fit, and never overflows a phone', async (t) => {
  const parents = {
    'a flex row': '<div style="display: flex">@</div>',
    'a centered column': '<div style="display: flex; flex-direction: column; align-items: center">@</div>',
    'a centered grid': '<div style="display: grid; place-items: center">@</div>',
    'an article in a flex row': '<div style="display: flex"><article>@</article></div>',
    'a figure laid out as a table': '<figure style="display: table; margin: auto">@</figure>',
  };
  const page = await openHtml(t, Object.values(parents).join('').replaceAll('@', figure));
  for (const [screen, least, most] of [
    [1280, 600, 1264],
    [360, 344, 344],
  ]) {
    await page.setViewportSize({ width: screen, height: 800 });
    const widths = await page.$$eval('kmeans-playground', (all) => all.map((one) => one.offsetWidth));
    for (const [index, name] of Object.keys(parents).entries()) {
      assert.ok(widths[index] >= least && widths[index] <= most, `${widths[index]} px in ${name}`);
    }
  }
});

test("a figure works among an old page's globals, and adds none but lit-html's", async (t) => {
  const head = `<script>
    var define = Object.assign(() => { throw new Error('Not an AMD module'); }, { amd: {} });
    var module = { exports: {} }, exports = module.exports, require = define, Module = { preRun: [define] };
    var process = { env: {}, versions: { node: '0' } };
    Array.prototype.last = function () { return this[this.length - 1]; };
    var before = [];
    before = Object.keys(window);
  </script>`;
  const page = await openHtml(t, figure, { head });
  await assertFiguresWork(page);
  const added = await page.evaluate(() =>
    Object.keys(window)
      .filter((name) => !before.includes(name))
      .join(),
  );
  assert.equal(added, 'litHtmlVersions');
});

test('a figure works where Trusted Types are required', async (t) => {
  const headers = { 'content-security-policy': "require-trusted-types-for 'script'; trusted-types lit-html" };
  const page = await openHtml(t, figure.replace('controls="step"', ''), { headers });
  await page.getByRole('button', { name: /^Data/ }).click();
  await assertFiguresWork(page);
});
