/** Setting the playground up for working by hand. */
import type { GenerateOptions } from '../../library/types.js';
import { EXERCISE, onPaper, withExercise } from '../figure/exercise.js';
import { type Figure, refitted } from '../figure/figure.js';
import { placedCenters } from '../figure/options.js';
import { withData } from './edits.js';
import type { PlaygroundState } from './playground-state.js';

/** Shows a figure paused at its start, so that the answer is still to be found. */
export function showUnsolved(state: PlaygroundState, figure: Figure, worksheet: boolean): void {
  const panels = [...new Set([...(worksheet ? ['worksheet' as const] : []), ...figure.look.panels])];
  state.player.pause();
  state.change(
    {
      ...refitted({ ...figure, look: { ...figure.look, panels } }),
      at: placedCenters(figure.options) ? 0 : -1,
    },
    'user',
  );
}

export function chooseExercise(state: PlaygroundState, recipe: GenerateOptions): void {
  const { figure, look } = state;
  const options = { metric: figure.options.metric === 'manhattan' ? figure.options.metric : undefined };
  const blank = withData(figure, { dataset: { ...recipe, name: EXERCISE }, options, look: onPaper(look) });
  showUnsolved(state, withExercise(blank), state.setup.offersWorksheet);
}
