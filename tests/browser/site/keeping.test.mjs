import assert from 'node:assert/strict';
import test from 'node:test';
import * as site from './site.mjs';

const { button, messages, openSceneFile, openSite, reload, rings, sceneOf, setScene, triangle } = site;

const parked = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes(':scene:')));

/** All that IndexedDB holds. */
const stored = (page) =>
  page.evaluate(async () => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await result(indexedDB.open('kmeans-playground'));
    return result(database.transaction('scenes').objectStore('scenes').getAll());
  });

/** The Scenes dialog opens once everything is stored. Gives the number of points in each of its entries. */
async function listed(page) {
  await button(page, 'Scenes').click();
  await page.getByRole('dialog').waitFor();
  const entries = await page.getByRole('dialog').getByRole('listitem').allTextContents();
  await page.keyboard.press('Escape');
  return entries.map((text) => Number.parseInt(text.replaceAll(',', ''), 10));
}

const alert = (page) => messages(page).getByRole('alert');

async function openAndWait(page, name, scene) {
  await openSceneFile(page, name, JSON.stringify(scene));
  await messages(page).getByText(`Opened ${name}`).waitFor();
}

test('a saved file opens again, after other work', async (t) => {
  const page = await openSite(t, site.hashOf(rings));
  await button(page, 'Scenes').click();
  const { name, text } = await site.downloadFrom(page, 'Save scene file');
  assert.equal(name, 'kmeans-scene.json');
  await button(page, 'Clear').click();
  // Some editors add a byte-order mark.
  await openSceneFile(page, name, `\uFEFF${text}`);
  await messages(page).getByText('Opened').waitFor();
  assert.deepEqual(await sceneOf(page), rings);
  await reload(page);
  assert.deepEqual(await sceneOf(page), rings);
});

test('a scene file dropped on the page opens', async (t) => {
  const page = await openSite(t);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'dropped.json'));
    return transfer;
  }, JSON.stringify(triangle));
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await messages(page).getByText('Opened dropped.json').waitFor();
  assert.deepEqual(await sceneOf(page), triangle);
});

test('a damaged file gives a message that names it and the cause, and leaves the work', async (t) => {
  const page = await openSite(t, site.hashOf(triangle));
  for (const [name, text, cause] of [
    ['empty.json', '', /empty/],
    ['cut.json', JSON.stringify(rings).slice(0, 40), /JSON/],
    ['<b>binary.json', '\x89PNG\0\0\x01', /JSON/],
    ['ragged.json', '{"version":1,"points":[[1,2],[3]],"options":{}}', /points/],
    ['later.json', JSON.stringify({ ...rings, version: 7 }), /version/],
    ['huge.json', JSON.stringify({ ...rings, dataset: { name: 'blobs', n: 1e9 } }), /10,000,000|10 million/],
    ['deep.json', '['.repeat(1000), /64/],
  ]) {
    await openSceneFile(page, name, text);
    const message = await alert(page)
      .filter({ hasText: `Could not open ${name}.` })
      .textContent();
    assert.match(message.slice(message.indexOf('.json') + 5), cause);
    assert.deepEqual(await sceneOf(page), triangle);
  }
});

test('a visit that changes nothing stores nothing, and an edit survives an immediate reload', async (t) => {
  const page = await openSite(t);
  await reload(page);
  assert.deepEqual([await stored(page), await parked(page)], [[], []]);
  await button(page, 'Clear').click();
  await site.figure(page).locator('[part~=plot]').click();
  const edited = await sceneOf(page);
  assert.equal(edited.points.length, 1);
  await reload(page);
  assert.deepEqual(await sceneOf(page), edited);
});

test('opening a table keeps the scene before it', async (t) => {
  const page = await openSite(t);
  await button(page, 'Scatter').click();
  await reload(page);
  await button(page, 'Open data').click();
  await page
    .getByRole('dialog')
    .getByRole('button', { name: /penguins/i })
    .click();
  await page.waitForFunction(() => document.querySelector('kmeans-playground').pointCount === 344);
  assert.deepEqual(await listed(page), [344, 735]);
});

test('two tabs that change the same scene keep one each', async (t) => {
  const page = await openSite(t);
  await setScene(page, triangle);
  await reload(page);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await site.started(other);

  await page.evaluate(() => {
    window.told = new Promise((resolve) =>
      new BroadcastChannel('kmeans-playground:scenes').addEventListener('message', () => resolve()),
    );
  });
  await button(other, 'Scatter').click();
  await page.evaluate(() => window.told);
  await button(page, 'Clear').click();
  assert.deepEqual(await listed(page), [0, 18]);
});

test('the six most recent scenes are listed, and can be forgotten', async (t) => {
  const page = await openSite(t);
  for (let count = 11; count <= 18; count++) await openAndWait(page, `${count}.json`, site.noisyScene(count));
  assert.deepEqual(await listed(page), [18, 17, 16, 15, 14, 13]);
  assert.equal((await stored(page)).length, 12, 'each has its rows, and no others are left behind');
  await button(page, 'Scenes').click();
  page.once('dialog', (question) => question.accept());
  await button(page, 'Forget recent scenes').click();
  await page.getByText('None yet').waitFor();
  assert.deepEqual(await stored(page), []);
  assert.equal((await sceneOf(page)).points.length, 18);
});

