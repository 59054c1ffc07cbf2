import assert from 'node:assert/strict';
import { test } from 'node:test';
import { controlNames } from '../../../dist/library/element.js';
import { fit, generate } from '../../../dist/library/index.js';
import { Driver, sceneOf, tag, triangles, usePlayground } from './driver.mjs';

const { show, openPage, server } = await usePlayground();

test('attributes take effect when changed, and when removed', async (t) => {
  const app = await show(t, 'dataset="moons"');
  const attributes = { dataset: 'blobs', n: 90, clusters: 4, spread: 2, dimensions: 3, 'dataset-seed': 5 };
  const options = { k: 4, init: 'random-points', metric: 'manhattan', seed: 9 };
  for (const [name, value] of Object.entries({ ...options, 'max-iterations': 2, ...attributes }))
    await app.set(name, value);
  const { points } = await generate('blobs', { n: 90, clusters: 4, spread: 2, dimensions: 3, seed: 5 });
  assert.deepEqual(await app.finish(), await fit(points, { ...options, maxIterations: 2 }));
  assert.deepEqual((await app.events('change'))[0], { data: false, source: 'script' });
  await app.run((element) => element.removeAttribute('k'));
  assert.equal((await app.get('scene')).options.k, 3);
  await app.set('label', 'Four blobs');
  await app.element.getByRole('group', { name: 'Four blobs' }).waitFor();
});

test('a bad attribute shows a message until it is put right, and the rest still works', async (t) => {
  const app = await show(t, 'dataset="blobs"');
  const cases = [
    ['k', 'many', '3'],
    ['k', '-1', '4'],
    ['k', '2.5', '3'],
    ['init', 'best', 'khan'],
    ['metric', 'taxi', 'euclidean'],
    ['seed', '', '1'],
    ['max-iterations', '-2', '9'],
    ['n', '1e9', '50'],
    ['spread', '-1', '1'],
    ['dataset', 'cats', 'rings'],
    ['speed', '0', 'max'],
    ['theme', 'blue', 'dark'],
    ['controls', 'plya', 'play'],
    ['layers', 'x', 'none'],
    ['panels', 'gap', 'inertia'],
    ['convention', 'mine', 'lettier'],
  ];
  for (const [name, bad, good] of cases) {
    await app.set(name, bad);
    await app
      .part('message')
      .filter({ hasText: `${name}="${bad}"` })
      .waitFor();
    await app.set(name, good);
    await app.part('message').waitFor({ state: 'detached' });
  }
  assert.equal((await app.events('error')).length, cases.length);
  assert.equal((await app.finish()).labels.length, 50);
});

test('each control can be shown alone, and none leaves a bare figure', async (t) => {
  const app = await show(t, 'dataset="penguins" controls="none"');
  const widgets = app.element.locator('button, select, input, [part=caption], [part=stats]');
  assert.equal(await widgets.count(), 0);
  for (const name of controlNames.filter((name) => name !== 'move-centers')) {
    await app.set('controls', name);
    await widgets.first().waitFor();
    await app.set('controls', 'none');
    await widgets.first().waitFor({ state: 'detached' });
  }
});

test('the scene round-trips, and a bad one throws and changes nothing', async (t) => {
  const app = await show(t, '');
  const scene = sceneOf(
    [...triangles, [null, 4]],
    { k: 2, seed: 3 },
    { columns: ['a', 'b'], standardize: true, axes: [1, 0] },
  );
  const assign = (scene) => app.run((element, scene) => Object.assign(element, { scene }).pointCount, scene);
  const flat = { data: Float64Array.from([...triangles.flat(), Number.NaN, 4]), dimensions: 2 };
  for (const input of [scene, JSON.stringify(scene), { ...scene, points: flat }]) {
    await assign(sceneOf([]));
    assert.equal(await assign(input), 7);
    assert.deepEqual(await app.get('scene'), scene);
    assert.deepEqual(await app.get('flatScene'), { ...scene, points: flat });
    assert.deepEqual(JSON.parse(await app.run((element) => element.sceneJson())), scene);
  }
  const result = await app.finish();
  const bad = [
    [{ ...scene, version: 3 }, /version/],
    ['{"version": 1, "poi', /JSON/],
    [7, /scene/],
    [sceneOf([[1, 2], [3]]), /row/i],
    [sceneOf(triangles, { init: [[1, 2, 3]] }), /init/],
    [{ version: 1, dataset: { name: 'penguins' }, columns: ['wings'], options: {} }, /wings/],
  ];
  for (const [input, message] of bad) await assert.rejects(assign(input), message);
  assert.deepEqual(await app.get('result'), result);
});

test('a scene and calls given before the element is ready wait for it', async (t) => {
  const page = await openPage(t, '');
  const phases = await page.evaluate(async (scene) => {
    const element = Object.assign(document.createElement('kmeans-playground'), { scene });
    document.body.append(element);
    element.step();
    element.step();
    element.back();
    await element.ready;
    return [element.pointCount, ...events.map(({ detail }) => detail.phase)];
  }, sceneOf(triangles));
  assert.deepEqual(phases, [6, 'seed', 'seed', 'seed']);
});

