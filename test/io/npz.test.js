const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { inspect } = require('node:util');
const zlib = require('node:zlib');
const { unzipSync } = require('fflate');
const np = require('ndcore');
const npyCases = require('../fixtures/npy.json');
const recorded = require('../fixtures/npz.json'); // python3 test/numpy/npy/archives.py few
const { detach, expectError } = require('../support/errors');
const { arrayOf, checkArchive } = require('../support/npy');
const { testOfPeakMemory } = require('../support/peak-memory');
const { outputOf, runInShell } = require('../support/process');
const { pack, zip } = require('../support/zip');

let folder, file;
beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'npz-'));
  file = path.join(folder, 'a.npz');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

const contents = np.toNpy([1, 2]);
const plain = (entries) => [...entries].map(([name, a]) => [name, a.toArray()]);
const keysOf = (...members) => [...np.load(zip(members.map((m) => ({ contents, ...m })))).keys()];

describe('reading', () => {
  test.each(recorded)('gives what NumPy reads: $title', ({ file: text, members }) => {
    const bytes = Buffer.from(text, 'base64');
    checkArchive(np.load(bytes), members);
    const misnamed = path.join(folder, 'a.npy');
    fs.writeFileSync(misnamed, bytes);
    checkArchive(np.load(pathToFileURL(misnamed)), members);
  });

  test('a comment may imitate the end record, and padding may follow', () => {
    const bytes = zip([{ name: 'x.npy', contents }], Buffer.concat([Buffer.alloc(6e4), zip([])]));
    expect(plain(np.load(bytes))).toEqual([['x', [1, 2]]]);
    expect(np.load(Buffer.concat([bytes, Buffer.alloc(500)])).size).toBe(1);
  });

  test("takes Info-ZIP's Unicode name unless it is out of date", () => {
    const extra = (crc) =>
      Buffer.concat([pack([2, 0x7075], [2, 11], [1, 1], [4, crc]), Buffer.from('я.npy')]);
    expect(keysOf({ name: '_.npy', extra: extra(zlib.crc32('_.npy')) })).toEqual(['я']);
    expect(keysOf({ name: '_.npy', extra: extra(1) })).toEqual(['_']);
  });

  test('leaves out folders and macOS attributes, and hides no other member', () => {
    const empty = { name: 'd/', contents: Buffer.alloc(0) };
    expect(keysOf(empty, { name: 'd/x.npy' }, { name: '__MACOSX/d/._x.npy' })).toEqual(['d/x']);
    expect(keysOf({ name: 'x.npy' }, { name: 'x' })).toEqual(['x.npy', 'x']);
    expect(keysOf({ name: 'x.npy.npy' }, { name: 'x.npy' })).toEqual(['x.npy', 'x']);
  });

  test('format insists on one kind of file', () => {
    fs.writeFileSync(file, contents);
    expect(np.load(file, { format: 'npy' }).toArray()).toEqual([1, 2]);
    expect(np.load(zip([]), { format: 'npz' }).size).toBe(0);
    expectError(() => np.load(file, { format: 'npz' }), 'ValueError', /^load: not an .npz/);
    expectError(() => np.load(zip([]), { format: 'npy' }), 'ValueError', /is an .npz archive/);
    expectError(() => np.load(file, { format: 'csv' }), 'ValueError', /'format' must be/);
  });

  test('mmapMode is checked, and refused for an archive', () => {
    np.savez(file, { x: [1] });
    expectError(() => np.load(file, { mmapMode: 'r' }), 'ValueError', /does not apply to an .npz/);
    expectError(() => np.load(file, 'c'), 'ValueError', /does not apply to an .npz/);
    expectError(() => np.load(file, 'w+'), 'ValueError', /'mmapMode' must be one of/);
    expectError(() => np.load(contents, 'r'), 'TypeError', /needs a path/);
    expectError(() => np.load(file, { mmap_mode: 'r' }), 'TypeError', /did you mean 'mmapMode'/);
    expect(np.load(file, { mmapMode: null }).size).toBe(1);
  });
});

