// The docs' React and Vue components, as printed, in a project of the kind that users have.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test, { after } from 'node:test';
import { KMeansPlayground } from 'kmeans-playground/element';
import { build } from 'vite';
import { fromRoot, root } from '../../../scripts/paths.mjs';
import { useBrowser } from '../support/index.mjs';
import { snippetsIn } from '../support/manual.mjs';
import { assertFiguresWork } from './figures.mjs';

const { openHtml, server } = await useBrowser();

// Inside the checkout, so that it finds the frameworks among our own packages.
const project = mkdtempSync(fromRoot('build/app-'));
after(() => rmSync(project, { recursive: true }));
const write = (name, text) => writeFileSync(join(project, name), text);
mkdirSync(join(project, 'node_modules'));
symlinkSync(root, join(project, 'node_modules/kmeans-playground'));
write('package.json', '{ "type": "module" }');
write('vite.config.js', snippetsIn('js').find(({ code }) => code.includes('isCustomElement')).code);
write(
  'tsconfig.json',
  JSON.stringify({
    compilerOptions: {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      types: [],
      target: 'es2022',
      module: 'preserve',
      jsx: 'react-jsx',
    },
    vueCompilerOptions: { strictTemplates: true },
    include: ['*.ts', '*.tsx', '*.vue'],
  }),
);

const mounts = {
  tsx: `import { createElement } from 'react';
    import { createRoot } from 'react-dom/client';
    createRoot(document.querySelector('#app')).render(createElement(Figure));`,
  vue: `import { createApp } from 'vue';
    createApp(Figure).mount('#app');`,
};

for (const [index, { name, language, code }] of snippetsIn(...Object.keys(mounts)).entries()) {
  write(`Figure${index}.${language}`, code);
  write(`main${index}.js`, `import Figure from './Figure${index}.${language}';\n${mounts[language]}`);

  test(`${name} works as printed`, async (t) => {
    const rolldownOptions = { input: join(project, `main${index}.js`), output: { format: 'iife' } };
    const options = { write: false, minify: false, reportCompressedSize: false, rolldownOptions };
    const { output } = await build({ root: project, logLevel: 'error', build: options });
    const page = await openHtml(t, '<div id="app"></div>', {
      script: server.add(`/main${index}.js`, output[0].code),
    });
    await assertFiguresWork(page);
    if (!code.includes('kmeans-converged')) return;
    await page.locator('#app > p', { hasText: /\d/ }).waitFor();
  });
}

test('the types accept the recipes and every attribute, and refuse misuse', () => {
  for (const name of ['misuse.tsx', 'Misuse.vue']) {
    copyFileSync(fromRoot('tests/browser/hosts/app', name), join(project, name));
  }
  write(
    'attributes.ts',
    `import type { ComponentProps } from 'react';
    export const names: (keyof ComponentProps<'kmeans-playground'>)[] = ${JSON.stringify(KMeansPlayground.observedAttributes)};`,
  );
  const checker = fromRoot('node_modules/vue-tsc/bin/vue-tsc.js');
  const { status, stdout, stderr } = spawnSync(process.execPath, [checker], {
    cwd: project,
    encoding: 'utf8',
  });
  assert.equal(status, 0, stdout + stderr);
});
