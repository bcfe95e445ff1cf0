const fc = require('fast-check');
const np = require('ndcore');
const { detach, expectError } = require('../support/errors');

const check = (...args) => fc.assert(fc.property(...args), { seed: 1, numRuns: 100 });
const codePoints = fc
  .array(fc.oneof(fc.integer({ min: 1, max: 0xd7ff }), fc.integer({ min: 0xe000, max: 0x10ffff })))
  .map((points) => String.fromCodePoint(...points));

describe('values', () => {
  test('strings survive in either byte order, with a place for each code point', () =>
    check(fc.array(codePoints, { minLength: 1 }), (strings) => {
      const a = np.array(strings);
      const length = Math.max(1, ...strings.map((text) => [...text].length));
      expect(a.dtype.str).toBe(`<U${length}`);
      expect(a.toArray()).toEqual(strings);
      expect(np.array(strings, `>U${length}`).toArray()).toEqual(strings);
    }));

  test('a cut never splits a surrogate pair, and lone surrogates are kept', () => {
    expect(np.array(['a😀b', '\ud800x\udc00'], 'U2').toArray()).toEqual(['a😀', '\ud800x']);
  });

  test('a very long element goes in and out', () => {
    const text = 'é😀'.repeat(150_000);
    expect(np.array(text).item() === text).toBe(true);
  });

  test('the length comes from all the data', () => {
    expect(np.array([...new Array(60_000).fill('a'), 'long']).item(-1)).toBe('long');
    const column = np.array([...new Array(60_000).fill('0'), '100.1']);
    expect(column.astype('float64').item(-1)).toBe(100.1);
  });

  test('bytes are a character each, and take Buffers', () => {
    const all = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    const a = np.array([all, all.toString('latin1')], 'S');
    expect(Buffer.from(a.tobytes())).toEqual(Buffer.concat([all, all]));
    expect(a.item(0)).toBe(all.toString('latin1'));
  });

  test('a void element is a copy of its bytes', () => {
    const a = np.array([Uint8Array.of(1, 0), Uint8Array.of(2, 3)], 'V');
    a.item(0)[0] = 9;
    expect(JSON.stringify(a)).toBe('[[1,0],[2,3]]');
    a.set(0, a.item(1));
    expect([...a.tobytes()]).toEqual([2, 3, 2, 3]);
    expect(np.asarray(Uint8Array.of(1, 2), 'V').shape).toEqual([]);
  });

  test('a string beside bytes is bytes', () => {
    const a = np.array(['ab', '\xff'], 'S');
    expect(a.eq('\xff').toArray()).toEqual([false, true]);
    expect(np.add('<', a).dtype.str).toBe('|S3');
    expect(np.equal.first(a, '\xff')).toBe(1);
    expect(np.where([true, false], a, 'xyz').dtype.str).toBe('|S3');
    expect(np.arrayEqual(a, ['ab', '\xff'])).toBe(true);
  });
});

describe('results of a function are never cut short', () => {
  test('applyAlongAxis', () => {
    const result = np.applyAlongAxis((lane) => 'x'.repeat(lane.item(0)), 1, [[1], [3]]);
    expect(result.toArray()).toEqual(['x', 'xxx']);
    const rows = np.applyAlongAxis((lane) => ['y', 'x'.repeat(lane.item(0))], 1, [[1], [3]]);
    expect(rows.toArray().flat()).toEqual(['y', 'x', 'y', 'xxx']);
  });

  test.each([
    [undefined, '<U4'],
    ['U', '<U4'],
    [['S2'], '|S4'],
  ])('vectorize with otypes %p', (otypes, dtype) => {
    const result = np.vectorize((i) => (i < 2999 ? 'a' : 'long'), { otypes })(np.arange(3000));
    expect([result.dtype.str, result.item(0), result.item(-1)]).toEqual([dtype, 'a', 'long']);
  });
});

test('vectorize and applyAlongAxis read text in any layout', () => {
  const words = np.array(
    [
      ['a', 'bc'],
      ['😀', ''],
    ],
    '>U2',
  ).T;
  const joined = np.vectorize((word, suffix) => word + suffix)(words, np.array(['1', '22'], 'S'));
  expect(joined.toArray()).toEqual([
    ['a1', '😀22'],
    ['bc1', '22'],
  ]);
  const join = (lane) => lane.toArray().join('-');
  expect(np.vectorize(join, { signature: '(n)->()' })(words).toArray()).toEqual(['a-😀', 'bc-']);
  expect(np.applyAlongAxis(join, 0, words).toArray()).toEqual(['a-bc', '😀-']);
});

