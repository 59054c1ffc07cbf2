import type { FlatScene, Scene } from '../library/scene.js';
import type { Clustering, FlatPoints, Silhouette } from '../library/types.js';
import { nextTurn } from '../platform.js';
import type { ClusterSummary, CurrentClustering, RowDescriber, SceneInput } from './base/types.js';
import { plainScene, sceneText, startScene, wholeScene } from './figure/write.js';
import { BaseElement, internals } from './internals.js';
import { figureAttributes } from './markup/attributes.js';
import { Autoplay } from './markup/autoplay.js';
import { Loader } from './markup/loader.js';
import { Markup } from './markup/markup.js';
import { Renderer } from './renderer.js';
import { PlaygroundState } from './state/playground-state.js';
import { summarize } from './words/describe.js';

const FINISH_SLICE_MS = 12;

/** `<kmeans-playground>`: a live figure of k-means. docs/element.md is its reference. */
export class KMeansPlayground extends BaseElement {
  static readonly observedAttributes: readonly string[] = [...figureAttributes, 'scene'];

  readonly #state = new PlaygroundState(
    (name, detail) => this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true })),
    () => this.#invalidate(),
  );
  readonly #markup = new Markup(this, this.#state);
  readonly #renderer: Renderer = new Renderer(this, this.#state, () => this.#autoplay.start());
  readonly #autoplay = new Autoplay(this.#state, this.#renderer);
  readonly #loader = new Loader(this.#state, this.#markup, this.#autoplay, () => this.#renderer.layOut());
  #started = false;

  constructor() {
    super();
    internals.set(this, { state: this.#state, loader: this.#loader, renderer: this.#renderer });
  }

  /** Resolves once the data has loaded or its failure is shown. Rejects if WebAssembly cannot run. */
  get ready(): Promise<void> {
    this.#start();
    return this.#loader.ready;
  }

  /** The data and the start. `snapshot` has everything on show. */
  get scene(): Scene {
    return plainScene(startScene(this.#state.figure));
  }

  /**
   * A bad scene throws and changes nothing; before `ready` it fires `kmeans-error` instead. Null or undefined goes
   * back to the markup's data.
   */
  set scene(scene: SceneInput | null | undefined) {
    // Vue clears a property by setting it to an empty string, if its first value was text.
    this.#loader.set(scene === undefined || scene === '' ? null : scene);
  }

  /** The scene with its rows as one flat copy, which is quick at any size. A recipe's rows are there too. */
  get flatScene(): FlatScene & { points: FlatPoints<Float64Array> } {
    const { figure, data } = this.#state;
    return structuredClone({ ...startScene(figure), points: data.rows });
  }

  /** The clustering at the current step; null before the first assignment. */
  get result(): CurrentClustering | null {
    return this.#state.run.clustering();
  }

  /** The silhouettes of the current labels, once they are scored. */
  get silhouette(): Silhouette | null {
    const { score } = this.#state.player;
    return score?.done ? structuredClone(score.current) : null;
  }

  get summary(): ClusterSummary[] | null {
    return summarize(this.#state, (label) => this.#renderer.clusterColor(label));
  }

  get pointCount(): number {
    return this.#state.data.count;
  }

  /** The half-steps known so far, which after `finish` is all of them. */
  get stepCount(): number {
    return this.#state.run.steps.length;
  }

  /** The half-step on show; -1 before the first. */
  get stepIndex(): number {
    return this.#state.run.index;
  }

  get playing(): boolean {
    return this.#state.player.playing;
  }

  /** Whether the run on show has left the one that `scene` starts: after Improve, Choose k or an edit. */
  get resumed(): boolean {
    const { figure, run } = this.#state;
    return figure.lineage.centers !== undefined || run.step?.gain !== undefined;
  }

  /** Gives the hover card's lines for a row. */
  get describeRow(): RowDescriber | null {
    return this.#state.setup.describeRow;
  }

  set describeRow(describe: RowDescriber | null | undefined) {
    this.#state.setup.describeRow = describe ?? null;
    this.#invalidate();
  }

  play(): void {
    this.#command(() => this.#state.player.play());
  }

  pause(): void {
    this.#command(() => this.#state.player.pause());
  }

  step(): void {
    this.#command(() => this.#state.player.step());
  }

  back(): void {
    this.#command(() => this.#state.player.back());
  }

  reset(): void {
    this.#command(() => this.#state.reset());
  }

  /** Draws a half-step of the run at once, or as soon as a large run has been computed that far. */
  seek(index: number): void {
    if (!Number.isInteger(index)) throw new TypeError(`index must be a whole number, not ${index}.`);
    this.#command(() => {
      this.#state.player.seek(index);
      this.#renderer.drawAtOnce();
    });
  }

  /** Runs to the end and scores it, on screen or not. Null if there is nothing to cluster. */
  async finish(): Promise<Clustering | null> {
    const state = this.#state;
    const goToEnd = () => state.run.atEnd || state.player.seek('end');
    this.#command(goToEnd);
    await this.ready;
    while (state.advanceRun(0, performance.now() + FINISH_SLICE_MS) || !state.run.atEnd) {
      this.#renderer.invalidate();
      await nextTurn();
      if (!state.player.behind) goToEnd();
    }
    this.#invalidate();
    return state.run.clustering() as Clustering | null;
  }

  /** Everything on show, as plain JSON data. Setting it as any element's `scene` shows the same. */
  snapshot(): Scene {
    return plainScene(wholeScene(this.#state.figure));
  }

  sceneJson(): string {
    return sceneText(startScene(this.#state.figure));
  }

  /** A new, opaque canvas with the plot and its axes. */
  plotCanvas(): HTMLCanvasElement {
    const canvas = this.#renderer.copyPlot();
    this.#invalidate();
    return canvas;
  }

  connectedCallback(): void {
    this.#start();
    this.#renderer.connect();
  }

  disconnectedCallback(): void {
    this.#renderer.disconnect();
    this.#invalidate();
  }

  attributeChangedCallback(name: string, before: string | null, now: string | null): void {
    if (before === now) return;
    if (name === 'scene') this.#loader.setFromAttribute(now);
    else if (this.#started) {
      this.#markup.uncue(name);
      this.#applyAtOnce(name);
      this.#loader.onAttribute(name);
      this.#invalidate();
    }
  }

  #applyAtOnce(name: string): void {
    this.#markup.applySetup(name);
    this.#markup.applyLook(name);
  }

  /** Waits for the first connection, so that the errors of a new element can bubble to a listener. */
  #start(): void {
    if (this.#started) return;
    this.#started = true;
    for (const name of figureAttributes) this.#applyAtOnce(name);
    this.#state.setup.expectsTable = this.#markup.expectsTable();
    // A value set before the element was defined hides the accessor of the same name.
    for (const name of ['scene', 'describeRow']) {
      const early = Object.getOwnPropertyDescriptor(this, name);
      if (early && Reflect.deleteProperty(this, name)) Reflect.set(this, name, early.value);
    }
    void this.#loader.ready;
  }

  #command(act: () => void): void {
    this.#start();
    this.#loader.inTurn(() => {
      this.#autoplay.steered = true;
      act();
      this.#invalidate();
    });
  }

  /** Out of the document, memory is freed after every use. A move puts it back before the microtask runs. */
  #invalidate(): void {
    if (this.isConnected) this.#renderer.invalidate();
    else {
      queueMicrotask(() => {
        if (this.isConnected) return;
        this.#state.release();
        this.#renderer.release();
      });
    }
  }
}
