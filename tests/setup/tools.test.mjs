import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import test from 'node:test';
import { fromRoot } from '../../scripts/paths.mjs';
import { findChromium, findFirefox } from '../../scripts/setup/browsers.mjs';
import { ensureTools } from '../../scripts/setup/install.mjs';
import { linuxFamily, thisMachine } from '../../scripts/setup/machine.mjs';
import { needs } from '../../scripts/setup/tools.mjs';
import { pretendMachine } from './machine.mjs';

const install = 'apt-get install -y --no-install-recommends';
const buildPackages = ['emscripten', 'cmake', 'ninja-build', 'nlohmann-json3-dev'];
const allButBrowsers = [...buildPackages, 'g++', 'catch2', 'git'];
const installs = (machine) => machine.calls().filter((call) => call.startsWith('apt-get install'));

// Browsers in /Applications are found whatever the pretend machine holds.
const linuxOnly = { skip: process.platform !== 'linux' };

function refusal(tools, machine) {
  try {
    ensureTools(tools, machine);
  } catch (error) {
    return error.message;
  }
  assert.fail('Set-up went through');
}

test('as root on a bare machine, it says what it will install, installs it, and then has nothing to do', (t) => {
  const machine = pretendMachine(t);
  ensureTools(needs.build, machine);
  ensureTools(needs.build, machine);
  assert.deepEqual(machine.calls(), ['apt-get update', `${install} ${buildPackages.join(' ')}`]);
  assert.equal(machine.said.length, 1);
  assert.match(machine.said[0], /^Installing Emscripten, CMake, Ninja and nlohmann\/json:/);
});

test('the tests add only what the build did not need', linuxOnly, (t) => {
  const machine = pretendMachine(t, { installed: buildPackages });
  ensureTools(needs.test, machine);
  ensureTools(needs.testAll, machine);
  assert.deepEqual(installs(machine), [
    `${install} g++ catch2 chromium fonts-liberation chromium-headless-shell`,
    `${install} git firefox-esr webkit2gtk-driver xvfb`,
  ]);
  assert.match(findChromium(machine), /chromium-headless-shell$/);
});

test('without sudo, the tests go on without the headless shell and WebKit', linuxOnly, (t) => {
  const installed = [...allButBrowsers, 'chromium', 'firefox-esr'];
  const machine = pretendMachine(t, { isRoot: false, sudo: 'absent', installed });
  ensureTools(needs.testAll, machine);
  assert.deepEqual(machine.calls(), []);
  assert.match(findChromium(machine), /chromium$/);
});

for (const [sudo, canPrompt] of [
  ['passwordless', false],
  ['password', true],
]) {
  test(`another user goes through sudo (${sudo})`, (t) => {
    const machine = pretendMachine(t, { isRoot: false, sudo, canPrompt, installed: buildPackages.slice(1) });
    ensureTools(needs.build, machine);
    assert.ok(machine.calls().includes(`sudo env DEBIAN_FRONTEND=noninteractive ${install} emscripten`));
  });
}

for (const [sudo, cause] of [
  ['password', /no terminal/],
  ['absent', /no sudo/],
]) {
  test(`where sudo cannot be used (${sudo}), it prints the command and installs nothing`, (t) => {
    const machine = pretendMachine(t, { isRoot: false, sudo });
    const message = refusal(needs.build, machine);
    assert.match(message, cause);
    assert.ok(message.includes(`${install} ${buildPackages.join(' ')}`));
    assert.deepEqual(installs(machine), []);
  });
}

test('the printed commands work when pasted into a shell, even with a space in a path', linuxOnly, (t) => {
  const machine = pretendMachine(t, { system: 'ubuntu', isRoot: false, sudo: 'password' });
  execSync(refusal(needs.testAll, machine).split('\n\n')[1], { env: machine.env });
  ensureTools(needs.testAll, machine);
  assert.deepEqual(machine.said, []);
});

