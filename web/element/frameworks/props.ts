/** What a framework's template may give each tag. docs/element.md says what they mean. */
import type { Init, Metric } from '../../library/types.js';
import type { RowDescriber, SceneInput } from '../index.js';

type Numeric = number | `${number}`;
type Flag = boolean | '';

/** `undefined` leaves a prop out, also under `exactOptionalPropertyTypes`. */
export type Optional<Props> = { [Name in keyof Props]?: Props[Name] | undefined };

interface FigureAttributes {
  /** The name of a built-in data set, such as `blobs`, `moons` or `penguins`. */
  example: string;
  /** @deprecated Use `example`. A framework cannot set this one until the script has loaded. */
  dataset: string;
  n: Numeric;
  clusters: Numeric;
  spread: Numeric;
  dimensions: Numeric;
  'dataset-seed': Numeric;
  src: string;
  columns: string;
  standardize: Flag;

  k: Numeric;
  init: Init;
  metric: Metric;
  seed: Numeric;
  'max-iterations': Numeric;
  'min-size': Numeric;
  'max-size': Numeric;
  autoplay: Flag;
  finished: Flag;
  at: Numeric | 'end';
  speed: Numeric | 'max';
  convention: 'standard' | 'lettier';

  /** Names separated by spaces, or `none`. */
  controls: string;
  /** Names separated by spaces, or `none`. */
  layers: string;
  /** Names separated by spaces, or `none`. */
  panels: string;
  /** Cluster numbers from 1, separated by spaces. */
  highlight: string | number;
  snap: Numeric;
  quiz: Flag;
  theme: 'light' | 'dark' | 'auto';
  readonly: Flag;
  label: string;
}

export interface PlaygroundProps extends Optional<FigureAttributes> {
  /** Each new value starts the figure again, so keep the same object between renders. */
  scene?: SceneInput | null | undefined;
  describeRow?: RowDescriber | null | undefined;
}

export interface CueProps extends Optional<FigureAttributes> {
  /** The figure's `id`. */
  for: string;
  on?: 'click' | 'scroll' | undefined;
}
