import type { Pair } from '../geometry/plane.js';

/** What a note is pinned to. */
export type Anchor = { row: number } | { center: number } | { at: number[] };

export type Tool = 'point' | 'spray' | 'erase' | 'center' | 'pan' | 'note' | 'weigh';

export const isBrush = (tool: Tool): boolean => tool === 'spray' || tool === 'erase';

/** What the reader is doing just now, and the messages on show. None of it is kept. */
export class Interaction {
  status: 'loading' | 'ready' | 'failed' = 'loading';
  /** Messages on show, by what caused them. */
  readonly problems = new Map<string, string>();
  drawer: 'data' | 'options' | null = null;
  /** From 1. */
  worksheetPage = 1;
  /** The percentage of a picture's width that shows it as it was. */
  divider = 35;
  chosenTool: Tool = 'point';
  /** What the editor of notes, or of weights, is open on. */
  noting: Anchor | null = null;
  presenting = false;
  /** How many times its size the figure is shown, in Present. */
  enlargement = 1;
  /** Until the plot has been used, a line invites a click. */
  touched = false;

  /** The point under the pointer or the crosshair, or whose bar is. */
  markedRow: number | null = null;
  markedCenter: number | null = null;
  markedTrial: number | null = null;
  /** Where the pointer or the keyboard's crosshair is, in pixels. */
  cursor: { at: Pair; keyboard: boolean } | null = null;
  dragging = false;
  /** Asks for a part to be scrolled into view, once. */
  reveal: '.stage' | '.quiz' | null = null;
  /** For screen readers: what the last key press on the plot did. */
  spoken = '';
}
