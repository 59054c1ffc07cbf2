import assert from 'node:assert/strict';
import test from 'node:test';
import { build } from 'esbuild';
import { fromRoot } from '../../../scripts/paths.mjs';
import { useBrowser } from '../support/index.mjs';
import { assertFiguresWork } from './figures.mjs';

const { openHtml, server } = await useBrowser();

const sceneOf = (count) => ({
  version: 1,
  points: Array.from({ length: count }, (_, i) => [i, i * i]),
  options: { k: 2 },
});
const moons = { example: 'moons', n: 80 };

/** A page of the framework's development build, which warns of the most. It has not loaded our script. */
async function appIn(framework) {
  const { outputFiles } = await build({
    entryPoints: [fromRoot(`tests/browser/hosts/app/${framework}.js`)],
    bundle: true,
    write: false,
    define: {
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
  });
  const script = server.add(`/${framework}.js`, outputFiles[0].text);
  return async (t) => {
    const page = await openHtml(t, '<div id="app"></div>', { script });
    const warnings = [];
    page.on('console', (message) => /\[Vue warn/.test(message.text()) && warnings.push(message.text()));
    t.after(() => assert.deepEqual(warnings, []));
    return {
      page,
      load: () => page.addScriptTag({ url: '/kmeans-playground.js' }),
      show: (props) => page.evaluate((props) => show(props), props),
      hasPoints: (count) =>
        page.waitForFunction(
          (count) => document.querySelector('kmeans-playground').pointCount === count,
          count,
        ),
      get: (name) => page.$eval('kmeans-playground', (figure, name) => figure[name], name),
    };
  };
}

/** Before the script loads, only text gets through React. Vue can be told to set a property. */
const earlyScenes = {
  react: { 'JSON text': (scene) => ({ scene: JSON.stringify(scene) }) },
  vue: {
    'JSON text': (scene) => ({ scene: JSON.stringify(scene) }),
    'a property': (scene) => ({ '.scene': scene }),
  },
};

for (const framework of ['react', 'vue']) {
  const openApp = await appIn(framework);

  test(`${framework} renders attributes before the script loads, then changes and removes them`, async (t) => {
    const app = await openApp(t);
    await app.show({ ...moons, k: 2, finished: true, readonly: false, standardize: false });
    await app.load();
    await app.hasPoints(80);
    await assertFiguresWork(app.page);
    await app.page.getByRole('button', { name: 'Undo' }).waitFor();
    assert.equal((await app.get('scene')).dataset.name, 'moons');
    assert.ok(!(await app.get('scene')).standardize);

    await app.show({ example: 'rings', k: 4, 'max-iterations': 2, standardize: true });
    await app.hasPoints(300);
    const { dataset, options, standardize } = await app.get('scene');
    assert.deepEqual([dataset.name, options.k, options.maxIterations, standardize], ['rings', 4, 2, true]);
  });

  test(`${framework} gives a scene, changes it and removes it`, async (t) => {
    const app = await openApp(t);
    await app.load();
    for (const removed of [{}, { scene: null }]) {
      for (const count of [3, 5]) {
        await app.show({ ...moons, scene: sceneOf(count) });
        await app.hasPoints(count);
      }
      await assertFiguresWork(app.page);
      await app.show({ ...moons, ...removed });
      await app.hasPoints(80);
    }
    await app.show({ dataset: 'rings', n: 50 });
    await app.hasPoints(50);
    await assertFiguresWork(app.page);
  });

  for (const [form, propsOf] of Object.entries(earlyScenes[framework])) {
    test(`${framework} gives a scene as ${form} before the script loads, changes it and removes it`, async (t) => {
      const app = await openApp(t);
      await app.show({ ...moons, ...propsOf(sceneOf(3)) });
      await app.load();
      await app.hasPoints(3);
      await app.show({ ...moons, ...propsOf(sceneOf(5)) });
      await app.hasPoints(5);
      await app.show(moons);
      await app.hasPoints(80);
      await assertFiguresWork(app.page);
    });
  }

  test(`a scene that ${framework} turns into "[object Object]" is explained, until the next one`, async (t) => {
    const app = await openApp(t);
    await app.show({ ...moons, scene: sceneOf(3) });
    await app.load();
    await app.page.locator('[part~=message]', { hasText: /scene was lost.*JSON text/ }).waitFor();
    await app.show({ ...moons, scene: sceneOf(5) });
    await app.hasPoints(5);
    await app.page.locator('[part~=message]:visible').waitFor({ state: 'detached' });
  });
}

test('only the attributes that have a setter for it share a name with a property or a method', async (t) => {
  const page = await openHtml(t, '');
  const clashes = await page.evaluate(() =>
    ['kmeans-playground', 'kmeans-cue'].flatMap((tag) => {
      const element = document.createElement(tag);
      const { observedAttributes = [] } = element.constructor;
      const camel = (name) => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
      return observedAttributes.filter((name) => name in element || camel(name) in element);
    }),
  );
  assert.deepEqual([...new Set(clashes)], ['dataset', 'scene']);
});
