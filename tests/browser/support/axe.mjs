import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fromRoot } from '../../../scripts/paths.mjs';

const source = readFileSync(fromRoot('node_modules/axe-core/axe.min.js'), 'utf8');

/** Fails on any axe violation in the page as it now stands, shadow roots included. */
export async function assertAccessible(page, options = {}) {
  for (const frame of page.frames()) {
    if (!(await frame.evaluate(() => 'axe' in globalThis))) await frame.evaluate(source);
  }
  // Describing every node that passed, and sending that back, would take longer than the checks.
  const violations = await page.evaluate(
    async (options) =>
      (await globalThis.axe.run(document, { resultTypes: ['violations'], ...options })).violations,
    options,
  );
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id} at ${node.target.flat().join(' > ')}: ${node.failureSummary}`),
  );
  assert.deepEqual(found, []);
}
