import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import test from 'node:test';
import { checkEmbedSize } from '../../scripts/build/size.mjs';
import { fromRoot } from '../../scripts/paths.mjs';
import { early, runChecks, start, TaskError } from '../../scripts/run.mjs';
import { selectTests } from '../../scripts/select-tests.mjs';
import { checkNode } from '../../scripts/setup/index.mjs';
import { ensureNpmPackages } from '../../scripts/setup/npm.mjs';
import { pretendMachine } from './machine.mjs';

const npmCi = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';

test('npm packages are installed when one is absent or at another version, and only then', (t) => {
  const machine = pretendMachine(t);
  const packages = {
    '': { version: '0.1.0' },
    'node_modules/a': { version: '2.0.0' },
    'node_modules/for-another-platform': { version: '1.0.0', optional: true },
  };
  machine.write('project/package-lock.json', JSON.stringify({ packages }));
  ensureNpmPackages(machine);
  machine.write('project/node_modules/a/package.json', '{"version":"1.0.0"}');
  ensureNpmPackages(machine);
  assert.deepEqual(machine.calls(), [npmCi, npmCi]);
  machine.write('project/node_modules/a/package.json', '{"version":"2.0.0"}');
  ensureNpmPackages(machine);
  assert.equal(machine.calls().length, 2);
});

test('an old Node is refused, and one that Vite does not support is named where Vite runs', () => {
  const said = (version, command) => {
    const messages = [];
    checkNode(version, command, (message) => messages.push(message));
    return messages.join();
  };
  assert.throws(() => said('20.9.0', 'lint'), /needs Node 20\.19 or later/);
  for (const version of ['20.19.0', '22.12.0', '24.0.0']) assert.equal(said(version, 'test'), '');
  for (const version of ['21.0.0', '22.2.0', '22.11.0']) {
    for (const command of ['build', 'test']) assert.match(said(version, command), /Vite.*22\.12 or later/);
    assert.equal(said(version, 'lint'), '');
  }
});

/** Runs a script in a copy of the project that has no node_modules, and whose npm fails. */
function runInBareCopy(t, script, env) {
  const machine = pretendMachine(t);
  rmSync(machine.project, { recursive: true });
  for (const path of ['scripts', 'package.json', 'package-lock.json']) {
    cpSync(fromRoot(path), join(machine.project, path), { recursive: true });
  }
  machine.write('project/tests/example/example.test.mjs');
  machine.program('npm', 'exit 7');
  const result = spawnSync(process.execPath, [`scripts/${script}.mjs`], {
    cwd: machine.project,
    env: { ...machine.env, ...env?.(machine) },
    encoding: 'utf8',
  });
  return { ...result, calls: machine.calls() };
}

for (const script of ['start', 'build', 'test', 'lint', 'bench', 'prepare']) {
  test(`${script} reaches the npm install without needing any package`, (t) => {
    const { status, stderr, calls } = runInBareCopy(t, script);
    assert.deepEqual(calls, [npmCi]);
    assert.equal(stderr.trim(), 'npm failed (exit status 7).');
    assert.equal(status, 1);
  });
}

test('`npm install` in a checkout builds nothing', (t) => {
  const { status, calls } = runInBareCopy(t, 'prepare', ({ project }) => ({
    npm_command: 'install',
    npm_config_local_prefix: project,
  }));
  assert.deepEqual({ status, calls }, { status: 0, calls: [] });
});

test('`npm pack --ignore-scripts` builds nothing', (t) => {
  const { status, calls } = runInBareCopy(t, 'prepare', () => ({
    npm_command: 'pack',
    npm_config_ignore_scripts: 'true',
  }));
  assert.deepEqual({ status, calls }, { status: 0, calls: [] });
});

test('a program that fails in the background fails its check, with its output', async () => {
  const check = early(() => start(process.execPath, ['-e', 'console.error("why"); process.exit(3)']));
  await assert.rejects(check(), /why\n.* failed \(exit status 3\)/);
  await assert.rejects(start('no-such-program', []), /Could not run no-such-program/);
});

test('the quick tests and the rest make up all, and a slow test runs when it is named', () => {
  const [quick, slow] = ['tests/package/tarball.test.mjs', 'tests/package/git.test.mjs'];
  const all = selectTests(['--all']);
  assert.deepEqual([...selectTests([]), ...selectTests(['--all', '--rest'])].sort(), all.sort());
  assert.deepEqual(selectTests(['package']), [quick]);
  assert.deepEqual(selectTests(['--all', 'package']), [slow, quick]);
  assert.deepEqual(selectTests([slow]), [slow]);
  assert.throws(() => selectTests(['nowhere']), /no tests in tests\/nowhere/);
});

test('a failing check fails the command, after the others have run', async (t) => {
  t.mock.method(console, 'log', () => {});
  t.mock.method(console, 'error', () => {});
  const last = t.mock.fn();
  const first = () => Promise.reject(new TaskError('no'));
  await assert.rejects(runChecks({ first, last }), /^Error: Failed: first\.$/);
  assert.equal(last.mock.callCount(), 1);
});

test('the build refuses an embed script above 220 KB gzipped', () => {
  assert.match(checkEmbedSize(randomBytes(219_000)), /is 219\.\d KB gzipped/);
  assert.throws(() => checkEmbedSize(randomBytes(220_001)), /above the limit of 220\.0 KB/);
});
