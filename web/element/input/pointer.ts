import { distance } from '../geometry/camera.js';
import type { Pair } from '../geometry/plane.js';
import { moveCenter, movePoint } from '../state/edits.js';
import { CENTER_RADIUS, centerAtPixel, rowAtPixel } from '../state/hits.js';
import { isBrush } from '../state/interaction.js';
import type { PlaygroundState } from '../state/playground-state.js';
import { brush, press, type Target } from './tools.js';

interface Gesture extends Target {
  start: Pair;
  last: Pair;
  startTime: number;
  /** Whether it has gone too far to be a click. */
  moved: boolean;
}

const SPRAY_INTERVAL_MS = 90;
/** A finger that rests on a point this long drags it; a quicker one scrolls the page. */
const HOLD_MS = 250;

const between = (a: Pair, b: Pair): Pair => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];

/** Mouse, touch and pen on the plot. */
export class PointerInput {
  readonly #pointers = new Map<number, Pair>();
  #gesture: Gesture | null = null;
  #sprayTimer: ReturnType<typeof setInterval> | undefined;

  constructor(
    private readonly surface: HTMLElement,
    private readonly state: PlaygroundState,
  ) {
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      handle: (event: HTMLElementEventMap[Name]) => void,
    ) =>
      surface.addEventListener(
        name,
        (event) => {
          handle(event);
          state.invalidate();
        },
        { passive: false },
      );
    on('pointerdown', (event) => this.#down(event));
    on('pointermove', (event) => this.#move(event));
    on('pointerup', (event) => this.#up(event));
    on('pointercancel', () => this.cancel());
    on('pointerleave', (event) => this.#leave(event));
    on('wheel', (event) => this.#wheel(event));
    on('touchmove', (event) => {
      if (event.cancelable && this.#holdsTouch(event)) event.preventDefault();
    });
  }

  cancel(): void {
    this.#pointers.clear();
    this.#endGesture();
  }

  #pixelOf({ clientX, clientY }: MouseEvent): Pair {
    const { surface } = this;
    const { left, top, width } = surface.getBoundingClientRect();
    // Slide shows scale their content with a transform.
    const scale = Math.abs(width - surface.offsetWidth) > 1 ? surface.offsetWidth / width : 1;
    return [(clientX - left) * scale, (clientY - top) * scale];
  }

  #targetAt(pixel: Pair, { pointerType }: PointerEvent): Target {
    const { state } = this;
    if (isBrush(state.tool) || !state.camera.contains(pixel)) return { row: null, center: null };
    const slack = pointerType === 'touch' ? 7 : 0;
    const takesCenters = state.canMoveCenters || state.tool === 'note' || state.quiz.question === 'move';
    return {
      row: rowAtPixel(state, pixel, 7 + slack),
      center: takesCenters ? centerAtPixel(state, pixel, CENTER_RADIUS + 3 + slack) : null,
    };
  }

  #down(event: PointerEvent): void {
    const { state } = this;
    const pixel = this.#pixelOf(event);
    if (event.button !== 0 || !state.camera.contains(pixel)) return;
    if (event.isPrimary) this.cancel();
    this.#pointers.set(event.pointerId, pixel);
    if (event.isTrusted) this.surface.setPointerCapture(event.pointerId);
    if (this.#pointers.size > 1) {
      this.#endGesture();
      return;
    }
    const gesture = {
      ...this.#targetAt(pixel, event),
      start: pixel,
      last: pixel,
      startTime: event.timeStamp,
      moved: false,
    };
    this.#gesture = gesture;
    state.ui.cursor = { at: pixel, keyboard: false };
    state.beginGesture();
    if (!isBrush(state.tool)) return;
    gesture.moved = true;
    state.ui.touched = true;
    brush(state, pixel, pixel);
    if (state.tool === 'spray') {
      this.#sprayTimer = setInterval(() => brush(state, gesture.last, gesture.last), SPRAY_INTERVAL_MS);
    }
  }

  #move(event: PointerEvent): void {
    const { state } = this;
    const gesture = this.#gesture;
    const pointers = this.#pointers;
    const pixel = this.#pixelOf(event);
    state.ui.cursor = { at: pixel, keyboard: false };
    if (!pointers.has(event.pointerId)) {
      const { row, center } = this.#targetAt(pixel, event);
      state.ui.markedCenter = center;
      state.ui.markedRow = center === null ? row : null;
      return;
    }
    if (pointers.size === 2) this.#pinch(event.pointerId, pixel);
    pointers.set(event.pointerId, pixel);
    if (!gesture) return;
    gesture.moved ||= distance(pixel, gesture.start) > (event.pointerType === 'touch' ? 9 : 4);
    if (gesture.moved) this.#drag(gesture, pixel, event);
  }

  #drag(gesture: Gesture, pixel: Pair, event: PointerEvent): void {
    const { state } = this;
    const { tool, ui, setup } = state;
    const { last, row, center, start } = gesture;
    // The browser is about to take an upright swipe for scrolling, and it must leave no trace.
    const upright = Math.abs(pixel[1] - start[1]) > Math.abs(pixel[0] - start[0]);
    if (event.pointerType === 'touch' && upright && !this.#holdsTouch(event)) return;
    if (isBrush(tool) && distance(pixel, last) < 6) return;
    Object.assign(ui, { dragging: true, touched: true, markedRow: null, markedCenter: center });
    gesture.last = pixel;
    if (isBrush(tool)) brush(state, last, pixel);
    else if (center !== null && state.quiz.question)
      state.quiz.placeCenter(center, state.camera.toPlane(pixel));
    else if (center !== null && tool !== 'note') moveCenter(state, center, pixel);
    else if (row !== null && tool === 'point') movePoint(state, row, pixel);
    else if (setup.shows('zoom')) state.camera = state.camera.panned(pixel[0] - last[0], pixel[1] - last[1]);
  }

  #pinch(id: number, pixel: Pair): void {
    const { state } = this;
    const pointers = this.#pointers;
    if (!state.setup.shows('zoom')) return;
    const before = pointers.get(id) as Pair;
    const other = [...pointers.values()].find((position) => position !== before) as Pair;
    state.camera = state.camera
      .panned((pixel[0] - before[0]) / 2, (pixel[1] - before[1]) / 2)
      .zoomed(
        Math.max(1, distance(pixel, other)) / Math.max(1, distance(before, other)),
        between(pixel, other),
      );
  }

