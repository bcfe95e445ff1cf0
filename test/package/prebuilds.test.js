// The parts of `npm run prebuilds` whose faults would not show in a successful build.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { isOnPath } = require('../../scripts/prebuilds/commands');
const { runSteps } = require('../../scripts/prebuilds/steps');
const { TARGETS } = require('../../scripts/prebuilds/targets');
const { verify } = require('../../scripts/prebuilds/verify');

const isBuildHost = process.platform === 'linux' && process.arch === 'x64';
const withTools = isBuildHost && ['gcc', 'llvm-nm', 'llvm-objdump'].every(isOnPath);

let folder;
beforeAll(() => (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore prebuilds '))));
afterAll(() => fs.rmSync(folder, { recursive: true }));

function write(name, text) {
  fs.writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

(isBuildHost ? describe : describe.skip)('the command', () => {
  const script = path.join(__dirname, '../../scripts/prebuilds/index.js');
  const run = (target) =>
    spawnSync(process.execPath, [script, target], { encoding: 'utf8', env: { PATH: folder } });

  test('lists the targets when given an unknown one', () => {
    expect(run('amiga')).toMatchObject({ status: 1, stderr: expect.stringMatching(/win32-x64/) });
  });

  test('names the packages of missing tools', () => {
    const { status, stderr } = run('win32-x64');
    expect(stderr).toContain('apt-get install llvm g++-mingw-w64-x86-64-posix');
    expect(status).toBe(1);
  });
});

(withTools ? describe : describe.skip)('with a compiler', () => {
  const LINUX = { system: 'glibc', arch: 'x64' };
  const ADDON = `int napi_get_undefined(void);
    int napi_register_module_v1(void) { return napi_get_undefined(); }
    int node_api_module_get_api_version_v1(void) { return 8; }`;

  function library(source) {
    const output = path.join(folder, 'addon.node');
    execFileSync('gcc', ['-shared', '-fPIC', write('addon.c', source), '-lm', '-o', output]);
    return output;
  }

  test('a sound binary passes', async () => {
    await expect(verify(library(ADDON), LINUX)).resolves.toBeInstanceOf(Array);
  });

  test.each([
    ['leaves napi_get_undefind undefined', ADDON.replaceAll('undefined', 'undefind')],
    ['exports stray', `${ADDON} int stray;`],
    ['does not export napi_register_module_v1', ADDON.replace('register', 'other')],
    ['needs GLIBC 2.29', `${ADDON} double exp(double); double f(double x) { return exp(x); }`],
    ['the limit is', `${ADDON} char large[12000000] = {1};`],
    ['not for glibc arm64', ADDON, { arch: 'arm64' }],
    ['needs libc.so.6', `${ADDON} int rand(void); int f() { return rand(); }`, { system: 'musl' }],
  ])('a binary is refused with "%s"', async (...[fault, source, target]) => {
    await expect(verify(library(source), { ...LINUX, ...target })).rejects.toThrow(fault);
  });

  test('of the masked vpternlogs, only those that Clang can get wrong are refused', async () => {
    const target = { ...LINUX, toolchain: TARGETS['darwin-x64'].toolchain };
    const having = (table, mask) =>
      verify(
        library(`${ADDON} asm(".text; vpternlogq $${table}, %zmm2, %zmm1, %zmm0 ${mask}");`),
        target,
      );
    await expect(having(184, '{%k2}')).rejects.toThrow('its compiler gets wrong');
    for (const harmless of [
      [184, ''],
      [184, '{%k2}{z}'],
      [255, '{%k2}'],
    ])
      await expect(having(...harmless)).resolves.toBeInstanceOf(Array);
  });

  test('a step runs again only after its command or a header has changed', async () => {
    const source = write('unit.c', '#include "unit.h"\n');
    const output = path.join(folder, 'unit.txt');
    const header = write('unit.h', 'first VALUE');
    const step = async (value) => {
      const flags = ['-E', '-P', `-DVALUE=${value}`, '-MMD', '-MF', `${output}.d`];
      const command = ['gcc', ...flags, source, '-o', output];
      await runSteps([{ command, output, inputs: [source] }]);
      return fs.readFileSync(output, 'utf8').trim();
    };
    expect(await step(1)).toBe('first 1');
    write('unit.txt', 'untouched');
    expect(await step(1)).toBe('untouched');
    expect(await step(2)).toBe('first 2');
    fs.writeFileSync(header, 'second VALUE');
    expect(await step(2)).toBe('second 2');
  });
});
