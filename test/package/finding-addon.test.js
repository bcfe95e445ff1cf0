// Copies of the library, with the addon in one place or another.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { ADDON_FILE } = require('../support/addon');
const { ROOT } = require('../support/process');

const SYSTEM = `${process.platform}-${process.arch}`;
const LIBC = process.report.getReport().header.glibcVersionRuntime ? '.glibc' : '.musl';
const PREBUILT = `prebuilds/${SYSTEM}/ndcore${process.platform === 'linux' ? LIBC : ''}.node`;
const BUILT = 'build/Release/ndcore.node';
const NOT_A_BINARY = __filename;

let copy;

beforeEach(() => {
  copy = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-'));
  for (const name of ['dist/index.js', 'dist/core.js', 'scripts/install.js'])
    fs.cpSync(path.join(ROOT, name), path.join(copy, name));
});

afterEach(() => fs.rmSync(copy, { recursive: true }));

function run(args, files, env) {
  for (const [to, from] of Object.entries(files)) fs.cpSync(from, path.join(copy, to));
  const options = { cwd: copy, env: { ...process.env, NDCORE_ADDON: '', ...env } };
  const { stdout, stderr } = spawnSync(process.execPath, args, options);
  return `${stdout}${stderr}`.trim();
}

function load(files, { env, before = '' } = {}) {
  const script = `${before}; try { console.log(require('./dist').sum([1, 2])); }
    catch (error) { console.log(error.code, error.message); }`;
  return run(['-e', script], files, env);
}

test.each([BUILT, PREBUILT])('the addon is found at %s', (place) => {
  expect(load({ [place]: ADDON_FILE })).toBe('3');
});

test('a broken build from source gives way to the prebuilt binary', () => {
  expect(load({ [BUILT]: NOT_A_BINARY, [PREBUILT]: ADDON_FILE })).toBe('3');
});

test('NDCORE_ADDON names the only file that is tried', () => {
  const env = { NDCORE_ADDON: 'other.node' };
  expect(load({ [BUILT]: ADDON_FILE }, { env })).toMatch(/other\.node does not exist\n.*unset/);
  expect(load({ 'other.node': ADDON_FILE }, { env })).toBe('3');
});

test('a failure names the platform, the cause and the cure', () => {
  const opening = `^ERR_NDCORE_ADDON ndcore cannot load its addon on ${SYSTEM}`;
  expect(load({})).toMatch(new RegExp(`${opening}.*ndcore.*node does not exist\nReinstall`));
  expect(load({ [PREBUILT]: NOT_A_BINARY })).toMatch(
    new RegExp(`${opening}(?!.*does not exist)[^]*\nReinstall`),
  );
});

test.each([
  ['linux', 'ia32', /linux-ia32 with glibc.*\nUse Node for x64 or arm64/],
  ['win32', 'arm64', /win32-arm64.*\nUse Node for x64, which/],
  ['freebsd', 'x64', /freebsd-x64.*\n.*"npm rebuild ndcore"/],
])('%s on %s gets its own advice', (platform, arch, advice) => {
  const claims = JSON.stringify({ platform: { value: platform }, arch: { value: arch } });
  expect(load({}, { before: `Object.defineProperties(process, ${claims})` })).toMatch(advice);
});

test.each([
  ['a prebuilt binary works', { [PREBUILT]: ADDON_FILE }, {}, false],
  ['a setting is wrong', { [PREBUILT]: ADDON_FILE }, { NDCORE_SIMD: 'none' }, false],
  ['the prebuilt binary is broken', { [PREBUILT]: NOT_A_BINARY }, {}, true],
  ['there is none', {}, {}, true],
  ['it is asked for', { [PREBUILT]: ADDON_FILE }, { npm_config_build_from_source: 'true' }, true],
])('whether installing compiles when %s', (_, files, env, compiles) => {
  fs.writeFileSync(path.join(copy, 'node-gyp'), '#!/bin/sh\necho "node-gyp $1"', { mode: 0o755 });
  const output = run(['scripts/install.js'], files, { ...env, PATH: copy });
  expect(output.includes('node-gyp rebuild')).toBe(compiles);
});
