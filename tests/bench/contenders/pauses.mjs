// Reads one request from standard input, and prints how long our call kept the event loop waiting at most.
import { readFileSync } from 'node:fs';
import { chooseK, fit, profile, silhouette, stability, suggestK } from 'kmeans-playground';

const calls = { chooseK, fit, profile, silhouette, stability, suggestK };
const { file, dimensions, call, options, weighted } = JSON.parse(readFileSync(0, 'utf8'));
const bytes = readFileSync(file);
const points = { data: new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4), dimensions };
const labels = new Int32Array(points.data.length / dimensions).map((_, i) => i % 5);
if (weighted) options.weights = new Float64Array(labels.length).map((_, i) => 1 + (i % 3));
const inputs = ['silhouette', 'profile', 'stability'].includes(call) ? [points, labels] : [points];
await fit([0, 1], { k: 2 });

let longest = 0;
let last = performance.now();
const began = last;
function tick() {
  longest = Math.max(longest, performance.now() - last);
  last = performance.now();
}
const timer = setInterval(tick);
await calls[call](...inputs, options);
tick();
clearInterval(timer);
console.log(JSON.stringify({ milliseconds: last - began, longest }));
