import { readFile, rm, writeFile } from 'node:fs/promises';
import { buildCore } from '../core.mjs';
import { fromRoot } from '../paths.mjs';
import { runScript } from '../run.mjs';
import { checkAscii } from './ascii.mjs';
import { bundleEmbed, bundleLibrary, bundleSite, embedScript } from './bundles.mjs';
import { noticesFor } from './notices.mjs';
import { shrinkEmbed } from './shrink.mjs';
import { checkEmbedSize } from './size.mjs';

/** Bundles web/ around the core as it was last compiled. */
export async function buildWeb() {
  const bundles = await Promise.all([bundleLibrary(), bundleEmbed()]);
  await shrinkEmbed(embedScript);
  bundles.push(await bundleSite());
  await writeFile(fromRoot('dist/site/notices.txt'), noticesFor(bundles));
  checkAscii(fromRoot('dist'));
  console.log(checkEmbedSize(await readFile(embedScript)));
}

export async function buildAll() {
  await buildCore();
  await rm(fromRoot('dist/types'), { recursive: true, force: true });
  runScript('node_modules/typescript/bin/tsc', '-p', 'tsconfig.types.json');
  await buildWeb();
}
