/** What browsers, workers, Node and Jest's jsdom each offer in a different way. */

interface NodeGlobals {
  setImmediate?(callback: () => void): void;
  process?: { getBuiltinModule?(name: 'util'): { TextDecoder: typeof TextDecoder } };
}

const node = globalThis as NodeGlobals;

/** Gives way to the event loop. A timer is the last resort, as a minimum delay and a hidden tab both hold it back. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (node.setImmediate) return node.setImmediate(resolve);
    if (typeof MessageChannel === 'undefined') return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

/** `new TextDecoder(…)`, also under jsdom, which hides Node's. */
export function textDecoder(label: string, options?: TextDecoderOptions): TextDecoder {
  const Decoder = globalThis.TextDecoder ?? node.process?.getBuiltinModule?.('util').TextDecoder;
  return new Decoder(label, options);
}
