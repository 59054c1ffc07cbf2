import { unzlibSync } from 'fflate/browser';

interface NodeProcess {
  getBuiltinModule?(name: 'zlib'): { inflateSync(packed: Uint8Array): Uint8Array<ArrayBuffer> };
  getBuiltinModule?(name: 'buffer'): { Buffer: { from(text: string, encoding: 'base64'): Uint8Array } };
}

/** Inflates base64 text, natively where it can: fflate's code would run only this once, and so is slow. */
export async function unpack(base64: string): Promise<BufferSource> {
  const { process } = globalThis as { process?: NodeProcess };
  if (process?.getBuiltinModule) {
    const { Buffer } = process.getBuiltinModule('buffer');
    return process.getBuiltinModule('zlib').inflateSync(Buffer.from(base64, 'base64'));
  }
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);

  // biome-ignore lint/correctness/noUnusedLabels lint/suspicious/noConfusingLabels: the embed's build drops it
  WHOLE_LIBRARY: if (typeof DecompressionStream !== 'function') return unzlibSync(packed) as BufferSource;
  const stream = new Response(packed).body?.pipeThrough(new DecompressionStream('deflate'));
  return new Response(stream).arrayBuffer();
}
