import { gzipSync } from 'node:zlib';
import { TaskError } from '../run.mjs';

const limit = 220_000;

/** @param {number} bytes */
const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} KB`;

/**
 * Describes the embed script's size, and fails if it is above the limit.
 * @param {Uint8Array} script
 */
export function checkEmbedSize(script) {
  const gzipped = gzipSync(script, { level: 9 }).length;
  const report = `dist/kmeans-playground.js is ${kilobytes(gzipped)} gzipped (${kilobytes(script.length)} raw)`;
  if (gzipped > limit) throw new TaskError(`${report}, above the limit of ${kilobytes(limit)}.`);
  return `${report}; the limit is ${kilobytes(limit)}.`;
}
