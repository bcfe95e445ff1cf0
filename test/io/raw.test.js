const { execFileSync, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const np = require('ndcore');
const recorded = require('../fixtures/npy.json');
const { outputOf } = require('../support/process');
const { onPosix, useScratch } = require('../support/scratch');

const scratch = useScratch();
const BYTES = new Uint8Array([9, 0, 1, 0, 2, 0, 3, 7]);

test.each(recorded)("reads and writes NumPy's data in C order: case %#", ({ files, loaded }) => {
  np.load(Buffer.from(files[0], 'hex')).tofile(scratch.file);
  const written = fs.readFileSync(scratch.file);
  const back = np.fromfile(scratch.file, { dtype: loaded.dtype });
  expect([back.dtype, back.shape]).toEqual([
    np.dtype(loaded.dtype),
    [loaded.shape.reduce((x, y) => x * y, 1)],
  ]);
  expect(Buffer.from(back.tobytes())).toEqual(written);
  expect(written.toString('hex')).toBe(loaded.data);
});

describe.each([
  [{ offset: 1 }, [1, 2, 3]],
  [{ offset: 1, count: 2 }, [1, 2]],
  [{ offset: 3, count: 2 ** 50 }, [2, 3]],
  [{ count: 0 }, []],
  [{ offset: 8 }, []],
])('fromfile with %j', (options, expected) => {
  const read = (file) => np.fromfile(file, { dtype: '>u2', ...options }).toArray();

  test('reads a file and bytes', () => {
    fs.writeFileSync(scratch.file, BYTES);
    expect([read(scratch.file), read(BYTES)]).toEqual([expected, expected]);
  });

  onPosix('reads a pipe', async () => {
    const source = `${scratch.file}.bin`;
    fs.writeFileSync(source, BYTES);
    execFileSync('mkfifo', [scratch.file]);
    const writer = spawn('cp', [source, scratch.file]);
    expect(read(scratch.file)).toEqual(expected);
    await once(writer, 'exit');
  });
});

test.each([1, 3])('reads a large range on %i threads', (count) => {
  const { threads } = np.runtime();
  const a = np.arange(2_000_003, { dtype: 'int32' });
  a.tofile(scratch.file);
  np.setThreads(count);
  const back = np.fromfile(scratch.file, { dtype: 'int32', offset: 12 });
  np.setThreads(threads);
  expect(np.arrayEqual(back, a.get('3:'))).toBe(true);
});

test('a sub-array dtype adds axes', () => {
  expect(np.fromfile(BYTES, '(3,)u1').toArray()).toEqual([
    [9, 0, 1],
    [0, 2, 0],
  ]);
});

test.each([
  [/'offset' is 9, but the file has 8/, () => np.fromfile(BYTES, { offset: 9 })],
  [/negative/, () => np.fromfile(BYTES, { offset: -1 })],
  [/'offset' is for binary/, () => np.fromfile(BYTES, { offset: 1, sep: ',' })],
  [/objects/, () => np.fromfile(BYTES, 'O')],
  [/no size/, () => np.fromfile(BYTES, 'U')],
  [/objects/, () => np.zeros(1, 'O').tofile(scratch.file)],
  [/needs a 'sep'/, () => np.zeros(1).tofile(scratch.file, { format: '%d' })],
  [/must be a path/, () => np.zeros(1).tofile(1)],
])('refuses with %s', (message, call) => {
  expect(call).toThrow(message);
  expect(fs.readdirSync(scratch.folder)).toEqual([]);
});

test('the file code is not loaded at start-up', () => {
  const parts = outputOf(() => console.log(Object.keys(require.cache).join()));
  expect(parts).toMatch(/core\.js/);
  expect(parts).not.toMatch(/part-/);
});
