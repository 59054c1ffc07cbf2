// tests/state checks this property on the state alone. Here a few sequences go through the real ways out.
import assert from 'node:assert/strict';
import test from 'node:test';
import fc from 'fast-check';
import * as site from './site.mjs';

const { button, figure, openSite } = site;

const press = (name) => (page) =>
  figure(page).evaluate(
    (element, name) => element.shadowRoot.querySelector(`button[aria-label="${name}"]`).click(),
    name,
  );
const onPlot =
  (...keys) =>
  async (page) => {
    for (const key of keys) await figure(page).locator('[part~=plot]').press(key);
  };

async function improve(page) {
  await site.finalLabels(page);
  await press('Improve')(page);
  await site.finalLabels(page);
}

const action = fc.constantFrom(
  ...['Step', 'Step', 'Back', 'Scatter', 'More clusters', 'New start', 'Undo', 'Redo', 'Zoom out'].map(press),
  onPlot('c', 'Shift+ArrowLeft', 'Escape'),
  onPlot('n', 'Delete', 'Escape'),
  (page) => page.getByLabel('Start', { exact: true }).selectOption('Random places'),
  (page) => figure(page).evaluate((element) => element.setAttribute('metric', 'manhattan')),
  improve,
  improve,
);

const sight = (page) =>
  figure(page).evaluate(async (element) => {
    await new Promise(requestAnimationFrame);
    return {
      snapshot: element.snapshot(),
      result: element.result,
      step: element.stepIndex,
      playing: element.playing,
      caption: element.shadowRoot.querySelector('[part~=caption]').textContent,
    };
  });

const start = { version: 1, dataset: { name: 'uniform', n: 90 }, options: { k: 8, init: 'random-points' } };

for (const seed of [1, 2, 3]) {
  test(`after random actions, the link, the file and a reload each show the same (seed ${seed})`, async (t) => {
    const page = await openSite(t, site.hashOf(start));
    await improve(page);
    for (const act of fc.sample(action, { seed, numRuns: 8, unbiased: true })) {
      await act(page);
      await figure(page).evaluate((element) => element.pause());
    }
    const before = await sight(page);

    await button(page, 'Scenes').click();
    const file = await site.downloadFrom(page, 'Save scene file');
    await site.reload(page);
    assert.deepEqual(await sight(page), before, 'reload');

    await button(page, 'Copy link').click();
    await site.messages(page).getByText('Link copied').waitFor();
    const other = await openSite(t, new URL(page.url()).hash);
    assert.deepEqual(await sight(other), before, 'link');

    await site.setScene(other, site.triangle);
    await site.openSceneFile(other, file.name, file.text);
    await site.messages(other).getByText('Opened').waitFor();
    assert.deepEqual(await sight(other), before, 'file');
  });
}