describe('the map', () => {
  const entries = [
    ['x', [1, 2]],
    ['y', 3],
  ];
  let archive;
  beforeEach(() => {
    np.savez(file, new Map(entries));
    archive = np.load(file);
  });

  test('has the methods of a read-only Map', () => {
    expect([archive.size, archive.has('x'), archive.has('x.npy')]).toEqual([2, true, false]);
    expect([archive.get('toString'), archive.info('z')]).toEqual([undefined, undefined]);
    expect(plain(archive.entries())).toEqual(entries);
    expect([...archive.values()].map((a) => a.toArray())).toEqual([[1, 2], 3]);
    const visits = [];
    archive.forEach(function (a, name, map) {
      this.push([name, a.toArray(), map === archive]);
    }, visits);
    expect(visits).toEqual(entries.map((entry) => [...entry, true]));
  });

  test('gives a new array each time, even after a scope has recycled one', () => {
    archive.get('x').set(0, 9);
    np.scope(() => void archive.get('x'));
    expect(archive.get('x').toArray()).toEqual([1, 2]);
  });

  test('needs the file only for members', () => {
    fs.rmSync(file);
    expect(inspect(archive)).toBe("NpzFile(2) { 'x', 'y' }");
    expect(() => archive.get('x')).toThrow(expect.objectContaining({ code: 'ENOENT', path: file }));
  });

  test('refuses to read once closed', () => {
    const x = archive.get('x');
    archive.close();
    archive.close();
    expectError(() => archive.get('x'), 'ValueError', /closed/);
    expectError(() => archive.info('x'), 'ValueError', /closed/);
    expect(x.toArray()).toEqual([1, 2]);
  });

  test('refuses a file that was replaced', () => {
    np.savez(file, { x: [5, 6], y: 7 });
    expectError(() => archive.get('y'), 'ValueError', /has changed since it was loaded/);
  });

  test('refuses a file that was rewritten with its size and time kept', () => {
    fs.utimesSync(file, 1e9, 1e9);
    const before = np.load(file);
    np.savez(path.join(folder, 'b'), { x: [5, 6], y: 7 });
    fs.writeFileSync(file, fs.readFileSync(path.join(folder, 'b.npz')));
    fs.utimesSync(file, 1e9, 1e9);
    expectError(() => before.get('y'), 'ValueError', /checksum/);
  });

  test('refuses bytes that were detached', () => {
    const { buffer } = new Uint8Array(fs.readFileSync(file));
    const inMemory = np.load(buffer);
    detach(buffer);
    expectError(() => inMemory.get('x'), 'TypeError', /detached/);
  });

  test('can be saved over its own file', () => {
    np.savezCompressed(file, archive);
    expect(plain(np.load(file))).toEqual(entries);
  });

  test('outlives a change of folder, and closes with Symbol.dispose', () => {
    const body = (np) => {
      process.chdir(process.env.FOLDER);
      const relative = np.load('a.npz');
      process.chdir('..');
      console.log(relative.get('y').item());
      relative[Symbol.dispose]();
      require('node:assert').throws(() => relative.get('y'), /closed/);
    };
    expect(outputOf(body, { env: { FOLDER: folder } })).toBe('3');
  });
});

