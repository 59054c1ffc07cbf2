// Our fit on floats. Reads one request from standard input, and prints the result as JSON.
import { readFileSync } from 'node:fs';
import { fit } from 'kmeans-playground';
import { rowOf } from '../data.mjs';
import { watchWasmMemory } from './wasm-memory.mjs';

const { file, dimensions, k, iterations, seeds, options } = JSON.parse(readFileSync(0, 'utf8'));
const bytes = readFileSync(file);
const points = { data: new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4), dimensions };
const start = iterations
  ? { init: Array.from({ length: k }, (_, i) => rowOf(points, i)), maxIterations: iterations }
  : { k };

const wasmMegabytes = watchWasmMemory();
const calls = [];
for (const seed of seeds) {
  const began = performance.now();
  const { inertia } = await fit(points, { ...start, ...options, seed });
  calls.push({ milliseconds: performance.now() - began, inertia, wasmMegabytes: wasmMegabytes() });
}
console.log(JSON.stringify(calls));
