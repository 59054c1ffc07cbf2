import assert from 'node:assert/strict';
import test from 'node:test';
import { chooseK, fit } from '../../../dist/library/index.js';
import * as guide from './guide.mjs';
import { button } from './site.mjs';

const { assertSays, average, distance, groupsFound, openGuide, outcome, shares } = guide;

/** The figure's scene from each of 100 seeds, as New start would run it. */
function hundredStarts(run) {
  return Promise.all(
    Array.from({ length: 100 }, async (_, seed) => {
      const { labels, centers } = await fit(run.points, { ...run.scene.options, seed });
      return groupsFound({ groups: run.groups, labels: [...labels], centers });
    }),
  );
}

const nearestGroup = ({ points, groups }, place) =>
  groups[points.indexOf(points.toSorted((a, b) => distance(a, place) - distance(b, place))[0])];

test('every figure loads without an error, from public attributes only, and has fallback text', async (t) => {
  const page = await openGuide(t);
  const faults = await page.locator('kmeans-playground').evaluateAll(async (elements) => {
    await Promise.all(elements.map((element) => element.ready));
    const known = ['id', ...elements[0].constructor.observedAttributes];
    const faultsOf = (element) => [
      ...element.getAttributeNames().filter((name) => !known.includes(name)),
      element.shadowRoot.querySelector('[part~=message]')?.textContent.trim(),
      element.pointCount === 0 && 'no points',
      !element.lastChild?.textContent.trim() && 'no fallback',
    ];
    return elements.flatMap((element) =>
      faultsOf(element).flatMap((fault) => (fault ? `${element.id}: ${fault}` : [])),
    );
  });
  assert.deepEqual(faults, []);
  assert.equal(await page.locator('kmeans-cue [part~=message]:visible').count(), 0);
  for (const link of await page.locator('a[href^="#"]').all()) {
    assert.equal(
      await page.locator(`section${await link.getAttribute('href')} > h2`).textContent(),
      await link.textContent(),
    );
  }
});

test('the opening figure plays by itself and finds its seven blobs', async (t) => {
  const page = await openGuide(t);
  await page.waitForFunction(() => document.querySelector('#hero').result?.iterations > 0);
  assert.equal(groupsFound(await outcome(page, 'hero')), 7);
});

test('1: assign and update take turns, and the inertia only falls', async (t) => {
  const page = await openGuide(t);
  await page.evaluate(() => {
    window.steps = [];
    document
      .querySelector('#steps')
      .addEventListener('kmeans-step', ({ detail }) => window.steps.push(detail));
  });
  const step = button(page.locator('#steps'), 'Step');
  while (!(await page.evaluate(() => document.querySelector('#steps').result?.converged))) await step.click();

  const steps = await page.evaluate(() => window.steps);
  assert.match(steps.map(({ phase }) => phase).join(' '), /^(seed )+(assign update )+assign$/);
  const inertias = steps.flatMap(({ inertia }) => inertia ?? []);
  assert.deepEqual(
    inertias,
    inertias.toSorted((a, b) => b - a),
  );
  const run = await outcome(page, 'steps');
  assert.equal(groupsFound(run), 3);
  await assertSays(page, 'steps', `over after ${run.iterations} updates`);
});

test('1: in the quiz, one point changes sides', async (t) => {
  const page = await openGuide(t);
  await page.locator('#predict').getByText('Which points will join center 1?').waitFor();
  const run = await outcome(page, 'predict');
  const first = await fit(run.points, { ...run.scene.options, maxIterations: 0 });
  assert.equal(run.labels.filter((label, row) => label !== first.labels[row]).length, 1);
});

test('2: two centers that start in one blob end with a blob each', async (t) => {
  const run = await outcome(await openGuide(t), 'side-by-side');
  const [first, second] = run.scene.options.init;
  assert.equal(nearestGroup(run, first), nearestGroup(run, second));
  assert.equal(groupsFound(run), 2);
});

test('2: the other start stays stuck, until a drag or Improve frees it', async (t) => {
  const page = await openGuide(t);
  const stuck = await outcome(page, 'stuck');
  assert.ok(stuck.converged);
  assert.equal(nearestGroup(stuck, stuck.centers[0]), nearestGroup(stuck, stuck.centers[1]));
  assert.equal(stuck.sizes[2], 120);
  await assertSays(page, 'stuck', `inertia of about ${Math.round(stuck.inertia)};`);

  await guide.dragInPlot(page, 'stuck', stuck, stuck.centers[0], [2.5, 3]);
  const freed = await outcome(page, 'stuck');
  assert.equal(groupsFound(freed), 3);
  await assertSays(page, 'stuck', `would give ${Math.round(freed.inertia)}.`);

  await page.reload();
  await outcome(page, 'stuck');
  await button(page.locator('#stuck'), 'Improve').click();
  await page.waitForFunction(
    (best) => document.querySelector('#stuck').result.inertia < best + 1,
    freed.inertia,
  );
});

