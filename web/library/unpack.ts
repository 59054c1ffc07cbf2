import { inflateSync } from 'fflate/browser';

interface NodeProcess {
  getBuiltinModule?(name: 'zlib'): { inflateRawSync(packed: Uint8Array): Uint8Array<ArrayBuffer> };
  getBuiltinModule?(name: 'buffer'): { Buffer: { from(text: string, encoding: 'base64'): Uint8Array } };
}

/** Inflates base64 text. Node's own zlib is several times as quick as fflate, whose code runs only this once. */
export function unpack(base64: string): Uint8Array<ArrayBuffer> {
  const { process } = globalThis as { process?: NodeProcess };
  if (process?.getBuiltinModule) {
    const { Buffer } = process.getBuiltinModule('buffer');
    return process.getBuiltinModule('zlib').inflateRawSync(Buffer.from(base64, 'base64'));
  }
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) packed[i] = text.charCodeAt(i);
  return inflateSync(packed) as Uint8Array<ArrayBuffer>;
}
