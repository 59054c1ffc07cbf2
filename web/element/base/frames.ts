/** Draws one frame, after computing until `deadline` at the latest. */
export type FrameTask = (now: number, deadline: number) => void;

/** What all elements together may spend on computing in a frame; the rest is left for drawing and input. */
const BUDGET_MS = 9;

const waiting = new Set<FrameTask>();

function runFrame(now: number): void {
  const tasks = [...waiting];
  waiting.clear();
  for (const task of tasks) {
    try {
      task(now, performance.now() + BUDGET_MS / tasks.length);
    } catch (error) {
      reportError(error);
    }
  }
}

/** Runs the task once in the next frame, however often it is asked for. */
export function requestFrame(task: FrameTask): void {
  if (waiting.size === 0) requestAnimationFrame(runFrame);
  waiting.add(task);
}

export function timeLeft(deadline: number): number {
  return Math.max(0, deadline - performance.now());
}
