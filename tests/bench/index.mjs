// `npm run bench` runs every section; `npm run bench -- lloyd quality` only those. With `--full`, the JavaScript
// peers run to convergence instead of for ten iterations. `--sets <folder>` adds labelled sets to `suggest`.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { scikitLearnVersion } from './measure.mjs';

const sections = [
  'lloyd',
  'silhouette',
  'quality',
  'suggest',
  'scale',
  'wide',
  'pauses',
  'sizes',
  'palette',
  'frames',
  'table',
  'analysis',
];
const { values, positionals } = parseArgs({
  options: { full: { type: 'boolean' }, sets: { type: 'string' } },
  allowPositionals: true,
});
const unknown = positionals.find((name) => !sections.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${sections.join(', ')}.`);
  process.exit(1);
}

const scikitLearn = scikitLearnVersion ? `scikit-learn ${scikitLearnVersion}` : 'scikit-learn not installed';
console.log(`${cpus()[0]?.model}, Node ${process.versions.node}, ${scikitLearn}`);
for (const name of positionals.length > 0 ? positionals : sections) {
  await (await import(`./${name}.mjs`)).run(values);
}
