const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const fc = require('fast-check');
const np = require('ndcore');
const recorded = require('../fixtures/npy.json'); // python3 test/numpy/npy/cases.py few
const { runInShell } = require('../support/process');
const { checkCase } = require('../support/npy');

let folder, file;
beforeEach(() => {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), 'npy-'));
  file = path.join(folder, 'a.npy');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

function withHeader(text, data = [1, 2]) {
  const bytes = Buffer.from(`\x93NUMPY\x02\0\0\0\0\0${text}`, 'latin1');
  bytes.writeUInt32LE(text.length, 8);
  return Buffer.concat([bytes, Buffer.from(data)]);
}
const npy = (descr, shape = '(2,)', more = '') =>
  withHeader(`{'descr': ${descr}, 'fortran_order': False, 'shape': ${shape}, ${more}}`);

test.each(recorded)("reads and writes NumPy's bytes: case %#", (one) => checkCase(one, file));

test.each([
  `{"shape":(2L,),"fortran_order":False,"descr":"<u1"}`,
  ` { u'descr' : '\\x7c\\u00751',\n\t'fortran_order': True, 'shape': ( 2 , ) } # note\n`,
])('accepts the header %j', (text) => {
  expect(np.load(withHeader(text)).toArray()).toEqual([1, 2]);
});

test.each([
  [/is empty/, 'ValueError', Buffer.alloc(0)],
  [/magic/, 'ValueError', Buffer.from('a,b\n1,2\n')],
  [/items of no size/, 'ValueError', npy(`'<U0'`, `(${1e10},)`)],
  [/pickled/, 'ValueError', Buffer.from([0x80, 4, 0x95, 0, 0, 0])],
  [/pickled/, 'ValueError', npy(`'|O'`)],
  [/pickled/, 'ValueError', npy(`[('a', '|O')]`)],
  [/version 4.0/, 'ValueError', Buffer.from('\x93NUMPY\x04\0', 'latin1')],
  [/over the limit/, 'ValueError', Buffer.from('\x93NUMPY\x02\0\xff\xff\xff\xff', 'latin1')],
  [/'<Q3' is unknown/, 'ValueError', npy(`'<Q3'`)],
  [/pickled/, 'ValueError', npy(`[('a', 'u1'), ('b', [('c', '|O')], (2,))]`)],
  [/pickled/, 'ValueError', npy(`'u1,3O'`)],
  [/not a tuple of name/, 'ValueError', npy(`[('a',)]`)],
  [/not a string/, 'ValueError', npy(`[(1, 'u1')]`)],
  [/sub-array/, 'ValueError', npy(`('u1', (2,))`)],
  [/holds at most/, 'ValueError', npy(`[('a', 'u1', (100000, 100000))]`)],
  [/not valid UTF-8/, 'ValueError', Buffer.from('\x93NUMPY\x03\0\x01\0\0\0\xff', 'latin1')],
  [/'__proto__' occurs twice/, 'ValueError', npy(`[${`('__proto__', '<f8'), `.repeat(10_000)}]`)],
  [/unknown key '__proto__'/, 'ValueError', npy(`'u1'`, '(2,)', `'__proto__': {}`)],
  [/lacks the key/, 'ValueError', withHeader('{}')],
  [/nests/, 'ValueError', withHeader('['.repeat(100_000))],
  [/malformed/, 'ValueError', npy(`'u1'`, '(1+1,)')],
  [/'shape'/, 'ValueError', npy(`'u1'`, '(2)')],
  [/'shape'/, 'ValueError', npy(`'u1'`, '(-2,)')],
  [/too big/, 'ValueError', npy(`'u1'`, `(0, ${'9'.repeat(400)})`)],
  [/needs 1000000000000000 bytes/, 'ValueError', npy(`'u1'`, `(${1e15},)`)],
  [/must be a path/, 'TypeError', 3],
  [/local file/, 'TypeError', new URL('data:,a')],
])('refuses bad input: %s', (message, name, input) => {
  expect(() => np.load(input)).toThrow(message);
  expect(() => np.load(input)).toThrow(expect.objectContaining({ name }));
});

test('padding in a record is no field', () => {
  const start = npy(`[('f0','|i1'), ('','|V3'), ('f1','<i4')]`, '(1,)');
  const a = np.load(Buffer.concat([start, Buffer.from([9, 9, 5, 0, 0, 0])]));
  expect(a.dtype.names.map((name) => a.dtype.fields[name][1])).toEqual([0, 4]);
  expect(a.toArray()).toEqual([{ f0: 1, f1: 5 }]);
});

test.each([20, 10_000])('a record of %d fields loads', (count) => {
  const names = Array.from({ length: count }, (_, i) => (i ? `a long name ${i}` : '__proto__'));
  const descr = `[${names.map((name) => `('${name}', '|u1')`).join(', ')}]`;
  const text = `{'descr': ${descr}, 'fortran_order': False, 'shape': ()}`;
  const values = names.map((_, i) => i % 256);
  const a = np.load(withHeader(text, values));
  expect(Object.entries(a.item())).toEqual(names.map((name, i) => [name, values[i]]));
  expect(np.load(np.toNpy(a)).dtype).toBe(a.dtype);
});

