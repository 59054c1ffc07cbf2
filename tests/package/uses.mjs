import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import test from 'node:test';
import * as esbuild from 'esbuild';
import * as vite from 'vite';
import { fromRoot } from '../../scripts/paths.mjs';
import { startServer, useBrowser } from '../browser/support/index.mjs';
import { output, userEnv } from './install.mjs';

// Worked by hand: each half has inertia 4, and silhouettes 8.5/10, 8/9 and 6.5/8.
const result = {
  labels: [0, 0, 0, 1, 1, 1],
  centers: [
    [2, 3],
    [11, 12],
  ],
  inertia: 8,
  silhouette: '0.850',
};

/** Every way of using the package, in a project that has it installed. */
export async function testEveryUse(project) {
  const { open } = await useBrowser();

  async function assertPageWorks(t, url) {
    const page = await open(t, url);
    const shown = await page.locator('body > output:not(:empty)').textContent();
    assert.deepEqual(JSON.parse(shown), { main: result, worker: result, clusters: 3 });
  }

  // Hooks run in the order of their adding, and a page that outlives its server reports failed requests.
  async function assertFolderWorks(t, folder) {
    const server = await startServer(join(project, folder));
    await assertPageWorks(t, server.url('/')).finally(() => t.after(server.close));
  }

  test('npx kmeans-playground serves the site', async (t) => {
    const server = spawn('npx', ['--no', 'kmeans-playground'], {
      cwd: project,
      env: { ...userEnv, PORT: '0' },
      stdio: ['ignore', 'pipe', 'inherit'],
      detached: true,
    });
    try {
      let url;
      for await (const line of createInterface(server.stdout)) {
        url = line.match(/http:\/\/127\.0\.0\.1:\d+\//)?.[0];
        if (url) break;
      }
      assert.ok(url, 'It printed no URL');
      const page = await open(t, url);
      await page.waitForFunction(() => document.querySelector('kmeans-playground').result?.inertia > 0);
      assert.equal((await page.request.get(`${url}guide.html`)).status(), 200);
    } finally {
      t.after(() => process.kill(-server.pid));
    }
  });

  test('the library runs in Node and in a worker thread', async () => {
    const printed = await output(project, process.execPath, ['node.js']);
    assert.deepEqual(JSON.parse(printed), { main: result, worker: result });
  });

  test('the declarations compile, with no other package installed', async () => {
    const flags = '--noEmit --strict --target es2022 --module nodenext types.ts'.split(' ');
    assert.equal(await output(project, fromRoot('node_modules/.bin/tsc'), flags), '');
  });

  test("it runs under Vite's development server", async (t) => {
    const server = await vite.createServer({
      root: project,
      logLevel: 'warn',
      server: { host: '127.0.0.1', port: 0 },
    });
    await server.listen();
    await assertPageWorks(t, server.resolvedUrls.local[0]).finally(() => t.after(() => server.close()));
  });

  test('it runs when built by Vite', async (t) => {
    await vite.build({ root: project, logLevel: 'warn' });
    await assertFolderWorks(t, 'dist');
  });

  test('it runs when bundled by esbuild', async (t) => {
    const { warnings } = await esbuild.build({
      absWorkingDir: project,
      entryPoints: ['main.js', 'worker.js'],
      bundle: true,
      format: 'esm',
      outdir: 'out',
    });
    assert.deepEqual(warnings, []);
    await copyFile(join(project, 'index.html'), join(project, 'out/index.html'));
    await assertFolderWorks(t, 'out');
  });
}