/** From here on, IndexedDB has room for only so many rows in all. */
const limitStorage = (page, rows) =>
  page.evaluate((rows) => {
    const { put, getAll } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      // Requests run in order, so this sees what is left after the deletions before it.
      getAll.call(this).onsuccess = ({ target }) => {
        const held = [...target.result, value].reduce((sum, { data }) => sum + (data?.length ?? 0) / 2, 0);
        if (held <= rows || !value.data) return;
        Object.defineProperty(this.transaction, 'error', {
          value: new DOMException('', 'QuotaExceededError'),
        });
        this.transaction.abort();
      };
      return put.call(this, value, key);
    };
    // Chromium's own quota is too coarse to test with, and a commit cannot be taken back from outside.
    IDBTransaction.prototype.commit = () => {};
  }, rows);

test('full storage gives one message, and loses neither the work nor what was stored', async (t) => {
  const page = await openSite(t);
  for (const count of [5, 6, 7]) await openAndWait(page, `${count}.json`, site.noisyScene(count));
  await page.evaluate(() => document.querySelector('kmeans-playground').finish());
  await listed(page);
  await limitStorage(page, 100);
  const before = await stored(page);

  const large = site.noisyScene(2000);
  await setScene(page, large);
  assert.match(await alert(page).textContent(), /no room/);
  assert.deepEqual(site.startOf(JSON.parse((await site.downloadFrom(page, 'Save scene file')).text)), large);
  assert.deepEqual(await stored(page), before);

  await button(page, 'Scatter').click();
  await listed(page);
  assert.equal(await page.locator('.message.error').count(), 0);
});

test('where dropping the oldest scene makes room, the new one is kept', async (t) => {
  const page = await openSite(t);
  for (const count of [900, 20]) await openAndWait(page, `${count}.json`, site.noisyScene(count));
  await limitStorage(page, 1000);
  await openAndWait(page, 'new.json', site.noisyScene(800));
  assert.deepEqual(await listed(page), [800, 20]);
});

test('rows far past the size of localStorage survive a reload', async (t) => {
  const page = await openSite(t);
  await site.figure(page).evaluate((element) => {
    const data = Float64Array.from({ length: 1_000_000 }, (_, i) => Math.sin(i));
    element.scene = { version: 2, points: { data, dimensions: 100 }, options: {}, view: { at: 0 } };
  });
  assert.deepEqual(await listed(page), [10_000]);
  await reload(page);
  const lastValue = (element) => [
    element.stepIndex,
    element.flatScene.points.data[999_999] - Math.sin(999_999),
  ];
  assert.deepEqual(await site.figure(page).evaluate(lastValue), [0, 0]);
});

const releasedEntries = Object.fromEntries(
  [3, 4, 5, 6, 7, 8].map((count) => [
    `kmeans-playground:scene:${count}`,
    `179775000000${count} ${count}\n${JSON.stringify(site.noisyScene(count))}`,
  ]),
);

test("version 1's entries in localStorage are all taken over", async (t) => {
  const page = await openSite(t);
  await page.evaluate((entries) => Object.assign(localStorage, entries), releasedEntries);
  await reload(page);
  assert.deepEqual(await sceneOf(page), site.noisyScene(8));
  assert.deepEqual(await parked(page), []);
  assert.deepEqual(await listed(page), [8, 7, 6, 5, 4, 3]);
});

test('blocked storage gives a message at the first change, keeps old entries, and the page works on', async (t) => {
  const page = await openSite(t, '', {
    init: () =>
      Object.defineProperty(window, 'indexedDB', {
        get() {
          throw new DOMException('Access is denied', 'SecurityError');
        },
      }),
  });
  assert.equal(await alert(page).count(), 0);
  await setScene(page, triangle);
  assert.match(await alert(page).textContent(), /storage is blocked/);
  assert.deepEqual(await sceneOf(page), triangle);
  assert.equal((await site.finalLabels(page)).length, 3);
  await page.evaluate((entries) => Object.assign(localStorage, entries), releasedEntries);
  assert.deepEqual(await listed(page), [8, 7, 6, 5, 4, 3]);
  assert.equal((await parked(page)).length, 6);
});

for (const [text, cause] of [
  ['{"versi', /JSON/],
  [JSON.stringify({ ...triangle, version: 3 }), /version/],
]) {
  test(`the stored scene ${text.slice(0, 12)} gives a message and is not overwritten`, async (t) => {
    const page = await openSite(t);
    await page.evaluate((text) => localStorage.setItem('kmeans-playground:scene:a', text), text);
    await reload(page);
    assert.match(await alert(page).textContent(), cause);
    await button(page, 'Scatter').click();
    await reload(page);
    assert.equal((await stored(page)).find(({ id }) => id === 'a').scene, text);
    assert.equal(await alert(page).count(), 0);
  });
}
