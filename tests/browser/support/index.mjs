import assert from 'node:assert/strict';
import { after } from 'node:test';
import { launchChromium, watchForProblems } from './chromium.mjs';
import { htmlPage, startServer } from './server.mjs';

export { assertAccessible } from './axe.mjs';
export { htmlPage, launchChromium, startServer };

function unfoldFrontPage() {
  if (/\/site\/(index\.html)?$/.test(location.pathname))
    localStorage.setItem('kmeans-playground:more', 'yes');
}

/**
 * One Chromium and one server for a test file, closed after its last test:
 *
 *     const { server, open, openHtml } = await useBrowser();
 *     test('…', async (t) => {
 *       const page = await open(t, '/site/', { colorScheme: 'dark' });
 *       const other = await openHtml(t, '<kmeans-playground dataset="blobs"></kmeans-playground>');
 *     });
 *
 * Each page has storage of its own and closes with its test, which fails on an uncaught error, a console
 * error or a request for another host. The options are Playwright's context options, and also:
 * - `allow`: patterns of the problems that the test provokes on purpose;
 * - `firstVisit`: open the front page as a newcomer sees it, and not with More controls on;
 * - `init`: a function to run in the page before its own scripts;
 * - for `openHtml`, `head`, `script` (see `htmlPage`) and the response's `headers`.
 */
export async function useBrowser(launchOptions) {
  const browser = await launchChromium(launchOptions);
  const server = await startServer();
  after(() => Promise.all([browser.close(), server.close()]));

  async function open(t, path, { allow = [], init, firstVisit = false, ...options } = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, ...options });
    const problems = watchForProblems(context);
    t.after(async () => {
      await context.close();
      const unexpected = problems.filter((problem) => !allow.some((pattern) => pattern.test(problem)));
      assert.deepEqual(unexpected, []);
    });
    if (!firstVisit) await context.addInitScript(unfoldFrontPage);
    if (init) await context.addInitScript(init);
    const page = await context.newPage();
    await page.goto(server.url(path));
    return page;
  }

  let pageCount = 0;
  function openHtml(t, body, { head, script, headers, ...options } = {}) {
    const url = server.add(`/page-${++pageCount}.html`, htmlPage(body, { head, script }), { headers });
    return open(t, url, options);
  }

  return { browser, server, open, openHtml };
}
