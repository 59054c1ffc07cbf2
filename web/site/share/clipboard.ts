type Wanted = string | null | undefined;

/** Starts the write before the text is known. Rejects where the browser cannot, or there turns out to be no text. */
async function writeWhenKnown(text: Promise<Wanted>): Promise<void> {
  const blob = text.then((known) => {
    if (!known) throw new Error('There is nothing to copy.');
    return new Blob([known], { type: 'text/plain' });
  });
  // A browser that refuses at once never looks at the promise.
  blob.catch(() => {});
  // eslint-disable-next-line baseline/use-baseline -- copyText falls back on writeText.
  await navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })]);
}

const succeeds = (write: () => Promise<void>): Promise<boolean> =>
  (async () => write())().then(
    () => true,
    () => false,
  );

/**
 * Whether the text reached the clipboard, which a browser may refuse or lack. WebKit allows a write only during the
 * click, so call this before any `await`, with a promise of the text if need be. No text leaves the clipboard alone.
 */
export async function copyText(text: string | Promise<Wanted>): Promise<boolean> {
  if (typeof text === 'string') return succeeds(() => navigator.clipboard.writeText(text));
  if (await succeeds(() => writeWhenKnown(text))) return true;
  // Firefox before 127 has no ClipboardItem, but allows a write for some seconds after the click.
  const known = await text;
  return known ? copyText(known) : false;
}
