import { figureOf, fileOf, type KMeansPlayground, openScene, sceneOfPicture } from '../../element/host.js';
import type { ScenePicture } from '../../library/scene.js';
import { loadScript } from '../load-script.js';
import type { SampleName, SamplesScript } from './samples.js';

/** A scene holds only a small copy of its picture. For this visit, exports can use the file itself. */
const originals = new WeakMap<ScenePicture, Blob>();

export const bestCopyOf = (picture: ScenePicture): Blob => originals.get(picture) ?? fileOf(picture);

let latest: Blob | undefined;

/** Throws for a picture that cannot be used, and then changes nothing. */
export async function openPicture(playground: KMeansPlayground, file: Blob, credit?: string): Promise<void> {
  latest = file;
  const scene = await sceneOfPicture(file, credit);
  // A smaller picture, opened meanwhile, may have been quicker.
  if (file !== latest) return;
  openScene(playground, scene);
  const { picture } = figureOf(playground);
  if (picture) originals.set(picture, file);
  if (playground.getBoundingClientRect().top < 0) playground.scrollIntoView();
}

export async function openSample(playground: KMeansPlayground, name: SampleName): Promise<void> {
  const { src, credit } = (await loadScript<SamplesScript>('sample-pictures.js')).samples[name];
  await openPicture(playground, new Blob([fileOf({ src })], { type: 'image/webp' }), credit);
}
