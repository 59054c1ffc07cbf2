import assert from 'node:assert/strict';
import test from 'node:test';
import { finalOutcome, released, releasedSnapshots, stepOnShow } from './released.mjs';
import * as site from './site.mjs';

for (const { name, file, hash, outcome } of released) {
  test(`the version-1 scene "${name}" replays from its link, its file, storage and an iframe`, async (t) => {
    const page = await site.openSite(t, hash);
    const replay = async (source) => assert.deepEqual(await page.evaluate(finalOutcome), outcome, source);
    await replay('link');

    await page.goto(site.server.url(`/site/embed.html${hash}`));
    await site.figure(page).waitFor();
    await replay('embed.html');

    await page.evaluate(
      (file) => localStorage.setItem('kmeans-playground:scene:a', `1797750000000 9\n${file}`),
      file,
    );
    await page.goto(site.server.url('/site/'));
    await site.started(page);
    await replay('storage');

    await site.setScene(page, site.triangle);
    await site.openSceneFile(page, `${name}.json`, file);
    await site.messages(page).getByText('Opened').waitFor();
    await replay('file');
  });
}

for (const { name, file, hash, shown } of releasedSnapshots) {
  test(`the version-2 scene "${name}" opens whole from its link and its file`, async (t) => {
    const page = await site.openSite(t, hash);
    for (const source of ['link', 'file']) {
      if (source === 'file') {
        await site.setScene(page, site.triangle);
        await site.openSceneFile(page, `${name}.json`, file);
        await site.messages(page).getByText('Opened').waitFor();
      }
      assert.deepEqual(await page.evaluate(stepOnShow), shown, source);
      assert.deepEqual(await site.snapshotOf(page), JSON.parse(file), source);
    }
  });
}
