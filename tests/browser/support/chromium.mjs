import { chromium } from 'playwright-core';
import { findChromium } from '../../../scripts/setup/browsers.mjs';

// When Chromium redraws only the part of a tile that changed, rounded corners there come out a shade different.
// A screenshot would then depend on which changes happened to share a frame.
const flags = ['--disable-gpu', '--disable-quic', '--disable-partial-raster'];

export async function launchChromium({ args = [], ...options } = {}) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium found. Run `npm test`, or set CHROMIUM to its path.');
  return chromium.launch({ executablePath, args: [...flags, ...args], ...options });
}

const isLocal = (url) => !/^(https?|wss?):/.test(url) || new URL(url).hostname === '127.0.0.1';

/** Collects uncaught errors, console errors and requests for other hosts, from every page of a context. */
export function watchForProblems(context) {
  const problems = [];
  context.on('weberror', (event) => problems.push(`Uncaught ${event.error().stack || event.error()}`));
  context.on('console', (message) => {
    if (message.type() === 'error') problems.push(`Console: ${message.text()}`);
  });
  context.on('request', (request) => {
    if (!isLocal(request.url())) problems.push(`Request for another host: ${request.url()}`);
  });
  return problems;
}
