import assert from 'node:assert/strict';
import { test as anywhere } from 'node:test';
import { By, Key, until } from 'selenium-webdriver';
import { findWebKit } from '../../../scripts/setup/browsers.mjs';
import { hasScheme, isRunning } from '../hosts/figures.mjs';
import { finalOutcome, released } from '../site/released.mjs';
import * as site from '../site/site.mjs';
import { readmeSnippet, saveBesideScript } from '../support/manual.mjs';
import { useWebKit } from './webkit.mjs';

const driverPath = findWebKit();
const skip = !driverPath && 'No WebKitWebDriver found. Install webkit2gtk-driver, or set WEBKIT_DRIVER.';
const test = (name, run) => anywhere(name, { skip }, run);
const webkit = driverPath && (await useWebKit(driverPath));

const PATIENCE_MS = 60_000;
const waitFor = (script, ...args) => webkit.wait(() => webkit.executeScript(script, ...args), PATIENCE_MS);
const find = (locator) => webkit.wait(until.elementLocated(locator), PATIENCE_MS);
const press = async (name) => (await find(By.xpath(`//button[normalize-space()="${name}"]`))).click();

async function openSite(hash) {
  // A change of the hash alone would not load the page again.
  await webkit.get('about:blank');
  await webkit.get(site.server.url(`/site/${hash}`));
  await find(By.css('#data-tools button:enabled'));
}

/** What a reader gets on pasting into another page. */
async function pasted() {
  await webkit.get(site.server.add('/mail.html', '<textarea></textarea>'));
  const field = await find(By.css('textarea'));
  await field.click();
  await field.sendKeys(Key.CONTROL, 'v');
  return waitFor(() => document.querySelector('textarea').value);
}

test("WebKit runs the README's snippet, saved alone beside the script", async (t) => {
  await webkit.get(saveBesideScript(t, readmeSnippet));
  await waitFor(isRunning);
});

for (const { name, hash, outcome } of released) {
  test(`WebKit gives the released labels for "${name}"`, async () => {
    await openSite(hash);
    assert.deepEqual(await webkit.executeScript(finalOutcome), outcome);
  });
}

test('WebKit copies a link, which gives Chromium the same labels', async (t) => {
  const options = { k: 30, init: 'k-means++', seed: 4 };
  await openSite(site.hashOf({ version: 1, dataset: { name: 'uniform', n: 1500 }, options }));
  const outcome = await webkit.executeScript(finalOutcome);
  await (await find(By.id('copy-link'))).click();
  const said = await waitFor(() =>
    (document.querySelector('dialog[open]') ?? document.querySelector('#messages')).textContent.trim(),
  );
  assert.match(said, /Link copied/);
  const inChromium = await site.openSite(t, new URL(await pasted()).hash);
  assert.deepEqual(await inChromium.evaluate(finalOutcome), outcome);
});

test("WebKit copies the Embed dialog's code", async () => {
  await openSite(site.hashOf(site.rings));
  await (await find(By.id('more'))).click();
  await press('Embed');
  await press('Copy code');
  const said = await waitFor(() => document.querySelector('dialog .actions [role=status]').textContent);
  assert.equal(said, 'Copied.');
  assert.match(await pasted(), /^<script .*\n<kmeans-playground .*"rings"/);
});

test("WebKit's figure has room in a flex row, and follows a switch of the scheme around it", async () => {
  await webkit.get(
    site.server.add(
      '/post.html',
      '<script src="/kmeans-playground.js"></script><article style="display: flex; color-scheme: light"><kmeans-playground></kmeans-playground></article>',
    ),
  );
  assert.equal(
    await webkit.executeScript(() => document.querySelector('kmeans-playground').offsetWidth),
    800,
  );
  for (const scheme of ['light', 'dark', 'light']) {
    await webkit.executeScript(
      (name) => document.querySelector('article').style.setProperty('color-scheme', name),
      scheme,
    );
    await waitFor(hasScheme, scheme);
  }
});
