const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const np = require('ndcore');

const { promises } = np;
let folder;
const at = (name) => path.join(folder, name);

beforeEach(() => void (folder = fs.mkdtempSync(path.join(os.tmpdir(), 'async-files-'))));
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('save and load take paths, URLs and bytes', async () => {
  const a = np.arange(6, { dtype: '>i2' }).reshape([2, 3]).T;
  await promises.save(pathToFileURL(at('a.npy')), a);
  const bytes = fs.readFileSync(at('a.npy'));
  expect([...bytes]).toEqual([...np.toNpy(a)]);
  const whole = Uint8Array.from(bytes).buffer;
  for (const file of [at('a.npy'), pathToFileURL(at('a.npy')), bytes, whole, new DataView(whole)])
    expect((await promises.load(file)).toArray()).toEqual(a.toArray());
});

test('a save takes a typed array as it is at the call, and never writes to it', async () => {
  const items = Float64Array.of(1, 2);
  const saving = promises.save(at('a'), items);
  items[0] = 9;
  await saving;
  expect([np.load(at('a.npy')).toArray(), [...items]]).toEqual([
    [1, 2],
    [9, 2],
  ]);
});

test('a mapped load writes through', async () => {
  np.save(at('a.npy'), [1, 2]);
  const mapped = await promises.load(at('a.npy'), { mmapMode: 'r+', signal: null });
  mapped.set(0, 5);
  mapped.dispose();
  expect(np.load(at('a.npy')).toArray()).toEqual([5, 2]);
});

test.each(['savez', 'savezCompressed'])('%s takes any member names', async (save) => {
  const members = [
    ['signal', [1, 2]],
    ['__proto__', [3]],
  ];
  for (const arrays of [Object.fromEntries(members), new Map(members)]) {
    await promises[save](at('a.npz'), arrays);
    const archive = await promises.load(at('a.npz'));
    fs.rmSync(at('a.npz'));
    expect([...archive].map(([name, a]) => [name, a.toArray()])).toEqual(members);
  }
  await promises[save](at('a.npz'), {}, { signal: null });
  expect(np.load(at('a.npz')).size).toBe(0);
});

test('text files keep their masks and options', async () => {
  const table = await promises.readCsv(Buffer.from('n;ok\n1;true\n;false\n'), { usemask: true });
  expect(table.toArray()).toEqual([
    { n: 1, ok: true },
    { n: null, ok: false },
  ]);
  await promises.writeCsv(at('a.csv'), table);
  expect(np.readCsv(at('a.csv'), { usemask: true }).toArray()).toEqual(table.toArray());
  await promises.savetxt(at('a.txt'), [[1, 2]], { fmt: '%d', delimiter: ',' });
  expect(fs.readFileSync(at('a.txt'), 'utf8')).toBe('1,2\n');
  expect((await promises.loadtxt(at('a.txt'), { delimiter: ',' })).toArray()).toEqual([1, 2]);
  expect((await promises.fromfile(at('a.txt'), 'uint8')).toArray()).toEqual([49, 44, 50, 10]);
});

test("errors keep their class, and the system's their code", async () => {
  const missing = { code: 'ENOENT', syscall: 'open', path: at('none') };
  await expect(promises.load(at('none'))).rejects.toMatchObject(missing);
  await expect(promises.load(Buffer.from('not an array'))).rejects.toThrow(np.ValueError);
  await expect(promises.loadtxt(['1'], { converters: Number })).rejects.toThrow(/another thread/);
});

test('an aborted save leaves the earlier file, and nothing else', async () => {
  fs.writeFileSync(at('a.txt'), 'earlier');
  const controller = new AbortController();
  const endless = np.broadcastTo(0.5, [1e10]);
  const saving = promises.savetxt(at('a.txt'), endless, { signal: controller.signal });
  while (fs.readdirSync(folder).length < 2) await new Promise((resolve) => setTimeout(resolve, 1));
  controller.abort();
  await expect(saving).rejects.toMatchObject({ name: 'AbortError' });
  expect(fs.readdirSync(folder)).toEqual(['a.txt']);
  expect(fs.readFileSync(at('a.txt'), 'utf8')).toBe('earlier');
});
