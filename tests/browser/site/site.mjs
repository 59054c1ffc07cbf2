import { readFile } from 'node:fs/promises';
import { deflateSync } from 'node:zlib';
import { useBrowser } from '../support/index.mjs';

export const { server, open, openHtml, browser } = await useBrowser();

export const triangle = {
  version: 1,
  points: [
    [0, 0],
    [1, 0],
    [9, 9],
  ],
  options: { k: 2 },
};

export const rings = { version: 1, dataset: { name: 'rings', n: 120, seed: 3 }, options: { k: 4, seed: 5 } };

/** Made with Node's zlib, as the documentation tells other programs to. */
export const hashOf = (scene) =>
  `#scene=${deflateSync(typeof scene === 'string' ? scene : JSON.stringify(scene)).toString('base64url')}`;

export const button = (page, name) => page.getByRole('button', { name, exact: true });

export const figure = (page) => page.locator('kmeans-playground').first();

/** The front page has shown its scene and mounted every tool. */
export const started = (page) => page.locator('#data-tools button:enabled').first().waitFor();

export async function openSite(t, hash = '', options = {}) {
  const page = await open(t, `/site/${hash}`, {
    permissions: ['clipboard-read', 'clipboard-write'],
    ...options,
  });
  await started(page);
  return page;
}

export async function reload(page) {
  await page.reload();
  await started(page);
}

export const sceneOf = (page) =>
  figure(page).evaluate(async (element) => {
    await element.ready;
    return element.scene;
  });

export const snapshotOf = (page) =>
  figure(page).evaluate(async (element) => {
    await element.ready;
    return element.snapshot();
  });

/** The data and the start of a stored scene. */
export const startOf = ({ view, run, chosen, ...scene }) => ({ ...scene, version: 1 });

export const setScene = (page, scene) =>
  figure(page).evaluate((element, scene) => {
    element.scene = scene;
  }, scene);

/** A scene of `count` points that hardly compress. */
export function noisyScene(count) {
  const points = Array.from({ length: count }, (_, row) => [Math.sin(row + 1), Math.cos(3.7 * row)]);
  return { version: 1, points, options: { k: 3 } };
}

export const finalLabels = (page) =>
  figure(page).evaluate(async (element) => [...(await element.finish()).labels]);

export const messages = (page) => page.locator('#messages');

/** Presses a button, and gives the file that it downloads. */
export async function downloadFrom(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return {
    download,
    name: download.suggestedFilename(),
    text: await readFile(await download.path(), 'utf8'),
  };
}

export async function openSceneFile(page, name, text) {
  await button(page, 'Scenes').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Open scene file').click(),
  ]);
  await chooser.setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(text) });
}
