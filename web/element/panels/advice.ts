import type { Suggestion } from '../../library/types.js';

const OPENINGS = { clear: 'Choose', likely: 'Probably', weak: 'Perhaps' };

/** The suggested k and the reason for it, in the playground's words. */
export function advise({ k, confidence, reason, alternatives: [other], warnings }: Suggestion): string {
  const sentences = [
    k > 1 ? `${OPENINGS[confidence]} k = ${k}.` : 'The data shows no clusters that k-means could find.',
    reason,
    ...(other && k > 1 && confidence !== 'clear' ? [`Next best is k = ${other}.`] : []),
    ...warnings.filter(({ code }) => code === 'outlier-cluster').map(({ message }) => message),
  ];
  return sentences.join(' ').replace(/\brow(?=s?\b)/g, 'point');
}
