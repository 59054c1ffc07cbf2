import { formatNumber, plural } from '../base/format.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { type Guess, questionAfter } from '../state/quiz.js';

/** A guess this near, as a share of the plot's diagonal, is as good as a finger can make it. */
const CLOSE = 0.035;

function rowsVerdict({ run, k }: PlaygroundState, { rows, index }: Guess): string {
  const joins = questionAfter(run, index, k) === 'join';
  const { labels, labelsBefore } = run;
  const isRight = (row: number) =>
    joins ? labels?.[row] === 0 : (labelsBefore ?? labels)?.[row] !== labels?.[row];
  const truth = joins ? run.sizes[0] : (run.step?.changed ?? 0);
  const did = joins ? 'joined center 1' : 'changed cluster';
  const found = rows.filter(isRight).length;
  const wrong = rows.length - found;
  if (found === truth && !wrong)
    return `Right: ${truth ? `exactly ${truth > 1 ? 'those' : 'that one'}` : 'no point'} ${did}.`;
  if (!truth) return `No point ${did}, but you marked ${wrong}.`;
  return `You found ${found} of the ${plural(truth, 'point')} that ${did}${wrong ? `, and marked ${wrong} that did not` : ''}.`;
}

function placesVerdict({ run, plane, camera }: PlaygroundState, { places }: Guess): string {
  const { x, y } = camera.extent;
  const misses = run.centers.flatMap((center, label) => {
    const guessed = places[label];
    if (!guessed) return [];
    const [dx, dy] = plane.placeCenter(center).map((value, axis) => value - guessed[axis]);
    return {
      label,
      by: Math.hypot(dx, dy),
      share: Math.hypot(dx / (x[1] - x[0] || 1), dy / (y[1] - y[0] || 1)),
    };
  });
  const far = misses.filter(({ share }) => share > CLOSE * Math.SQRT2).sort((a, b) => b.share - a.share);
  if (!misses.length) return 'You made no guess this time.';
  if (!far.length) return 'Right: every guess was close.';
  const by = formatNumber(Number(far[0].by.toPrecision(2)));
  return `${misses.length - far.length} of ${misses.length} close: center ${far[0].label + 1} ended ${by} from your guess.`;
}

/** The open question, or how the answer differs from the guess. */
export function quizSentence(state: PlaygroundState): string {
  const { question, answered, guess, nextCenter } = state.quiz;
  if (answered) return (state.run.step?.phase === 'update' ? placesVerdict : rowsVerdict)(state, answered);
  if (question === 'move') {
    return nextCenter < 0
      ? 'Each center has your guess. Mark another spot to move the nearest.'
      : `Where will center ${nextCenter + 1} move? Mark the spot.`;
  }
  const marked = guess?.rows.length ? ` ${guess.rows.length} marked.` : '';
  if (question === 'join') return `Which points will join center 1? Mark them.${marked}`;
  if (question) return `Which points will change cluster? Mark them, if any.${marked}`;
  return state.run.atEnd
    ? 'There is nothing more to predict.'
    : 'The questions begin once the centers are placed.';
}
