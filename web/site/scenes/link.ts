/** Scenes in a URL's hash: `#scene=` and then the JSON, zlib-compressed and in base64url. */

const prefix = '#scene=';

/** Browsers take longer URLs, but mail and chat programs cut them. */
const maxLinkLength = 32_000;
const maxUnpackedBytes = 200_000_000;

/** Stops reading, and gives null, as soon as the stream passes the limit. */
async function readUpTo(stream: ReadableStream<BlobPart>, limit: number): Promise<Blob | null> {
  const reader = stream.getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0; size <= limit; ) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks);
    chunks.push(value);
    size += (value as Uint8Array).length;
  }
  await reader.cancel();
  return null;
}

/** A compressor finishes each chunk that it is given, so only small ones let a reader stop it early. */
function inSmallChunks(bytes: Uint8Array<ArrayBuffer>): ReadableStream<BufferSource> {
  let offset = 0;
  return new ReadableStream({
    pull(controller) {
      if (offset >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(offset, offset + 16_384));
      offset += 16_384;
    },
  });
}

/** The hash for a scene, or null if the scene is too large for a link. */
export async function sceneToHash(json: string): Promise<string | null> {
  const stream = inSmallChunks(new TextEncoder().encode(json)).pipeThrough(new CompressionStream('deflate'));
  const packed = await readUpTo(stream, ((maxLinkLength - prefix.length) * 3) / 4);
  if (!packed) return null;
  const base64 = btoa(String.fromCharCode(...new Uint8Array(await packed.arrayBuffer())));
  return prefix + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export const holdsScene = (hash: string): boolean => hash.startsWith(prefix);

async function unpack(payload: string): Promise<Blob | null> {
  if (payload.startsWith('{')) return new Blob([payload]);
  const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  return readUpTo(inSmallChunks(bytes).pipeThrough(new DecompressionStream('deflate')), maxUnpackedBytes);
}

/** The JSON in a hash, which may also be written out plainly. zlib's checksum exposes any cut or change. */
export async function sceneFromHash(hash: string): Promise<string> {
  let unpacked: Blob | null;
  try {
    unpacked = await unpack(decodeURIComponent(hash.slice(prefix.length)));
  } catch {
    throw new Error('It is cut off or damaged. Ask for the whole link, or for the scene as a file.');
  }
  if (!unpacked) throw new Error('It unpacks to more than the limit of 200 MB.');
  return unpacked.text();
}
