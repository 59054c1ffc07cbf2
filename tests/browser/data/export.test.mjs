import assert from 'node:assert/strict';
import { test } from 'node:test';
import { silhouette } from '../../../dist/library/index.js';
import { button, cluster, dialog, playground, preview, save, savedRows, shops, useSite } from './support.mjs';

const openSite = await useSite();

const show = (page, scene) =>
  playground(page).evaluate((element, scene) => {
    element.scene = { version: 1, ...scene };
  }, scene);

test('a dropped file is clustered, and comes back as CSV with every row', async (t) => {
  const page = await openSite(t);
  await preview(page, { 'shops.csv': shops });
  await cluster(page);
  const { name, text } = await save(page, 'CSV');
  assert.equal(name, 'shops-clusters.csv');
  const [header, ...rows] = text
    .trimEnd()
    .split('\r\n')
    .map((line) => line.match(/^(.*),(.*),(.*)$/).slice(1));
  assert.deepEqual(
    [header, ...rows].map(([original]) => original),
    shops.trimEnd().split('\n'),
  );
  assert.deepEqual(header.slice(1), ['cluster', 'silhouette']);
  const [small, large] = rows[0][1] === '1' ? '12' : '21';
  assert.deepEqual(
    rows.map((row) => row[1]),
    [small, large, small, '', large, small, large],
  );
  assert.equal(rows[3][2], '');

  const meanDistance = (points) =>
    points.reduce((sum, [x, y]) => sum + Math.hypot(x - 2, y + 1.5), 0) / points.length;
  const expected =
    1 -
    meanDistance([
      [3, -2],
      [4, 0.5],
    ]) /
      meanDistance([
        [40, 90],
        [42, 95.5],
        [45, 88],
      ]);
  assert.ok(Math.abs(rows[0][2] - expected) < 1e-6, `${rows[0][2]} is not ${expected}`);
});

test('formulas stay text, and negative numbers stay numbers', async (t) => {
  const page = await openSite(t);
  const formulas = ['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =A1'];
  const numbers = ['-1', '-2.5e1', '+3', '-$4', '-'];
  await preview(page, {
    'a.csv': `=name,x,cluster\n${formulas.map((cell, at) => `${cell},${numbers[at]},é`).join('\n')}`,
  });
  await cluster(page);
  const [header, ...rows] = await savedRows(page);
  assert.deepEqual(header, ["'=name", 'x', 'cluster', 'cluster_2', 'silhouette']);
  assert.deepEqual(
    rows.map((row) => row.slice(0, 2)),
    formulas.map((cell, at) => [`'${cell}`, numbers[at]]),
  );
  assert.equal((await save(page, 'CSV')).text[0], '\ufeff');
});

test('a file with decimal commas comes back with them', async (t) => {
  const page = await openSite(t);
  await preview(page, { 'de.csv': 'n;x\na;-1,5\nb;-2,5\nc;9,5\nd;1;2\n' });
  await cluster(page);
  assert.match(
    (await save(page, 'CSV')).text,
    /^n;x;cluster;silhouette\r\na;-1,5;\d;0,909091\r\n.*\r\nd;1;;;2\r\n$/s,
  );
});

test('centers are exported in the original units', async (t) => {
  const page = await openSite(t);
  const points = [
    [0, 100],
    [2, 100],
    [10, 900],
    [12, 900],
    [null, 1],
  ];
  await show(page, {
    points,
    columns: ['a', 'b'],
    standardize: true,
    options: { k: 2, init: [points[0], points[2]] },
  });
  const { columns, standardize, rowsLeftOut, clusters, silhouette } = JSON.parse(
    (await save(page, 'JSON')).text,
  );
  assert.deepEqual([columns, standardize, rowsLeftOut], [['a', 'b'], true, 1]);
  assert.deepEqual(
    clusters.map(({ cluster, size, center }) => [cluster, size, ...center.map((value) => +value.toFixed(9))]),
    [
      [1, 2, 1, 100],
      [2, 2, 11, 900],
    ],
  );
  assert.ok(silhouette.mean > 0.8 && silhouette.mean < 1);
});

test('generated points are exported, and an empty plot says why not', async (t) => {
  const page = await openSite(t);
  await show(page, { dataset: { name: 'blobs', n: 50, dimensions: 3 }, options: { k: 3 } });
  const [header, ...rows] = await savedRows(page);
  assert.deepEqual(header, ['x1', 'x2', 'x3', 'cluster', 'silhouette']);
  const labels = await playground(page).evaluate((element) => [...element.result.labels]);
  assert.deepEqual(
    rows.map((row) => row[3] - 1),
    labels,
  );

  await show(page, { points: [], options: { k: 3 } });
  await button(page, 'Export').click();
  await button(page, 'Save CSV').click();
  await dialog(page, 'Export').getByText('no clusters yet').waitFor();
});

