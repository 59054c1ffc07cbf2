import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'node:test';
import { unzipSync } from 'fflate';
import { assertAccessible } from '../support/index.mjs';
import * as analysis from './support.mjs';

const { csv, customerLabels, customerRows, customers, parsed, part, press, rename, saved } = analysis;
const { open, server, openAnalysis } = await analysis.useAnalysis();

const markup = '<img src=x onerror="document.title=1">';
const oddName = '=1+1 "); \\ </style> Größe 🐧';

const chooseSecond = (page, text) =>
  part(page, 'Take it away')
    .locator('[type=file]')
    .setInputFiles({ name: 'new.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });

test('names and cells stay text in the page, the CSV and the saved report', async (t) => {
  const rows = customerRows().map(([name, kind, ...numbers]) => [`${markup}${name}`, `@${kind}`, ...numbers]);
  const page = await openAnalysis(t, csv(['name', 'group', '<b>pay</b>', '=spending'], rows));
  await rename(page, 1, oddName);
  await rename(page, 2, markup);
  assert.equal(await page.locator('main img, main b:text-is("pay")').count(), 0);

  const lines = parsed(await saved(page, 'Save CSV'));
  assert.deepEqual(Object.keys(lines[0]), [
    'name',
    'group',
    '<b>pay</b>',
    "'=spending",
    'group_2',
    'group_name',
    'distance',
  ]);
  assert.deepEqual([lines[0].group, lines[0].group_name], ["'@saver", `'${oddName}`]);
  assert.deepEqual(
    lines.map(({ group_2 }) => Number(group_2)),
    customerLabels,
  );

  const file = await saved(page, 'Save report');
  const report = await open(
    t,
    server.add('/report.html', file, { headers: { 'content-type': 'text/html' } }),
  );
  assert.equal(await analysis.headline(report), await analysis.headline(page));
  assert.deepEqual((await report.locator('.group h3 > :last-child').allInnerTexts()).slice(0, 2), [
    oddName,
    markup,
  ]);
  assert.equal(await report.locator('script, img, link, button, select, input, textarea').count(), 0);
  assert.equal(await report.getByRole('img').count(), 2);
  await report.getByText('Very stable').first().waitFor();
  await assertAccessible(report);
});

test('a second file gets the same groups by its columns’ names, or is told what it lacks', async (t) => {
  const page = await openAnalysis(t, customers);
  const first = parsed(await saved(page, 'Save CSV'));
  await chooseSecond(page, 'name,age\na,1\nb,2\n');
  await page.getByRole('alert').getByText('It lacks the columns “Income ($)” and “spending”.').waitFor();

  const known = [100, 0].map((row) => [first[row].spending, first[row]['Income ($)']]);
  await chooseSecond(page, csv(['Spending', 'Income ($)'], [...known, ['', 5], [85, 900_000]]));
  await page.getByText(/3 rows labelled.\s+1 without a group.*\s+1 \(33%\) farther/).waitFor();
  const second = parsed(await saved(page, 'Save the labelled file'));
  assert.deepEqual(
    second.map(({ group }) => group),
    ['3', '1', '', '2'],
  );
  assert.equal(second[0].distance, first[100].distance);
});

test('places are grouped across the date line, with km and GeoJSON', async (t) => {
  const page = await openAnalysis(t, analysis.places());
  assert.deepEqual(await analysis.groupSizes(page), [30, 20]);
  assert.match(await page.locator('#group-1').innerText(), /Half lie within [2-5]\d\.?\d* km/);
  const { features } = JSON.parse(await saved(page, 'Save GeoJSON'));
  assert.equal(features.length, 52);
  const [{ geometry, properties }] = features;
  assert.deepEqual(geometry.coordinates, [properties.lon, properties.lat]);
  assert.deepEqual([properties.name, properties.group], ['Taveuni 0', 1]);
  assert.ok(Math.abs(features[50].geometry.coordinates[0]) > 179.8);
});

const runs = (program, ...args) => spawnSync(program, args).status === 0;
const python = [process.env.PYTHON, 'python3', '/usr/bin/python3'].find(
  (each) => each && runs(each, '-c', 'import pandas'),
);
const languages = [
  {
    name: 'Python with pandas',
    file: 'label.py',
    program: python,
    ending: 'print(names[0], *group.fillna(0), sep="\\n")',
  },
  {
    name: 'R',
    file: 'label.R',
    program: runs('Rscript', '--version') && 'Rscript',
    ending: 'cat(names[1], ifelse(is.na(group), 0, group), sep = "\\n")',
  },
];

/** Gaps, a long tail with zeros, odd names and a row with nothing in it. */
async function treatedCustomers(page) {
  const off = analysis.noise();
  const rows = customerRows().map((row, at) => [...row, at % 5 ? Math.floor(Math.exp(2 + 1.6 * off())) : '']);
  await analysis.analyse(
    page,
    csv(['name', 'kind', '-pay "€"', 'NA', 'row'], [...rows, ['nobody', 'saver', '', '', '']]),
  );
  await press(page, 'Fill the gaps with the median');
  await press(page, 'Take logarithms');
}

const cases = {
  'filled, logged and scaled columns': treatedCustomers,
  embeddings: (page) => analysis.analyse(page, analysis.embeddings()),
  places: (page) => analysis.analyse(page, analysis.places()),
};

for (const [title, prepare] of Object.entries(cases)) {
  test(`the code gives the same labels: ${title}`, async (t) => {
    const page = await openAnalysis(t);
    await prepare(page);
    // Cuts through groups, where a wrong step would change labels.
    await page.getByLabel('Number of groups').fill('7');
    await page.keyboard.press('Enter');
    await analysis.settled(page);
    await rename(page, 1, oddName);
    const labels = await analysis.savedLabels(page);
    const files = unzipSync(await saved(page, 'Save code and centers'));
    assert.deepEqual(
      parsed(files['rows.csv']).map(({ group }) => Number(group)),
      labels,
    );

    const cwd = mkdtempSync(join(tmpdir(), 'kmeans-code-'));
    t.after(() => rmSync(cwd, { recursive: true }));
    for (const [name, bytes] of Object.entries(files)) writeFileSync(join(cwd, name), bytes);
    for (const { name, file, program, ending } of languages) {
      await t.test(name, { skip: !program && `${name} is not installed` }, () => {
        writeFileSync(join(cwd, file), `${ending}\n`, { flag: 'a' });
        const output = execFileSync(program, [file], {
          cwd,
          encoding: 'utf8',
          env: { ...process.env, LC_ALL: 'C.UTF-8' },
        });
        assert.deepEqual(
          output
            .trimEnd()
            .split('\n')
            .slice(-1 - labels.length),
          [oddName, ...labels.map(String)],
        );
      });
    }
  });
}
