/** Fires each scrolling cue as it passes the middle of the window, in either direction and at any speed. */

import { requestFrame } from '../base/frames.js';

/** The cues of one figure. Zone 2i + 1 is inside cue i, and the even zones are the gaps around them. */
interface Story {
  cues: Map<Element, () => void>;
  zone: number;
  fired?: Element;
}

const stories = new Map<string | null, Story>();

function advance(story: Story): void {
  const middle = innerHeight / 2;
  const boxes = [...story.cues.keys()]
    .map((cue) => ({ cue, box: cue.getBoundingClientRect() }))
    .filter(({ box }) => box.height > 0)
    .sort((a, b) => a.box.top - b.box.top);
  const begun = boxes.filter(({ box }) => box.top <= middle).length;
  const zone = 2 * begun - Number(begun > 0 && boxes[begun - 1].box.bottom > middle);
  if (zone === story.zone) return;
  // A jump may land in a gap, and then the last cue that it passed is the one to show.
  const inGapGoingUp = zone % 2 === 0 && zone < story.zone;
  const { cue } = boxes[inGapGoingUp ? begun : begun - 1] ?? {};
  story.zone = zone;
  if (!cue || (zone % 2 === 0 && cue === story.fired)) return;
  story.fired = cue;
  story.cues.get(cue)?.();
}

const look = (): void => stories.forEach(advance);
const lookSoon = (): void => requestFrame(look);

/** Returns a function that stops following. */
export function followScroll(cue: Element, fire: () => void): () => void {
  const id = cue.getAttribute('for');
  const story = stories.get(id) ?? { cues: new Map(), zone: 0 };
  stories.set(id, story);
  story.cues.set(cue, fire);
  // Captured, since a scroll inside another element does not bubble.
  addEventListener('scroll', lookSoon, { capture: true, passive: true });
  addEventListener('resize', lookSoon);
  lookSoon();
  return () => {
    story.cues.delete(cue);
    if (story.cues.size === 0) stories.delete(id);
  };
}
