// Small calls skip the iterator, or the core altogether. Each must equal what the general path gives.
const fc = require('fast-check');
const np = require('ndcore');

const DTYPES = ['bool', 'uint8', 'int16', 'int32', 'int64', 'float32', '>f8', 'float64', 'c16'];
const dtype = fc.constantFrom(...DTYPES);
const awkward = fc.oneof(
  fc.double(),
  fc.integer({ min: -300, max: 300 }),
  fc.maxSafeInteger(),
  fc.constantFrom(-0, 2 ** 31, -(2 ** 31), 2 ** 53, 1e39, 1e-46),
);

function counting(shape, type) {
  const size = shape.reduce((a, b) => a * b, 1);
  return np.arange(size).mod(7).astype(type).reshape(shape);
}

/** The bytes of the result, or the class of the error. */
function outcome(body) {
  try {
    return [...np.errstate({ all: 'raise' }, body).tobytes()];
  } catch (error) {
    return error.name;
  }
}

test('staged inputs give the values and layout that the iterator gives', () => {
  const length = fc.constantFrom(1, 2, 11, 12, 64, 65);
  const stretched = fc.constantFrom('1', 'n', '1,n', 'm,1', 'm,n');
  fc.assert(
    fc.property(dtype, dtype, length, length, stretched, (xType, yType, m, n, form) => {
      const x = counting([m, n], xType);
      const yShape = form.split(',').map((axis) => ({ m, n })[axis] ?? 1);
      const y = np.flip(counting(yShape, yType), yShape.length === 1 ? 0 : []);
      for (const operands of [
        [x, y],
        [y, x],
      ]) {
        const [found, expected] = [undefined, { where: [true] }].map((options) =>
          np.add(...operands, options),
        );
        expect([found.dtype, found.shape, found.strides]).toEqual([
          expected.dtype,
          expected.shape,
          expected.strides,
        ]);
        expect(Buffer.compare(found.tobytes(), expected.tobytes())).toBe(0);
      }
    }),
    { numRuns: 400 },
  );
});

test('a staged input may overlap the output, and its cast raises flags', () => {
  const a = np.array([1, 2, 3, 4]);
  np.add(a.get('::-1'), a.get(':1'), { out: a });
  expect(a.toArray()).toEqual([5, 4, 3, 2]);
  expect(outcome(() => np.maximum([1e300, 1], [0, 0], { dtype: 'float32' }))).toBe(
    'FloatingPointError',
  );
});

test('setting one element equals setting a slice of one', () => {
  fc.assert(
    fc.property(dtype, awkward, (type, value) => {
      const setAt = (index) => () => {
        const a = np.zeros([2, 3], type).T;
        a.set(-2, index, value);
        return a;
      };
      expect(outcome(setAt(1))).toEqual(outcome(setAt('1:')));
    }),
    { numRuns: 500 },
  );
});

test('getting one element equals a slice of one', () => {
  for (const type of DTYPES) {
    const a = counting([2, 3], type).T;
    expect(a.get(-1, 1).tobytes()).toEqual(a.get('2:, 1:').tobytes());
  }
});

test('a short list converts as a long one does', () => {
  fc.assert(
    fc.property(dtype, awkward, (type, value) => {
      const lastOf = (length) => () => np.array([Array(length).fill(value)], type).get('0, -1:');
      expect(outcome(lastOf(2))).toEqual(outcome(lastOf(300)));
    }),
    { numRuns: 500 },
  );
});

test('one element of a read-only, disposed or detached array is refused', () => {
  const locked = np.zeros(2);
  locked.flags.writeable = false;
  expect(() => locked.set(0, 1)).toThrow(/read-only/);

  const disposed = np.zeros(2);
  disposed.dispose();
  const values = new Float64Array(2);
  const detached = np.asarray(values);
  structuredClone(values.buffer, { transfer: [values.buffer] });
  for (const a of [disposed, detached]) {
    expect(() => a.get(0)).toThrow(/disposed|detached/);
    expect(() => a.set(0, 1)).toThrow(/disposed|detached/);
  }
});

test.each([0, 1, 64, 65, 1024, 1025])('index arrays and masks of length %i', (length) => {
  const a = np.arange(2 * length).get('::-2');
  const values = a.toArray();
  const reversed = np.arange(-1, -length - 1, -1);
  expect(a.get(reversed).toArray()).toEqual(values.toReversed());
  expect(a.get(a.mod(3).eq(1)).toArray()).toEqual(values.filter((value) => value % 3 === 1));
  a.set(reversed, a);
  expect(a.toArray()).toEqual(values.toReversed());
  expect(() => a.set([length], 0)).toThrow(np.IndexError);
});