test('a click lands in its place as soon as the element is ready, before any frame', async (t) => {
  const page = await openPage(t, '');
  const [early, late] = await page.evaluate(async (scene) => {
    const element = Object.assign(document.createElement('kmeans-playground'), { scene });
    document.body.append(element);
    const clickAndUndo = () => {
      const { left, top } = element.shadowRoot.querySelector('.plot').getBoundingClientRect();
      const at = { clientX: left + 200, clientY: top + 100, bubbles: true };
      const target = element.shadowRoot.elementFromPoint(at.clientX, at.clientY);
      for (const type of ['pointerdown', 'pointerup']) target.dispatchEvent(new PointerEvent(type, at));
      const { points } = element.scene;
      target.dispatchEvent(new KeyboardEvent('keydown', { key: 'z', ctrlKey: true, bubbles: true }));
      return points;
    };
    await element.ready;
    const early = clickAndUndo();
    await passFrames(3);
    return [early, clickAndUndo()];
  }, sceneOf(triangles));
  assert.equal(early.length, 7);
  assert.deepEqual(early, late);
});

test("a script's first scene leaves nothing to undo, and stray data attributes leave it alone", async (t) => {
  const app = await show(t, '');
  await app.run((element, scene) => Object.assign(element, { scene }), sceneOf(triangles));
  await app.set('n', '50');
  await app.plot.press('Control+z');
  assert.deepEqual(await app.points(), triangles);
});

test('seek and plotCanvas give an opaque picture of each step', async (t) => {
  const app = await show(t, 'dataset="blobs" k="4"');
  await app.finish();
  const { pictures, opaque } = await app.run((element) => {
    const canvases = [0, 3, element.stepCount - 1, 0].map((index) => {
      element.seek(index);
      return element.plotCanvas();
    });
    const { data } = canvases[0].getContext('2d').getImageData(0, 0, canvases[0].width, canvases[0].height);
    return {
      pictures: canvases.map((canvas) => canvas.toDataURL()),
      opaque: data.every((byte, i) => i % 4 < 3 || byte === 255),
    };
  });
  assert.ok(opaque);
  assert.equal(new Set(pictures).size, 3);
  assert.ok(pictures[0] === pictures[3]);
});

test('plotCanvas shows centers where a glide has left them', async (t) => {
  const app = await show(
    t,
    '',
    sceneOf(triangles, {
      init: [
        [3, 3],
        [6, 6],
      ],
    }),
  );
  await app.press('Step', 'Step');
  const drawn = await app.picture();
  const [afterGlide, afterSeek] = await app.run((element) => {
    const first = element.plotCanvas().toDataURL();
    element.seek(0);
    element.seek(2);
    return [first, element.plotCanvas().toDataURL()];
  });
  assert.ok(afterGlide === afterSeek);
  assert.ok(drawn === (await app.picture()));
});

test('src takes a scene, or a table with chosen columns', async (t) => {
  server.add('/scene.json', JSON.stringify(sceneOf(triangles, { k: 2, seed: 5 })));
  server.add('/table.csv', 'name;height cm;weight;age\nAda;1,5;60;30\nBo;1,8;NA;41\nCy;1,7;80;25\n');
  const app = await show(t, 'src="/scene.json" k="4"');
  assert.deepEqual(await app.get('scene'), sceneOf(triangles, { k: 4, seed: 5 }));
  await app.set('src', '/table.csv');
  await app.get('ready');
  assert.deepEqual((await app.get('scene')).columns, ['height cm', 'weight', 'age']);
  await app.set('columns', 'weight, height cm');
  await app.get('ready');
  assert.deepEqual(await app.points(), [
    [60, 1.5],
    [null, 1.8],
    [80, 1.7],
  ]);
  await app.set('columns', 'name');
  await app.shows('no column of numbers called "name"');
  assert.equal(await app.get('pointCount'), 3);
});

test('a src that fails says why, and a slow one never overtakes a newer', async (t) => {
  server.add('/newer.json', '{"version": 99, "points": []}');
  server.add('/quick.json', JSON.stringify(sceneOf(triangles)));
  const app = await show(t, 'src="/missing.csv"', undefined, { allow: [/404/] });
  await app.shows('Could not load /missing.csv. The server answered 404.');
  await app.set('src', '/newer.json');
  await app.shows(/Could not load \/newer.json.*version/);
  const held = new Promise((resolve) => app.page.route('**/slow.json', resolve));
  await app.set('src', '/slow.json');
  const route = await held;
  await app.set('src', '/quick.json');
  await app.get('ready');
  await route.fulfill({ json: sceneOf([[1, 1]]) });
  await app.idle();
  assert.equal(await app.get('pointCount'), 6);
  assert.equal(await app.part('message').count(), 0);
});

test('themes and custom properties colour the plot, also when they change', async (t) => {
  const app = await show(t, 'layers="none" finished k="2"', sceneOf(triangles));
  const ground = async () => app.colorAt(await app.spot(0.5, 0.5));
  assert.deepEqual(await ground(), [255, 255, 255]);
  await app.page.emulateMedia({ colorScheme: 'dark' });
  assert.ok((await ground())[0] < 50);
  await app.set('theme', 'light');
  assert.deepEqual(await ground(), [255, 255, 255]);
  await app.set(
    'style',
    '--kmeans-surface: rgb(1, 2, 3); --kmeans-cluster-2: red; --kmeans-plot-height: 222px',
  );
  assert.deepEqual(await ground(), [1, 2, 3]);
  assert.equal((await app.get('summary'))[1].color, 'rgb(255, 0, 0)');
  assert.equal((await app.plot.boundingBox()).height, 222);
});

test("the slots show the page's own content, and a framework may assign dataset", async (t) => {
  const body = tag('controls="none"').replace(
    '</',
    '<button slot="toolbar">Mine</button><p slot="notes">Noted</p></',
  );
  const app = new Driver(await openPage(t, body));
  await app.button('Mine').waitFor();
  await app.shows('Noted');
  await app.run((element) => Object.assign(element, { dataset: 'rings' }).ready);
  assert.equal((await app.get('scene')).dataset.name, 'rings');
});
