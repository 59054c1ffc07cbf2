import type { SceneOptions } from '../../library/scene.js';
import { messageOf } from '../base/format.js';
import type { LayerName, PanelName } from '../base/names.js';
import type { ChangeSource, Emit } from '../base/types.js';
import { Improvement } from '../compute/improvement.js';
import { type Figure, type Look, restarted, withLook } from '../figure/figure.js';
import { keepingEqualSizes } from '../figure/limits.js';
import { placedCenters } from '../figure/options.js';
import { Interaction, type Tool } from './interaction.js';
import { LiveFigure } from './live-figure.js';
import { Player } from './player.js';
import { Quiz } from './quiz.js';
import { Setup } from './setup.js';
import { Studies } from './studies.js';
import { UndoHistory } from './undo-history.js';

/** All of one element's state. Input changes it and calls `invalidate`; drawing only reads it. */
export class PlaygroundState extends LiveFigure {
  readonly setup = new Setup();
  readonly ui = new Interaction();
  readonly history = new UndoHistory();
  readonly studies = new Studies(this);
  readonly quiz = new Quiz(this);
  readonly player: Player;
  improvement: Improvement | null = null;
  /** Called once, when the figure is next changed or steered. */
  onNextTouch: (() => void) | null = null;
  #authored: SceneOptions = {};
  #reportedFault = '';
  #gesture: 'none' | 'begun' | 'remembered' = 'none';

