// Wide data sets of floats, as { name, data, dimensions }.
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { seededRandom } from '../library/support.mjs';

/** The training images of Fashion-MNIST (Zalando, MIT), or nothing where they are not installed. */
export function fashionMnist() {
  const file = `${process.env.FASHION_MNIST ?? '/usr/share/datasets/fashion-mnist'}/train-images-idx3-ubyte.gz`;
  if (!existsSync(file)) return undefined;
  const headerBytes = 16;
  const pixels = gunzipSync(readFileSync(file)).subarray(headerBytes);
  return { name: 'Fashion-MNIST', dimensions: 784, data: new Float32Array(pixels) };
}

/**
 * Like text embeddings: unit length, and a direction that all share. Each row is one of 400 topics of uneven
 * size, some of a second, and noise that outweighs both. Column j's variance falls only as 1 / √j.
 */
export function embeddings(n, dimensions) {
  const random = seededRandom(4);
  const normal = () => (random() + random() + random() - 1.5) * 2;
  const direction = () => Float32Array.from({ length: dimensions }, normal);
  const shared = direction();
  const topics = Array.from({ length: 400 }, direction);
  const anyTopic = () => topics[Math.floor(topics.length * random() ** 1.5)];
  const spreads = Float32Array.from({ length: dimensions }, (_, j) => (j + 1) ** -0.25);

  const data = new Float32Array(n * dimensions);
  for (let i = 0; i < n; i++) {
    const row = data.subarray(i * dimensions, (i + 1) * dimensions);
    const [main, second, share] = [anyTopic(), anyTopic(), random()];
    let squares = 0;
    for (let j = 0; j < dimensions; j++) {
      row[j] = spreads[j] * (0.7 * shared[j] + main[j] + share * second[j] + 1.4 * normal());
      squares += row[j] ** 2;
    }
    const length = Math.sqrt(squares);
    for (let j = 0; j < dimensions; j++) row[j] /= length;
  }
  return { name: 'embeddings', dimensions, data };
}