describe('numbers', () => {
  const significand = (text) => text.replace(/e.*|[-.]/g, '').replace(/^0+|0+$/g, '');

  // ECMAScript, too, specifies the shortest digits and the nearest value.
  test('float64 has the digits that JavaScript gives it, and reads back', () =>
    check(fc.array(fc.double(), { minLength: 50 }), (values) => {
      const text = np.array(values).astype('U');
      expect(text.astype('float64').toArray()).toEqual(values);
      const finite = text.toArray().filter((_, i) => Number.isFinite(values[i]));
      expect(finite.map(significand)).toEqual(
        values.filter(Number.isFinite).map(String).map(significand),
      );
    }));

  test('every float16 reads back', () => {
    const bits = np.arange(0x7c01).astype('uint16');
    const read = np.errstate({ under: 'ignore' }, () => bits.view('f2').astype('S').astype('f2'));
    expect(np.arrayEqual(read.view('uint16'), bits)).toBe(true);
  });

  test('float32 is rounded once', () => {
    const justAboveMidpoint = '1.00000005960464477539062500001';
    expect(np.array(justAboveMidpoint, 'float32').item()).toBe(1 + 2 ** -23);
  });

  test('a million digits are read to the last', () => {
    const midpoint = `9007199254740993.${'0'.repeat(1e6)}`;
    const read = np.array([midpoint, `${midpoint}1`]).astype('float64');
    expect(read.toArray()).toEqual([2 ** 53, 2 ** 53 + 2]);
  });
});

const beyondUnicode = () => np.array([0x110000], 'uint32').view('U1');

test.each([
  [() => beyondUnicode().toArray(), 'ValueError', /toArray: .*0x110000.*beyond the last code/],
  [() => np.arrayRepr(beyondUnicode()), 'ValueError', /0x110000/],
  [() => beyondUnicode().astype('S'), 'ValueError', /only ASCII.*0x110000/],
  [() => beyondUnicode().astype('f8'), 'ValueError', /not a valid float64/],
  [() => np.array(['1', '1,5']).astype('f4'), 'ValueError', /astype: .*'1,5' is not a valid/],
  [() => np.array(['300'], 'uint8'), 'OverflowError', /'300' is out of bounds for uint8/],
  [() => np.array(['a', '語'], 'S'), 'ValueError', /\[1\].*no byte/],
  [() => np.array(['a', null]), 'TypeError', /\[1\] is null/],
  [() => np.array(['a', undefined]), 'TypeError', /\[1\] is undefined/],
  [() => np.array(['a', ['b']]), 'ValueError', /ragged/],
  [() => np.array(['a'], 'V1'), 'TypeError', /must be a Uint8Array/],
  [() => np.array([Buffer.of(1), Buffer.of(1, 2)], 'V'), 'TypeError', /give the void dtype a size/],
  [() => np.zeros(1, 'V2').astype('S'), 'ValueError', /use view/],
  [() => np.sum(['a', 'b']), 'TypeError', /fixed length/],
  [() => np.mean(['1', '2']), 'TypeError', /mean/],
  [() => np.gradient(['1', '2']), 'TypeError', /gradient/],
  [() => np.isclose(1, ['1']), 'TypeError', /isclose/],
  [() => np.add(1, 2, { where: 'yes' }), 'TypeError', /'where' must be a mask/],
  [() => np.add(np.zeros(0, 'S200000000'), np.zeros(0, 'S200000000')), 'TypeError', /too many/],
  [() => np.arrayRepr('x'.repeat(2 ** 22 + 1)), 'MemoryError', /too long to print/],
])('%s is refused', (action, name, message) => expectError(action, name, message));

test('bytes that have lost their buffer are empty if it shrank, and refused if it was detached', () => {
  const bytes = new Uint8Array(new ArrayBuffer(8, { maxByteLength: 8 }), 4, 4).fill(65);
  bytes.buffer.resize(2);
  expect(np.array([bytes], 'S2').toArray()).toEqual(['']);
  detach(bytes.buffer);
  expectError(() => np.array([bytes], 'S2'), 'TypeError', /^array: the buffer is detached/);
});
