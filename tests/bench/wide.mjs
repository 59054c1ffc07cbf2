// Floats in hundreds of columns, beside scikit-learn and faiss. Every time is that of a whole call.
import { describe } from './data.mjs';
import { pythonVersionOf, runContender } from './measure.mjs';
import { against, figure, table } from './report.mjs';
import { embeddings, fashionMnist } from './wide-data.mjs';

const installed = { 'scikit-learn': pythonVersionOf('sklearn'), faiss: pythonVersionOf('faiss') };

/** Each gives a list of `{ milliseconds, inertia }`, one for each of the request's seeds. */
const ours = (set, request) => runContender('wide.mjs', set, request);
const peer = (library, set, request) =>
  installed[library] ? runContender('wide.py', set, { library, algorithm: 'lloyd', ...request }) : [];

const fastest = (calls) =>
  calls.length > 0 ? Math.min(...calls.map((call) => call.milliseconds)) : undefined;
const mean = (calls, key) => calls.reduce((sum, call) => sum + call[key], 0) / calls.length;

function inertiaAgainst(calls, peerCalls) {
  const percent = 100 * (mean(calls, 'inertia') / mean(peerCalls, 'inertia') - 1);
  return Number.isNaN(percent) ? '–' : `${percent > 0 ? '+' : ''}${percent.toFixed(3)}%`;
}

export function lloyd(cases) {
  const row = table(
    'Wide data: 20 iterations from the first k rows',
    'Data',
    'Ours, ms',
    'scikit-learn, ms',
    'faiss, ms',
    'Gain on the faster',
    "Our inertia, against scikit-learn's",
  );
  for (const { set, k, floor, firstCallFloor } of cases) {
    const request = { k, iterations: 20, seeds: k < 1000 ? [0, 0, 0] : [0, 0] };
    const runs = [
      ours(set, request),
      peer('scikit-learn', set, request),
      // Elkan's is far behind on most rows, so it gets one call.
      peer('scikit-learn', set, { ...request, algorithm: 'elkan', seeds: [0] }),
      peer('faiss', set, request),
    ];
    const report = (name, [own, plain, elkan, faiss], least) =>
      row(
        name,
        ...[own, [...plain, ...elkan], faiss].map((calls) => figure(fastest(calls))),
        against(fastest([...plain, ...elkan, ...faiss]) / fastest(own), least),
        inertiaAgainst(own, plain),
      );
    report(describe(set, k), runs, floor);
    if (!firstCallFloor) continue;
    const firstCalls = runs.map((calls) => calls.slice(0, 1));
    report("the same, as a process's first call", firstCalls, firstCallFloor);
  }
}

export function defaults(set, k, sample) {
  const row = table(
    `Wide data: defaults on ${describe(set, k)}, mean of 3 seeds`,
    'Our options',
    'Ours, ms',
    'Peer',
    'Its ms',
    'Gain',
    'Our inertia, against theirs',
  );
  // The first call warms up.
  const request = { k, seeds: [0, 1, 2, 3] };
  for (const [options, library, floor] of [
    [{}, 'scikit-learn', 3],
    [{ sample }, 'faiss', 1],
  ]) {
    const runs = [ours(set, { ...request, options }), peer(library, set, request)].map((calls) =>
      calls.slice(1),
    );
    const [own, theirs] = runs.map((calls) => mean(calls, 'milliseconds'));
    row(
      JSON.stringify({ k, ...options }),
      figure(own),
      library,
      figure(theirs),
      against(theirs / own, floor),
      inertiaAgainst(...runs),
    );
  }
}

export function memory(cases) {
  const row = table(
    'Wide data: memory of the default fit',
    'Data',
    'Options',
    'ms',
    'Input MB',
    'WASM MB',
    'Allowed MB',
  );
  for (const { set, options } of cases) {
    const [{ milliseconds, wasmMegabytes }] = ours(set, { k: 100, seeds: [0], options });
    const input = set.data.byteLength / 1e6;
    const allowed = 1.5 * input + 64;
    const used = `${figure(wasmMegabytes)}${wasmMegabytes > allowed ? ' (over)' : ''}`;
    row(
      describe(set, 100),
      JSON.stringify(options),
      figure(milliseconds),
      figure(input),
      used,
      figure(allowed),
    );
  }
}

export function run() {
  console.log(`\n${installed.faiss ? `faiss ${installed.faiss}` : 'faiss not installed'}`);
  const images = fashionMnist();
  if (!images) console.log('Fashion-MNIST is not installed, so its rows are left out.');
  const texts = embeddings(40_000, 512);
  const present = (cases) => cases.filter(({ set }) => set);

  lloyd(
    present([
      { set: images, k: 10, floor: 3, firstCallFloor: 1.5 },
      { set: images, k: 100, floor: 2.5 },
      { set: images, k: 1000, floor: 3 },
      { set: texts, k: 256, floor: 2 },
    ]),
  );
  if (images) defaults(images, 100, 20_000);
  memory(
    present([
      { set: images, options: {} },
      { set: images, options: { sample: 20_000 } },
      { set: texts, options: { metric: 'cosine' } },
      { set: embeddings(130_208, 1536), options: { metric: 'cosine' } },
    ]),
  );
}
