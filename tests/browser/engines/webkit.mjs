import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { after } from 'node:test';
import { Builder } from 'selenium-webdriver';
import { findFreePort } from 'selenium-webdriver/net/portprober.js';
import { DriverService } from 'selenium-webdriver/remote/index.js';

/** WebKitGTK has no headless mode, so it gets a display of its own, and with it a clipboard of its own. */
async function startDisplay() {
  const server = spawn('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', '1400x1100x24'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  await once(server, 'spawn');
  for await (const number of server.stdout.iterator({ destroyOnReturn: false })) {
    return { name: `:${Number(number)}`, stop: () => server.kill() };
  }
  throw new Error('Xvfb stopped before it had a display.');
}

/** A Selenium driver for WebKitGTK, closed after the file's last test. */
export async function useWebKit(driverPath) {
  const display = await startDisplay();
  const port = await findFreePort('127.0.0.1');
  const service = new DriverService(driverPath, {
    hostname: '127.0.0.1',
    port,
    args: [`--port=${port}`],
    env: { ...process.env, DISPLAY: display.name, GDK_BACKEND: 'x11', WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
  });
  let driver;
  async function stop() {
    try {
      await driver?.quit();
    } finally {
      await service.kill();
      display.stop();
    }
  }
  try {
    const builder = new Builder().disableEnvironmentOverrides().usingServer(await service.start());
    driver = await builder.withCapabilities({ browserName: 'MiniBrowser' }).build();
    await driver.manage().window().setRect({ width: 1280, height: 1000 });
  } catch (error) {
    await stop();
    throw error;
  }
  after(stop);
  return driver;
}
