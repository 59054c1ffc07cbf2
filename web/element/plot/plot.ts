import { sameItems } from '../base/memo.js';
import type { Moment, Run } from '../compute/run.js';
import type { Pair, Plane } from '../geometry/plane.js';
import { isBrush } from '../state/interaction.js';
import type { PlaygroundState } from '../state/playground-state.js';
import type { Palette } from '../styles/palette.js';
import { explanationOf } from '../words/describe.js';
import { dataBox, drawAxes, drawGrid } from './axes.js';
import { drawCenters, drawLines, drawRays, drawTrails } from './centers.js';
import { type Frame, fill, stroke } from './frame.js';
import { Glide } from './glide.js';
import { drawGuess } from './guesses.js';
import { drawKhanCuts, drawKhanPath } from './khan.js';
import { drawCursor, drawExplanation, drawMarkedPoint, drawSpokes } from './marks.js';
import { drawNames } from './names.js';
import { drawNotes } from './notes.js';
import { PointLayer } from './points.js';
import { drawRegions } from './regions.js';

const GLIDE_MS = 420;
const IMPROVEMENT_GLIDE_MS = 1100;

/** Draws the state on a canvas, when something that shows there has changed. */
export class Plot {
  #width = 600;
  #height = 400;
  #points = new PointLayer();
  readonly #glide = new Glide();
  #aimedAt: { run?: Run; plane?: Plane; step?: Moment } = {};
  #drawn: unknown[] = [];

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly state: PlaygroundState,
  ) {}

  /** An element that is not laid out keeps its last size, so that its plot can still be exported. */
  measure(): void {
    this.#width = this.canvas.clientWidth || this.#width;
    this.#height = this.canvas.clientHeight || this.#height;
  }

  /** Gives the camera the room that the axes leave. */
  layOut(): void {
    const { state } = this;
    const box = dataBox(this.#width, this.#height, state.plane, state.draws('axes'));
    if (!sameItems(Object.values(box), Object.values(state.box))) state.box = box;
  }

  /** Returns whether centers are still gliding. */
  draw(palette: Palette, now: number, animate: boolean): boolean {
    const { canvas, state } = this;
    const glide = this.#glide;
    const { player, tool, plane, run, look, ui } = state;
    this.#aimCenters(now, animate);
    glide.advance(now);

    const { markedRow, markedCenter } = ui;
    const cursor = ui.cursor?.keyboard || isBrush(tool) ? ui.cursor : null;
    const ratio = devicePixelRatio * ui.enlargement;
    const { notes, clusterNames } = state.figure;
    const { guess } = state.quiz;
    const scene = [plane, run, run.step, glide.positions, state.camera];
    const weighed = state.weighedRow;
    const marks = [weighed, markedRow, markedCenter, cursor, tool, markedRow !== null && player.score];
    const inputs = [
      ...scene,
      ...marks,
      notes,
      clusterNames,
      guess,
      look.quiz,
      look.layers,
      look.snap,
      state.figure.rowNames,
      palette,
      ratio,
    ];
    if (sameItems(inputs, this.#drawn)) return glide.moving;
    this.#drawn = inputs;

    const frame = this.#frameOn(canvas, palette, ratio, glide.positions);
    const explanation = markedRow !== null && explanationOf(state, markedRow);
    this.#paint(frame, [
      explanation && (() => drawExplanation(frame, markedRow, explanation)),
      markedRow !== null && look.panels.includes('worksheet') && (() => drawSpokes(frame, markedRow)),
      markedRow !== null && (() => drawMarkedPoint(frame, markedRow)),
      weighed !== null && (() => drawMarkedPoint(frame, weighed)),
      guess && (() => drawGuess(frame, guess)),
      () => drawCenters(frame, markedCenter),
      cursor && (() => drawCursor(frame, cursor, tool)),
    ]);
    return glide.moving;
  }

  /** The current step on an opaque canvas, without the marks of pointer or keyboard. */
  copy(palette: Palette): HTMLCanvasElement {
    const copy = document.createElement('canvas');
    const frame = this.#frameOn(copy, palette, devicePixelRatio, this.#restingPlaces());
    this.#paint(frame, [() => drawCenters(frame, null)]);
    const { context } = frame;
    context.resetTransform();
    context.save();
    context.globalCompositeOperation = 'destination-over';
    context.beginPath();
    context.rect(0, 0, copy.width, copy.height);
    // An author's surface colour may itself be transparent.
    for (const color of [palette.surface, 'white']) fill(context, color);
    context.restore();
    return copy;
  }

  /** Makes the next `draw` paint, even if nothing in the state has changed. */
  forget(): void {
    this.#drawn = [];
  }

  /** Drops the pixel buffers. */
  release(): void {
    this.canvas.width = 0;
    this.#points = new PointLayer();
    this.forget();
  }

  #aimCenters(now: number, animate: boolean): void {
    const { player, run, plane } = this.state;
    const { step } = run;
    const last = this.#aimedAt;
    if (last.run === run && last.plane === plane && last.step === step && (animate || !this.#glide.moving))
      return;
    this.#aimedAt = { run, plane, step };
    const smooth =
      animate && last.run === run && last.plane === plane && !(player.playing && player.beat < 20);
    const duration = step?.gain
      ? IMPROVEMENT_GLIDE_MS
      : Math.min(GLIDE_MS, player.playing ? player.beat : Infinity);
    this.#glide.aim(this.#restingPlaces(), now, smooth ? duration : 0);
  }

  #restingPlaces(): Pair[] {
    const { run, plane } = this.state;
    return run.centers.map((center) => plane.placeCenter(center));
  }

  #frameOn(canvas: HTMLCanvasElement, palette: Palette, pixelRatio: number, places: Pair[]): Frame {
    const { camera, plane, run } = this.state;
    const [width, height] = [Math.round(this.#width * pixelRatio), Math.round(this.#height * pixelRatio)];
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
    context.clearRect(0, 0, this.#width + 1, this.#height + 1);
    const centers = places.map((place) => camera.toPixel(place));
    return { context, pixelRatio, palette, camera, plane, run, centers };
  }

  #paint(frame: Frame, onTop: (((frame: Frame) => void) | false | null | undefined)[]): void {
    const { context, palette, camera } = frame;
    const { state } = this;
    const { left, top, width, height } = camera.box;
    const layers = [
      state.draws('axes') && (() => drawGrid(frame, state.look.snap)),
      // After an update, the regions would show which points are about to change.
      state.draws('regions') && !(state.look.quiz && frame.run.step?.phase === 'update') && drawRegions,
      state.draws('lines') && drawLines,
      state.draws('seeding') && drawKhanPath,
      drawRays,
      () => this.#points.draw(frame, state.draws('seeding'), state.draws('changed')),
      state.draws('seeding') && drawKhanCuts,
      state.draws('trails') && drawTrails,
      () => drawNotes(frame, state),
      ...onTop,
      state.draws('names') && (() => drawNames(frame, state.figure.rowNames)),
    ];
    const isolated = (draw: (frame: Frame) => void) => {
      context.save();
      context.lineJoin = 'round';
      context.lineCap = 'round';
      draw(frame);
      context.restore();
    };

    const outline = () => {
      context.beginPath();
      context.rect(left, top, width, height);
    };
    isolated(() => {
      outline();
      fill(context, palette.surface);
      context.clip();
      for (const layer of layers) if (layer) isolated(layer);
      outline();
      stroke(context, palette.line, 2);
    });
    if (state.draws('axes')) isolated(() => drawAxes(frame, state.look.snap));
  }
}
