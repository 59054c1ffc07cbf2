import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertAccessible } from '../support/index.mjs';
import { sceneOf, triangles, usePlayground } from './driver.mjs';

const { show } = await usePlayground();

/** Center 1 starts with one point, and wins the other two of its triangle in the second assignment. */
const scene = sceneOf(
  triangles,
  {
    init: [
      [0, 0],
      [2.4, 2.4],
    ],
  },
  { version: 2, view: { extent: { x: [0, 10], y: [0, 10] } } },
);
const asks = (app, text) => app.part('quiz').filter({ hasText: text }).waitFor();

test('a quiz asks for each half-step by touch and keys, and says how the truth differs', async (t) => {
  const app = await show(t, 'panels="inertia"', scene, {
    hasTouch: true,
    viewport: { width: 420, height: 900 },
  });
  const at = await app.locator();
  const tap = (point) => app.page.touchscreen.tap(...at(point));
  await app.set('quiz', '');
  await asks(app, 'Which points will join center 1?');
  await tap([1, 1]);
  await tap([9, 8]);
  await app.press('Reveal');
  await asks(app, 'You found 1 of the 1 point that joined center 1, and marked 1 that did not.');
  await assertAccessible(app.page);
  await app.press('Next');
  await tap([1, 1.1]);
  await asks(app, 'Where will center 2 move?');
  await tap([5.6, 8.6]);
  await app.press('Step');
  await asks(app, /1 of 2 close: center 2 ended 3 from your guess/);
  await app.press('Step');
  await asks(app, 'Which points will change cluster?');
  await app.plot.press('n');
  await app.keys('n', 'Enter', 'n', 'Enter');
  await app.press('Reveal');
  await asks(app, 'Right: exactly those changed cluster.');
  assert.deepEqual(await app.points(), triangles);
});

test('in a quiz nothing gives the future away', async (t) => {
  const app = await show(t, 'quiz at="2" panels="inertia" layers="regions"', scene);
  const other = await show(t, 'quiz at="2" panels="inertia" layers="none" max-iterations="1"', scene);
  assert.notEqual(await app.get('stepCount'), await other.get('stepCount'));
  const looks = async (each) => [
    await each.picture(),
    await each.field('Timeline').getAttribute('max'),
    await each.part('inertia').evaluate((panel) => panel.innerHTML.replace(/<!--.*?-->/g, '')),
  ];
  assert.ok(String(await looks(app)) === String(await looks(other)));
  await app.field('Timeline').press('End');
  await app.run((element) => element.play());
  await app.idle();
  assert.deepEqual([await app.get('stepIndex'), await app.get('playing')], [2, false]);
});

for (const [where, init] of Object.entries({
  screen: undefined,
  window: () => delete Element.prototype.requestFullscreen,
})) {
  test(`Present fills the ${where}, steps by a clicker's keys, and ends on Escape`, async (t) => {
    const app = await show(t, 'controls="play step caption present"', scene, {
      viewport: { width: 1920, height: 1080 },
    });
    if (init) await app.page.evaluate(init);
    await app.press('Present');
    await app.button('Leave').waitFor();
    assert.ok((await app.plot.boundingBox()).width > 1800);
    const caption = await app.part('caption').boundingBox();
    assert.ok(caption.height > 100 && caption.y + caption.height <= 1080);
    await app.keys('PageDown', 'ArrowRight', 'ArrowRight', 'PageUp');
    assert.equal(await app.get('stepIndex'), 2);
    await assertAccessible(app.page);
    await app.keys('Escape');
    await app.button('Leave').waitFor({ state: 'detached' });
    await app.page.waitForFunction(() => !document.fullscreenElement);
    await app.button('Present').press('f');
    await app.button('Leave').waitFor();
  });
}

test('names and notes are text, are drawn in pictures, and come and go with Undo', async (t) => {
  const app = await show(t, 'controls="annotate undo" panels="clusters" at="1"', scene);
  const at = await app.locator();
  const picture = () => app.run((element) => element.plotCanvas().toDataURL());
  const kept = () => app.run((element) => element.snapshot());
  const pictures = new Set([await picture()]);
  await app.press('Annotate');
  for (const [point, field, text] of [
    [[2.4, 2.4], 'Name of cluster 2', '<b>Inland</b>'],
    [[9, 8], 'Note on point 5', 'Far out'],
    [[5, 5], /Note on \(/, 'Empty'],
  ]) {
    await app.page.mouse.click(...at(point));
    await app.element.getByLabel(field).fill(text);
    if (pictures.size === 1) await assertAccessible(app.page);
    await app.keys('Enter');
    pictures.add(await picture());
  }
  assert.equal(pictures.size, 4);
  const { clusterNames, notes, view } = await kept();
  assert.deepEqual(
    [clusterNames, notes[0], notes[1].text, view.at],
    [['', '<b>Inland</b>'], { row: 4, text: 'Far out' }, 'Empty', 1],
  );
  await app.element.getByRole('rowheader', { name: '2 <b>Inland</b>' }).waitFor();
  assert.equal((await app.get('summary'))[1].name, '<b>Inland</b>');

  await app.page.mouse.click(...at([5, 5]));
  await app.element.getByLabel(/Note on \(/).fill('');
  await app.press('Save');
  assert.equal((await kept()).notes.length, 1);
  await app.press('Undo');
  assert.deepEqual((await kept()).notes, notes);
});
