// Reads one request from standard input, times it, and prints the result as JSON.
import { readFileSync } from 'node:fs';
import { countOf, rowOf } from '../data.mjs';
import { watchWasmMemory } from './wasm-memory.mjs';

const request = JSON.parse(readFileSync(0, 'utf8'));
const bytes = readFileSync(request.file);
const points = {
  data: new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8),
  dimensions: request.dimensions,
};
const { k, init, maxIterations = 300 } = request;
const allRows = () => Array.from({ length: countOf(points) }, (_, i) => rowOf(points, i));

async function importKmeansWasm() {
  // The package leaves loading its WASM to a bundler.
  const file = (name) => new URL(`../../../node_modules/kmeans-wasm/kmeans_wasm_bg.${name}`, import.meta.url);
  const glue = await import(`data:text/javascript;base64,${readFileSync(file('js'), 'base64')}`);
  const { instance } = await WebAssembly.instantiate(readFileSync(file('wasm')), {
    './kmeans_wasm_bg.js': glue,
  });
  glue.__wbg_set_wasm(instance.exports);
  return glue;
}

/** Each prepares its input, and returns the call to time. An iteration is one assignment pass. */
const libraries = {
  async 'kmeans-playground'() {
    const { fit, silhouette } = await import('kmeans-playground');
    const labels = request.labels && Int32Array.from(request.labels);
    return {
      async lloyd() {
        const { iterations, centers } = await fit(points, { init, maxIterations });
        return { iterations: iterations + 1, centers };
      },
      async limited() {
        const limits = { minSize: request.size, maxSize: request.size };
        const { iterations, inertia } = await fit(points, { init, maxIterations, ...limits });
        return { iterations: iterations + 1, cost: inertia };
      },
      default: async (seed) => ({ inertia: (await fit(points, { k, seed })).inertia }),
      silhouette: async () => ({ mean: (await silhouette(points, labels)).mean }),
    }[request.task];
  },
  async skmeans() {
    const { default: skmeans } = await import('skmeans');
    const rows = allRows();
    return () => {
      const { it, centroids } = skmeans(rows, k, structuredClone(init), maxIterations);
      return { iterations: Math.min(it + 1, maxIterations), centers: centroids };
    };
  },
  async 'ml-kmeans'() {
    const { kmeans } = await import('ml-kmeans');
    const rows = allRows();
    return () => {
      const { iterations, centroids } = kmeans(rows, k, {
        initialization: init,
        maxIterations,
        tolerance: 0,
      });
      return { iterations, centers: centroids };
    };
  },
  async '@thi.ng/k-means'() {
    const { kmeans, means } = await import('@thi.ng/k-means');
    const rows = allRows();
    return () => {
      // It does not report its iterations, but asks for one mean a cluster in each.
      let asked = 0;
      const strategy = (dimensions) => ++asked && means(dimensions);
      const clusters = kmeans(k, rows, { initial: [...init], maxIter: maxIterations, strategy });
      return {
        iterations: Math.min(asked / k + 1, maxIterations),
        centers: clusters.map(({ centroid }) => centroid),
      };
    };
  },
  async 'kmeans-wasm'() {
    const { kmeans } = await importKmeansWasm();
    const rows = allRows();
    return () => {
      const { it, centroids } = kmeans(rows, k, maxIterations, Number.MIN_VALUE);
      // Its arrays begin with as many holes as they have items.
      return {
        iterations: it,
        centers: centroids.slice(-k).map((center) => center.slice(-points.dimensions)),
      };
    };
  },
};

function inertiaOf(centers) {
  const { data, dimensions } = points;
  let total = 0;
  for (let at = 0; at < data.length; at += dimensions) {
    let lowest = Number.POSITIVE_INFINITY;
    for (const center of centers) {
      let square = 0;
      for (let j = 0; j < dimensions; j++) square += (data[at + j] - center[j]) ** 2;
      if (square < lowest) lowest = square;
    }
    total += lowest;
  }
  return total;
}

const wasmMegabytes = watchWasmMemory();
const baseline = process.memoryUsage.rss();
const call = await libraries[request.library]();
let megabytes;

async function timed(seed) {
  const start = performance.now();
  const result = await call(seed);
  const milliseconds = performance.now() - start;
  megabytes ??= (process.resourceUsage().maxRSS * 1024 - baseline) / 1e6;
  return { ...result, milliseconds };
}

async function bestCall() {
  const calls = [];
  for (
    let spent = 0;
    spent < 2000 || (calls.length < 5 && spent < 8000);
    spent += calls.at(-1).milliseconds
  ) {
    calls.push(await timed(0));
  }
  // kmeans-wasm sometimes loses a center to NaN, and then idles to its iteration limit.
  const isSound = ({ centers = [] }) => centers.flat().every(Number.isFinite);
  const pace = ({ milliseconds, iterations = 1 }) => milliseconds / iterations;
  const { centers, ...best } = calls.filter(isSound).reduce((a, b) => (pace(b) < pace(a) ? b : a));
  return { ...best, inertia: centers && inertiaOf(centers), firstMilliseconds: calls[0].milliseconds };
}

async function meanOfSeeds() {
  // The first calls share the processor with the optimising compiler.
  for (let spent = 0; spent < 300; ) spent += (await timed(0)).milliseconds;
  const calls = [];
  for (let seed = 0; seed < request.seeds; seed++) calls.push(await timed(seed));
  const mean = (key) => calls.reduce((sum, each) => sum + each[key], 0) / calls.length;
  return { milliseconds: mean('milliseconds'), inertia: mean('inertia') };
}

const result = await (request.seeds ? meanOfSeeds() : bestCall());
console.log(JSON.stringify({ ...result, megabytes, wasmMegabytes: wasmMegabytes() }));
