/** The declarations of `kmeans-playground/react`, which is the element's module with React 19's JSX types. */
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { KMeansPlayground, PlaygroundEvents } from '../index.js';
import type { CueProps, Optional, PlaygroundProps } from './props.js';

export * from '../index.js';

/** React listens for whatever follows `on`, as it is spelt. */
type Listeners = Optional<{
  [Name in keyof PlaygroundEvents as `on${Name}`]: (event: PlaygroundEvents[Name]) => void;
}>;

type Tag<Element, Props> = DetailedHTMLProps<HTMLAttributes<Element>, Element> & Props & Listeners;

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements {
      'kmeans-playground': Tag<KMeansPlayground, PlaygroundProps>;
      'kmeans-cue': Tag<HTMLElement, CueProps>;
    }
  }
}
