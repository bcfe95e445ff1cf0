const fc = require('fast-check');
const np = require('ndcore');

test.each([
  [[1, 2], 'float64'],
  [[1n], 'int64'],
  [[true], 'bool'],
  [[true, 2n], 'int64'],
  [[1n, 2], 'float64'],
  [[1, np.complex(0, 1)], 'complex128'],
  [[new Int8Array(1), new Uint8Array(1)], 'int16'],
  [[], 'float64'],
  [3, 'float64'],
])('%p becomes %s', (data, name) => expect(np.array(data).dtype.name).toBe(name));

test('null is NaN among floats', () => {
  expect(np.array([1, null]).toArray()).toEqual([1, NaN]);
  expect(np.array([null], 'float16').toArray()).toEqual([NaN]);
});

test('arrays, typed arrays and lists mix in one nesting', () => {
  const rows = [np.arange(2), new Float32Array([2, 3]), [4, np.array(5)]];
  expect(np.array(rows, '>i2').toArray()).toEqual([
    [0, 1],
    [2, 3],
    [4, 5],
  ]);
});

test('64-bit integers come back exactly: numbers up to 2^53 - 1, bigints beyond', () => {
  const edges = [2n ** 53n - 1n, 2n ** 53n, 1n - 2n ** 53n, -(2n ** 53n), -(2n ** 63n), -1n];
  const check = (value, order) => {
    const a = np.array([value], `${order}${value < 0n ? 'i8' : 'u8'}`);
    expect(a.item()).toBe(Number.isSafeInteger(Number(value)) ? Number(value) : value);
    expect(a.toArray({ bigint: true })).toEqual([value]);
  };
  const values = fc.oneof(
    fc.constantFrom(...edges),
    fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n),
    fc.bigInt(-(2n ** 54n), 2n ** 54n),
  );
  fc.assert(fc.property(values, fc.constantFrom('<', '>'), check));
});

test('floats survive a round trip in either byte order', () => {
  fc.assert(
    fc.property(fc.array(fc.double()), fc.constantFrom('<', '>'), (values, order) => {
      expect(np.array(values, `${order}f8`).toArray()).toEqual(values);
      expect(np.array(values, 'f4').astype(`${order}f4`).toArray()).toEqual(
        values.map(Math.fround),
      );
    }),
  );
});

test('JSON has nested arrays, with huge integers as digits', () => {
  expect(JSON.stringify({ a: np.eye(2), b: np.array([1n, 2n ** 60n]) })).toBe(
    '{"a":[[1,0],[0,1]],"b":[1,"1152921504606846976"]}',
  );
});

test('a 0-d array acts as its value, and an integer array as its numbers', () => {
  expect(np.array(2) * 3 + np.array(1)).toBe(7);
  expect(np.zeros(np.array([2n, 3n])).get(np.array(1n)).shape).toEqual([3]);
});

test('changing a shape that was handed out changes nothing', () => {
  const shape = [2, 3];
  const a = np.zeros(shape);
  shape[0] = 100;
  expect(() => a.shape.push(1)).toThrow();
  expect([a.shape, a.size]).toEqual([[2, 3], 6]);
});
