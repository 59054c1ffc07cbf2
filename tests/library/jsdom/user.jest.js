import { afterEach, expect, jest, test } from '@jest/globals';
import { fit, generate } from 'kmeans-playground';
import { readTable } from 'kmeans-playground/table';

afterEach(() => {
  jest.restoreAllMocks();
  jest.useRealTimers();
});

/** Makes every call a long one, however quick the machine. */
function hurryTheClock() {
  let now = 0;
  jest.spyOn(performance, 'now').mockImplementation(() => {
    now += 30;
    return now;
  });
}

test('this is the bare environment that users get', () => {
  for (const name of ['setImmediate', 'MessageChannel', 'matchMedia', 'TextDecoder', 'structuredClone']) {
    expect(globalThis[name]).toBeUndefined();
  }
});

test('a long call gives way to timers, and ends with the same result', async () => {
  const { points } = await generate('blobs', { n: 200 });
  const expected = await fit(points, { k: 3 });
  hurryTheClock();
  const timer = jest.fn();
  setTimeout(timer);
  expect(await fit(points, { k: 3 })).toEqual(expected);
  expect(timer).toHaveBeenCalled();
});

test("jsdom's own signal cancels a call", async () => {
  hurryTheClock();
  const controller = new AbortController();
  const call = fit([1, 2, 10], { k: 2, signal: controller.signal, onProgress: () => controller.abort() });
  await expect(call).rejects.toHaveProperty('name', 'AbortError');
});

test('fake timers do not stall a long call', async () => {
  jest.useFakeTimers();
  const { points } = await generate('uniform', { n: 20_000 });
  expect((await fit(points, { k: 30, refine: false })).centers).toHaveLength(30);
});

test('a bad argument is named', async () => {
  await expect(fit([1, 2], { k: -1 })).rejects.toThrow(RangeError);
});

test('a table is read from text and from bytes, however long it takes', async () => {
  hurryTheClock();
  const text = 'caf\xe9,y\n1,2\n3,4\n';
  for (const input of [text, Uint8Array.from(text, (letter) => letter.charCodeAt(0))]) {
    const [{ name, values }] = (await readTable(input)).columns;
    expect([name, ...values]).toEqual(['caf\xe9', 1, 3]);
  }
});

test('importing the element is harmless, with its tag on the page before or after', async () => {
  const onError = jest.fn();
  addEventListener('error', onError);
  const tag = '<kmeans-playground example="moons" autoplay>Two moons</kmeans-playground>';
  document.body.innerHTML = tag;
  await import('kmeans-playground/element');
  document.body.insertAdjacentHTML('beforeend', tag);
  document.body.append(document.createElement('kmeans-playground'));
  await new Promise((resolve) => setTimeout(resolve));
  expect(onError).not.toHaveBeenCalled();
  expect(document.body.textContent).toBe('Two moonsTwo moons');
});
