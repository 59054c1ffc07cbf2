import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, quantile } from 'd3-array';
import { generate } from '../../dist/library/index.js';
import { launchChromium, startServer } from '../browser/support/index.mjs';
import { figure, table, times } from './report.mjs';

const [n, dimensions] = [100_000, 10];
const repeats = 3;
const target = 2;

/** Runs in the page: from the file to the preview, and from confirming its columns to the answer. */
function watchTimes() {
  const appears = (selector) =>
    new Promise((resolve, reject) => {
      const observer = new MutationObserver(() => {
        const failure = document.querySelector('.message.error');
        if (failure) reject(new Error(failure.textContent));
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        resolve(performance.now());
      });
      observer.observe(document.body, { childList: true, subtree: true, attributes: true });
    });
  const measure = async () => {
    const chosen = performance.now();
    const read = await appears('dialog .primary:enabled');
    await new Promise(requestAnimationFrame);
    const confirmed = performance.now();
    const answer = appears('.answer h1');
    document.querySelector('dialog .primary').click();
    return { reading: read - chosen, answering: (await answer) - confirmed };
  };
  globalThis.measured = new Promise((resolve) => {
    document.addEventListener('change', () => resolve(measure()), { capture: true, once: true });
  });
}

/** Runs in the page: the time between frames while the table scrolls by a screenful in each. */
async function timeScrolling(element) {
  element.scrollIntoView();
  const frames = [];
  for (let frame = 0; frame < 150; frame++) {
    frames.push(await new Promise(requestAnimationFrame));
    element.scrollTop += element.clientHeight;
  }
  return frames.slice(31).map((time, at) => time - frames[at + 30]);
}

async function measure(browser, url, path) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  await page.goto(url);
  await page.locator('#file').waitFor({ state: 'attached' });
  await page.evaluate(watchTimes);
  await page.locator('#file').setInputFiles(path);
  const result = await page.evaluate(() => globalThis.measured);
  await page.getByText('Testing whether').waitFor({ state: 'detached' });
  const answer = await page.locator('h1').innerText();
  const frames = await page.locator('.rows').evaluate(timeScrolling);
  await page.close();
  return { ...result, answer, frame: quantile(frames, 0.95) };
}

export async function run() {
  const [browser, server] = await Promise.all([launchChromium(), startServer()]);
  const folder = mkdtempSync(join(tmpdir(), 'kmeans-analysis-'));
  const path = join(folder, 'table.csv');
  const row = table(
    'The analysis page, 100,000 × 10',
    'Data',
    'Answer',
    'Reading',
    'File to answer',
    'Ratio',
    'Target',
    'Scrolling the rows, 95th-percentile frame',
  );
  try {
    for (const [name, options] of [
      ['blobs', { clusters: 5 }],
      ['uniform', {}],
    ]) {
      const { points } = await generate(name, { n, dimensions, ...options });
      // Each column in a unit of its own, so that the page scales them.
      const lines = points.map((point) => point.map((value, at) => (value * (at + 1)).toFixed(3)));
      writeFileSync(path, [[...'abcdefghij'], ...lines].join('\n'));
      const runs = [];
      for (let repeat = 0; repeat < repeats; repeat++)
        runs.push(await measure(browser, server.url('/site/analyse.html'), path));
      const reading = median(runs, (each) => each.reading);
      const whole = median(runs, (each) => each.reading + each.answering);
      const milliseconds = [reading, whole, median(runs, ({ frame }) => frame)].map(
        (time) => `${figure(time)} ms`,
      );
      const verdict = `≤ ${target}×: ${whole <= target * reading ? 'met' : 'missed'}`;
      row(
        name,
        runs[0].answer,
        ...milliseconds.slice(0, 2),
        times(whole / reading),
        verdict,
        milliseconds[2],
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
    await Promise.all([browser.close(), server.close()]);
  }
}
