import assert from 'node:assert/strict';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'node:test';
import { pathToFileURL } from 'node:url';
import { fromRoot } from '../../../scripts/paths.mjs';
import { assertAccessible, htmlPage, startServer } from '../support/index.mjs';
import * as site from './site.mjs';

const { button, figure, hashOf, open, rings, sceneOf, triangle } = site;

const awkward = {
  ...triangle,
  columns: ['</script><img src=x onerror=alert(1)><!--', '{{ a }} {% b %} & "é😀"'],
  options: { k: 2, init: 'khan', tolerance: 0.001 },
};

async function openDialog(t, scene, url = '/site/') {
  const page = await open(t, url, { permissions: ['clipboard-read', 'clipboard-write'] });
  await site.started(page);
  await site.setScene(page, scene);
  await button(page, 'Embed').click();
  const dialog = page.getByRole('dialog');
  await dialog.waitFor();
  return { page, dialog };
}

async function copiedCode({ page, dialog }) {
  await button(dialog, 'Copy code').click();
  await dialog.getByText('Copied.').waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

/** Pastes code into a blank page on another origin, beside any other files. */
async function paste(t, code, files = {}) {
  const blog = await startServer(fromRoot('tests/browser/site/fixtures'));
  for (const [path, body] of Object.entries(files)) blog.add(path, body);
  // Hooks run in the order given, and the page may ask for its icon until it is closed.
  return open(t, blog.add('/post.html', htmlPage(code, { script: null }))).finally(() => t.after(blog.close));
}

test('generated data embeds in two lines, with the controls and panels that the preview shows', async (t) => {
  const opened = await openDialog(t, rings);
  const { dialog } = opened;
  await dialog.getByRole('checkbox', { name: 'Silhouette' }).check();
  await dialog.locator('summary', { hasText: 'Controls' }).click();
  await dialog.getByRole('checkbox', { name: 'Back' }).uncheck();
  await dialog.getByRole('radio', { name: 'Dark' }).check();
  const code = await copiedCode(opened);
  assert.equal(code.split('\n').length, 2);

  for (const place of [dialog, await paste(t, code)]) {
    assert.deepEqual(await sceneOf(place), rings);
    await figure(place).locator('[part~=silhouette]').waitFor();
    assert.equal(await button(place, 'Step').count(), 1);
    assert.equal(await button(place, 'Back').count(), 0);
    assert.equal(await figure(place).getAttribute('theme'), 'dark');
  }
});

for (const [name, scene] of Object.entries({
  'drawn points with markup in their column names': awkward,
  'the penguins, scaled': {
    version: 1,
    dataset: { name: 'penguins' },
    columns: ['bill_depth_mm', 'body_mass_g'],
    standardize: true,
    options: { k: 2, metric: 'manhattan', maxIterations: 4, seed: 0 },
  },
})) {
  test(`the tag and the iframe both carry ${name}`, async (t) => {
    const opened = await openDialog(t, scene);
    const tag = await copiedCode(opened);
    assert.doesNotMatch(tag, /\{[{%]/);
    assert.deepEqual(await sceneOf(await paste(t, tag)), scene);

    await opened.dialog.getByRole('radio', { name: 'Iframe' }).check();
    const frame = (await paste(t, await copiedCode(opened))).frameLocator('iframe');
    assert.deepEqual(await sceneOf(frame), scene);
    assert.equal(await frame.locator('html').evaluate((html) => html.scrollHeight - innerHeight), 0);
  });
}

test('the dialog calls panels and layers what the figure calls them', async (t) => {
  const { page, dialog } = await openDialog(t, rings);
  const offered = async (scope, name) =>
    (
      await scope.getByRole('group', { name, includeHidden: true }).first().locator('label').allTextContents()
    ).map((text) => text.trim());
  const [panels, layers] = [await offered(dialog, 'Panels'), await offered(dialog, 'Layers')];
  await page.keyboard.press('Escape');
  await button(page, 'Options').click();
  await page.getByRole('switch', { name: 'Regions' }).waitFor();
  assert.deepEqual(layers, await offered(figure(page), 'Layers'));
  const titles = await figure(page).locator('[part~=panel] header > b').allInnerTexts();
  assert.deepEqual(panels.sort(), [...titles, 'Picture', 'Worksheet'].sort());
});

test('a bare figure has no buttons and plays by itself', async (t) => {
  const opened = await openDialog(t, rings);
  await opened.dialog.getByRole('radio', { name: 'Bare figure' }).check();
  const page = await paste(t, await copiedCode(opened));
  await page.waitForFunction(() => document.querySelector('kmeans-playground').result?.iterations > 0);
  assert.equal(await page.getByRole('button').count(), 0);
});

test('a figure can open finished, and play at a chosen speed', async (t) => {
  const opened = await openDialog(t, rings);
  for (const name of ['Finished', 'Max']) await opened.dialog.getByRole('radio', { name }).check();
  const code = await copiedCode(opened);
  assert.match(code, / speed="max" finished>/);
  const page = await paste(t, code);
  await page.waitForFunction(() => document.querySelector('kmeans-playground').result?.converged);
});

test('the dialog starts from the look on show, and freezes a paused step', async (t) => {
  const view = { at: 5, layers: ['lines'], speed: 0.5, highlight: [2] };
  const code = await copiedCode(await openDialog(t, { ...rings, version: 2, view }));
  assert.match(code, /example="rings".* layers="lines" speed="0.5" highlight="2" at="5">/);
  assert.deepEqual((await site.snapshotOf(await paste(t, code))).view, view);
});

test('a large scene and the script can be downloaded and hosted beside the page', async (t) => {
  const scene = site.noisyScene(4000);
  const opened = await openDialog(t, scene);
  const { page, dialog } = opened;
  await dialog.getByText('works only on this computer').waitFor();
  await dialog.getByLabel('The folder that holds').fill('assets');
  assert.equal(await dialog.getByText('works only on this computer').count(), 0);
  const files = {
    '/assets/kmeans-playground.js': (await site.downloadFrom(page, 'Download the script')).text,
    '/kmeans-scene.json': (await site.downloadFrom(page, 'Save scene file')).text,
  };
  assert.deepEqual(await sceneOf(await paste(t, await copiedCode(opened), files)), scene);
});

test('the HTML file, downloaded from a site on disk, works alone', async (t) => {
  const { page, dialog } = await openDialog(t, awkward, pathToFileURL(fromRoot('dist/site/index.html')).href);
  await dialog.getByRole('radio', { name: 'HTML file' }).check();
  const folder = await mkdtemp(join(tmpdir(), 'kmeans-figure-'));
  t.after(() => rm(folder, { recursive: true }));
  const { download, name } = await site.downloadFrom(page, 'Download HTML file');
  await download.saveAs(join(folder, name));

  const alone = await open(t, pathToFileURL(join(folder, name)).href, { offline: true });
  assert.deepEqual(await sceneOf(alone), awkward);
  assert.deepEqual(await site.finalLabels(alone), [0, 0, 1]);
});

test('playing with the preview changes neither the scene nor the code', async (t) => {
  const opened = await openDialog(t, rings);
  await opened.dialog.getByRole('radio', { name: 'All controls' }).check();
  const code = await copiedCode(opened);
  await button(opened.dialog, 'Clear').click();
  assert.equal(await copiedCode(opened), code);
  await opened.page.keyboard.press('Escape');
  await opened.dialog.waitFor({ state: 'detached' });
  assert.deepEqual(await sceneOf(opened.page), rings);
});

test("embed.html takes the element's attributes from its query, and no others", async (t) => {
  const query =
    'dataset=moons&n=80&k=2&controls=step+reset&autoplay=false&readonly&onclick=alert(1)&style=top:0';
  const page = await open(t, `/site/embed.html?${query}`);
  assert.deepEqual(await sceneOf(page), { version: 1, dataset: { name: 'moons', n: 80 }, options: { k: 2 } });
  const names = await figure(page).evaluate((element) => element.getAttributeNames());
  assert.deepEqual(names.sort(), ['controls', 'dataset', 'k', 'n', 'readonly', 'style']);
  assert.doesNotMatch(await figure(page).getAttribute('style'), /top/);
  await assertAccessible(page);
});

test('embed.html works in a sandbox, stores nothing, and fills frames of any size', async (t) => {
  const src = site.server.url(`/site/embed.html?k=3${hashOf(triangle)}`);
  const page = await paste(t, `<iframe title="Figure" sandbox="allow-scripts" src="${src}"></iframe>`);
  assert.equal((await sceneOf(page.frameLocator('iframe'))).options.k, 3);

  const direct = await open(t, src);
  await button(direct, 'Scatter').click();
  for (const viewport of [
    { width: 360, height: 760 },
    { width: 900, height: 560 },
  ]) {
    await direct.setViewportSize(viewport);
    await direct.waitForFunction(
      () => Math.abs(document.querySelector('kmeans-playground').offsetHeight - innerHeight) <= 1,
    );
  }
  await direct.reload();
  assert.equal((await sceneOf(direct)).points.length, 3);
  assert.equal(await direct.evaluate(() => localStorage.length + sessionStorage.length), 0);
});

test('embed.html says so when its link is cut off or its scene is bad', async (t) => {
  const cut = await open(t, `/site/embed.html${hashOf(rings).slice(0, -9)}`);
  assert.match(await cut.getByRole('alert').textContent(), /cut off or damaged/);
  const later = await open(t, `/site/embed.html${hashOf({ ...rings, version: 3 })}`);
  await later.locator('[part~=message]', { hasText: 'version' }).waitFor();
});

test('each choice of the dialog keeps to one line, also on a phone', async (t) => {
  const { page, dialog } = await openDialog(t, rings);
  for (const width of [1280, 320]) {
    await page.setViewportSize({ width, height: 900 });
    const lineCounts = await dialog
      .locator('.choice')
      .evaluateAll((choices) =>
        choices.map(({ children }) => new Set([...children].map(({ offsetTop }) => offsetTop)).size),
      );
    assert.deepEqual(lineCounts, [1, 1, 1, 1, 1]);
  }
});
