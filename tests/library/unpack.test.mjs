import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { packedWasm } from '#core';
import { fromRoot } from '../../scripts/paths.mjs';

const { outputFiles } = await build({
  entryPoints: [fromRoot('web/library/unpack.ts')],
  bundle: true,
  globalName: 'library',
  write: false,
});

const settings = {
  'in Node': { process },
  'in a browser': { atob, DecompressionStream, Response },
  'where a bundler has put in a stand-in for process': { atob, process: { env: {} } },
  'with nothing but atob': { atob },
};

for (const [setting, globals] of Object.entries(settings)) {
  test(`the packed WASM unpacks to the bytes that were compiled, ${setting}`, async () => {
    const { unpack } = runInNewContext(`${outputFiles[0].text}; library`, globals);
    assert.ok(
      readFileSync(fromRoot('build/wasm/kmeans.wasm')).equals(new Uint8Array(await unpack(packedWasm))),
    );
  });
}
