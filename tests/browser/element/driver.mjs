import assert from 'node:assert/strict';
import { useBrowser } from '../support/index.mjs';

/** Two tight triangles, far apart. */
export const triangles = [
  [1, 1],
  [2, 1],
  [1, 2],
  [8, 8],
  [9, 8],
  [8, 9],
];

export const sceneOf = (points, options = {}, rest = {}) => ({ version: 1, points, options, ...rest });

export const tag = (attributes = '', scene) =>
  `<kmeans-playground ${attributes}>${scene ? `<script type="application/json">${JSON.stringify(scene)}</script>` : ''}</kmeans-playground>`;

/** Runs in the page before its scripts: logs the element's events, and counts requests for frames. */
export function instrument() {
  Object.assign(globalThis, { events: [], frameRequests: 0 });
  for (const name of ['step', 'converged', 'silhouette', 'change', 'error']) {
    document.addEventListener(`kmeans-${name}`, ({ detail, target }) =>
      events.push({ name, detail, id: target.id, frame: document.timeline.currentTime }),
    );
  }
  const request = requestAnimationFrame.bind(globalThis);
  globalThis.requestAnimationFrame = (callback) => {
    frameRequests++;
    return request(callback);
  };
  globalThis.passFrames = async (count) => {
    for (let i = 0; i < count; i++) await new Promise(request);
  };
}

/** Uses one element as a reader or an author's script would. */
export class Driver {
  constructor(page, selector = 'kmeans-playground') {
    this.page = page;
    this.element = page.locator(selector).first();
    this.plot = this.part('plot');
  }

  run = (action, argument) => this.element.evaluate(action, argument);
  get = (property) => this.run((element, name) => element[name], property);
  set = (attribute, value) =>
    this.run((element, [name, text]) => element.setAttribute(name, text), [attribute, value]);
  part = (name) => this.element.locator(`[part~="${name}"]`);
  button = (name) => this.element.getByRole('button', { name, exact: true });
  field = (name) => this.element.getByLabel(name, { exact: true });
  shows = (text) => this.element.getByText(text).first().waitFor();
  says = (text) => this.part('caption').filter({ hasText: text }).waitFor();
  finish = () => this.run((element) => element.finish());
  points = async () => (await this.get('scene')).points;

  async press(...names) {
    for (const name of names) await this.button(name).click();
  }

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  /** Waits for a condition on the element. */
  async until(condition) {
    await this.page.waitForFunction(condition, await this.element.elementHandle(), { polling: 20 });
  }

  events = (name) =>
    this.page.evaluate(
      (name) => events.filter((event) => event.name === name).map(({ detail }) => detail),
      name,
    );

  /** Resolves once ten frames pass in which nothing asks for another. */
  idle = () =>
    this.page.evaluate(async () => {
      for (let tries = 0; tries < 300; tries++) {
        const before = frameRequests;
        await passFrames(10);
        if (frameRequests === before) return;
      }
      throw new Error('The page never stopped asking for frames.');
    });

  /** The page position at these fractions of the plot. */
  async spot(across, down) {
    const { x, y, width, height } = await this.plot.boundingBox();
    return [Math.round(x + across * width), Math.round(y + down * height)];
  }

  /** Learns where data lies on the page, by adding two points in empty corners and undoing them. */
  async locator() {
    const spots = [await this.spot(0.1, 0.15), await this.spot(0.9, 0.85)];
    for (const spot of spots) await this.page.mouse.click(...spot);
    const [a, b] = (await this.points()).slice(-2);
    await this.keys('Control+z', 'Control+z');
    return (point) =>
      point.map((value, j) => spots[0][j] + ((value - a[j]) * (spots[1][j] - spots[0][j])) / (b[j] - a[j]));
  }

  async drag(from, to, whileHeld) {
    const { mouse } = this.page;
    await mouse.move(...from);
    await mouse.down();
    await mouse.move(...to, { steps: 6 });
    await whileHeld?.();
    await mouse.up();
  }

  /** The plot as drawn on the page, once it is at rest. */
  async picture() {
    await this.idle();
    return this.plot.locator('canvas').evaluate((canvas) => canvas.toDataURL());
  }

  /** The colours drawn at page positions, as [red, green, blue]. */
  async colorsAt(spots) {
    await this.idle();
    return this.plot.locator('canvas').evaluate((canvas, spots) => {
      const { left, top } = canvas.getBoundingClientRect();
      return spots.map(([x, y]) => {
        const pixel = [(x - left) * devicePixelRatio, (y - top) * devicePixelRatio];
        return [...canvas.getContext('2d').getImageData(...pixel, 1, 1).data].slice(0, 3);
      });
    }, spots);
  }

  colorAt = async (spot) => (await this.colorsAt([spot]))[0];
}

/** `show(t, attributes, scene, options)` opens a page with one element, and gives its driver once it is ready. */
export async function usePlayground() {
  const browser = await useBrowser();
  const openPage = (t, body, options) => browser.openHtml(t, body, { init: instrument, ...options });
  async function show(t, attributes, scene, options) {
    const driver = new Driver(await openPage(t, tag(attributes, scene), options));
    await driver.get('ready');
    return driver;
  }
  return { ...browser, openPage, show };
}

export function assertNear(actual, expected, tolerance) {
  const [values, wanted] = [[actual].flat(2), [expected].flat(2)];
  const near =
    values.length === wanted.length && values.every((value, i) => Math.abs(value - wanted[i]) <= tolerance);
  assert.ok(near, `${JSON.stringify(actual)} is not within ${tolerance} of ${JSON.stringify(expected)}`);
}
