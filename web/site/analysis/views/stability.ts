import { formatCount } from '../../../table/wording.js';
import { listed } from '../../wording.js';
import { inWords } from '../format.js';
import type { Report } from '../model/report.js';

/** The steps are those of R's fpc package. */
const GRADES = [
  { from: 0.85, word: 'Very stable', meaning: 'Nearly the same rows come together each time.' },
  { from: 0.75, word: 'Stable', meaning: 'Its core holds, though rows at its edge come and go.' },
  { from: 0.6, word: 'Loose', meaning: 'There is a pattern here, but which rows belong is uncertain.' },
  { from: 0, word: 'Unstable', meaning: 'It often breaks up or merges with another. Don’t rely on it.' },
];
const STABLE = GRADES[1].from;

export function gradeOf(score: number): { word: string; meaning: string; marks: number; outOf: number } {
  const at = Math.max(
    0,
    GRADES.findIndex(({ from }) => score >= from),
  );
  return { ...GRADES[at], marks: GRADES.length - at, outOf: GRADES.length };
}

export function stabilitySentence({ stability, analysis }: Report): string {
  if (stability === null) return '';
  if (!stability) return 'Testing whether the same groups come back on random draws of the rows…';
  const shaky = [...stability.keys()].filter((label) => stability[label] < STABLE);
  const again = 'When the search is run again on random draws of the rows,';
  const but = analysis.suggestion.k === 1 ? ' That makes the cut repeatable, but no more natural.' : '';
  if (!shaky.length) return `${again} the same groups come back.${but}`;
  if (shaky.length === stability.length) return `${again} none of the groups comes back reliably.`;
  const numbers = listed(
    shaky.map((label) => formatCount(label + 1)),
    6,
  );
  const which = shaky.length > 1 ? `groups ${numbers} do` : `group ${numbers} does`;
  const held = stability.length - shaky.length;
  return `${again} ${inWords(held, 'group')} ${held > 1 ? 'come' : 'comes'} back reliably, but ${which} not.`;
}
