/** A script of its own, so that the photographs load only when one is asked for. */
import cat from './chelsea.webp';
import coffee from './coffee.webp';

const samples = {
  coffee: { src: coffee, credit: 'Photograph by Rachel Michetti, CC0.' },
  cat: { src: cat, credit: 'Photograph by Stefan van der Walt, CC0.' },
};

export type SampleName = keyof typeof samples;
export type SamplesScript = HTMLScriptElement & { samples: typeof samples };

Object.assign(document.currentScript as SamplesScript, { samples });