test('on large data every row is scored, unless the user settles for a sample', async (t) => {
  const page = await openSite(t);
  await show(page, { dataset: { name: 'blobs', n: 51_000 }, options: { k: 3 } });
  const [, ...rows] = await savedRows(page);
  assert.ok(await playground(page).evaluate((element) => element.silhouette.standardError > 0));
  const { values } = await silhouette(
    rows.map((row) => [+row[0], +row[1]]),
    rows.map((row) => +row[2]),
  );
  assert.ok(rows.every((row, at) => row[3] !== '' && Math.abs(row[3] - values[at]) < 1e-5));

  await show(page, { dataset: { name: 'blobs', n: 200_000 }, options: { k: 3 } });
  const [, ...sampled] = await savedRows(page, () => button(page, 'Score only a sample').click());
  assert.deepEqual([sampled.length, sampled.filter((row) => row[3]).length], [200_000, 1000]);
});

test('on large data every row is scored by the convention on show', async (t) => {
  const page = await openSite(t);
  const view = { convention: 'lettier' };
  await show(page, { version: 2, dataset: { name: 'blobs', n: 51_000 }, options: { k: 1 }, view });
  const [, ...rows] = await savedRows(page);
  assert.deepEqual([...new Set(rows.map((row) => row[3]))], ['-1']);
});

/** Counts the strongly coloured pixels of an image, or of a video at its start and once played to its end. */
function inspectMedia(page, bytes, tag) {
  return page.evaluate(
    async ([base64, tag]) => {
      const media = document.createElement(tag);
      const event = (name) =>
        new Promise((resolve, reject) => Object.assign(media, { [`on${name}`]: resolve, onerror: reject }));
      const coloured = () => {
        const context = new OffscreenCanvas(600, 400).getContext('2d');
        context.drawImage(media, 0, 0, 600, 400);
        const { data } = context.getImageData(0, 0, 600, 400);
        return data.filter((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 60).length;
      };
      media.src = URL.createObjectURL(
        new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]),
      );
      await event(tag === 'img' ? 'load' : 'loadeddata');
      const first = coloured();
      if (tag === 'img') return { first };
      Object.assign(media, { muted: true, playbackRate: 8 });
      await Promise.all([event('ended'), media.play()]);
      return { first, last: coloured(), duration: media.duration };
    },
    [bytes.toString('base64'), tag],
  );
}

test('the run is saved as a video that plays, and the plot as a picture', async (t) => {
  const page = await openSite(t);
  await show(page, { dataset: { name: 'blobs', n: 900 }, options: { k: 3, init: 'random-points' } });
  const video = await save(page, 'video');
  assert.match(video.name, /^kmeans-run\.(mp4|webm)$/);
  const { first, last, duration } = await inspectMedia(page, video.bytes, 'video');
  const steps = await playground(page).evaluate((element) => element.stepCount);
  assert.ok(Math.abs(duration - (0.6 * (steps - 1) + 2)) < 0.15, `${duration} s for ${steps} steps`);
  assert.ok(last > 2 * first, `Points take their colours: ${first} pixels, then ${last}`);

  const picture = await save(page, 'PNG');
  assert.equal(picture.name, 'kmeans-plot.png');
  assert.ok((await inspectMedia(page, picture.bytes, 'img')).first > 2 * first);
});

test("names and notes reach the exports as text, and the video tells each step, Improve's too", async (t) => {
  const page = await openSite(t);
  const improvements = [
    { centers: [[0.5], [10.5], [20.5]], inertia: 1.5, iterations: 1, stopReason: 'stable' },
  ];
  await show(page, {
    version: 2,
    points: [0, 1, 10, 11, 20, 21],
    options: { init: [[0], [1], [15]] },
    clusterNames: ['=Low'],
    notes: [{ row: 5, text: 'Last' }],
    run: { improvements },
  });
  assert.deepEqual((await savedRows(page))[1].slice(0, 3), ['0', '1', "'=Low"]);
  await page.evaluate(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.written = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      if (!this.canvas.isConnected) written.add(text);
      fillText.call(this, text, ...place);
    };
  });
  await save(page, 'video');
  const written = await page.evaluate(() => [...written]);
  for (const text of ['=Low', 'Last', 'Iteration 1 · Move centers', 'Improved by 99%', 'Inertia 1.5']) {
    assert.ok(written.includes(text), text);
  }
});

test('an export can be cancelled', async (t) => {
  const page = await openSite(t);
  await show(page, { dataset: { name: 'uniform', n: 300_000 }, options: { k: 50 } });
  await button(page, 'Export').click();
  await button(page, 'Save video').click();
  await button(dialog(page, 'Export'), 'Cancel').click();
  await dialog(page, 'Export').getByText('Cancelled.').waitFor();
});
