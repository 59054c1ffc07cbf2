import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import test from 'node:test';
import { fromRoot, root } from '../../scripts/paths.mjs';

test("a user's tests pass under Jest's jsdom", () => {
  const config = {
    roots: ['tests/library/jsdom'],
    testRegex: '\\.jest\\.js$',
    testEnvironment: 'jsdom',
    testTimeout: 120_000,
    transform: {},
    watchman: false,
  };
  const jest = [fromRoot('node_modules/jest/bin/jest.js'), '--config', JSON.stringify(config), '--runInBand'];
  const { status, stderr } = spawnSync(process.execPath, ['--experimental-vm-modules', ...jest], {
    cwd: root,
    encoding: 'utf8',
  });
  assert.equal(status, 0, stderr);
});
