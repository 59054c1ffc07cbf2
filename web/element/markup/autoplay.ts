import type { PanelName } from '../base/names.js';
import type { PlaygroundState } from '../state/playground-state.js';
import type { Study } from '../state/studies.js';

/** What a figure does by itself under `autoplay` or `finished`, once it has loaded and come into view. */
export class Autoplay {
  /** Once a script or a scene has said which step to show, coming into view must not move the run. */
  steered = false;
  #started = false;

  constructor(
    private readonly state: PlaygroundState,
    private readonly view: { readonly seen: boolean },
  ) {}

  /** Acts only the first time that it can, unless the author asks `again`. */
  start(again = false): void {
    const { setup, player, run, ui } = this.state;
    if (ui.status !== 'ready' || setup.opening === 'wait' || (this.#started && !again)) return;
    const free = (again || !this.steered) && !run.finished && !player.moving;
    if (setup.opening === 'finish' && (free || again)) player.seek('end');
    this.#started = this.view.seen;
    if (!this.#started) return;
    if (setup.opening === 'play' && free) player.play();
    this.refreshStudies();
    this.state.invalidate();
  }

  /** The leading panels keep up with what the author changes. */
  refreshStudies(): void {
    const { setup, studies, leadingPanels } = this.state;
    if (!this.#started || setup.opening === 'wait') return;
    const due = (panel: PanelName, study: Study | null) =>
      leadingPanels.includes(panel) && !(study && studies.isCurrent(study));
    if (due('compare', studies.comparison)) studies.compare();
    if (due('choose-k', studies.kSearch)) studies.searchK();
  }
}