  #up(event: PointerEvent): void {
    const { state } = this;
    const gesture = this.#gesture;
    if (!this.#pointers.delete(event.pointerId)) return;
    if (gesture && !gesture.moved) {
      state.ui.touched = true;
      press(state, gesture.start, this.#targetAt(gesture.start, event));
    }
    this.#endGesture();
  }

  #leave(event: PointerEvent): void {
    const { ui } = this.state;
    ui.cursor = null;
    ui.markedCenter = null;
    // A finger has no hover, so the card of a tapped point stays.
    if (event.pointerType !== 'touch') ui.markedRow = null;
  }

  #wheel(event: WheelEvent): void {
    const { state } = this;
    if (!(event.ctrlKey || event.metaKey) || !state.setup.shows('zoom')) return;
    event.preventDefault();
    const pixels = Math.max(-40, Math.min(event.deltaY * (event.deltaMode ? 16 : 1), 40));
    state.camera = state.camera.zoomed(Math.exp(-pixels / 120), this.#pixelOf(event));
  }

  /** Whether this touch belongs to the plot, and must not scroll the page. */
  #holdsTouch({ timeStamp }: Event): boolean {
    const { state } = this;
    const gesture = this.#gesture;
    if (!gesture) return this.#pointers.size > 1 && state.setup.shows('zoom');
    if (state.ui.dragging || gesture.center !== null || isBrush(state.tool)) return true;
    if (state.tool === 'pan') return state.camera.zoom > 1;
    return gesture.row !== null && timeStamp - gesture.startTime > HOLD_MS;
  }

  #endGesture(): void {
    clearInterval(this.#sprayTimer);
    this.#gesture = null;
    this.state.ui.dragging = false;
    this.state.endGesture();
  }
}
