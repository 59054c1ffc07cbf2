import { quantile } from 'd3-array';
import { htmlPage, launchChromium, startServer } from '../browser/support/index.mjs';
import { table } from './report.mjs';

/** Points, and the most idle frames that the 95th-percentile frame may take. */
const targets = [
  [100_000, 1.5],
  [1_000_000, 1.5],
];

/** Runs in the page: the time between frames while idle, and then from Play until the first silhouette. */
async function timeFrames(element) {
  const intervals = async (until) => {
    const times = [await new Promise(requestAnimationFrame)];
    while (!until(times.length)) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, i) => time - times[i]);
  };
  await element.ready;
  const idle = (await intervals((count) => count > 90)).slice(30);
  let scored = false;
  element.addEventListener('kmeans-silhouette', () => {
    scored = true;
  });
  element.play();
  const running = await intervals(() => !element.playing);
  const scoring = await intervals(() => scored);
  await intervals((count) => count > 30);

  const request = requestAnimationFrame;
  let idleRequests = 0;
  globalThis.requestAnimationFrame = (callback) => {
    idleRequests++;
    return request(callback);
  };
  for (let frame = 0; frame < 60; frame++) await new Promise(request);
  return { idle, running, scoring, idleRequests, iterations: element.result.iterations };
}

export async function run() {
  const browser = await launchChromium();
  const server = await startServer();
  const row = table(
    'Frames',
    'Points, k = 20',
    'Iterations',
    'Frames',
    'Idle frame',
    '95th percentile, running',
    'In idle frames',
    'Scoring',
    'Target',
    'Longest frame',
    'Requests when idle',
  );
  try {
    for (const [n, target] of targets) {
      // The blobs overlap, so that the run is long and many points change cluster in each frame.
      const attributes = `example="blobs" clusters="20" spread="2" n="${n}" k="20" speed="max" panels="silhouette inertia clusters compare choose-k"`;
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
      await page.goto(
        server.add('/frames.html', htmlPage(`<kmeans-playground ${attributes}></kmeans-playground>`)),
      );
      const { idle, running, scoring, idleRequests, iterations } = await page
        .locator('kmeans-playground')
        .evaluate(timeFrames);
      await page.close();
      const idleFrame = quantile(idle, 0.5);
      const [slow, slowScoring] = [running, scoring].map((intervals) => quantile(intervals, 0.95));
      // Frames come on the display's beat, so a ratio is a whole number but for the clock's jitter.
      const ratio = (time) => (time / idleFrame).toFixed(1);
      const met = Number(ratio(Math.max(slow, slowScoring))) <= target;
      const cells = [
        n.toLocaleString('en'),
        iterations,
        running.length,
        `${idleFrame.toFixed(1)} ms`,
        `${slow.toFixed(1)} ms`,
        ratio(slow),
        ratio(slowScoring),
        `≤ ${target}: ${met ? 'met' : 'missed'}`,
        `${Math.max(...running, ...scoring).toFixed(0)} ms`,
        idleRequests,
      ];
      row(...cells);
    }
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
}
