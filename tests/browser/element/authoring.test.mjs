import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible } from '../support/index.mjs';
import { Driver, sceneOf, tag, triangles, usePlayground } from './driver.mjs';

const { show, openPage, server } = await usePlayground();

const uniform = 'id="fig" example="uniform" k="3" init="random-points"';
const place = (element) => [element.stepIndex, element.scene.options.k, element.playing];

test('at overrides the scene and autoplay, and follows the attributes that change under it', async (t) => {
  const scene = {
    version: 2,
    dataset: { name: 'uniform' },
    options: {},
    view: { at: 3, layers: ['lines'], speed: 2 },
  };
  const app = await show(t, 'at="6" autoplay speed="5"', scene);
  await app.idle();
  assert.deepEqual((await app.run((element) => element.snapshot())).view, {
    at: 6,
    layers: ['lines'],
    speed: 5,
  });
  await app.set('k', '5');
  assert.deepEqual(await app.run(place), [6, 5, false]);
  await app.set('at', 'end');
  assert.ok((await app.get('result')).converged);
  await app.set('at', 'soon');
  await app.shows('Bad attribute at="soon"');
});

test('changes and calls take effect in order: at once, before the engine is there, and behind a file', async (t) => {
  server.add('/ordered.json', JSON.stringify({ version: 1, dataset: { name: 'rings' }, options: {} }));
  const page = await openPage(t, '');
  const outcomes = await page.evaluate(async () => {
    const orders = [
      (element) => [element.setAttribute('k', 4), element.seek(7), element.back()],
      (element) => [element.seek(7), element.setAttribute('k', 4)],
      (element) => [
        element.setAttribute('src', '/ordered.json'),
        element.seek(5),
        element.setAttribute('speed', 2),
      ],
    ];
    const outcomes = [];
    for (const waits of [false, true]) {
      for (const order of orders) {
        const element = document.body.appendChild(document.createElement('kmeans-playground'));
        element.setAttribute('example', 'uniform');
        if (waits) await element.ready;
        order(element);
        await element.ready;
        outcomes.push(`${element.scene.dataset.name} ${element.scene.options.k} ${element.stepIndex}`);
      }
    }
    return outcomes;
  });
  const expected = ['uniform 4 6', 'uniform 4 -1', 'rings 3 5'];
  assert.deepEqual(outcomes, [...expected, ...expected]);
});

test('a call made before a finished figure is ready acts on its last step', async (t) => {
  const page = await openPage(t, '');
  const fromEnd = await page.evaluate(async (markup) => {
    document.body.insertAdjacentHTML('beforeend', markup);
    const element = document.querySelector('kmeans-playground');
    element.back();
    await element.ready;
    return element.stepCount - element.stepIndex;
  }, tag('example="blobs" finished'));
  assert.equal(fromEnd, 2);
});

test('a step of a large run is reached over several frames, with Back and the timeline behind it', async (t) => {
  const app = await show(t, 'example="uniform" n="100000" k="20" at="60"');
  await app.until((element) => element.stepIndex === 60);
  await app.press('Back');
  assert.equal(await app.get('stepIndex'), 59);
});

test('highlight fades the other clusters in the plot and the panels, but not in the summary', async (t) => {
  const app = await show(
    t,
    'layers="none" panels="clusters"',
    sceneOf(triangles, {
      init: [
        [3, 3],
        [7, 7],
      ],
    }),
  );
  const at = await app.locator();
  await app.run((element) => element.seek(1));
  await app.page.mouse.move(0, 0);
  const colors = async () => ({
    points: await app.colorsAt([at([2, 1]), at([9, 8])]),
    swatches: await app.element
      .locator('.panel .swatch')
      .evaluateAll((all) => all.map((each) => getComputedStyle(each).backgroundColor)),
    summary: await app.get('summary'),
  });
  const before = await colors();
  await app.set('highlight', '2');
  const after = await colors();
  assert.ok(after.points[0][0] > before.points[0][0] + 80);
  assert.notEqual(after.swatches[0], before.swatches[0]);
  assert.deepEqual([after.points[1], after.swatches[1]], [before.points[1], before.swatches[1]]);
  assert.deepEqual(
    after.summary.map(({ color }) => color),
    before.summary.map(({ color }) => color),
  );
});

test('cues work by keyboard and in any order, and the one on show is marked', async (t) => {
  const cues = {
    five: 'k="5" at="end" highlight="2" layers="lines"',
    rings: 'example="rings" at="3" controls="step"',
    plain: '',
  };
  const text = Object.entries(cues).map(
    ([name, attributes]) => `<kmeans-cue for="fig" ${attributes}>${name}</kmeans-cue>`,
  );
  const app = new Driver(await openPage(t, `<p>${text.join(', ')}</p>${tag(uniform)}`));
  await app.get('ready');
  const snapshot = () => app.run((element) => element.snapshot());
  const marked = () => app.page.locator('kmeans-cue[aria-current]').allTextContents();
  const seen = { plain: await snapshot() };
  for (const [turn, name] of ['five', 'rings', 'plain', 'rings', 'five', 'plain'].entries()) {
    await app.page.getByRole('button', { name }).press(turn % 2 ? 'Enter' : 'Space');
    seen[name] ??= await snapshot();
    assert.deepEqual(await snapshot(), seen[name]);
    assert.deepEqual(await marked(), [name]);
    if (turn < 3) continue;
    await app.press(...(name === 'rings' ? ['Step'] : ['Scatter', 'More clusters', 'Play']));
    assert.deepEqual(await marked(), []);
  }
  assert.deepEqual(
    [seen.five.options.k, seen.five.view.highlight, seen.rings.dataset.name],
    [5, [2], 'rings'],
  );
  assert.equal(await app.element.getAttribute('k'), '3');
  await assertAccessible(app.page);
});

test('scrolling cues fire in both directions, and after a jump past several', async (t) => {
  const cue = (at) =>
    `<kmeans-cue for="fig" on="scroll" at="${at}" style="height: 300px; margin: 900px 0">${at}</kmeans-cue>`;
  const app = new Driver(await openPage(t, tag(uniform) + [3, 4, 5].map(cue).join('')));
  for (const [index, past, expected] of [
    [0, 100, 3],
    [2, 400, 5],
    [1, 100, 4],
    [1, 400, 4],
    [0, -100, 3],
  ]) {
    await app.page
      .locator('kmeans-cue')
      .nth(index)
      .evaluate(async (cue, past) => {
        scrollBy(0, cue.getBoundingClientRect().top - innerHeight / 2 + past);
        await passFrames(2);
      }, past);
    await app.page.locator('kmeans-cue[aria-current]', { hasText: String(expected) }).waitFor();
    assert.equal(await app.get('stepIndex'), expected);
  }
});

test('a cue with no figure or a bad attribute says so, and changes nothing', async (t) => {
  const faults = {
    '': 'needs for=',
    'for="other"': 'the id "other"',
    'for="fig" k="4" layers="grid"': 'layers="grid"',
  };
  const cues = Object.keys(faults).map((attributes) => `<p><kmeans-cue ${attributes}>words</kmeans-cue></p>`);
  const app = new Driver(await openPage(t, cues.join('') + tag(uniform)));
  for (const message of Object.values(faults)) await app.page.getByText(message).click();
  assert.equal((await app.events('error')).length, 3);
  assert.deepEqual(await app.run(place), [-1, 3, false]);
});
