import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { predict } from '../../../dist/library/index.js';
import { assertNear, usePlayground } from './driver.mjs';

const { show } = await usePlayground();

const buttons = [
  ...[
    'Play',
    'Pause',
    'Step',
    'Step',
    'Step',
    'Back',
    'Reset',
    'Improve',
    'New start',
    'More clusters',
    'Fewer clusters',
  ],
  ...['Scatter', 'Clear', 'Undo', 'Undo', 'Redo', 'Zoom in', 'Fit to view', 'Compare', 'Find k', 'Cancel'],
  ...['Edit points', 'Spray', 'Erase', 'Place centers', 'Pan and inspect'],
];
const attributes = {
  dataset: ['blobs', 'rings', 'penguins', 'uniform'],
  n: ['1', '4', '80', '4000'],
  columns: ['body_mass_g', 'bill_depth_mm body_mass_g', 'bill_length_mm bill_depth_mm body_mass_g'],
  k: ['1', '2', '7', '30'],
  init: ['khan', 'k-means++', 'random-box', 'random-partition', 'farthest'],
  metric: ['euclidean', 'manhattan', 'cosine'],
  standardize: ['', 'false'],
  speed: ['max', '2'],
  'max-iterations': ['0', '2', '300'],
  convention: ['lettier', 'standard'],
};
const keys = ['n', 'p', 'c', 'Enter', 'Delete', 'ArrowLeft', 'Shift+ArrowUp', '+', 'Control+z'];

const fraction = fc.integer({ min: 15, max: 85 }).map((percent) => percent / 100);
const place = fc.tuple(fraction, fraction);
const pressing = fc
  .constantFrom(...buttons)
  .map(
    (name) => (app) =>
      app.page.evaluate(
        (name) =>
          document
            .querySelector('kmeans-playground')
            .shadowRoot.querySelector(`button[aria-label="${name}"]`)
            ?.click(),
        name,
      ),
  );
const action = fc.oneof(
  { weight: 5, arbitrary: pressing },
  place.map((at) => async (app) => app.page.mouse.click(...(await app.spot(...at)))),
  fc.tuple(place, place).map(
    ([from, to]) =>
      async (app) =>
        app.drag(await app.spot(...from), await app.spot(...to)),
  ),
  { weight: 2, arbitrary: fc.constantFrom(...keys).map((key) => (app) => app.plot.press(key)) },
  {
    weight: 2,
    arbitrary: fc.constantFrom(
      ...Object.entries(attributes).flatMap(([name, values]) =>
        values.map((value) => (app) => app.set(name, value)),
      ),
    ),
  },
  fc.nat(20).map((index) => (app) => app.run((element, index) => element.seek(index), index)),
  fc.constant((app) => app.run((element) => element.parentNode.append(element))),
);

/** Runs in the page. It finds the element itself, since a locator costs several round trips. */
async function isConsistentNextFrame() {
  await passFrames(1);
  const { result, pointCount, scene } = document.querySelector('kmeans-playground');
  if (!result) return true;
  const sizes = result.centers.map((_, label) => result.labels.filter((other) => other === label).length);
  const finite = result.centers.flat().every(Number.isFinite) && result.inertia >= -1e-9;
  return (
    finite &&
    result.labels.length === pointCount &&
    sizes.length <= scene.options.k &&
    `${sizes}` === `${result.sizes}`
  );
}

for (const seed of [1, 2, 3]) {
  test(`200 random actions leave no error and a consistent state (seed ${seed})`, async (t) => {
    const app = await show(t, 'dataset="blobs" panels="silhouette inertia clusters compare choose-k"');
    for (const [index, act] of fc.sample(action, { seed, numRuns: 200, unbiased: true }).entries()) {
      await act(app);
      assert.ok(await app.page.evaluate(isConsistentNextFrame), `after action ${index}`);
    }
    assert.deepEqual(await app.events('error'), []);

    await app.press('Clear');
    await app.press('Scatter', 'Scatter');
    const { centers, labels, inertia } = await app.finish();
    const { points, options } = await app.get('scene');
    assert.deepEqual(labels, await predict(points, centers, { metric: options.metric }));
    await app.run((element) => Object.assign(element, { scene: element.sceneJson() }));
    assertNear((await app.finish()).inertia, inertia, 0);
  });
}
