import assert from 'node:assert/strict';
import test from 'node:test';
import { deflateSync, inflateSync } from 'node:zlib';
import * as site from './site.mjs';

const { button, hashOf, messages, openSite, rings, sceneOf, setScene, triangle } = site;

async function followLink(page, hash) {
  await page.goto('about:blank');
  await page.goto(site.server.url(`/site/${hash}`));
  await site.started(page);
}

const changeHash = (page, hash) =>
  page.evaluate((hash) => {
    location.hash = hash;
  }, hash);

test('Copy link puts the scene in the hash, and the link gives the same clusters elsewhere', async (t) => {
  const page = await openSite(t);
  await setScene(page, site.noisyScene(500));
  await button(page, 'Copy link').click();
  await messages(page).getByText('Link copied').waitFor();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(link, page.url());

  const { hash } = new URL(link);
  const unpacked = JSON.parse(inflateSync(Buffer.from(hash.replace('#scene=', ''), 'base64url')));
  assert.deepEqual(site.startOf(unpacked), await sceneOf(page));
  const other = await openSite(t, hash);
  assert.deepEqual(await site.snapshotOf(other), unpacked);
  assert.deepEqual(await site.finalLabels(other), await site.finalLabels(page));
});

test('after Improve, the link, the file and the embed all give the improved clustering', async (t) => {
  const stuck = {
    version: 1,
    dataset: { name: 'blobs', n: 360, clusters: 6, seed: 8 },
    standardize: true,
    options: { k: 6, init: 'random-points', seed: 1 },
  };
  const page = await openSite(t, hashOf(stuck));
  const before = await site.finalLabels(page);
  await button(page, 'Improve').click();
  await page.waitForFunction(() =>
    document.querySelector('kmeans-playground').result.sizes.every((n) => n === 60),
  );
  const improved = await site.finalLabels(page);
  assert.notDeepEqual(improved, before);

  await button(page, 'Copy link').click();
  await messages(page).getByText('Link copied').waitFor();
  const other = await openSite(t, new URL(page.url()).hash);
  assert.deepEqual(await site.finalLabels(other), improved);
  await button(page, 'Scenes').click();
  assert.deepEqual(
    JSON.parse((await site.downloadFrom(page, 'Save scene file')).text),
    await site.snapshotOf(other),
  );
  await button(page, 'Export').click();
  const { options } = JSON.parse((await site.downloadFrom(page, 'Save JSON')).text);
  const centers = await site.figure(other).evaluate((element) => element.summary.map(({ center }) => center));
  assert.deepEqual(options, { k: 6, seed: 1, init: centers });
  await page.keyboard.press('Escape');
  await button(page, 'Embed').click();
  assert.deepEqual(await site.finalLabels(page.getByRole('dialog')), improved);
});

test('a link to large data also gives the clustering that Improve found', async (t) => {
  const dataset = { name: 'blobs', n: 21_000, clusters: 6, seed: 8 };
  const init = Array.from({ length: 6 }, (_, i) => [1000 * i, 0]);
  const page = await openSite(t, hashOf({ version: 1, dataset, options: { init, emptyCluster: 'keep' } }));
  const before = await site.finalLabels(page);
  await button(page, 'Improve').click();
  await page.waitForFunction(() => document.querySelector('kmeans-playground').resumed);
  const improved = await site.finalLabels(page);
  assert.notDeepEqual(improved, before);
  await button(page, 'Copy link').click();
  await messages(page).getByText('Link copied').waitFor();
  assert.deepEqual(await site.finalLabels(await openSite(t, new URL(page.url()).hash)), improved);
});

test('a link opens paused on its step with its look, and the message offers one that plays', async (t) => {
  const page = await openSite(t, hashOf(rings));
  await site.figure(page).evaluate((element) => element.seek(5));
  await page.getByLabel('Speed').selectOption('Max');
  await button(page, 'Options').click();
  await page.getByRole('switch', { name: 'Lines to centers' }).check();
  const copied = async (name, message) => {
    await button(page, name).click();
    await messages(page).getByText(message).waitFor();
    return openSite(t, new URL(await page.evaluate(() => navigator.clipboard.readText())).hash);
  };
  const paused = await copied('Copy link', 'opens on this step');
  const { view } = await site.snapshotOf(paused);
  assert.deepEqual([view.at, view.speed, view.layers.includes('lines')], [5, 'max', true]);
  assert.equal(await site.figure(paused).evaluate((element) => element.playing), false);
  const playing = await copied('Copy one that plays from the start', 'It plays from the start');
  await playing.waitForFunction(() => document.querySelector('kmeans-playground').result?.converged);

  // The link in the address is the reader's own, so a reload goes on from later steps.
  await button(page, 'Step').click();
  await site.reload(page);
  assert.equal((await site.snapshotOf(page)).view.at, 6);
});

