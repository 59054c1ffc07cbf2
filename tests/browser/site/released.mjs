/**
 * Scenes as released versions saved and linked them, with the clustering that each gave. People hold such
 * files and links, so these are only ever added to: if a test fails on one, mend the code.
 */
import { readFileSync } from 'node:fs';

function fixturesOf(version) {
  const read = (name) =>
    readFileSync(new URL(`fixtures/version-${version}/${name}.json`, import.meta.url), 'utf8');
  return Object.entries(JSON.parse(read('outcomes'))).map(([name, outcome]) => ({
    name,
    file: read(name),
    ...outcome,
  }));
}

/** Version 1 holds a start, and these have the `outcome` of running it. */
export const released = fixturesOf(1);

/** Version 2 holds a step, and these have what is `shown` on it. */
export const releasedSnapshots = fixturesOf(2);

/** Runs in the page. */
export async function stepOnShow() {
  const element = document.querySelector('kmeans-playground');
  await element.ready;
  const { labels, inertia } = element.result;
  const digits = Array.from(labels, (label) => (label < 0 ? '-' : label.toString(36))).join('');
  return { step: element.stepIndex, labels: digits, inertia: Number(inertia.toPrecision(10)) };
}

/** Runs in the page. A row that was left out is written as a dash. */
export async function finalOutcome() {
  const { labels, iterations, inertia } = await document.querySelector('kmeans-playground').finish();
  const digits = Array.from(labels, (label) => (label < 0 ? '-' : label.toString(36))).join('');
  return { labels: digits, iterations, inertia: Number(inertia.toPrecision(10)) };
}
