import assert from 'node:assert/strict';

/** Every figure in a page or a frame clusters its data, every cue can be pressed, and none of them complains. */
export async function assertFiguresWork(place) {
  const figures = place.locator('kmeans-playground:defined');
  await figures.first().waitFor();
  for (const figure of await figures.all()) {
    const clusters = await figure.evaluate(async (element) => (await element.finish())?.centers.length);
    assert.ok(clusters > 1, `A figure ends with ${clusters} clusters.`);
  }
  for (const cue of await place.locator('kmeans-cue:not([on=scroll])').all()) {
    await cue.click();
    await cue.and(place.locator('[aria-current]')).waitFor();
  }
  assert.deepEqual(await place.locator('[part~=message]:visible').allTextContents(), []);
}

/** Runs in the page: whether its figure has taken a step by itself, and has drawn in colour. */
export function isRunning() {
  const figure = document.querySelector('kmeans-playground');
  if (!(figure?.result?.iterations > 0)) return false;
  const canvas = figure.shadowRoot.querySelector('canvas');
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  return data.some((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 100);
}

/** Runs in the page: whether its figure is `light` or `dark`, as named. */
export function hasScheme(name) {
  const frame = document.querySelector('kmeans-playground').shadowRoot.querySelector('[part=frame]');
  return getComputedStyle(frame).colorScheme === name;
}
