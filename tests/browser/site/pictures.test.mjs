import assert from 'node:assert/strict';
import test from 'node:test';
import { PNG } from 'pngjs';
import { drop, save } from '../data/support.mjs';
import { assertAccessible } from '../support/index.mjs';
import { button, figure, messages, openHtml, openSite, reload, sceneOf, server } from './site.mjs';

/** Four upright stripes: clear, a half-clear blue, and two reds that k = 2 makes one. */
const stripes = [
  [9, 200, 9, 0],
  [0, 0, 255, 128],
  [200, 0, 0, 255],
  [220, 0, 0, 255],
];

function stripedPng() {
  const png = new PNG({ width: 40, height: 20 });
  for (let pixel = 0; pixel < 800; pixel++) png.data.set(stripes[Math.floor((pixel % 40) / 10)], 4 * pixel);
  return PNG.sync.write(png);
}

const panelOf = (page) => figure(page).locator('[part~=picture]');
const swatches = (page) => panelOf(page).getByRole('group', { name: 'Palette' }).getByRole('button');

/** Waits until the panel shows this colour, this far along its top row. */
async function paints(page, x, color) {
  await page.waitForFunction(
    ([canvas, x, color]) => `${canvas.getContext('2d').getImageData(x, 0, 1, 1).data}` === `${color}`,
    [await panelOf(page).locator('canvas').elementHandle(), x, color],
  );
}

test('src may be a picture, which is repainted, compared and pointed at', async (t) => {
  server.add('/stripes.png', stripedPng());
  const page = await openHtml(t, '<kmeans-playground src="/stripes.png" k="2" finished></kmeans-playground>');
  const { points, weights } = await sceneOf(page);
  assert.deepEqual([points, weights], [stripes.slice(1).map((color) => color.slice(0, 3)), [200, 200, 200]]);
  await paints(page, 35, [210, 0, 0, 255]);
  await paints(page, 15, stripes[1]);
  await paints(page, 5, [0, 0, 0, 0]);
  assert.deepEqual((await swatches(page).allTextContents()).sort(), ['#0000ff 33%', '#d20000 67%']);
  await assertAccessible(page);

  await swatches(page).filter({ hasText: '#0000ff' }).hover();
  await paints(page, 35, [244, 192, 192, 255]);
  await paints(page, 15, stripes[1]);
  await page.mouse.move(0, 0);
  await figure(page).evaluate((element) => element.seek(-1));
  await paints(page, 35, stripes[3]);
  await figure(page).evaluate((element) => element.finish());
  await paints(page, 35, [210, 0, 0, 255]);
  await panelOf(page).getByRole('slider').press('End');
  await paints(page, 35, stripes[3]);
});

test('a dropped picture is exported, outlasts a bad one, and comes back by Undo and after a reload', async (t) => {
  const page = await openSite(t);
  await drop(page, { 'stripes.png': stripedPng() });
  await swatches(page).first().waitFor();
  await figure(page).getByRole('spinbutton').first().fill('2');
  await page.keyboard.press('Enter');

  assert.equal((await save(page, 'hex')).text, '#d20000\n#0000ff\n');
  assert.match((await save(page, 'CSS')).text, /^:root \{\n {2}--palette-1: #d20000; \/\* 67% \*\/\n/);
  const png = PNG.sync.read((await save(page, 'indexed PNG')).bytes);
  assert.deepEqual(
    [png.colorType, png.width, ...[5, 15, 25].map((x) => [...png.data.subarray(4 * x, 4 * x + 4)])],
    [3, 40, [0, 0, 0, 0], stripes[1], [210, 0, 0, 255]],
  );

  const scene = await sceneOf(page);
  await drop(page, { 'cut.jpg': 'not a picture' });
  await messages(page).getByText('Could not open cut.jpg. The browser cannot decode').waitFor();
  assert.deepEqual(await sceneOf(page), scene);
  await button(page, 'Clear').click();
  await panelOf(page).waitFor({ state: 'detached' });
  await button(page, 'Undo').click();
  await reload(page);
  assert.deepEqual(await sceneOf(page), scene);
  await paints(page, 35, [210, 0, 0, 255]);
});

test('a pasted photograph stands upright, and a sample has its credit', async (t) => {
  const page = await openSite(t);
  await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(64, 32);
    canvas.getContext('2d').fillRect(0, 0, 64, 32);
    const jpeg = await canvas.convertToBlob({ type: 'image/jpeg' });
    // An Exif segment whose one tag is orientation 6: a quarter turn.
    const exif = 'ffe10022457869660000 4d4d002a00000008 0001 011200030000000100060000 00000000';
    const segment = Uint8Array.from(exif.match(/\w\w/g), (byte) => Number.parseInt(byte, 16));
    const clipboardData = new DataTransfer();
    clipboardData.items.add(
      new File([jpeg.slice(0, 2), segment, jpeg.slice(2)], 'photo', { type: jpeg.type }),
    );
    document.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
  });
  await panelOf(page).locator('canvas[width="32"][height="64"]').waitFor();

  await button(page, 'Open data').click();
  await button(page, 'Cat').click();
  await figure(page).getByText('Photograph by Stefan van der Walt').waitFor();
  const { weights } = await sceneOf(page);
  assert.equal(
    weights.reduce((sum, pixels) => sum + pixels),
    451 * 300,
  );
});

test('a picture past the limit is refused by name', async (t) => {
  const page = await openSite(t);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([new Uint8Array(50_000_001)], 'huge.png'));
    document.dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  await messages(page).getByText('huge.png. The picture is larger than the limit of 50 MB.').waitFor();
});
