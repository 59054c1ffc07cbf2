/** Call before any WASM is loaded. Gives a function for the size of its memory, which is also its peak. */
export function watchWasmMemory() {
  let memory;
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...args) => {
    const loaded = await instantiate(...args);
    memory = Object.values(loaded.instance.exports).find((value) => value instanceof WebAssembly.Memory);
    return loaded;
  };
  return () => memory && memory.buffer.byteLength / 1e6;
}
