import type { KMeansPlayground } from 'kmeans-playground/react';
import { createRef } from 'react';

const figure = createRef<KMeansPlayground>();

export const right = [
  <kmeans-playground key="a" ref={figure} className="wide" k="3" max-size={40} at="end" scene={null} quiz />,
  <kmeans-cue key="b" for="figure" on="scroll" highlight={2} />,
];

// @ts-expect-error
export const badValue = <kmeans-playground init="best" />;
// @ts-expect-error
export const badHyphenatedValue = <kmeans-playground min-size="few" />;
// @ts-expect-error
export const badDetail = <kmeans-playground onkmeans-error={({ detail }) => detail.inertia} />;
// @ts-expect-error
export const cueWithoutFigure = <kmeans-cue k={2} />;
