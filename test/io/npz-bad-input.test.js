const zlib = require('node:zlib');
const fc = require('fast-check');
const np = require('ndcore');
const recorded = require('../fixtures/npz.json');
const { expectError } = require('../support/errors');
const { testOfPeakMemory } = require('../support/peak-memory');
const { outputOf } = require('../support/process');
const { pack, zip } = require('../support/zip');

const contents = Buffer.from(np.toNpy([1, 2, 3]));
const one = (fields) => zip([{ name: 'x.npy', contents, ...fields }]);
const readAll = (bytes) => [...np.load(bytes)].map(([name, a]) => [name, [...a.tobytes()]]);
const noise = (length) => np.random.defaultRng(1).integers(0, 256, { size: length, dtype: 'u1' });
const zip64 = (...values) => pack([2, 1], [2, 8 * values.length], ...values.map((n) => [8, n]));

/** The start of an .npy file of this many bytes in all. */
function headerFor(size) {
  const dict = `{'descr': '|u1', 'fortran_order': False, 'shape': (${size - 128},)}`;
  return Buffer.from(`\x93NUMPY\x01\0\x76\0${dict.padEnd(118)}`, 'latin1');
}

function patched(bytes, at, ...values) {
  bytes.set(values, at < 0 ? bytes.length + at : at);
  return bytes;
}

test.each([
  [/^load: the archive is truncated/, Buffer.from('PK\x03\x04....')],
  [/^load \(member 'x.npy'\): the archive is encrypted/, one({ flags: 1 })],
  [/method 12 \(bzip2\) is not supported/, one({ method: 12 })],
  [/method 77 \(unknown\)/, one({ method: 77 })],
  [/size of 153 bytes is impossible for 152/, one({ size: 153 })],
  [/size of 4000000000 bytes is impossible/, one({ method: 8, size: 4e9 })],
  [/is impossible/, one({ method: 8, size: 2 ** 32 - 1, extra: zip64(2n ** 64n - 1n) })],
  [/reach past the end/, one({ size: 4e9, compressedSize: 4e9 })],
  [/reach past the end/, one({ offset: 1e6 })],
  [/zip64 field is too short/, one({ size: 2 ** 32 - 1, extra: zip64() })],
  [/overlaps another/, zip(['a', 'b'].map((name) => ({ name, contents, offset: 0 })))],
  [/overlaps another/, zip([0, 40].map((offset) => ({ name: `${offset}`, contents, offset })))],
  [/not valid UTF-8/, one({ name: [0xff], flags: 1 << 11 })],
  [/lists 1 members instead of 2/, patched(one(), -12, 2)],
  [/directory is malformed/, patched(one(), -22 - 51, 0)],
  [/directory is malformed/, patched(one(), -22 - 51 + 28, 9)],
  [/split archive/, patched(one(), -18, 1)],
])('load refuses a faulty directory: %s', (message, bytes) => {
  expectError(() => np.load(bytes), 'ValueError', message);
});

const deflated = zlib.deflateRawSync(contents);
const padded = (length) => Buffer.concat([contents, Buffer.alloc(length)]);

test.each([
  [/checksum is wrong/, one({ crc: 1 })],
  [/checksum is wrong/, one({ crc: 1, method: 8 })],
  [/checksum is wrong/, one({ contents: padded(9), data: padded(9).fill(1, 160) })],
  [/past its declared size of 152/, one({ method: 8, data: zlib.deflateRawSync(padded(1)) })],
  [/past its declared size of 152/, one({ method: 8, data: zlib.deflateRawSync(padded(9e6)) })],
  [/inflates to 152 bytes instead of 153/, one({ method: 8, size: 153 })],
  [/cannot be inflated/, one({ method: 8, data: deflated.subarray(0, -3) })],
  [/cannot be inflated/, one({ method: 8, data: Buffer.alloc(9, 0xff) })],
  [/does not match the directory/, patched(one(), 30, 0x79)],
  [/overlaps what follows/, patched(one(), 28, 1)],
  [/magic string/, one({ contents: Buffer.from('a,b\n1,2\n') })],
  [
    /pickled/,
    one({ contents: Buffer.from(contents.toString('latin1').replace('<f8', '|O8'), 'latin1') }),
  ],
  [/needs 999999999872 bytes/, one({ method: 8, contents: headerFor(1e12) })],
  [/2000000 surplus bytes/, one({ method: 8, contents: padded(2e6) })],
])('get refuses a faulty member: %s', (message, bytes) => {
  const archive = np.load(bytes);
  expectError(() => archive.get('x'), 'ValueError', message);
  expectError(() => archive.get('x'), 'ValueError', /^load \(member 'x.npy'\): /);
});

describe('a member that is too large to inflate at once', () => {
  const size = 3e8;
  const start = Buffer.concat([headerFor(size), noise(3e5).tobytes()]);
  const stream = zlib.deflateRawSync(start);

  test.each([
    [/inflates to 300128 bytes instead of 300000000/, stream],
    [/cannot be inflated/, stream.subarray(0, -9)],
    [/inflates to nothing/, Buffer.concat([stream, Buffer.alloc(2e6)])],
  ])('is refused: %s', (message, data) => {
    expectError(() => readAll(one({ method: 8, size, data })), 'ValueError', message);
  });
});

testOfPeakMemory('a member that would inflate to 4 GB is refused in little memory', () => {
  const output = outputOf((np, peakMegabytes) => {
    const zlib = require('node:zlib');
    const { zip } = require('./test/support/zip');
    const finishFlush = zlib.constants.Z_SYNC_FLUSH;
    const contents = np.toNpy(np.zeros(1e6));
    const parts = [contents, Buffer.alloc(4e6)].map((b) => zlib.deflateRawSync(b, { finishFlush }));
    const data = Buffer.concat([parts[0], ...new Array(1000).fill(parts[1])]);
    try {
      np.load(zip([{ name: 'x.npy', method: 8, contents, data }])).get('x');
    } catch (error) {
      console.log(error.message, peakMegabytes() < 250);
    }
  });
  expect(output).toMatch(/inflates past its declared size of 8000128 bytes true$/);
});

test('a faulty member leaves the others readable, and info reads no data', () => {
  const large = Buffer.from(np.toNpy(noise(1e5)));
  const archive = np.load(
    zip([
      { name: 'stored.npy', contents, crc: 1 },
      {
        name: 'cut.npy',
        contents: large,
        method: 8,
        data: zlib.deflateRawSync(large).subarray(0, 5e4),
      },
      { name: 'good.npy', contents },
    ]),
  );
  expect([archive.info('stored').shape, archive.info('cut').shape]).toEqual([[3], [1e5]]);
  expect(() => archive.get('cut')).toThrow(/cannot be inflated/);
  expect(archive.get('good').toArray()).toEqual([1, 2, 3]);
});

describe.each(recorded)('$title', ({ file }) => {
  const bytes = Buffer.from(file, 'base64');

  test('is refused wherever it is cut', () => {
    for (let length = 4; length < bytes.length; length++)
      expect(() => np.load(bytes.subarray(0, length))).toThrow(/^load: the archive is truncated/);
  });

  test('gives the same values or an error of ours after a damaged byte', () => {
    const intact = new Map(readAll(bytes));
    fc.assert(
      fc.property(fc.nat(bytes.length - 1), fc.nat(255), (at, byte) => {
        let members;
        try {
          members = readAll(patched(Buffer.from(bytes), at, byte));
        } catch (error) {
          return expect(`${error.name} ${error.message}`).toMatch(/^ValueError load[: ]/);
        }
        expect(new Map(members)).toEqual(intact);
      }),
    );
  });
});
