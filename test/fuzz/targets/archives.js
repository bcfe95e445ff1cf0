// .npy files, and zip archives of them.
const np = require('ndcore');
const { pack, zip: zipOf } = require('../../support/zip');
const { literal } = require('../api/tree');
const { count, scalarDtype } = require('../grammars');
const { mutateBytes, overwrite } = require('../mutate');

const NAMES = [
  "'a'",
  '"b"',
  "u'c'",
  "'\\xe9\\u03bc'",
  "'\\N{DASH}'",
  "''",
  "('t', 'd')",
  "'__proto__'",
];

function tuple(random, most) {
  const lengths = random.some(0, most, () => count(random, 4) + random.maybe('L', 20));
  return `(${lengths.join(', ')}${lengths.length === 1 ? ',' : ''})`;
}

function descr(random, depth = 0) {
  const { some, oneIn, maybe, pick } = random;
  if (depth > 2 || !oneIn(4)) return `'${scalarDtype(random)}'`;
  const field = () =>
    `(${pick(NAMES)}, ${descr(random, depth + 1)}${maybe(`, ${tuple(random, 2)}`, 4)})`;
  return `[${some(0, 3, field).join(', ')}]`;
}

/** The header is damaged before its length is written, so that the parser gets to see it. */
function npyFile(random, damage = mutateBytes) {
  const { pick, maybe } = random;
  const order = pick(['True', 'False']);
  const dict = `{'descr': ${descr(random)}, 'fortran_order': ${order}, 'shape': ${tuple(random, 3)}${maybe(', ')}}`;
  const header = `${damage(random, dict)}\n`;
  const major = header.length > 0xffff ? 2 : pick([1, 1, 2, 3]);
  const start = pack([1, major], [1, 0], [major === 1 ? 2 : 4, header.length]).toString('latin1');
  return `\x93NUMPY${start}${header}${pick(['A', '\x01', '\xff']).repeat(pick([0, 24, 300, 300, 300]))}`;
}

function npy() {
  return {
    generate(random) {
      const whole = npyFile(random);
      const contents = literal(
        random.oneIn(8) ? overwrite(random, whole.slice(0, 12)) + whole.slice(12) : whole,
      );
      return random.either(
        () => `np.load(bytes(${contents}))`,
        () => `np.load(bytes(${contents}))`,
        () => `np.load(file("a.npy", ${contents}), ${random.pick(['null', '"r"', '"c"', '"r+"'])})`,
        () => `firstChunk(np.loadChunks(bytes(${contents}), ${1 + random.below(3)}))`,
      );
    },
    names: { firstChunk: async (chunks) => [(await chunks.next()).value, chunks] },
  };
}

const FIELD_VALUES = [0, 1, 30, 200, 0xffff, 2 ** 31, 0xfffffffe, 0xffffffff];
const WIDE_VALUES = [...FIELD_VALUES, 2 ** 32, 2 ** 53, 2n ** 64n - 1n];

function member(random, i) {
  const { pick, oneIn, either } = random;
  const npy = oneIn(4) ? npyFile(random) : np.toNpy(np.arange(random.below(9)));
  const contents = Buffer.from(npy, 'latin1');
  const name = oneIn(6)
    ? pick(['', 'x', 'x.npy', 'd/', '../x.npy', 'é.npy', '__proto__.npy'])
    : `m${i}.npy`;
  const wide = (...values) =>
    pack([2, 1], [2, 8 * values.length], ...values.map((value) => [8, value]));
  const lie = () =>
    either(
      () => ({ [pick(['size', 'compressedSize', 'offset', 'crc'])]: pick(FIELD_VALUES) }),
      () => ({ method: pick([1, 8, 12, 99]), data: contents }),
      () => ({ flags: pick([1, 8, 0x800, 0xffff]) }),
      () => ({ size: 0xffffffff, extra: wide(contents.length) }),
      () => ({
        [pick(['size', 'compressedSize', 'offset'])]: 0xffffffff,
        extra: wide(...random.some(0, 3, () => pick(WIDE_VALUES))),
      }),
    );
  return { name, contents, method: pick([0, 8]), ...(oneIn(5) && lie()) };
}

/** Puts the records of the 64-bit format before the archive's last. */
function widened(random, archive) {
  const end = archive.length - 22;
  const given = (value) => (random.oneIn(6) ? random.pick(WIDE_VALUES) : value);
  const entries = archive.readUInt16LE(end + 10);
  const [size, offset] = [12, 16].map((at) => archive.readUInt32LE(end + at));
  // prettier-ignore
  const records = pack(
    [4, 0x06064b50], [8, given(44)], [2, 45], [2, 45], [8, 0], [8, given(entries)],
    [8, given(entries)], [8, given(size)], [8, given(offset)],
    [4, 0x07064b50], [4, 0], [8, given(end)], [4, 1],
  );
  return Buffer.concat([
    archive.subarray(0, end),
    records,
    archive.subarray(end).fill(0xff, 8, 20),
  ]);
}

function zip() {
  function readAll(source) {
    const archive = np.load(source, { format: 'npz' });
    return [...archive.keys()].map((name) => archive.info(name) && archive.get(name));
  }
  return {
    names: { readAll },
    generate(random) {
      const built = zipOf(random.some(0, 3, (i) => member(random, i)));
      const whole = (random.oneIn(4) ? widened(random, built) : built).toString('latin1');
      const contents = literal(
        random.oneIn(3) ? overwrite(random, whole) : mutateBytes(random, whole),
      );
      return `readAll(${random.oneIn(5) ? `file("a.npz", ${contents})` : `bytes(${contents})`})`;
    },
  };
}

module.exports = { npy, zip };
