import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chooseK, fit, generate, silhouette } from '../../../dist/library/index.js';
import { assertNear, sceneOf, triangles, usePlayground } from './driver.mjs';

const { show } = await usePlayground();
const slider = (app, name) => app.element.getByRole('slider', { name });

test('the inertia curve and the timeline follow each other', async (t) => {
  const app = await show(t, 'dataset="uniform" k="5" finished panels="inertia"');
  const curve = slider(app, 'Inertia by iteration');
  await curve.press('Home');
  await app.says('each point joined');
  assert.equal(await app.field('Timeline').inputValue(), '6');
  await app.field('Timeline').fill('8');
  await curve.and(app.page.locator('[aria-valuetext^="Iteration 1,"]')).waitFor();
  const { width } = await curve.boundingBox();
  await curve.click({ position: { x: width - 2, y: 40 } });
  await app.says('Converged');
});

test('a point and its bar mark each other, and show a, b and s', async (t) => {
  const line = [
    [0, 0],
    [2, 0],
    [7, 0],
    [9, 0],
  ];
  const app = await show(t, 'panels="silhouette"', sceneOf(line, { init: [line[0], line[3]] }));
  const at = await app.locator();
  await app.finish();
  const plain = await app.picture();
  const bars = slider(app, 'Silhouettes');
  await app.page.mouse.move(...at([2, 0]));
  await app
    .part('card')
    .filter({ hasText: /Point 2, cluster 1.*its cluster\s*2.*cluster 2\s*6.*0\.67/s })
    .waitFor();
  assert.equal(await bars.getAttribute('aria-valuetext'), 'Point 2, cluster 1: 0.67');
  await bars.hover({ position: { x: 200, y: 22 } });
  await app
    .part('card')
    .filter({ hasText: /Point 1, cluster 1.*0\.75/s })
    .waitFor();
  assert.notEqual(await app.picture(), plain);
  await bars.press('End');
  await app.part('card').filter({ hasText: 'Point 3, cluster 2' }).waitFor();
});

test("the switch and the attribute give Lettier's convention", async (t) => {
  const app = await show(t, 'k="1" finished panels="silhouette"', sceneOf(triangles));
  await app.shows('A silhouette needs two clusters');
  await app.element.getByRole('switch', { name: 'Lettier' }).check();
  await app.until((element) => element.silhouette?.mean === -1);
  await app.set('k', '6');
  await app.until((element) => element.silhouette?.mean === 1);
  await app.set('convention', 'standard');
  await app.until((element) => element.silhouette?.mean === 0);
});

test('large data gets an estimate, marked as one, and the exact score on request', async (t) => {
  const app = await show(t, 'dataset="blobs" n="51000" panels="silhouette"');
  const { labels } = await app.finish();
  await app.shows('Estimated from a sample');
  await app.part('stats').filter({ hasText: '≈' }).waitFor();
  const estimate = await app.run(({ silhouette: { mean, standardError } }) => ({ mean, standardError }));
  assert.ok(estimate.standardError > 0);
  await app.press('Score all');
  await app.element.getByRole('progressbar', { name: 'Scoring' }).waitFor();
  await app.finish();
  await app.part('stats').filter({ hasNotText: '≈' }).waitFor();
  const { mean } = await silhouette((await generate('blobs', { n: 51000 })).points, labels);
  assert.deepEqual((await app.events('silhouette')).at(-1), { mean, standardError: 0 });
  assertNear(estimate.mean, mean, 4 * estimate.standardError);
});

test('compare runs every method, and a run replays to the inertia it showed', async (t) => {
  const app = await show(t, 'dataset="blobs" clusters="6" k="6" speed="max" panels="compare"');
  await app.press('Compare');
  await app.shows('The unluckiest run');
  const runs = slider(app, 'Final inertia');
  assert.equal(await runs.getAttribute('aria-valuemax'), String(7 * 30));
  await runs.press('End');
  await runs.press('ArrowLeft');
  await runs.press('Enter');
  await app.says('Converged');
  const { options } = await app.get('scene');
  assert.equal(options.init, 'random-box');
  const { inertia } = await fit((await generate('blobs', { clusters: 6 })).points, options);
  assert.equal((await app.get('result')).inertia, inertia);
  assertNear(
    Number((await runs.getAttribute('aria-valuetext')).split(' ').at(-1).replace(',', '')),
    inertia,
    1,
  );
  await runs.click({ position: { x: 130, y: 30 } });
  assert.equal((await app.get('scene')).options.init, 'greedy-k-means++');
  await app.press('More clusters');
  await app.shows('Out of date');
});

test('choose-k advises, shows a clicked k, and goes out of date with an edit', async (t) => {
  const app = await show(t, 'dataset="blobs" n="150" k="7" panels="choose-k"');
  await app.press('Find k');
  await app.shows('Choose k = 3. Few points lie between one group and the next');
  await app.idle();
  await app.press('Use k = 3');
  assert.equal((await app.get('result')).centers.length, 3);
  await app.press('More clusters');
  const gaps = slider(app, 'Gap, with its error');
  const { width } = await gaps.boundingBox();
  await gaps.click({ position: { x: 36 + 0.25 * (width - 40), y: 60 } });
  const { candidates } = await chooseK((await generate('blobs', { n: 150 })).points);
  assertNear((await app.get('result')).inertia, candidates[2].inertia, 1e-9);
  await gaps.press('ArrowRight');
  assert.equal((await app.get('result')).centers.length, 4);
  assert.equal(await app.element.getByText('Out of date').count(), 0);
  await app.press('Scatter');
  await app.shows('Out of date');
});

test('choose-k says when there are no clusters, and counts those that lie in pairs', async (t) => {
  const app = await show(t, 'dataset="uniform" n="150" finished panels="choose-k"');
  await app.shows('The data shows no clusters');
  const { points } = await generate('uniform', { n: 120 });
  const pairs = points.map(([x, y], i) => [x + [0, 40, 600, 640][i % 4], y + (i % 4 < 2 ? 0 : 600)]);
  await app.run((element, scene) => Object.assign(element, { scene }), sceneOf(pairs));
  await app.shows(/(Choose|Probably) k = 4/);
});

test('choose-k does not deny clusters that fool the gap rule', async (t) => {
  const { points } = await generate('uniform', { n: 180 });
  const grid = points.map(([x, y], i) => [x + 100 * (i % 3), y + 100 * (Math.floor(i / 3) % 3)]);
  assert.equal((await chooseK(grid)).best.gap, 1);
  const app = await show(t, 'finished panels="choose-k"', sceneOf(grid));
  await app.shows(/(Choose|Probably) k = 9/);
});

test('choose-k does not deny the penguins, nor judge two points', async (t) => {
  const app = await show(t, 'dataset="penguins" finished panels="choose-k"');
  await app.shows('Probably k = 2.');
  await app.run((element, scene) => Object.assign(element, { scene }), sceneOf(triangles.slice(0, 2)));
  await app.shows('so few points could hide them');
});

test('choose-k shows progress, can be cancelled, and says when it samples', async (t) => {
  const app = await show(t, 'dataset="blobs" n="20000" panels="choose-k"');
  await app.press('Find k');
  await app.element.getByRole('progressbar', { name: 'Choose k' }).waitFor();
  await app.press('Cancel');
  await app.shows('Cancelled before');
  await app.idle();
  await app.field('Up to').selectOption('k = 5');
  await app.element.getByText(/Judged on a random 5,000/).waitFor({ timeout: 120_000 });
  await app.shows('Choose k = 3.');
});