test('3: a random start splits one blob and merges two, and k-means++ is luckier', async (t) => {
  const page = await openGuide(t);
  const random = await outcome(page, 'random');
  assert.equal(shares(random).filter(([home]) => home.share < 0.7).length, 1);
  assert.equal(groupsFound(random), 3);

  const plusPlus = await outcome(page, 'plus-plus');
  assert.deepEqual(plusPlus.points, random.points);
  assert.equal(groupsFound(plusPlus), 6);
  const wins = async (run) => (await hundredStarts(run)).filter((found) => found === 6).length;
  await assertSays(
    page,
    'random',
    `every blob in ${await wins(plusPlus)}, and random picks in only ${await wins(random)}.`,
  );
});

test('3: farthest-first spends two centers on outliers, and is fooled from every seed', async (t) => {
  const page = await openGuide(t);
  const run = await outcome(page, 'farthest');
  const crowded = run.sizes.indexOf(Math.max(...run.sizes));
  assert.ok(run.labels.every((label, row) => (label === crowded) === run.groups[row] >= 0));
  const rest = run.sizes[crowded];
  await assertSays(
    page,
    'farthest',
    `two centers on ${run.points.length - rest} outliers, and leaves one for the other ${rest}`,
  );
  assert.ok((await hundredStarts(run)).every((found) => found < 3));
});

test("3: Khan's method starts on the middle points, and stays there", async (t) => {
  const page = await openGuide(t);
  const run = await outcome(page, 'khan');
  const [a, b, c, d, e, f] = run.points.map(([x, y]) => `(${x}, ${y})`);
  await assertSays(page, 'khan', `${a}, ${b}, ${c}, ${d}, ${e} and ${f}. The widest gap follows the third`);
  await assertSays(page, 'khan', `start at ${b} and ${e}`);
  const start = await fit(run.points, { ...run.scene.options, maxIterations: 0 });
  assert.deepEqual(start.centers, [run.points[1], run.points[4]]);
  assert.deepEqual(run.centers, start.centers);
});

test('4: uniform data gives even, mostly six-sided tiles, and another start gives others', async (t) => {
  const page = await openGuide(t);
  const run = await outcome(page, 'uniform');
  await assertSays(
    page,
    'uniform',
    `${run.points.length.toLocaleString('en')} random points and ${run.centers.length} centers`,
  );
  assert.ok(run.sizes.every((size) => Math.abs(size / average(run.sizes) - 1) < 0.3));
  const inner = run.centers.filter((center) => center.every((value) => value > 1.5 && value < 8.5));
  assert.ok(inner.filter((center) => guide.sideCount(center, run.centers) === 6).length > inner.length / 2);

  await button(page.locator('#uniform'), 'New start').click();
  const other = await outcome(page, 'uniform');
  assert.ok(Math.abs(other.inertia / run.inertia - 1) < 0.03);
  const shifts = other.centers.map((center) => Math.min(...run.centers.map((old) => distance(old, center))));
  assert.ok(average(shifts) > 0.3);
});

test('5: dragging center 2 between the others turns silhouettes negative, and Play mends them', async (t) => {
  const page = await openGuide(t);
  const run = await outcome(page, 'drag');
  assert.equal(groupsFound(run), 3);
  assert.ok(run.silhouettes.every((value) => value > 0));
  await assertSays(page, 'drag', `the mean is ${run.mean.toFixed(2)}`);

  const [first, second, third] = run.centers;
  await guide.dragInPlot(
    page,
    'drag',
    run,
    second,
    [0, 1].map((axis) => (first[axis] + third[axis]) / 2),
  );
  await page.waitForFunction(
    () => document.querySelector('#drag').silhouette?.values.filter((value) => value < 0).length >= 20,
  );
  assert.equal(groupsFound(await outcome(page, 'drag')), 3);
});

test('5: two clean clusters score below 1, and the conventions part at k = 1 and k = n', async (t) => {
  const page = await openGuide(t);
  const { points, centers, silhouettes, mean } = await outcome(page, 'six');
  assert.deepEqual(centers[0], points[1]);
  const meanDistanceTo = (...rows) => average(rows.map((row) => distance(points[1], points[row]))).toFixed(2);
  await assertSays(
    page,
    'six',
    `For (2, 3), which lies under center 1, a is ${meanDistanceTo(0, 2)} and b is ${meanDistanceTo(3, 4, 5)}, which gives ` +
      `${silhouettes[1].toFixed(2)}. The mean of all six is ${mean.toFixed(2)}.`,
  );
  for (const [words, expected] of [
    ['With k = 1', null],
    ['With a center for every point', 0],
    ['score −1', -1],
    ['+1', 1],
    ['With two clusters', mean],
  ]) {
    await button(page, words).click();
    // The figure scores itself, with no help from the test.
    await page.waitForFunction((mean) => document.querySelector('#six').silhouette?.mean === mean, expected);
  }
});

