import {
  type EventDetails,
  formatNumber,
  formatPercent,
  type KMeansPlayground,
} from '../../../element/host.js';
import type { Pace } from '../../../table/pace.js';
import { loadScript } from '../../load-script.js';
import type { EncoderScript } from './encoder.js';

type StepDetail = EventDetails['kmeans-step'];

const FRAME_RATE = 10;
const WIDEST = 1280;
/** A long run goes faster, and then skips steps, to fit in about this many frames. */
const MOST_FRAMES = 300;
const FRAMES_PER_STEP = 6;
const FINAL_FRAMES = 20;

function captionOf({ phase, iteration, inertia, gain }: StepDetail): [string, string] {
  if (phase === 'seed') return ['Choosing the starting centers', ''];
  const action = phase === 'assign' ? 'Assign points' : 'Move centers';
  const what = gain ? `Improved by ${formatPercent(gain)}` : `Iteration ${iteration} · ${action}`;
  return [what, `Inertia ${formatNumber(inertia)}`];
}

/** The plot above a line that says what the step did, at a size that encoders accept. */
function createFrame(playground: KMeansPlayground) {
  const first = playground.plotCanvas();
  const even = (length: number) => 2 * Math.round(length / 2);
  const width = even(Math.min(WIDEST, first.width));
  const plotHeight = even((first.height * width) / first.width);
  const fontSize = Math.max(12, Math.round(width / 48));
  const canvas = Object.assign(document.createElement('canvas'), {
    width,
    height: plotHeight + even(2.6 * fontSize),
  });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  const { color, backgroundColor, fontFamily } = getComputedStyle(document.body);
  context.font = `500 ${fontSize}px ${fontFamily}`;
  context.textBaseline = 'middle';

  function draw(step: StepDetail | undefined): void {
    context.fillStyle = backgroundColor;
    context.fillRect(0, 0, width, canvas.height);
    context.drawImage(playground.plotCanvas(), 0, 0, width, plotHeight);
    const [left, right] = step ? captionOf(step) : ['', ''];
    const middle = (plotHeight + canvas.height) / 2;
    context.fillStyle = color;
    context.textAlign = 'left';
    context.fillText(left, fontSize, middle);
    context.textAlign = 'right';
    context.fillText(right, width - fontSize, middle);
  }
  return { canvas, draw };
}

/** Films a finished run step by step, and leaves it at its end. */
export async function runVideo(playground: KMeansPlayground, pace: Pace): Promise<Blob> {
  const { encodeVideo } = await loadScript<EncoderScript>('video-encoder.js');
  const { canvas, draw } = createFrame(playground);
  const { stepCount } = playground;
  const shown = Math.min(stepCount, MOST_FRAMES);
  const hold = Math.min(FRAMES_PER_STEP, Math.floor(MOST_FRAMES / shown));
  let step: StepDetail | undefined;
  const follow = ({ detail }: CustomEvent<StepDetail>) => {
    step = detail;
  };

  async function* frames() {
    for (let at = 0; at < shown; at++) {
      await pace(at / shown);
      playground.seek(Math.round((at * (stepCount - 1)) / Math.max(1, shown - 1)));
      draw(step);
      yield* Array(at === shown - 1 ? FINAL_FRAMES : hold);
    }
  }

  playground.addEventListener('kmeans-step', follow);
  try {
    return await encodeVideo(canvas, FRAME_RATE, frames());
  } finally {
    playground.removeEventListener('kmeans-step', follow);
    playground.seek(stepCount - 1);
  }
}
