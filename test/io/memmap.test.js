const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const np = require('ndcore');
const recorded = require('../fixtures/npy.json');
const { checkLoaded } = require('../support/npy');
const { onLinux, onPosix, useScratch } = require('../support/scratch');

const scratch = useScratch();
const isMapped = () => fs.readFileSync('/proc/self/maps', 'utf8').includes(scratch.file);
const saved = () => np.load(scratch.file).toArray();

function map(mode, values = [1, 2, 3]) {
  np.save(scratch.file, values);
  return np.load(scratch.file, { mmapMode: mode });
}

test.each(recorded)("maps NumPy's files, and makes the same: case %#", ({ files, loaded }) => {
  for (const text of files) {
    fs.writeFileSync(scratch.file, text, 'hex');
    for (const mode of ['r', 'r+', 'c'])
      np.scope(() => checkLoaded(np.load(scratch.file, mode), loaded));
  }
  np.scope(() => {
    const { dtype, shape, flags } = np.load(scratch.file);
    const fortranOrder = !flags.cContiguous;
    const made = np.openMemmap(scratch.file, { mode: 'w+', dtype, shape, fortranOrder });
    const expected = Buffer.from(files[0], 'hex');
    expect(fs.readFileSync(scratch.file)).toEqual(expected.fill(0, expected.length - made.nbytes));
  });
});

test("'r+' writes through, by views and typed arrays too", () => {
  const a = map('r+');
  a.get('1:').set(0, 20);
  a.toTypedArray()[2] = 30;
  a.get('::-1').flush();
  expect(saved()).toEqual([1, 20, 30]);
  a.dispose();
});

test("'c' keeps its changes to itself", () => {
  const a = map('c');
  a.set(0, 10);
  a.flush();
  expect([a.toArray(), saved()]).toEqual([
    [10, 2, 3],
    [1, 2, 3],
  ]);
  a.dispose();
});

test("nothing writes through 'r'", () => {
  const a = map('r');
  expect(() => a.set(0, 10)).toThrow(/read-only/);
  expect(() => (a.flags.writeable = true)).toThrow(np.ValueError);
  a.toTypedArray()[0] = 10;
  expect(a.item(0)).toBe(1);
  new Uint8Array(a.storage.memory.buffer).fill(9);
  a.flush();
  a.dispose();
  expect(saved()).toEqual([1, 2, 3]);
});

test.each([[[]], [[0]], [[3, 0]]])('makes a file of shape %j', (shape) => {
  const a = np.openMemmap(scratch.file, { mode: 'w+', shape });
  a.flush();
  expect([a.shape, a.sum()]).toEqual([shape, 0]);
  a[Symbol.dispose]();
  expect(np.load(scratch.file).shape).toEqual(shape);
});

test('a sub-array dtype adds axes', () => {
  const a = np.openMemmap(scratch.file, { mode: 'w+', shape: 2, dtype: '(3,)i2' });
  expect([a.shape, a.dtype.name]).toEqual([[2, 3], 'int16']);
  a.dispose();
});

test('dispose ends views and typed arrays', () => {
  const a = map('r+');
  const [view, items] = [a.get('1:'), a.toTypedArray()];
  const borrowed = np.asarray(items);
  a.dispose();
  a.dispose();
  expect(() => view.sum()).toThrow(/disposed/);
  expect(() => a.flush()).toThrow(/disposed/);
  expect(() => borrowed.sum()).toThrow(/detached/);
  expect(items.length).toBe(0);
});

onLinux('a scope closes the maps that it does not return', () => {
  np.scope(() => void map('r'));
  expect(isMapped()).toBe(false);
  const kept = np.scope(() => np.scope(() => map('r')));
  expect([isMapped(), kept.sum()]).toEqual([true, 6]);
  kept.dispose();
  expect(isMapped()).toBe(false);
});

onLinux('an async call uses the file itself, and keeps it until it ends', async () => {
  const a = map('r+');
  const items = a.toTypedArray();
  const before = np.promises.sum(a);
  // A copy would have been taken by now.
  items.fill(5);
  a.dispose();
  expect(isMapped()).toBe(true);
  expect(await before).toBe(15);
  expect(isMapped()).toBe(false);
});

test('an async call writes to the file', async () => {
  const a = map('r+');
  await np.promises.add(a, 1, a);
  a.dispose();
  expect(saved()).toEqual([2, 3, 4]);
});

onPosix("saving over a mapped file, or 'w+', leaves the map as it was", () => {
  const a = map('r');
  np.save(scratch.file, a.get('::-1'));
  expect(saved()).toEqual([3, 2, 1]);
  np.openMemmap(scratch.file, { mode: 'w+', shape: 1 }).dispose();
  expect([a.toArray(), saved()]).toEqual([[1, 2, 3], [0]]);
});

test.each([
  [{ mode: 'w' }, 'ValueError', /'mode' must be one of/],
  [{ mode: 'w+' }, 'TypeError', /needs a 'shape'/],
  [{ mode: 'w+', shape: -1 }, 'ValueError', /negative/],
  [{ mode: 'w+', shape: 1, dtype: 'O' }, 'TypeError', /objects/],
  [{ mode: 'w+', shape: 1, dtype: 'S' }, 'ValueError', /no size/],
  [{ mode: 'w+', shape: 2 ** 46 }, /Error/, /openMemmap: /],
  [{ shape: 3 }, 'TypeError', /'shape' is for mode 'w\+'/],
  [{ fortran_order: true }, 'TypeError', /fortranOrder/],
])('refuses %j and keeps the file', (options, name, message) => {
  np.save(scratch.file, [1]);
  expect(() => np.openMemmap(scratch.file, options)).toThrow(
    expect.objectContaining({
      name: expect.stringMatching(name),
      message: expect.stringMatching(message),
    }),
  );
  expect([saved(), fs.readdirSync(scratch.folder)]).toEqual([[1], ['a.npy']]);
});

test('refuses missing and short files, and flushing other arrays', () => {
  expect(() => np.openMemmap(scratch.file)).toThrow(expect.objectContaining({ code: 'ENOENT' }));
  fs.writeFileSync(scratch.file, np.toNpy([1, 2]).subarray(0, -1));
  expect(() => np.openMemmap(scratch.file)).toThrow(/needs 16 bytes of data, but there are 15/);
  expect(() => np.zeros(1).flush()).toThrow(/not mapped/);
});

onPosix('refuses a pipe without waiting for it', () => {
  execFileSync('mkfifo', [scratch.file]);
  for (const options of ['r', 'r+', { mode: 'w+', shape: 1 }])
    expect(() => np.openMemmap(scratch.file, options)).toThrow(/only a regular file/);
});