  constructor(
    private readonly emit: Emit,
    readonly invalidate: () => void,
  ) {
    super();
    this.player = new Player(this, emit, () => this.#touch());
  }

  /** While a question or its answer is on show, a press on the plot edits nothing. */
  get isQuizzing(): boolean {
    return this.look.quiz && (this.quiz.question ?? this.quiz.answered) !== null;
  }

  get canEditPoints(): boolean {
    return !this.isQuizzing && !this.setup.readonly && this.plane.drawable;
  }

  get canMoveCenters(): boolean {
    const allowed = !this.setup.readonly || this.setup.shows('move-centers');
    return allowed && !this.isQuizzing && this.plane.faithful;
  }

  /** The chosen tool, where it has a meaning. */
  get tool(): Tool {
    const { chosenTool } = this.ui;
    const control = chosenTool === 'note' ? 'annotate' : chosenTool === 'weigh' ? 'weights' : 'tools';
    const tool = this.setup.shows(control) ? chosenTool : 'point';
    return this.allows(tool) ? tool : 'pan';
  }

  /** The point whose weight is being edited. */
  get weighedRow(): number | null {
    const { noting } = this.ui;
    return noting && 'row' in noting && this.tool === 'weigh' ? noting.row : null;
  }

  /** The figure's own panels, and then the page's. */
  get panels(): PanelName[] {
    const hasPicture = this.figure.picture || this.ui.status === 'loading';
    return [...new Set([...this.look.panels, ...this.setup.pagePanels])].filter(
      (name) => name !== 'picture' || hasPicture,
    );
  }

  /** The panels that stand beside the plot, where there is room. A picture needs all of it. */
  get leadingPanels(): PanelName[] {
    return this.panels.slice(0, this.panels[0] === 'picture' ? 1 : 2);
  }

  allows(tool: Tool): boolean {
    if (tool === 'center') return this.canMoveCenters && this.data.count > 0;
    if (tool === 'weigh' && this.figure.picture) return false;
    if (tool === 'note' || tool === 'weigh') return !this.setup.readonly && !this.isQuizzing;
    return tool === 'pan' || this.canEditPoints;
  }

  draws(layer: LayerName): boolean {
    return this.look.layers.includes(layer);
  }

  /** The Step button, which in a quiz also reveals and goes on. */
  stepOn(): void {
    if (this.quiz.goOn()) this.player.step();
  }

  /** Between these calls, all changes make one undo step. */
  beginGesture(): void {
    this.#gesture = 'begun';
  }

  endGesture(): void {
    this.#gesture = 'none';
  }

  /** The first figure, which is no change and has nothing to undo. */
  open(figure: Figure): void {
    this.adopt(figure);
    this.#authored = figure.options;
    this.#pickToolFor(figure);
    this.#notify(false);
  }

  /**
   * Shows another figure, as one undo step. One without a position starts as the run before it was going, or with
   * `assigned` stands on its first assignment. A script's bad figure throws; a user's gets a message.
   */
  change(figure: Figure, source: ChangeSource, { assigned = false } = {}): void {
    const { figure: before, data, run, player } = this;
    const wasRunning = player.moving || (source === 'user' && run.finished);
    try {
      this.adopt(
        source === 'user' ? keepingEqualSizes(figure, before, this.plane.completeCount) : figure,
        assigned,
      );
    } catch (error) {
      if (source === 'script') throw error;
      this.report('action', error);
      return;
    }
    if (source === 'script') this.#authored = figure.options;
    // A script that fills a blank plot is still opening it.
    const opening = source === 'script' && data.count === 0 && !this.history.can('undo');
    if (!opening) this.#remember(before);
    const newRows = this.data.rows !== data.rows;
    if (newRows && !assigned && !figure.lineage.after) this.#pickToolFor(figure);
    if (newRows) this.ui.markedRow = null;
    this.#touch();
    this.#notify(true);
    if (figure.at === undefined && !assigned) this.#begin(wasRunning, source === 'script' || newRows);
    else {
      // A script's scene is shown paused on its step, while the reader's edits let the run go on.
      if (source === 'script') player.playing = false;
      player.catchUpNow();
    }
    this.#announce(newRows, source);
  }

  /** The reader's change of look, as one undo step. The run goes on as it is. */
  restyle(look: Partial<Look>): void {
    this.#remember(this.figure);
    this.amend(withLook(this.figure, look));
    this.#notify(true);
  }

  /** The author's change of look, which Undo leaves standing. */
  imposeLook(look: Partial<Look>): void {
    this.history.rewrite((figure) => withLook(figure, look));
    this.amend(withLook(this.figure, look));
  }

  travel(direction: 'undo' | 'redo'): void {
    const { rows } = this.data;
    const figure = this.history.travel(direction, this.figure);
    if (!figure) return;
    this.player.pause();
    this.adopt(figure);
    const newRows = this.data.rows !== rows;
    if (newRows) this.ui.markedRow = null;
    this.#notify(true);
    this.player.catchUpNow();
    this.#announce(newRows, 'user');
  }

  /** Goes back to before the scene's own start. In a figure without Undo, that is the start its author gave it. */
  reset(): void {
    const { figure, setup } = this;
    const authored = this.#authored;
    const { options, lineage } = figure;
    const dragged = placedCenters(options) && options.init !== authored.init;
    const givesBack = dragged && setup.readonly && !setup.shows('undo');
    const losesWork = Boolean(lineage.centers ?? lineage.improvements);
    this.player.pause();
    this.adopt(
      restarted(figure, givesBack ? { options: { ...options, init: authored.init, k: authored.k } } : {}),
    );
    if (losesWork) this.#remember(figure);
    this.#notify(losesWork);
    this.player.catchUpNow();
    if (givesBack) this.#announce(false, 'user');
  }

  fitToView(): void {
    const { x, y } = this.plane.extent(this.run.centers);
    this.amend(withLook(this.figure, { extent: { x, y }, zoom: undefined }));
  }

  startImproving(): void {
    if (this.run.finished) this.improvement ??= new Improvement(this.run);
  }

  stopImproving(): void {
    this.improvement?.release();
    this.improvement = null;
  }

  report(cause: string, error: unknown): void {
    const message = messageOf(error);
    this.ui.problems.set(cause, message);
    this.invalidate();
    this.emit('kmeans-error', { message });
  }

  /** Does one frame's computing, and returns whether more remains. */
  advance(now: number, deadline: number): boolean {
    try {
      const busy = this.advanceRun(now, deadline);
      this.studies.advance(deadline);
      return busy || this.studies.running;
    } catch (error) {
      this.player.pause();
      this.amend({ at: this.run.index });
      this.release();
      this.report('action', error);
      return false;
    }
  }

  /** The part of `advance` that moves, improves and scores the run. */
  advanceRun(now: number, deadline: number): boolean {
    const { improvement, figure } = this;
    if (!improvement) return this.player.advance(now, deadline, this.ui.dragging);
    if (!improvement.advance(deadline)) return true;
    const finding = improvement.result();
    this.stopImproving();
    if (!finding) this.amend({ lineage: { ...figure.lineage, unbeaten: true } });
    else {
      const improvements = [...(figure.lineage.improvements ?? []), finding];
      this.adopt({ ...figure, lineage: { ...figure.lineage, improvements, unbeaten: undefined }, at: 'end' });
      this.#remember(figure);
      this.#touch();
      this.#notify(true);
      this.player.catchUpNow();
    }
    return true;
  }

  /** Frees all WASM memory. Whatever is needed again is rebuilt on demand. */
  override release(): void {
    this.stopImproving();
    this.studies.cancel();
    this.player.release();
    super.release();
  }

  #remember(before: Figure): void {
    if (this.#gesture !== 'remembered') this.history.remember(before);
    if (this.#gesture === 'begun') this.#gesture = 'remembered';
  }

  #touch(): void {
    const { onNextTouch } = this;
    this.onNextTouch = null;
    this.stopImproving();
    onNextTouch?.();
  }

  #notify(edited: boolean): void {
    const { limitsFault, ui } = this;
    if (limitsFault !== this.#reportedFault) {
      this.#reportedFault = limitsFault;
      ui.problems.delete('sizes');
      if (limitsFault)
        this.report('sizes', `The size limits are set aside until they can be met: ${limitsFault}.`);
    }
    for (const watcher of this.watchers) watcher(this.figure, edited);
  }

  #begin(wasRunning: boolean, newSubject: boolean): void {
    const { player, setup } = this;
    player.pause();
    if (setup.opening === 'finish') player.seek('end');
    else if (wasRunning || (setup.opening === 'play' && newSubject)) player.play();
  }

  /** A stray click must not alter someone's own table. */
  #pickToolFor({ points, columns }: Figure): void {
    if (points && columns) this.ui.chosenTool = 'pan';
    else if (this.ui.chosenTool === 'pan') this.ui.chosenTool = 'point';
  }

  #announce(data: boolean, source: ChangeSource): void {
    this.ui.problems.delete('action');
    if (data) this.ui.noting = null;
    this.invalidate();
    this.emit('kmeans-change', { data, source });
  }
}
