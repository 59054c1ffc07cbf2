import { strToU8, zipSync } from 'fflate';

const relation = (id, kind, target) =>
  `<Relationship Id="${id}" Type="relationships/${kind}" Target="${target}"/>`;

/**
 * An .xlsx file from the XML of each sheet's rows. A cell's style is its format's place in `formats`, from 1: a
 * built-in id or a code. `rename` changes the entries' names, and `settings` goes into the workbook part.
 */
export function workbook(
  sheets,
  { strings = [], formats = [], folder = 'xl', settings = '', level = 6, rename = String } = {},
) {
  const names = Object.keys(sheets);
  const idOf = (format, at) => (typeof format === 'number' ? format : 164 + at);
  const codes = formats.map(
    (code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${`${code}`.replaceAll('"', '&quot;')}"/>`,
  );
  const styles = [0, ...formats.map(idOf)].map((id) => `<xf numFmtId="${id}"/>`);
  const parts = {
    '_rels/.rels': `<Relationships>${relation('w', 'officeDocument', `${folder}/workbook.xml`)}</Relationships>`,
    [`${folder}/workbook.xml`]: `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="s${at}"/>`).join('')}</sheets>${settings}</workbook>`,
    [`${folder}/_rels/workbook.xml.rels`]: `<Relationships>
      ${names.map((_, at) => relation(`s${at}`, 'worksheet', `/${folder}/sheet${at}.xml`)).join('')}
      ${relation('a', 'styles', './styles.xml')}${relation('b', 'sharedStrings', `${folder.replace(/[^/]+/g, '..')}/all%20strings.xml`)}
    </Relationships>`,
    [`${folder}/styles.xml`]: `<styleSheet><numFmts>${codes.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`,
    'all strings.xml': `<sst>${strings.map((item) => `<si>${item}</si>`).join('')}</sst>`,
  };
  for (const [at, name] of names.entries()) {
    parts[`${folder}/sheet${at}.xml`] =
      `<x:worksheet><x:sheetData>${sheets[name]}</x:sheetData></x:worksheet>`;
  }
  const entries = Object.entries(parts).map(([name, xml]) => [rename(name), strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

/** From a number, a text, or the cell's own XML. */
export function cell(value) {
  if (typeof value === 'number') return `<c><v>${value}</v></c>`;
  return value.startsWith('<c') ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
}

export const rows = (...all) => all.map((cells) => `<row>${cells.map(cell).join('')}</row>`).join('');

export const formula = (result) => `<c><f>A1*2</f><v>${result}</v></c>`;
