import { html } from 'lit-html';
import { button, type Content, only } from '../controls/widgets.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { quizSentence } from '../words/quiz.js';

export function quizBar(state: PlaygroundState): Content {
  const { quiz, run, look } = state;
  return only(
    look.quiz,
    () => html`<div class="quiz" part="quiz"><p role="status">${quizSentence(state)}</p>
      ${button(quiz.question ? 'Reveal' : 'Next', () => state.stepOn(), { disabled: run.atEnd && !quiz.answered })}</div>`,
  );
}
