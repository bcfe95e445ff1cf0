const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const fc = require('fast-check');
const np = require('ndcore');
const recorded = require('../fixtures/npy.json');
const { onLinux, onPosix, useScratch } = require('../support/scratch');

const scratch = useScratch();

async function all(file, options) {
  const chunks = [];
  for await (const chunk of np.loadChunks(file, options)) chunks.push(chunk);
  return chunks;
}

function isOpen() {
  const link = (fd) =>
    fs.existsSync(`/proc/self/fd/${fd}`) && fs.readlinkSync(`/proc/self/fd/${fd}`);
  return fs.readdirSync('/proc/self/fd').some((fd) => link(fd) === scratch.file);
}

test.each(recorded.filter(({ loaded }) => loaded.shape.length > 0))(
  "reads NumPy's files: case %#",
  async ({ files, loaded }) => {
    for (const text of files) {
      const chunks = await all(Buffer.from(text, 'hex'), 2);
      expect(chunks.length).toBe(Math.ceil(loaded.shape[0] / 2));
      expect(Buffer.concat(chunks.map((chunk) => chunk.tobytes())).toString('hex')).toBe(
        loaded.data,
      );
    }
  },
);

test('the chunks are the slices of the array, in either order', async () => {
  const shapes = fc.array(fc.nat(7), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(
    shapes,
    fc.boolean(),
    fc.integer({ min: 1, max: 8 }),
    async (shape, isFortran, rows) => {
      const a = np
        .arange(shape.reduce((x, y) => x * y))
        .reshape(shape)
        .copy(isFortran ? 'F' : 'C');
      np.save(scratch.file, a);
      const slices = Array.from({ length: Math.ceil(shape[0] / rows) }, (_, i) =>
        a.get(np.slice(i * rows, (i + 1) * rows)),
      );
      const plain = (list) => list.map((one) => [one.shape, one.toArray()]);
      expect(plain(await all(scratch.file, { rows }))).toEqual(plain(slices));
    },
  );
  await fc.assert(property, { seed: 1 });
});

test('a chunk is 16 MiB by default', async () => {
  np.save(scratch.file, np.ones([2050, 1024]));
  expect((await all(scratch.file)).map((chunk) => chunk.sum() / 1024)).toEqual([2048, 2]);
});

onLinux('closes the file on an early exit, an abort and an error', async () => {
  np.save(scratch.file, np.arange(9));
  for await (const chunk of np.loadChunks(scratch.file, 2)) {
    expect([chunk.size, isOpen()]).toEqual([2, true]);
    break;
  }
  expect(isOpen()).toBe(false);

  const controller = new AbortController();
  const aborted = np.loadChunks(scratch.file, { rows: 2, signal: controller.signal });
  await aborted.next();
  controller.abort('enough');
  await expect(aborted.next()).rejects.toBe('enough');
  expect(isOpen()).toBe(false);

  const cut = np.loadChunks(scratch.file, 2);
  await cut.next();
  fs.truncateSync(scratch.file, 150);
  await expect(cut.next()).rejects.toThrow(/needs 72 bytes of data, but there are 22/);
  expect(isOpen()).toBe(false);
});

onPosix('reads a pipe, unless it is in Fortran order', async () => {
  execFileSync('mkfifo', [scratch.file]);
  const a = np.arange(6).reshape([3, 2]);
  const through = async (sent) =>
    (
      await Promise.all([all(scratch.file, 2), fs.promises.writeFile(scratch.file, np.toNpy(sent))])
    )[0];
  expect((await through(a)).map((chunk) => chunk.toArray())).toEqual([
    [
      [0, 1],
      [2, 3],
    ],
    [[4, 5]],
  ]);
  await expect(through(a.copy('F'))).rejects.toThrow(/Fortran order cannot be read from a pipe/);
});

test('refuses bad files before the first chunk, and bad arguments at once', async () => {
  const first = (file) => np.loadChunks(file, 1).next();
  const bytes = np.toNpy([1, 2]);
  await expect(first(np.toNpy(1))).rejects.toThrow(/0-d/);
  await expect(first(scratch.file)).rejects.toMatchObject({ code: 'ENOENT' });
  for (let length = 0; length < bytes.length; length++)
    await expect(first(bytes.subarray(0, length))).rejects.toThrow(
      /loadChunks: .*(truncated|empty)/,
    );
  expect(() => np.loadChunks(bytes, 0)).toThrow(np.ValueError);
  for (const options of [1.5, { row: 1 }, { signal: 1 }])
    expect(() => np.loadChunks(bytes, options)).toThrow(TypeError);
  expect(() => np.loadChunks(3)).toThrow(/must be a path/);
});
