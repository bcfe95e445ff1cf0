const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const np = require('ndcore');
const { outputOf, ROOT, runFresh } = require('../support/process');
const { onLinux, onPosix, useScratch } = require('../support/scratch');

const scratch = useScratch();

beforeEach(() => np.save(scratch.file, [1, 2, 3]));

test.each([1, 2, 6])('a process that is killed after write %i leaves the earlier file', (count) => {
  const body = (np) => {
    const fs = require('node:fs');
    const { writeSync } = fs;
    let left = Number(process.env.WRITES);
    fs.writeSync = (...args) => {
      const written = writeSync(...args);
      if (--left === 0) process.kill(process.pid, 'SIGKILL');
      return written;
    };
    np.save(process.env.FILE, np.ones(2e6).get('::2'));
  };
  const { status } = runFresh(body, { env: { FILE: scratch.file, WRITES: count } });
  expect(status).not.toBe(0);
  expect(fs.readdirSync(scratch.folder).sort()).toEqual([
    expect.stringMatching(/^\.ndcore-/),
    'a.npy',
  ]);
  expect(np.load(scratch.file).toArray()).toEqual([1, 2, 3]);
});

onPosix('a large save that runs out of room leaves the earlier file and nothing else', () => {
  const script = `try { const np = require('ndcore'); np.save(process.argv[1], np.ones(1e6)); } catch (error) { console.log(error.code); }`;
  const args = [
    '-c',
    'ulimit -f 100; exec "$@"',
    'sh',
    process.execPath,
    '-e',
    script,
    scratch.file,
  ];
  expect(spawnSync('sh', args, { cwd: ROOT, encoding: 'utf8' }).stdout).toBe('EFBIG\n');
  expect(fs.readdirSync(scratch.folder)).toEqual(['a.npy']);
  expect(np.load(scratch.file).toArray()).toEqual([1, 2, 3]);
});

onLinux('the large files that a save replaces are let go', () => {
  const body = (np) => {
    const fs = require('node:fs');
    for (let i = 0; i < 4; i++) np.save(process.env.FILE, np.full(6e5, i));
    process.on('exit', () => {
      const links = fs.readdirSync('/proc/self/fd').map((fd) => `/proc/self/fd/${fd}`);
      const held = links
        .filter(fs.existsSync)
        .filter((link) => fs.readlinkSync(link).includes('a.npy'));
      console.log(held.length, np.load(process.env.FILE).mean());
    });
  };
  expect(outputOf(body, { env: { FILE: scratch.file } })).toBe('0 3');
});
