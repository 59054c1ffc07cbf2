import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** What each package of the pretend system puts on disk. */
const packageFiles = {
  emscripten: 'bin/emcmake',
  cmake: 'bin/cmake',
  'ninja-build': 'bin/ninja',
  'nlohmann-json3-dev': 'include/nlohmann/json.hpp',
  'g++': 'bin/g++',
  catch2: 'include/catch2/catch.hpp',
  git: 'bin/git',
  chromium: 'bin/chromium',
  'chromium-headless-shell': 'bin/chromium-headless-shell',
  'webkit2gtk-driver': 'bin/WebKitWebDriver',
  xvfb: 'bin/Xvfb',
  'firefox-esr': 'bin/firefox-esr',
};

/**
 * A machine in a temporary folder. Its PATH holds only scripts, whose package manager, sudo and browser
 * downloads log their calls and create empty files.
 */
export function pretendMachine(t, { sudo = 'passwordless', installed = [], ...overrides } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'kmeans setup-'));
  t.after(() => rmSync(folder, { recursive: true }));
  const log = join(folder, 'calls.log');

  function write(path, text = '') {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { mode: 0o755 });
    return join(folder, path);
  }
  const program = (name, body = '') =>
    write(`bin/${name}`, `#!/bin/sh\necho "${name} $*" >> '${log}'\n${body}\n`);
  const create = (path) =>
    `/bin/mkdir -p '${join(folder, dirname(path))}'; : > '${join(folder, path)}'; /bin/chmod +x '${join(folder, path)}'`;

  const cases = Object.entries(packageFiles).map(([name, path]) => `${name}) ${create(path)};;`);
  program('apt-get', `for word; do case $word in ${cases.join(' ')} esac; done`);
  program('npm');
  write('bin/env', '#!/bin/sh\nexec /usr/bin/env "$@"\n');
  if (sudo === 'passwordless') program('sudo', '[ "$1" = -n ] || exec "$@"');
  if (sudo === 'password') program('sudo', '[ "$1" != -n ] && exec "$@"');
  for (const name of installed) write(packageFiles[name]);

  const downloader = (destination) => `
    const fs = require('node:fs');
    const args = process.argv.slice(2);
    fs.appendFileSync(${JSON.stringify(log)}, 'download ' + args.slice(0, 3).join(' ') + '\\n');
    if (args[0] === 'install') {
      const file = ${destination};
      fs.mkdirSync(require('node:path').dirname(file), { recursive: true });
      fs.writeFileSync(file, '', { mode: 0o755 });
    }`;
  write(
    'project/node_modules/playwright-core/cli.js',
    downloader(`process.env.PLAYWRIGHT_BROWSERS_PATH + '/shell-1/linux64/chrome-headless-shell'`),
  );
  write(
    'project/node_modules/@puppeteer/browsers/lib/cjs/main-cli.js',
    downloader(`args.at(-1) + '/firefox/linux-esr_1/firefox/firefox'`),
  );

  const said = [];
  return {
    system: 'debian',
    env: { PATH: join(folder, 'bin') },
    home: join(folder, 'home'),
    project: join(folder, 'project'),
    prefixes: [folder],
    isRoot: true,
    canPrompt: false,
    say: (line) => said.push(line),
    ...overrides,
    said,
    write,
    program,
    calls: () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []),
  };
}
