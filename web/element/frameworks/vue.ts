/** The declarations of `kmeans-playground/vue`, which is the element's module with types for Vue 3's templates. */
import type { HTMLAttributes, PublicProps } from 'vue';
import type { KMeansPlayground, PlaygroundEvents } from '../index.js';
import type { CueProps, Optional, PlaygroundProps } from './props.js';

export * from '../index.js';

/** Vue's type checker looks up `max-size` as `maxSize`, and `@kmeans-step` as `onKmeansStep`. */
type Camel<Name> = Name extends `${infer Head}-${infer Tail}` ? `${Head}${Capitalize<Camel<Tail>>}` : Name;

type Listeners = Optional<{
  [Name in keyof PlaygroundEvents as Camel<`on-${Name}`>]: (event: PlaygroundEvents[Name]) => void;
}>;

type Tag<Element, Props> = new () => Element & {
  $props: { [Name in keyof Props as Camel<Name>]: Props[Name] } & Listeners & HTMLAttributes & PublicProps;
};

declare module 'vue' {
  interface GlobalComponents {
    'kmeans-playground': Tag<KMeansPlayground, PlaygroundProps>;
    'kmeans-cue': Tag<HTMLElement, CueProps>;
  }
}