test('other systems get their own command', (t) => {
  for (const [system, command] of Object.entries({
    macos: /^ {2}brew install emscripten cmake ninja nlohmann-json$/m,
    arch: /^ {2}sudo pacman -S --needed emscripten cmake ninja nlohmann-json$/m,
    fedora: /^ {2}sudo dnf install cmake ninja-build json-devel\n {2}# For Emscripten, install emsdk/m,
    unknown: /# For CMake, install it with your package manager/,
  })) {
    const machine = pretendMachine(t, { system, isRoot: false });
    assert.match(refusal(needs.build, machine), command);
    assert.deepEqual(machine.calls(), []);
  }
});

test('an emsdk that is not activated, make and Catch2 3 are used as they are', linuxOnly, (t) => {
  const machine = pretendMachine(t, {
    installed: ['cmake', 'nlohmann-json3-dev', 'g++', 'chromium', 'chromium-headless-shell'],
  });
  const emcmake = machine.write('home/emsdk/upstream/emscripten/emcmake');
  machine.write('bin/make');
  machine.write('home/local/include/catch2/catch_test_macros.hpp');
  machine.env.CMAKE_PREFIX_PATH = `${machine.home}/local`;
  ensureTools(needs.test, machine);
  assert.deepEqual(machine.calls(), []);
  assert.ok(machine.env.PATH.endsWith(dirname(emcmake)));
});

test("Ubuntu's snap stubs are passed over, and real browsers downloaded", linuxOnly, (t) => {
  const machine = pretendMachine(t, { system: 'ubuntu', installed: allButBrowsers });
  machine.write('bin/chromium-browser', '#!/bin/sh\nif ! [ -x /snap/bin/chromium ]; then exit 1; fi\n');
  machine.write('bin/firefox', '#!/bin/sh\nexec /snap/bin/firefox "$@"\n');
  ensureTools(needs.testAll, machine);
  assert.deepEqual(machine.calls().slice(1), [
    `${install} ca-certificates xz-utils webkit2gtk-driver xvfb`,
    'download install-deps chromium',
    'download install --only-shell chromium',
    'download install-deps firefox',
    'download install firefox@esr --path',
  ]);
  assert.match(findChromium(machine), /\.cache\/kmeans-playground\/.*\/chrome-headless-shell$/);
  assert.match(findFirefox(machine), /\.cache\/kmeans-playground\/.*\/firefox\/firefox$/);
});

test('the download commands name scripts that the locked packages have', () => {
  const commands = needs.testAll.flatMap((tool) => tool.onUbuntu?.(thisMachine()) ?? []);
  assert.equal(commands.length, 4);
  for (const { words } of commands) {
    assert.ok(words[1].startsWith(fromRoot('node_modules')) && existsSync(words[1]), words[1]);
  }
});

test('CHROMIUM picks the browser, and a wrong path is named', (t) => {
  const machine = pretendMachine(t, { installed: ['chromium'] });
  machine.env.CHROMIUM = machine.write('opt/other');
  assert.equal(findChromium(machine), machine.env.CHROMIUM);
  machine.env.CHROMIUM += '-gone';
  assert.throws(() => findChromium(machine), /CHROMIUM is .*other-gone, which is not a program/);
});

test('a failed update is survived, a failed install is not', (t) => {
  const machine = pretendMachine(t);
  machine.program('apt-get', 'exit 100');
  assert.match(refusal(needs.build, machine), /exit status 100.*Run this/s);
  assert.equal(installs(machine).length, 1);
});

test('a tool that is still missing afterwards is named', (t) => {
  const machine = pretendMachine(t, { installed: buildPackages.slice(1) });
  machine.program('apt-get');
  assert.match(refusal(needs.build, machine), /cannot find Emscripten\./);
});

test('derivatives count as their family', () => {
  assert.equal(linuxFamily('ID=debian\nVERSION_ID="12"\n'), 'debian');
  assert.equal(linuxFamily('ID=ubuntu\nID_LIKE=debian\n'), 'ubuntu');
  assert.equal(linuxFamily('ID=linuxmint\nID_LIKE="ubuntu debian"\n'), 'ubuntu');
  assert.equal(linuxFamily('ID=raspbian\nID_LIKE=debian\n'), 'debian');
  assert.equal(linuxFamily('NAME="Not debian"\nID=alpine\n'), 'unknown');
});
