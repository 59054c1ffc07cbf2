import assert from 'node:assert/strict';
import test from 'node:test';
import { dialog, preview, save } from '../data/support.mjs';
import { assertAccessible } from '../support/index.mjs';
import { button, figure, hashOf, openHtml, openSite, sceneOf } from './site.mjs';

const line = { version: 2, points: [0, 1, 2, 10].map((x) => [x, 0]) };

test('a point is weighed by keyboard, and a drag of the slider is one step of Undo', async (t) => {
  const page = await openSite(t, hashOf({ ...line, options: { k: 1 }, view: { at: 'end' } }));
  await button(page, 'Weigh').click();
  for (const key of ['p', 'Enter']) await figure(page).locator('[part~=plot]').press(key);
  const slider = page.getByRole('slider', { name: 'Weight of point 4' });
  await slider.press('ArrowRight');
  assert.deepEqual(await figure(page).evaluate((element) => element.result.centers), [[4.6, 0]]);
  await assertAccessible(page);

  const { x, y, width, height } = await slider.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width, y + height / 2, { steps: 4 });
  await page.mouse.up();
  assert.deepEqual((await sceneOf(page)).weights, [1, 1, 1, 200]);
  await button(page, 'Undo').click();
  assert.deepEqual((await sceneOf(page)).weights, [1, 1, 1, 2]);
});

test('Equal sizes takes one click, and goes into the snippet as attributes', async (t) => {
  const page = await openSite(
    t,
    hashOf({ version: 1, dataset: { name: 'uneven', n: 60 }, options: { k: 3 } }),
  );
  await button(page, 'Options').click();
  await page.getByText('Equal sizes').click();
  assert.deepEqual(
    await figure(page).evaluate(async (element) => (await element.finish()).sizes),
    [20, 20, 20],
  );
  await button(page, 'Embed').click();
  assert.match(await page.locator('dialog textarea').inputValue(), /min-size="20" max-size="20"/);
});

test('size limits move the border between the regions', async (t) => {
  const scene = JSON.stringify({ ...line, options: { init: [0, 10].map((x) => [x, 0]), maxIterations: 0 } });
  const page = await openHtml(
    t,
    `<kmeans-playground layers="regions" controls="none" finished><script type="application/json">${scene}</script></kmeans-playground>`,
  );
  const [plain, limited] = await figure(page).evaluate(async (element) => {
    const border = async () => {
      await element.finish();
      const canvas = element.plotCanvas();
      const row = new Uint32Array(canvas.getContext('2d').getImageData(0, 20, canvas.width, 1).data.buffer);
      // The points span the plot, but for 30 pixels at each side.
      return (10 * (row.lastIndexOf(row[10]) - 30)) / (canvas.width - 60);
    };
    const before = await border();
    element.setAttribute('max-size', '2');
    return [before, await border()];
  });
  assert.ok(Math.abs(plain - 5) < 0.1, `${plain}`);
  assert.ok(limited > 0.9 && limited < 2.1, `${limited}`);
});

test('a file of places gets the great circle, and exports as GeoJSON', async (t) => {
  const page = await openSite(t);
  await preview(page, { 'isles.csv': 'name,lat,lon\nA,0,179\nB,0,-179\nC,50,10\nD,-40,60\nE,,5,far\n' });
  await button(dialog(page, 'Preview'), 'Cluster').click();
  const { options, columns } = await sceneOf(page);
  assert.deepEqual([options.metric, columns], ['great-circle', ['lon', 'lat']]);
  const { name, text } = await save(page, 'GeoJSON');
  const { features } = JSON.parse(text);
  const [a, b, , , e, ...centers] = features;
  assert.equal(name, 'isles-clusters.geojson');
  assert.deepEqual([a.geometry.coordinates, a.properties.name, a.properties.lon], [[179, 0], 'A', 179]);
  assert.deepEqual(
    [b.properties.cluster, b.properties.distance_km.toFixed(1)],
    [a.properties.cluster, '111.2'],
  );
  assert.deepEqual(centers[a.properties.cluster - 1].geometry.coordinates, [180, 0]);
  assert.deepEqual([e.geometry, e.properties.cluster, e.properties.distance_km], [null, null, null]);
  assert.deepEqual(Object.keys(e.properties), Object.keys(a.properties));

  await button(page, 'Options').click();
  const metric = page.getByRole('combobox', { name: 'Metric' });
  const greatCircle = metric.locator('option[value=great-circle]');
  await metric.selectOption('euclidean');
  assert.equal(await greatCircle.count(), 1);
  await figure(page).evaluate((element) => element.setAttribute('example', 'blobs'));
  await greatCircle.waitFor({ state: 'detached' });
});
