import assert from 'node:assert/strict';
import test from 'node:test';
import { useBrowser } from '../support/index.mjs';

const { openHtml } = await useBrowser();

const post = (attributes = '') =>
  `<article><kmeans-playground example="blobs" controls="none" ${attributes}></kmeans-playground></article>`;

/** Waits for the frame and for the canvas on screen, which takes its colours by another way. */
const shows = (page, theme) =>
  page.waitForFunction((dark) => {
    const { shadowRoot } = document.querySelector('kmeans-playground');
    const canvas = shadowRoot.querySelector('canvas');
    const [red, , , alpha] = canvas.getContext('2d').getImageData(canvas.width / 2, 20, 1, 1).data;
    const frame = getComputedStyle(shadowRoot.querySelector('[part=frame]')).backgroundColor;
    return alpha > 0 && [red, Number(/\d+/.exec(frame))].every((level) => level < 128 === dark);
  }, theme === 'dark');

for (const system of ['light', 'dark']) {
  const other = system === 'light' ? 'dark' : 'light';

  test(`on a ${system} system, the automatic theme follows each kind of switch on the page`, async (t) => {
    const head = `<style>.flipped { color-scheme: ${other} } .both { color-scheme: light dark }</style>`;
    const page = await openHtml(t, post(), { head, colorScheme: system });
    const classOf = (selector, name) =>
      page.$eval(selector, (element, name) => element.setAttribute('class', name), name);
    await shows(page, system);

    for (const selector of ['html', 'body']) {
      await classOf(selector, 'flipped');
      await shows(page, other);
      await classOf(selector, '');
      await shows(page, system);
    }

    await page.$eval(
      'head',
      (head, content) =>
        head.insertAdjacentHTML('beforeend', `<meta name="color-scheme" content="${content}">`),
      `only ${other}`,
    );
    await shows(page, other);
    await page.$eval('meta[name=color-scheme]', (meta) => meta.setAttribute('content', 'dark light'));
    await shows(page, system);

    await classOf('article', 'flipped');
    await shows(page, other);
    await classOf('article', 'both');
    await shows(page, system);
    await page.emulateMedia({ colorScheme: other });
    await shows(page, other);
  });
}

test('a figure that was hidden during the switch catches up', async (t) => {
  const page = await openHtml(t, post(), { colorScheme: 'light' });
  await shows(page, 'light');
  await page.$eval('article', async (article) => {
    const frames = () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    article.hidden = true;
    await frames();
    article.style.colorScheme = 'dark';
    await frames();
    article.hidden = false;
  });
  await shows(page, 'dark');
});

test("a named theme wins over the page's, until it is removed", async (t) => {
  const head = '<style>:root { color-scheme: dark }</style>';
  const page = await openHtml(t, post('theme="light"'), { head, colorScheme: 'light' });
  await shows(page, 'light');
  const red = await page.$eval('kmeans-playground', (figure) => {
    figure.removeAttribute('theme');
    return figure.plotCanvas().getContext('2d').getImageData(1, 1, 1, 1).data[0];
  });
  assert.ok(red < 128, `the ground's red is ${red}`);
  await shows(page, 'dark');
});