describe.each(['savez', 'savezCompressed'])('%s', (fn) => {
  const save = np[fn];
  const unzipped = () => Object.entries(unzipSync(fs.readFileSync(file)));

  test("holds NumPy's .npy bytes for every dtype and layout", () => {
    save(file, Object.fromEntries(npyCases.map((one, i) => [`é${i}`, arrayOf(one)])));
    expect(unzipped().map(([name, bytes]) => [name, Buffer.from(bytes).toString('hex')])).toEqual(
      npyCases.map(({ files }, i) => [`é${i}.npy`, files[0]]),
    );
    expect([...np.load(file).values()]).toHaveLength(npyCases.length);
  });

  test.each([-1, 0, 1])('writes a strided array of two blocks and %d bytes', (more) => {
    const size = 2 ** 23 - 128 + more;
    const a = np.resize(np.arange(251).astype('u1'), size).get('::-1');
    save(file, { a, after: [1] });
    expect(Buffer.compare(unzipped()[0][1], np.toNpy(a))).toBe(0);
    expect(np.arrayEqual(np.load(file).get('a'), a)).toBe(true);
  });

  test('writes an array in shared memory', () => {
    const a = np.asarray(new Int32Array(new SharedArrayBuffer(24)).fill(7, 4)).reshape([2, 3]).T;
    save(file, { a });
    expect(Buffer.compare(unzipped()[0][1], np.toNpy(a))).toBe(0);
  });

  test('adds the extension, and writes an empty archive as its end record alone', () => {
    save(pathToFileURL(path.join(folder, 'a')), {});
    expect(fs.readFileSync(file).equals(zip([]))).toBe(true);
  });

  test('keeps any harmless name', () => {
    const names = ['__proto__', '', '..', 'a..b/c', 'x', 'x.npy', 'dense/kernel:0', '😀', 'file'];
    save(file, Object.fromEntries(names.map((name, i) => [name, i])));
    expect(plain(np.load(file))).toEqual(names.map((name, i) => [name, i]));
  });

  // prettier-ignore
  test.each([
    '../x', 'a/../../x', '.. /x', './x', 'a//x', '/x', 'C:x', '..\\x', 'x.sh\0', 'a\nb', '\ud800',
  ])('refuses the name %j', (name) => {
    expectError(() => save(file, { ok: [1], [name]: [1] }), 'ValueError', /becomes a path/);
    expect(fs.readdirSync(folder)).toEqual([]);
  });

  test.each([
    [/longer than 65535 bytes/, 'ValueError', { ['é'.repeat(32_766)]: [1] }],
    [/member 'y'.*object array/, 'ValueError', { x: [1], y: np.zeros(1, 'object') }],
    [/member 'y'/, 'TypeError', { x: [1], y: undefined }],
    [/name must be a string/, 'TypeError', new Map([[1, [1]]])],
    [/plain object or a Map/, 'TypeError', np.zeros(2)],
    [/plain object or a Map/, 'TypeError', [[1], [2]]],
  ])('a failure leaves the earlier file and nothing else: %s', (message, name, arrays) => {
    save(file, { earlier: 1 });
    expectError(() => save(file, arrays), name, message);
    expect(fs.readdirSync(folder)).toEqual(['a.npz']);
    expect(plain(np.load(file))).toEqual([['earlier', 1]]);
  });
});

test('more than 65,535 members go in a zip64 directory', () => {
  const body = (np) => {
    const a = np.ones(1, 'u1');
    np.savez(process.env.FILE, new Map(Array.from({ length: 65_537 }, (_, i) => [`${i}`, a])));
    const archive = np.load(process.env.FILE);
    let listed = 0;
    const filter = () => ++listed < 0;
    require('fflate').unzipSync(require('node:fs').readFileSync(process.env.FILE), { filter });
    console.log(listed, archive.size, archive.get('65536').item());
  };
  expect(outputOf(body, { env: { FILE: file } })).toBe('65537 65537 1');
});

testOfPeakMemory('a member over 256 MiB is deflated and inflated piece by piece', () => {
  const body = (np, peakMegabytes) => {
    const row = np.arange(1000);
    np.savezCompressed(process.env.FILE, { a: np.broadcastTo(row, [34_000, 1000]), b: 1 });
    const archive = np.load(process.env.FILE);
    const equal = np.equal.all(archive.get('a'), row);
    console.log(equal, archive.get('b').item(), peakMegabytes() < 550);
  };
  expect(outputOf(body, { env: { FILE: file } })).toBe('true 1 true');
});

(process.platform === 'win32' ? describe.skip : describe)('on POSIX', () => {
  const shell = (command, code) => runInShell(command, code, file).stdout;

  test('archives that nobody closes hold no descriptors', () => {
    np.savez(file, { x: 1 });
    const code = `const all = Array.from({ length: 500 }, () => np.load(process.env.FILE));
      console.log(String(all.reduce((total, archive) => total + archive.get('x').item(), 0)))`;
    expect(shell('ulimit -n 64; "$NODE" -e "$CODE"', code)).toBe('500\n');
  });

  test('saves to a pipe and loads from one', () => {
    execFileSync('mkfifo', [file]);
    const code = `if (process.argv[1]) np.savez(process.env.FILE, { x: 1, y: np.arange(4e5) });
      else console.log(String(np.load(process.env.FILE).get('y').eq(np.arange(4e5)).sum()))`;
    expect(shell('"$NODE" -e "$CODE" write & "$NODE" -e "$CODE"', code)).toBe('400000\n');
  });
});
