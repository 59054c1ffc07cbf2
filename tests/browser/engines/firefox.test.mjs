import assert from 'node:assert/strict';
import test, { after } from 'node:test';
import { pathToFileURL } from 'node:url';
import puppeteer from 'puppeteer-core';
import { fromRoot } from '../../../scripts/paths.mjs';
import { findFirefox } from '../../../scripts/setup/browsers.mjs';
import { hasScheme, isRunning } from '../hosts/figures.mjs';
import { finalOutcome, released } from '../site/released.mjs';
import * as site from '../site/site.mjs';
import { readmeSnippet, saveBesideScript } from '../support/manual.mjs';

const executablePath = findFirefox();
assert.ok(executablePath, 'No Firefox found. Run `npm test`, or set FIREFOX to its path.');
const firefox = await puppeteer.launch({ browser: 'firefox', executablePath });
after(() => firefox.close());

async function openInFirefox(t, url, shown = '#data-tools button:enabled') {
  const page = await firefox.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  t.after(async () => {
    await page.close();
    assert.deepEqual(errors, []);
  });
  await page.goto(url);
  await page.waitForSelector(shown);
  return page;
}

test("Firefox runs the README's snippet, saved alone beside the script", async (t) => {
  const page = await openInFirefox(t, saveBesideScript(t, readmeSnippet), 'kmeans-playground');
  await page.waitForFunction(isRunning);
});

for (const { name, hash, outcome } of released) {
  test(`Firefox gives the released labels for "${name}"`, async (t) => {
    const page = await openInFirefox(t, site.server.url(`/site/${hash}`));
    assert.deepEqual(await page.evaluate(finalOutcome), outcome);
  });
}

test('from disk, Firefox plays, takes a click, and makes a link that gives Chromium the same labels', async (t) => {
  const options = { k: 30, init: 'k-means++', seed: 4 };
  const hash = site.hashOf({ version: 1, dataset: { name: 'uniform', n: 1500 }, options });
  const page = await openInFirefox(t, pathToFileURL(fromRoot('dist/site/index.html')) + hash);
  await page.waitForFunction(() => document.querySelector('kmeans-playground').result);
  await page.click('kmeans-playground >>> [part~=plot]', { offset: { x: 60, y: 120 } });
  await page.waitForFunction(() => document.querySelector('kmeans-playground').pointCount === 1501);
  await page.click('#copy-link');
  const link = await (await page.waitForFunction(() => location.hash)).jsonValue();

  await page.reload();
  await page.waitForSelector('#data-tools button:enabled');
  const inChromium = await site.openSite(t, link);
  assert.deepEqual(await page.evaluate(finalOutcome), await inChromium.evaluate(finalOutcome));
});

test("Firefox's figure has room in a flex row, and follows a switch of the scheme around it", async (t) => {
  const post = `<article style="display: flex; color-scheme: light">${readmeSnippet}</article>`;
  const page = await openInFirefox(t, site.server.add('/post.html', post), 'kmeans-playground:defined');
  assert.ok((await page.$eval('kmeans-playground', (figure) => figure.offsetWidth)) > 700);
  for (const scheme of ['light', 'dark', 'light']) {
    await page.$eval('article', (article, name) => article.style.setProperty('color-scheme', name), scheme);
    await page.waitForFunction(hasScheme, {}, scheme);
  }
});

test('Firefox notices a link that is cut off', async (t) => {
  const page = await openInFirefox(t, site.server.url(`/site/${released[0].hash.slice(0, -2)}`));
  assert.match(await page.$eval('#messages', (area) => area.textContent), /cut off or damaged/);
});
