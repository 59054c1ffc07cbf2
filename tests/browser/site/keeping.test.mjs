import assert from 'node:assert/strict';
import test from 'node:test';
import * as site from './site.mjs';

const { button, messages, openSceneFile, openSite, reload, rings, sceneOf, setScene, triangle } = site;

const stored = (page) => page.evaluate(() => ({ ...localStorage }));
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
  assert.deepEqual(await stored(page), {});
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
  await button(page, 'Scenes').click();
  assert.equal(await page.getByRole('button', { name: /^(344|735) points/ }).count(), 2);
});

test('two tabs that change the same scene keep one each', async (t) => {
  const page = await openSite(t);
  await setScene(page, triangle);
  await reload(page);
  const other = await page.context().newPage();
  await other.goto(page.url());
  await site.started(other);

  await page.evaluate(() => {
    window.told = new Promise((resolve) => addEventListener('storage', () => resolve()));
  });
  await button(other, 'Scatter').click();
  await page.evaluate(() => window.told);
  await button(page, 'Clear').click();
  await button(page, 'Scenes').click();
  assert.equal(await page.getByRole('button', { name: /^(0|18) points/ }).count(), 2);
});

test('the six most recent scenes are listed, and can be forgotten', async (t) => {
  const page = await openSite(t);
  for (let count = 11; count <= 18; count++) await openAndWait(page, `${count}.json`, site.noisyScene(count));
  await button(page, 'Scenes').click();
  const entries = await page.getByRole('dialog').getByRole('listitem').allTextContents();
  assert.deepEqual(
    entries.map((text) => Number.parseInt(text, 10)),
    [18, 17, 16, 15, 14, 13],
  );
  page.once('dialog', (question) => question.accept());
  await button(page, 'Forget recent scenes').click();
  assert.deepEqual(await stored(page), {});
  assert.equal((await sceneOf(page)).points.length, 18);
});

const fillStorage = (page) =>
  page.evaluate(() => {
    for (let size = 2 ** 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(`other-${key}`, 'x'.repeat(size));
      } catch {
        size /= 2;
      }
    }
  });

test('full storage gives one message, and loses neither the work nor what was stored', async (t) => {
  const page = await openSite(t);
  for (const count of [5, 6, 7]) await openAndWait(page, `${count}.json`, site.noisyScene(count));
  await reload(page);
  await fillStorage(page);
  const before = await stored(page);

  const large = site.noisyScene(2000);
  await setScene(page, large);
  assert.match(await alert(page).textContent(), /no room/);
  assert.deepEqual(JSON.parse((await site.downloadFrom(page, 'Save scene file')).text), large);
  assert.deepEqual(await stored(page), before);

  await button(page, 'Scatter').click();
  await button(page, 'Scenes').click();
  assert.equal(await page.locator('.message.error').count(), 0);
});

test('rows too many to store are not even written out, but a recipe for as many is kept', async (t) => {
  const page = await openSite(t);
  await site.figure(page).evaluate((element) => {
    element.scene = { version: 1, points: { data: new Float64Array(700_000), dimensions: 2 }, options: {} };
    element.sceneJson = () => reportError(new Error('The rows were written out'));
  });
  assert.match(await alert(page).textContent(), /no room/);
  await reload(page);
  const recipe = { ...rings, dataset: { name: 'blobs', n: 350_000 } };
  await setScene(page, recipe);
  await reload(page);
  assert.deepEqual(await sceneOf(page), recipe);
});

test('where dropping the oldest scene makes room, the new one is kept', async (t) => {
  const page = await openSite(t);
  for (const count of [900, 20]) await openAndWait(page, `${count}.json`, site.noisyScene(count));
  await reload(page);
  await fillStorage(page);
  await openAndWait(page, 'new.json', site.noisyScene(800));
  await reload(page);
  assert.equal((await sceneOf(page)).points.length, 800);
  await button(page, 'Scenes').click();
  assert.equal(await page.getByRole('button', { name: /^20 points/ }).count(), 1);
});

test('blocked storage gives a message at the first change, and the page works on', async (t) => {
  const page = await openSite(t, '', {
    init: () =>
      Object.defineProperty(window, 'localStorage', {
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
});

test('a damaged or newer stored scene gives a message and is not overwritten', async (t) => {
  const page = await openSite(t);
  const key = 'kmeans-playground:scene:a';
  for (const [text, cause] of [
    ['{"versi', /JSON/],
    [`1700000000000 3\n${JSON.stringify({ ...triangle, version: 3 })}`, /version/],
  ]) {
    await reload(page);
    await page.evaluate(
      ([key, text]) => {
        localStorage.clear();
        localStorage.setItem(key, text);
      },
      [key, text],
    );
    await reload(page);
    assert.match(await alert(page).textContent(), cause);
    await button(page, 'Scatter').click();
    await reload(page);
    assert.equal((await stored(page))[key], text);
    assert.equal(await alert(page).count(), 0);
  }
});
