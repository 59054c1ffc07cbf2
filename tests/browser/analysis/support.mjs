import { readFile } from 'node:fs/promises';
import Papa from 'papaparse';
import { button, drop } from '../data/support.mjs';
import { useBrowser } from '../support/index.mjs';

export { button, cellsOf, drop } from '../data/support.mjs';

export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** Seeded, and near enough to a standard normal. */
export function noise(seed = 1) {
  let state = seed;
  const uniform = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  return () => times(12, uniform).reduce((total, value) => total + value) - 6;
}

export const csv = (fields, data) => Papa.unparse({ fields, data });

/** 50 savers, 40 spenders and 30 students, far apart, in that order. */
export function customerRows() {
  const off = noise();
  const kinds = [
    ['saver', 50, 90_000, 15],
    ['spender', 40, 90_000, 85],
    ['student', 30, 20_000, 85],
  ];
  return kinds.flatMap(([kind, count, income, spending]) =>
    times(count, (at) => [
      `${kind} ${at + 1}`,
      kind,
      Math.round(income + 4000 * off()),
      (spending + 4 * off()).toFixed(1),
    ]),
  );
}

export const customerFields = ['name', 'kind', 'Income ($)', 'spending'];
export const customers = csv(customerFields, customerRows());
export const customerLabels = [...times(50, () => 1), ...times(40, () => 2), ...times(30, () => 3)];

/** Three topics of 20 texts each, as 64 unnamed numbers whose length says nothing. */
export function embeddings() {
  const off = noise(2);
  const rows = ['cats', 'taxes', 'rain'].flatMap((topic) => {
    const direction = times(64, off);
    return times(20, (at) => [
      `a note on ${topic}, number ${at}`,
      ...direction.map((part) => ((part + 0.3 * off()) * (1 + at)).toFixed(3)),
    ]);
  });
  return csv(['text', ...times(64, (at) => `e${at}`)], rows);
}

/** 30 places astride the date line, and 20 around Lima. */
export function places() {
  const off = noise(3);
  const around = (name, count, longitude, latitude) =>
    times(count, (at) => [
      `${name} ${at}`,
      (latitude + 0.3 * off()).toFixed(4),
      (((longitude + 0.3 * off() + 540) % 360) - 180).toFixed(4),
    ]);
  return csv(['name', 'lat', 'lon'], [...around('Taveuni', 30, 180, -17), ...around('Lima', 20, -77, -12)]);
}

export const part = (page, name) => page.getByRole('region', { name, exact: true });
export const headline = (page) => page.getByRole('heading', { level: 1 }).innerText();
export const nameField = (page, number) => page.getByLabel(`Name of group ${number}`, { exact: true });
export const groupNames = (page) =>
  page.locator('.group textarea').evaluateAll((fields) => fields.map(({ value }) => value));
export const groupSizes = async (page) =>
  (await page.locator('.group .size b').allInnerTexts()).map((text) => Number(text.replace(/\D/g, '')));

/** Waits for the whole report, with its stability. */
export async function settled(page) {
  await page.locator('.report[aria-busy=false] #export').waitFor();
  await page.getByText('Testing whether').waitFor({ state: 'detached' });
}

export async function press(page, name) {
  await button(page, name).click();
  await settled(page);
}

export async function analyse(page, content, name = 'customers.csv') {
  await drop(page, { [name]: content });
  await press(page, 'Analyse');
}

export async function useAnalysis() {
  const { open, server } = await useBrowser();
  async function openAnalysis(t, content, options) {
    const page = await open(t, '/site/analyse.html', options);
    await button(page, 'Try the penguins').waitFor();
    if (content) await analyse(page, content);
    return page;
  }
  return { open, server, openAnalysis };
}

export async function rename(page, number, name) {
  await nameField(page, number).fill(name);
  await nameField(page, number).press('Enter');
}

export async function saved(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  return readFile(await file.path());
}

export const parsed = (bytes) =>
  Papa.parse(Buffer.from(bytes).toString(), { header: true, skipEmptyLines: true }).data;
export const savedLabels = async (page) =>
  parsed(await saved(page, 'Save CSV')).map(({ group }) => Number(group));