test('a scene written plainly in the hash opens too', async (t) => {
  assert.deepEqual(await sceneOf(await openSite(t, `#scene=${JSON.stringify(triangle)}`)), triangle);
});

test('without a clipboard, the link is shown selected', async (t) => {
  const page = await openSite(t, '', { init: () => delete Navigator.prototype.clipboard });
  await button(page, 'Copy link').click();
  const field = page.getByRole('dialog').getByRole('textbox');
  assert.match(await field.inputValue(), /#scene=/);
  assert.equal(await field.evaluate((input) => input.selectionEnd - input.selectionStart), page.url().length);
});

test('a scene too large for a link is offered as a file', async (t) => {
  const page = await openSite(t);
  const scene = site.noisyScene(5000);
  await setScene(page, scene);
  await button(page, 'Copy link').click();
  await messages(page).getByText('too large for a link').waitFor();
  assert.equal(new URL(page.url()).hash, '');
  assert.deepEqual(site.startOf(JSON.parse((await site.downloadFrom(page, 'Save scene file')).text)), scene);

  await button(page, 'Copy link').click();
  await messages(page).getByText('too large for a link').waitFor();
  await button(page, 'Clear').click();
  assert.equal(await messages(page).textContent(), '');
});

test('opening a link leaves the last scene, which a plain visit and "Back to mine" bring back', async (t) => {
  const page = await openSite(t);
  await setScene(page, triangle);
  await followLink(page, hashOf(rings));
  assert.deepEqual(await sceneOf(page), rings);
  await followLink(page, '');
  assert.deepEqual(await sceneOf(page), triangle);

  await changeHash(page, hashOf(rings));
  await button(page, 'Back to mine').click();
  await page.waitForFunction(() => document.querySelector('kmeans-playground').pointCount === 3);
  assert.deepEqual(await sceneOf(page), triangle);
  assert.equal(new URL(page.url()).hash, '');
});

test('editing a linked scene drops the hash, survives a reload, and still keeps the earlier scene', async (t) => {
  const page = await openSite(t);
  await setScene(page, triangle);
  await followLink(page, hashOf(rings));
  await button(page, 'Scatter').click();
  await site.reload(page);
  assert.equal(new URL(page.url()).hash, '');
  assert.equal((await sceneOf(page)).points.length, 135);

  await button(page, 'Scenes').click();
  await page.getByRole('button', { name: /^3 points/ }).click();
  await page.waitForFunction(() => document.querySelector('kmeans-playground').pointCount === 3);
  await site.reload(page);
  assert.deepEqual(await sceneOf(page), triangle);
});

const whole = hashOf(site.noisyScene(50));
const badLinks = {
  'cut in the middle': [whole.slice(0, 400), /cut off or damaged/],
  'short of its last character': [whole.slice(0, -1), /cut off or damaged/],
  'cut after its name': ['#scene=', /cut off or damaged/],
  'with one character changed': [
    whole.slice(0, 300) + (whole[300] === 'A' ? 'B' : 'A') + whole.slice(301),
    /cut off or damaged/,
  ],
  'with a broken escape': ['#scene=%E0%A4%A', /cut off or damaged/],
  'that holds no JSON': [hashOf('hello'), /JSON/],
  'from a later release': [hashOf({ ...triangle, version: 3 }), /version/],
  'with a bad option': [hashOf({ ...triangle, options: { k: 2, metric: '<img src=x>' } }), /metric/],
  'that unpacks past the limit': [
    `#scene=${deflateSync(Buffer.alloc(200_000_001, ' ')).toString('base64url')}`,
    /200 MB/,
  ],
};

for (const [fault, [hash, cause]] of Object.entries(badLinks)) {
  test(`a link ${fault} gives a message and leaves the work`, async (t) => {
    const page = await openSite(t);
    await setScene(page, triangle);
    for (const follow of [changeHash, followLink]) {
      await follow(page, hash);
      assert.match(await messages(page).getByRole('alert').textContent(), cause);
      assert.deepEqual(await sceneOf(page), triangle);
    }
  });
}