test('strings of length zero load as empty strings', () => {
  expect(np.load(npy(`'<U0'`)).toArray()).toEqual(['', '']);
});

test.each([
  [1, 'é'],
  [2, 'é'.repeat(70_000)],
  [3, 'Ā'],
])('a header takes the lowest version that fits: %d', (version, name) => {
  const bytes = np.toNpy(np.ones(1, [[name, 'u1']]));
  expect([bytes[6], bytes.length % 64]).toEqual([version, 1]);
  expect(np.load(bytes).dtype.names).toEqual([name]);
});

test('saves a strided array whose items are larger than a piece', () => {
  const a = np.zeros([2, 2], [['block', 'u2', [600_000]]]);
  a.field('block').set('..., -1', [
    [1, 2],
    [3, 4],
  ]);
  const saved = np.load(np.toNpy(a.get('::-1')));
  expect(saved.field('block').get('..., -1').toArray()).toEqual([
    [3, 4],
    [1, 2],
  ]);
});

test.each([
  [/object array cannot be saved.*pickles/, () => np.zeros(1, 'object')],
  [/precedes/, () => np.zeros(1, 'u1,u1').field(['f1', 'f0'])],
  [/over the limit/, () => np.zeros(1, [['n'.repeat(2 ** 22), 'u1']])],
])('refuses to save, and writes nothing: %s', (message, make) => {
  expect(() => np.save(file, make())).toThrow(message);
  expect(fs.readdirSync(folder)).toEqual([]);
});

test('refuses every truncation', () => {
  const bytes = np.toNpy([1, 2]);
  for (let length = 1; length < bytes.length; length++)
    expect(() => np.load(bytes.subarray(0, length))).toThrow(/^load: the file is truncated/);
});

test('a damaged header loads or gets an error of ours', () => {
  fc.assert(
    fc.property(fc.nat(75), fc.nat(255), (at, byte) => {
      try {
        return np.load(np.toNpy([1, 2]).fill(byte, at, at + 1)).nbytes <= 16;
      } catch (error) {
        return error.message.startsWith('load: ');
      }
    }),
  );
});

test('shares no memory with its input or with other arrays', () => {
  const bytes = np.toNpy([1, 2]);
  expect(bytes.buffer.byteLength).toBe(bytes.length);
  const a = np.load(bytes.buffer);
  bytes.fill(0);
  expect(a.toArray()).toEqual([1, 2]);
});

test('writes a large strided array in order', () => {
  const a = np.arange(900_000).reshape([3, -1]).get('::-1, ::2');
  np.save(file, a);
  expect(fs.readFileSync(file).subarray(128).equals(Buffer.from(a.tobytes()))).toBe(true);
});

test('adds the extension, takes URLs and keeps system error codes', () => {
  expect(() => np.load(file)).toThrow(expect.objectContaining({ code: 'ENOENT', path: file }));
  np.save(pathToFileURL(path.join(folder, 'a')), [1]);
  expect(np.load(pathToFileURL(file)).toArray()).toEqual([1]);
});

(process.platform === 'win32' ? describe.skip : describe)('on POSIX', () => {
  const shell = (command, code) => runInShell(command, code, file);

  test('follows links, dangling ones too, and keeps the mode', () => {
    const target = path.join(folder, 'target');
    fs.symlinkSync('target', file);
    np.save(file, [1]);
    fs.chmodSync(target, 0o640);
    np.save(file, [2]);
    expect(np.load(target).toArray()).toEqual([2]);
    expect(fs.statSync(target).mode & 0o777).toBe(0o640);
  });

  test('a failed save leaves the earlier file and nothing else', () => {
    np.save(file, [1]);
    const code = 'np.save(process.env.FILE, np.zeros(1e6))';
    expect(shell('ulimit -f 64; "$NODE" -e "$CODE"', code).stderr).toMatch(/save: .*EFBIG/);
    expect(fs.readdirSync(folder)).toEqual(['a.npy']);
    expect(np.load(file).toArray()).toEqual([1]);
  });

  test('saves to a pipe and loads from one', () => {
    execFileSync('mkfifo', [file]);
    const code = `if (process.argv[1]) np.save(process.env.FILE, np.arange(2e6));
      else console.log(String(np.load(process.env.FILE).eq(np.arange(2e6)).sum()))`;
    expect(shell('"$NODE" -e "$CODE" write & "$NODE" -e "$CODE"', code).stdout).toBe('2000000\n');
    expect(fs.statSync(file).isFIFO()).toBe(true);
  });

  test.each([8, 1e15])('refuses a pipe that holds less than the %d bytes promised', (length) => {
    fs.writeFileSync(file, npy(`'u1'`, `(${length},)`));
    const { stderr } = shell('cat "$FILE" | "$NODE" -e "$CODE"', `np.load('/dev/stdin')`);
    expect(stderr).toMatch(/load: the file is truncated.*there are 2\n/);
  });
});
