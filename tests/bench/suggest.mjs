// How often suggestK is right, and how long it takes beside scikit-learn's usual loop.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fit, profile, stability, suggestK } from 'kmeans-playground';
import { cloud, clouds, mixture } from '../library/mixtures.mjs';
import { blobs, countOf, describe } from './data.mjs';
import { runContender, scikitLearnVersion } from './measure.mjs';
import { against, figure, table } from './report.mjs';

const confidences = ['clear', 'likely', 'weak'];

/** The folder has `k.json`, which gives each name's number of groups, and `<name>.csv` without a header. */
function* labelledSets(folder) {
  const read = (name) => readFileSync(join(folder, name), 'utf8').trim();
  for (const [name, k] of Object.entries(JSON.parse(read('k.json')))) {
    const lines = read(`${name}.csv`).split('\n');
    yield { name, k, rows: lines.map((line) => line.split(',').map(Number)) };
  }
}

function* mixtures(apart) {
  let seed = 1000 * apart;
  for (const groups of [2, 3, 4, 6, 9, 14, 20, 30]) {
    for (const dimensions of [2, 3, 6, 15, 50]) {
      yield { k: groups, rows: mixture({ groups, dimensions, apart, seed: seed++ }) };
    }
  }
}

function* singleClouds() {
  let seed = 0;
  for (const kind of Object.keys(clouds)) {
    for (const dimensions of [1, 2, 5, 20, 50]) {
      for (const n of [50, 200, 2000]) yield { k: 1, rows: cloud(kind, n, dimensions, seed++) };
    }
  }
}

async function accuracy(folder) {
  const row = table(
    'suggestK: how often it is right',
    'Data',
    'True k',
    'Or an alternative',
    ...confidences.map((name) => `When ${name}`),
  );
  const families = [
    ...(folder ? [['labelled sets', labelledSets(folder)]] : []),
    ...[8, 6, 5, 4].map((apart) => [`mixtures, ${apart} deviations apart`, mixtures(apart)]),
    ['single clouds', singleClouds()],
  ];
  const all = [];
  const report = (title, answers) => {
    const tally = (some) =>
      some.length > 0 ? `${some.filter(({ k, truth }) => k === truth).length} of ${some.length}` : '–';
    const listed = answers.filter(({ k, alternatives, truth }) => [k, ...alternatives].includes(truth));
    row(
      title,
      tally(answers),
      listed.length,
      ...confidences.map((name) => tally(answers.filter(({ confidence }) => confidence === name))),
    );
  };
  for (const [title, sets] of families) {
    const answers = [];
    for (const { name, k, rows } of sets) answers.push({ ...(await suggestK(rows)), name, truth: k });
    report(title, answers);
    all.push(...answers);
  }
  report('all', all);
  const missed = all.filter(({ name, k, truth }) => name && k !== truth);
  if (missed.length > 0)
    console.log(`\nMissed: ${missed.map(({ name, k, truth }) => `${name} (${k} for ${truth})`).join(', ')}.`);
}

/** The best of three. */
async function timed(call) {
  let best;
  for (let attempt = 0; attempt < 3; attempt++) {
    const start = performance.now();
    const result = await call();
    const milliseconds = performance.now() - start;
    if (!best || milliseconds < best.milliseconds) best = { result, milliseconds };
  }
  return best;
}

async function speed() {
  const row = table(
    'suggestK: time',
    'Data',
    'Ours, ms',
    'k',
    'scikit-learn, ms',
    'k',
    'Gain',
    'profile, ms',
    'stability, ms',
  );
  const groups = 6;
  for (const set of [
    blobs(5000, 17, groups, 2),
    blobs(2000, 768, groups, 12),
    blobs(100_000, 10, groups, 1.5),
  ]) {
    const ours = await timed(() => suggestK(set));
    // One exact silhouette of the largest set takes it minutes.
    const peer = scikitLearnVersion && countOf(set) <= 5000 ? runContender('suggest.py', set) : {};
    const { labels } = await fit(set, { k: groups });
    row(
      describe(set, groups),
      figure(ours.milliseconds),
      ours.result.k,
      figure(peer.milliseconds),
      figure(peer.k),
      against(peer.milliseconds / ours.milliseconds, 1),
      figure((await timed(() => profile(set, labels))).milliseconds),
      figure((await timed(() => stability(set, labels))).milliseconds),
    );
  }
}

export async function run({ sets }) {
  await speed();
  await accuracy(sets);
}
