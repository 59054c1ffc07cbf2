import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible } from '../support/index.mjs';
import { usePlayground } from './driver.mjs';

const { show } = await usePlayground();
const panels = 'panels="compare choose-k silhouette inertia clusters"';
const head = '<style>:root { color-scheme: light dark }</style>';

for (const [width, colorScheme] of [
  [360, 'light'],
  [360, 'dark'],
  [1280, 'light'],
  [1280, 'dark'],
]) {
  test(`axe finds nothing and nothing overflows at ${width} px, ${colorScheme}`, async (t) => {
    const app = await show(t, panels, undefined, { colorScheme, head, viewport: { width, height: 900 } });
    const check = async () => {
      await app.idle();
      await assertAccessible(app.page);
      assert.equal(await app.page.evaluate(() => document.documentElement.scrollWidth), width);
    };
    await check();
    await app.press('Data None', 'Blobs');
    await check();
    await app.press('Penguins, 4D', 'Options');
    await app.set('standardize', 'false');
    await app.set('seed', 'none');
    await check();
    await app.keys('Escape');
    await app.press('Dismiss', 'Compare', 'Find k');
    await app.finish();
    await app.plot.press('n');
    await check();
  });
}

test('axe finds nothing in a trimmed figure at the end of its run', async (t) => {
  const app = await show(
    t,
    'dataset="blobs" finished readonly controls="play step back reset caption improve"',
  );
  await app.idle();
  await assertAccessible(app.page);
});

test('Tab reaches every control, and a run can be made and heard with keys alone', async (t) => {
  const app = await show(t, `dataset="blobs" n="60" finished speed="max" ${panels}`);
  await app.idle();
  const controls = await app.element.locator('button, select, input, [tabindex]').count();
  const focused = () =>
    app.run(
      ({ shadowRoot: { activeElement } }) =>
        activeElement && (activeElement.ariaLabel ?? activeElement.localName),
    );
  const names = [];
  for (let i = 0; i < controls; i++) {
    await app.keys('Tab');
    names.push(await focused());
  }
  assert.ok(!names.includes(null));
  for (const name of ['Play', 'Step', 'Back', 'Reset', 'Scatter', 'Clear'])
    assert.ok(names.includes(name), name);

  const status = (text) => app.element.getByRole('status').filter({ hasText: text }).waitFor();
  await app.button('Reset').press('Enter');
  await app.button('Step').press('Space');
  await status('Seed: center 1 of 3');
  await app.button('Play').press('Enter');
  await status(/Converged after.*Mean silhouette 0\.\d\d/s);
  assert.equal(await focused(), 'Play');

  await app.button('Options').press('Enter');
  await app.field('Metric').press('Escape');
  await app.field('Metric').waitFor({ state: 'detached' });
  assert.equal(await app.run(({ shadowRoot }) => shadowRoot.activeElement.textContent), 'Options');
});

test('Escape closes a drawer also when nothing has the focus', async (t) => {
  const app = await show(t, 'example="blobs"');
  await app.button('Options').press('Enter');
  await app.field('Metric').waitFor();
  await app.button('Options').blur();
  await app.idle();
  await app.keys('Escape');
  await app.field('Metric').waitFor({ state: 'detached' });
});
