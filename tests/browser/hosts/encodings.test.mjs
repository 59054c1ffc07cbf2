import assert from 'node:assert/strict';
import test from 'node:test';
import { useBrowser } from '../support/index.mjs';
import { saveBesideScript } from '../support/manual.mjs';

const { open, server } = await useBrowser();

// A table's numbers are read by regular expressions with signs beyond ASCII, such as this minus.
const table = `data:text/csv,${encodeURIComponent('größe,温度,z\n−1,2,1\n−2,3,2\n8,9,1\n9,8,3\n9,9,2\n')}`;
const body = `<script src="kmeans-playground.js" defer></script>
<kmeans-playground src="${table}" k="2" finished panels="clusters silhouette inertia"></kmeans-playground>`;

/** The figure's words, and where and how each of its parts is set. */
async function reading(t, url, expected) {
  const page = await open(t, url, { reducedMotion: 'reduce' });
  assert.deepEqual(await page.evaluate(() => [document.characterSet, document.compatMode]), expected);
  return page.$eval('kmeans-playground', async (figure) => {
    await figure.finish();
    await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)));
    const origin = figure.getBoundingClientRect();
    const parts = [...figure.shadowRoot.querySelectorAll('[part=frame] *')].filter((part) =>
      part.checkVisibility(),
    );
    return {
      text: figure.shadowRoot.textContent,
      parts: parts.map((part) => {
        const { x, y, width, height } = part.getBoundingClientRect();
        const { font, color } = getComputedStyle(part);
        return [
          part.tagName,
          part.getAttribute('class'),
          x - origin.x,
          y - origin.y,
          width,
          height,
          font,
          color,
        ].join(' ');
      }),
    };
  });
}

test('a figure reads the same in any encoding, served or from disk, and in quirks mode', async (t) => {
  const served = (name, html, headers) => server.add(`/${name}.html`, html, { headers });
  const standard = (head = '') => `<!doctype html>${head}${body}`;
  const expected = await reading(t, served('utf-8', standard('<meta charset="utf-8">')), [
    'UTF-8',
    'CSS1Compat',
  ]);
  assert.match(expected.text, /größe.*温度.*[−-]1\.5/s);

  const shiftJis = { 'content-type': 'text/html; charset=shift_jis' };
  const hosts = {
    'no encoding': [served('none', standard()), 'windows-1252', 'CSS1Compat'],
    'Shift JIS, by a header': [
      served('japanese', standard('<html lang="ja">'), shiftJis),
      'Shift_JIS',
      'CSS1Compat',
    ],
    'Windows-1252, from disk': [
      saveBesideScript(t, standard('<meta charset="windows-1252">')),
      'windows-1252',
      'CSS1Compat',
    ],
    'no encoding and no doctype, from disk': [saveBesideScript(t, body), 'windows-1252', 'BackCompat'],
  };
  for (const [name, [url, ...mode]] of Object.entries(hosts)) {
    await t.test(name, async (t) => assert.deepEqual(await reading(t, url, mode), expected));
  }
});