test('the sentences show what they say', async (t) => {
  const page = await openGuide(t);
  const shownBy = async (words, id) => {
    await button(page, words).click();
    return page.locator(`#${id}`).evaluate((element) => ({ ...element.result, at: element.stepIndex }));
  };
  const caption = (id, text) => page.locator(`#${id} [part~=caption]`, { hasText: text }).waitFor();
  for (const [words, text] of [
    ['none does', 'no point changed cluster'],
    ['Three centers start on random points', '3 of 3 centers'],
    ['each point joins the nearest', 'each point joined'],
    ['The centers move to the means', 'moved to the mean'],
    ['some points change sides', /[1-9]\d* points changed/],
  ]) {
    await shownBy(words, 'steps');
    await caption('steps', text);
  }
  assert.ok(Math.max(...(await shownBy('it wins all those points', 'side-by-side')).sizes) >= 80);
  assert.deepEqual((await shownBy('ends up stranded between two blobs', 'stuck')).sizes[2], 120);
  const means = [];
  for (const words of ['a center for each blob', 'one too few', 'one too many']) {
    await shownBy(words, 'drag');
    means.push((await outcome(page, 'drag')).mean);
  }
  assert.equal(Math.max(...means), means[0]);
});

test('6: the gap statistic answers 3, 1 and 1, where the silhouette and the elbow are misled', async (t) => {
  const page = await openGuide(t);
  const panel = page.locator('#gap [part~=choose-k]');
  // The advice alternates, so that the last one left on the page cannot pass for the next.
  for (const [name, gap, advice] of [
    ['three blobs', 3, /^Choose k = 3/],
    ['one blob', 1, /shows no clusters/],
    ['three blobs', 3, /^Choose k = 3/],
    ['uniform points', 1, /shows no clusters/],
  ]) {
    await button(page, name).click();
    await panel.scrollIntoViewIfNeeded();
    await panel.getByText(advice).first().waitFor();
    const run = await outcome(page, 'gap');
    const { best } = await chooseK(run.points);
    assert.deepEqual([best.gap, run.centers.length], [gap, gap]);
    assert.ok(best.silhouette > 1 && best.elbow > 1);
  }
});

test('7: bands, rings and uneven groups are cut, at a lower inertia than their true groups have', async (t) => {
  const page = await openGuide(t);
  const [bands, rings, uneven] = await Promise.all(
    ['bands', 'rings', 'uneven'].map((id) => outcome(page, id)),
  );
  assert.ok(
    shares(bands)
      .flat()
      .every(({ share }) => share > 0.2),
  );
  assert.ok(
    shares(rings)
      .flat()
      .every(({ share }) => share > 0.35),
  );
  const [[, lost], ...small] = shares(uneven);
  assert.ok(lost.share > 1 / 5 && small.some(([home]) => home.label === lost.label));
  for (const run of [bands, rings, uneven]) assert.ok(run.inertia < guide.inertiaOfTrueGroups(run));
});

test('8: size limits share the stops out, at a higher inertia', async (t) => {
  const page = await openGuide(t);
  const runs = [];
  for (const words of ['Plain k-means', 'at most 60 stops', 'exactly 40 each']) {
    await button(page, words).click();
    runs.push(await outcome(page, 'vans'));
  }
  const [plain, capped, equal] = runs;
  assert.deepEqual([plain.points.length, Math.max(...capped.sizes), equal.sizes], [120, 60, [40, 40, 40]]);
  const displaced = equal.points.filter((point, row) =>
    equal.centers.some(
      (center) => distance(point, center) < distance(point, equal.centers[equal.labels[row]]),
    ),
  ).length;
  const more = Math.round(100 * (equal.inertia / plain.inertia - 1));
  await assertSays(page, 'vans', `gives one van ${Math.max(...plain.sizes)} stops`);
  await assertSays(
    page,
    'vans',
    `${displaced} points are not with their nearest center, and the inertia is ${more}% higher`,
  );
  await page.locator('#vans [part~=caption]', { hasText: `keep ${displaced} points` }).waitFor();
});

test('9: more colours make a better copy, and the darkest of six has its share', async (t) => {
  const page = await openGuide(t);
  const runs = [];
  for (const words of ['two colours', 'six', 'sixteen', 'the darkest']) {
    await button(page, words).click();
    runs.push(await outcome(page, 'photo'));
  }
  assert.deepEqual(
    runs.map(({ centers }) => centers.length),
    [2, 6, 16, 6],
  );
  assert.ok(runs[0].inertia > runs[1].inertia && runs[1].inertia > runs[2].inertia);
  const { centers, labels, scene } = runs[3];
  const lightness = centers.map(average);
  const darkest = lightness.indexOf(Math.min(...lightness));
  const { view } = await page.locator('#photo').evaluate((element) => element.snapshot());
  assert.deepEqual(view.highlight, [darkest + 1]);
  const share =
    average(scene.weights.map((pixels, row) => (labels[row] === darkest ? pixels : 0))) /
    average(scene.weights);
  await assertSays(page, 'photo', `covers ${Math.round(100 * share)}% of the picture`);
});
