import { readFile } from 'node:fs/promises';
import Papa from 'papaparse';
import { useBrowser } from '../support/index.mjs';

/** Two groups far apart, which `kind` names; row 5 lacks a number. */
export const shops = `id,name,kind,staff,profit
1,Ash,small,2,-1.5
2,Birch,large,40,90
3,"Cedar, Inc",small,3,-2
4,Dale,small,closed,1
5,Elm,large,42,95.5
6,Fir,small,4,0.5
7,Gum,large,45,88
`;

export const button = (scope, name) => scope.getByRole('button', { name, exact: true });
export const dialog = (page, name) => page.getByRole('dialog', { name });
export const report = (page) => page.getByRole('region', { name: 'Your data' });
export const playground = (page) => page.locator('main > kmeans-playground');
export const sceneOf = (page) => playground(page).evaluate((element) => element.scene);

export async function useSite() {
  const { open } = await useBrowser();
  return async (t, options) => {
    const page = await open(t, '/site/', options);
    await button(page, 'Open data').waitFor();
    return page;
  };
}

/** Drops files, given as `{ name: content }`. */
export async function drop(page, files) {
  const encoded = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString('latin1'),
  ]);
  const dataTransfer = await page.evaluateHandle((encoded) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of encoded) {
      transfer.items.add(new File([Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))], name));
    }
    return transfer;
  }, encoded);
  for (const type of ['dragenter', 'dragover', 'drop'])
    await page.dispatchEvent('h1', type, { dataTransfer });
}

export async function preview(page, files) {
  await drop(page, files);
  await dialog(page, 'Preview').getByText('How it was read').waitFor();
  return dialog(page, 'Preview');
}

/** Accepts the preview, and runs to the end with this k. */
export async function cluster(page, k = 2) {
  await button(dialog(page, 'Preview'), 'Cluster').click();
  await playground(page).evaluate((element, k) => {
    element.scene = { ...element.snapshot(), options: { k }, run: undefined, view: undefined };
    return element.finish();
  }, k);
}

export async function save(page, format, meanwhile) {
  await button(page, 'Export').click();

  const [file] = await Promise.all([
    page.waitForEvent('download'),
    button(page, `Save ${format}`).click().then(meanwhile),
  ]);
  const bytes = await readFile(await file.path());
  await page.keyboard.press('Escape');
  return { name: file.suggestedFilename(), bytes, text: bytes.toString() };
}

export const savedRows = async (page, meanwhile) =>
  Papa.parse((await save(page, 'CSV', meanwhile)).text, { skipEmptyLines: true }).data;

/** The text of a table's body, cell by cell. */
export const cellsOf = (scope) =>
  scope
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));

export const previewCells = (page) => cellsOf(page.getByRole('group', { name: 'Columns and first rows' }));

/** Changes a setting, and waits until the file has been read again. */
export async function reread(page, change) {
  await change();
  await dialog(page, 'Preview').getByRole('progressbar').waitFor({ state: 'detached' });
}

/** Shows the card of a point, as hovering does, and gives its text. */
export async function inspectAPoint(page) {
  await playground(page).locator('[part~=plot]').press('n');
  const card = playground(page).locator('[part~=card]');
  await card.waitFor();
  return card.innerText();
}
