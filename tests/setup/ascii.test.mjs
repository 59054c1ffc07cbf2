import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'node:test';
import { runInNewContext } from 'node:vm';
import { checkAscii, escapeScript } from '../../scripts/build/ascii.mjs';

test('an escaped script is ASCII and means the same', () => {
  const expressions = [
    "'±\\é\\\\é'",
    '((parts) => parts[0])`± 😀`',
    "'5 − 3 – 1'.replace(/[−–]/g, '-') // é",
    "/^[😀]$/u.test('😀')",
  ];
  for (const expression of expressions) {
    assert.match(escapeScript(expression), /^[ -~]+$/);
    assert.equal(runInNewContext(escapeScript(expression)), runInNewContext(expression));
  }
});

test('the build names a script that is not ASCII', (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'ascii-'));
  t.after(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'site'));
  writeFileSync(join(folder, 'site/guide.html'), '±');
  checkAscii(folder);
  writeFileSync(join(folder, 'site/late.js'), "let error = '± 1';");
  assert.throws(() => checkAscii(folder), /late\.js is not pure ASCII: let error = '± 1'/);
});
