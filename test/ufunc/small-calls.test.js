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

/** Nothing with three axes is staged. */
const THROUGH_ITERATOR = [[[true]]];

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
        const found = np.add(...operands);
        const expected = np.add(...operands, { where: THROUGH_ITERATOR }).get(0);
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

test('a staged mask and two staged outputs give what the iterator gives', () => {
  const name = fc.constantFrom('add', 'divide', 'power', 'less', 'divmod', 'modf', 'frexp');
  const bits = fc.array(fc.boolean(), { minLength: 1, maxLength: 130, size: 'max' });
  fc.assert(
    fc.property(name, dtype, dtype, bits, fc.boolean(), (fn, xType, yType, mask, isMasked) => {
      const { length } = mask;
      const inputs = [counting([length], xType), np.flip(counting([length], yType))];
      const where = isMasked ? np.array(mask) : np.array(true);
      const call = (options) => () => {
        const results = [np[fn](...inputs.slice(0, np[fn].nin), options)].flat();
        return np.concatenate(results.map((result) => result.ravel().view('uint8')));
      };
      expect(outcome(call(isMasked ? { where } : undefined))).toEqual(
        outcome(call({ where: where.reshape(1, 1, -1) })),
      );
    }),
    { numRuns: 600 },
  );
});

test('a staged mask keeps unselected items, raises nothing for them, and may overlap the output', () => {
  const out = np.full(3, 9.5);
  const where = np.array([true, false, true]);
  np.errstate({ all: 'raise' }, () =>
    np.divide(np.array([1, 1, 1]), np.array([2, 0, 4]), { out, where }),
  );
  expect(out.toArray()).toEqual([0.5, 9.5, 0.25]);
  const truths = np.array([true, true, true, true]);
  np.less(np.ones(3), 0, { out: truths.get('1:'), where: truths.get(':-1') });
  expect(truths.toArray()).toEqual([true, false, false, false]);
});

test('options beside arrays mean what they mean beside typed arrays', () => {
  const values = new Float64Array([1.5, -2.25, 7]);
  const options = fc.record(
    {
      dtype: fc.constantFrom(null, 'float32', 'int8', 'O', 'nonsense'),
      casting: fc.constantFrom('no', 'unsafe', 'nonsense'),
      order: fc.constantFrom('F', null, 3),
      where: fc.constantFrom(np.array([true, false, true]), np.ones(3), true, 'all'),
      misspelt: fc.constant(1),
    },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(options, (given) => {
      const call = (x) => () => np.subtract(2, x, given).astype('float64');
      expect(outcome(call(np.array(values)))).toEqual(outcome(call(values)));
    }),
    { numRuns: 300 },
  );
  expect(np.add(np.ones(2), 1, { [np.arrayUfunc]: () => 'taken' })).toBe('taken');
});

test('two outputs may be given, or one of them', () => {
  const x = np.array([1.5, -2.25]);
  const out = [np.zeros(2), np.zeros(2)];
  const [fraction, whole] = np.modf(x, { out });
  expect(fraction).toBe(out[0]);
  expect(whole).toBe(out[1]);
  expect(out.map((a) => a.toArray())).toEqual([
    [0.5, -0.25],
    [1, -2],
  ]);
  expect(np.modf(x, { out: [null, whole] })[0].toArray()).toEqual([0.5, -0.25]);
  expect(() => np.modf(x, { out: [fraction, undefined] })).toThrow(TypeError);
});

test('a gufunc on single cores equals the same on stacks of one', () => {
  const length = fc.constantFrom(0, 1, 3, 4, 9);
  fc.assert(
    fc.property(dtype, length, length, length, (type, m, k, n) => {
      const [a, b, v] = [counting([k, m], type).T, counting([k, n], type), counting([k], type)];
      for (const [fn, x, y] of [
        [np.matmul, a, b],
        [np.matvec, a, v],
        [np.vecdot, v, v],
      ]) {
        const [found, expected] = [fn(x, y), fn(x.get(np.newaxis), y).get(0, '...')];
        expect([found.dtype, found.shape]).toEqual([expected.dtype, expected.shape]);
        expect(found.tobytes()).toEqual(expected.tobytes());
      }
    }),
    { numRuns: 200 },
  );
});

test('a lone range equals the same range before an ellipsis', () => {
  const bound = fc.option(fc.integer({ min: -6, max: 6 }));
  const shape = fc.constantFrom([4], [0], [4, 2], [4, 0], [3, 1, 2, 2]);
  fc.assert(
    fc.property(shape, bound, bound, (dims, start, stop) => {
      const a = np.flip(counting(dims, 'int16'));
      const describe = (view) => [view.shape, view.strides, view.toArray()];
      for (const index of [np.slice(start, stop), `${start ?? ''}:${stop ?? ''}`])
        expect(describe(a.get(index))).toEqual(describe(a.get(index, '...')));
    }),
    { numRuns: 300 },
  );
  expect(() => np.array(1).get(':')).toThrow(np.IndexError);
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
    const slice = a.get('2:, 1:').astype(a.dtype.newbyteorder('='));
    expect(a.get(-1, 1).tobytes()).toEqual(slice.tobytes());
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
