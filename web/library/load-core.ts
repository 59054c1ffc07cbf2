import { type Core, createCore, packedWasm } from '#core';
import { unpack } from './unpack.js';

const needs = 'It needs Chrome 111, Firefox 113, Safari 16.4, Node 20 or later.';

/** The smallest module with a SIMD instruction: one function that splats 0 and drops it. */
// biome-ignore format: the header, then one section a line
const simdProbe = [
  0, 97, 115, 109, 1, 0, 0, 0,
  1, 4, 1, 96, 0, 0,
  3, 2, 1, 0,
  10, 9, 1, 7, 0, 65, 0, 253, 15, 26, 11,
];

export async function loadCore(): Promise<Core> {
  if (typeof WebAssembly !== 'object') {
    throw new Error(`k-means cannot run here, because WebAssembly is turned off or missing. ${needs}`);
  }
  if (!WebAssembly.validate(new Uint8Array(simdProbe))) {
    throw new Error(`k-means cannot run here, because this browser's WebAssembly is too old. ${needs}`);
  }
  const bytes = await unpack(packedWasm);
  return new Promise((resolve, reject) => {
    const refuse = (cause: unknown): void => {
      const blocked =
        "k-means cannot run here, because WebAssembly is blocked. A content security policy must allow 'wasm-unsafe-eval'.";
      const starved = 'k-means cannot run here, because there is no memory left for WebAssembly.';
      reject(new Error(cause instanceof RangeError ? starved : blocked, { cause }));
    };
    createCore({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(bytes, imports)
          .then(({ instance }) => receive(instance))
          .catch(refuse);
        return {};
      },
    }).then(resolve, refuse);
  });
}
