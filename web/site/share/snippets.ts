/** The three ways to put a scene on another page, as text. */
import type { Scene } from '../../library/scene.js';
import { sceneFileName } from '../scenes/file.js';

/** An empty value stands for a boolean attribute. */
export type Attributes = Record<string, string>;

export const scriptName = 'kmeans-playground.js';

/** Past this, a scene is easier to handle as a file than inside a post. */
const maxInlineLength = 100_000;

const entities: Record<string, string> = { '&': 'amp', '"': 'quot', '<': 'lt', '>': 'gt' };

// A snippet is all ASCII, because the page that it goes into may be in any encoding.
const escaped = (text: string): string =>
  text.replace(/[&"<>]|\P{ASCII}/gu, (mark) => `&${entities[mark] ?? `#${mark.codePointAt(0)}`};`);

const written = (attributes: Attributes): string =>
  Object.entries(attributes)
    .map(([name, value]) => (value === '' ? ` ${name}` : ` ${name}="${escaped(value)}"`))
    .join('');

/** No column name can close the script, or open a tag of a site generator's template language. */
const inert = (json: string): string =>
  json
    .trim()
    .replace(
      /[<\x80-\uffff]|\{(?=[{%#])/g,
      (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );

/** The attributes that say all that a scene does, or null if it takes more than attributes. */
function asAttributes(json: string): Attributes | null {
  if (json.length > maxInlineLength) return null;
  const { version: _, dataset, options, columns, standardize, ...otherFields }: Scene = JSON.parse(json);
  const { k, init, metric, seed, maxIterations, minSize, maxSize, ...otherOptions } = options;
  const hasMore = Object.keys({ ...otherFields, ...otherOptions }).length > 0 || Array.isArray(init);
  if (!dataset || hasMore || (columns && dataset.name !== 'penguins')) return null;

  const { name, seed: datasetSeed, ...recipe } = dataset;
  const values = {
    example: name,
    ...recipe,
    'dataset-seed': datasetSeed,
    columns,
    standardize: standardize ? '' : undefined,
    k,
    init,
    metric,
    seed,
    'max-iterations': maxIterations,
    'min-size': minSize,
    'max-size': maxSize,
  };
  return Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]])),
  );
}

function elementFor(json: string, look: Attributes): string {
  const scene = asAttributes(json);
  const content = scene ? '' : `\n  <script type="application/json">${inert(json)}</script>\n`;
  return `<kmeans-playground${written({ ...scene, ...look })}>${content}</kmeans-playground>`;
}

export const needsSceneFile = (json: string): boolean => json.length > maxInlineLength;

/** `folder` is the address of the site's files, and is empty or ends in a slash. */
export function tagSnippet(json: string, look: Attributes, folder: string): string {
  const element = needsSceneFile(json)
    ? `<kmeans-playground${written({ src: sceneFileName, ...look })}></kmeans-playground>`
    : elementFor(json, look);
  return `<script${written({ src: folder + scriptName, defer: '' })}></script>\n${element}`;
}

/** Without a hash, the scene is expected as a file beside embed.html. */
export function iframeSnippet(hash: string | null, look: Attributes, folder: string, height: number): string {
  const query = new URLSearchParams(hash ? look : { src: sceneFileName, ...look });
  const attributes = {
    src: `${folder}embed.html?${query}${hash ?? ''}`,
    title: 'An interactive k-means figure',
    width: '100%',
    height: String(height),
    loading: 'lazy',
    style: 'border: 0',
  };
  return `<iframe${written(attributes)}></iframe>`;
}

/** A page that needs no other file. */
export function standalonePage(json: string, look: Attributes, scriptBase64: string): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="${look.theme ?? 'light dark'}">
<title>k-means</title>
<link rel="icon" href="data:,">
<style>main { max-width: 60rem; margin: 1.5rem auto; }</style>
</head>
<body>
<main>
${elementFor(json, look)}
</main>
<script src="data:text/javascript;charset=utf-8;base64,${scriptBase64}"></script>
</body>
</html>
`;
}
