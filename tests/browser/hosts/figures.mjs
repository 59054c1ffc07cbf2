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
