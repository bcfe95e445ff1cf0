const np = require('ndcore');
const { expectError } = require('../support/errors');

const huge = (shape) =>
  np.ndarray(shape, { buffer: new ArrayBuffer(8), strides: shape.map(() => 0) });
const cyclic = [];
cyclic.push(cyclic);

function strandedView() {
  const view = new DataView(new ArrayBuffer(16, { maxByteLength: 16 }), 8, 8);
  view.buffer.resize(4);
  return view;
}

test.each(
  [
    [
      () => np.array([[1, 2], [3]]),
      'ValueError',
      /array: the data is ragged: the element at \[1\]/,
    ],
    [
      () =>
        np.array([
          [1, 2],
          [3, [4]],
        ]),
      'ValueError',
      /ragged: the element at \[1, 1\]/,
    ],
    [() => np.array([[1], 2]), 'ValueError', /ragged: the element at \[1\] is 2/],
    [() => np.array([np.zeros(2), np.zeros(3)]), 'ValueError', /\[1\] is of shape \[3\]/],
    [() => np.array([1, undefined]), 'TypeError', /\[1\] is undefined/],
    [() => np.array([[1, 2], new Array(2)]), 'TypeError', /\[1, 0\] is undefined/],
    [() => np.array([1, null], 'int32'), 'TypeError', /\[1\] is null.*int32/],
    [() => np.array([{}]), 'TypeError', /\[0\] is an object/],
    [() => np.array(cyclic), 'ValueError', /deeper than 32/],
    [() => np.array([0, 256], 'uint8'), 'OverflowError', /\[1\] is 256.*uint8/],
    [() => np.array([2n ** 63n]), 'OverflowError', /int64/],
    [() => np.array([NaN], 'int8'), 'ValueError', /NaN/],
    [() => np.zeros(2, 'flaot32'), 'TypeError', /did you mean 'float32'/],
    [() => np.zeros([2, -1]), 'ValueError', /negative.*\[2, -1\]/],
    [() => np.zeros(1.5), 'TypeError', /'shape' must be a whole number, not 1.5/],
    [() => np.zeros(new Array(33).fill(1)), 'ValueError', /at most 32/],
    [() => np.zeros([2 ** 40, 2 ** 40]), 'ValueError', /too big/],
    [() => np.zeros([2 ** 40, 0, 2 ** 40]), 'ValueError', /too big/],
    [() => np.ones(2 ** 47), 'MemoryError', /ones: unable to allocate/],
    [() => np.arange(Infinity), 'ValueError', /too big/],
    [() => np.add(huge([2 ** 46]), 1), 'MemoryError', /add: unable to allocate.*float64/],
    [() => np.add(huge([2 ** 40, 1]), huge([2 ** 40])), 'ValueError', /too big/],
    [() => huge([2 ** 33]).toArray(), 'MemoryError', /toTypedArray/],
    [() => np.zeros([2 ** 40, 0]).toArray(), 'MemoryError', /too large/],
    [() => np.add(np.zeros([2, 3]), np.zeros(4)), 'ValueError', /add:.*\[2, 3\] \[4\]/],
    [() => np.sum(np.zeros([2, 3]), 2), 'AxisError', /sum: axis 2.*dimension 2/],
    [() => np.sum(np.zeros([2, 3]), [1, -1]), 'ValueError', /repeated/],
    [() => np.sum([1], { keepDims: true }), 'TypeError', /'keepDims'; did you mean 'keepdims'/],
    [() => np.sum([1], 0, true), 'TypeError', /sum: takes at most 2 arguments/],
    [() => np.sum([1], { keepdims: 1 }), 'TypeError', /'keepdims' must be true or false/],
    [() => np.max([]), 'ValueError', /no identity/],
    [() => np.add(np.zeros(1)), 'TypeError', /add:.*undefined/],
    [() => np.add([1], [1], [0]), 'TypeError', /'out' must be an NDArray/],
    [() => np.add([1], [1], { casting: 'sane' }), 'ValueError', /'casting' must be one of/],
    [() => np.add(np.zeros(1, 'uint8'), -1), 'OverflowError', /-1 is out of bounds for uint8/],
    [
      () => np.ndarray([3], { buffer: new ArrayBuffer(16), strides: [8] }),
      'ValueError',
      /outside the buffer of 16 bytes/,
    ],
    [
      () => np.ndarray([2], { buffer: new ArrayBuffer(16), strides: [-8] }),
      'ValueError',
      /outside the buffer/,
    ],
    [
      () => np.ndarray([2], { buffer: new Uint8Array(32).subarray(0, 8) }),
      'TypeError',
      /8 bytes is too small/,
    ],
    [() => np.frombuffer(new ArrayBuffer(8), { offset: 9 }), 'ValueError', /outside the buffer/],
    [() => np.arange(6).reshape((2, 3)), 'ValueError', /size 6 into shape \[3\]/],
    [() => np.arange(6).get(6), 'IndexError', /index 6 is out of bounds for axis 0 with size 6/],
    [() => np.arange(6).get('1;2'), 'IndexError', /cannot read '1;2'/],
    [() => np.arange(6).get(0.5), 'IndexError', /not 0.5/],
    [() => np.ones(2) + 1, 'TypeError', /a\.add\(b\)/],
    [() => np.ones(2) > 0, 'TypeError', /a\.gt\(b\)/],
    [() => new np.NDArray([1, 2]), 'TypeError', /np\.array/],
    [() => new np.NDArray({}, 0, [1], [8], np.dtype('f8'), 0), 'TypeError', /^NDArray: make/],
    [() => new np.DType(2, 0), 'TypeError', /^DType: get dtypes from np\.dtype/],
    [() => np.ones(2) * 2, 'TypeError', /^NDArray: JavaScript operators/],
    [() => [...np.array(1)], 'TypeError', /^NDArray: a 0-d array cannot be iterated/],
    [() => np.frombuffer(strandedView()), 'TypeError', /^frombuffer: the buffer has shrunk/],
    [() => np.setThreads(0), 'ValueError', /at least 1/],
  ].map((row) => [String(row[0]).replace(/\s+/g, ' '), ...row]),
)('%s', (_, action, name, message) => expectError(action, name, message));

describe('a refused call leaves its output alone', () => {
  test.each([
    [
      'shapes that do not broadcast',
      (out) => np.add(out, np.ones(4, 'i4'), out),
      'ValueError',
      /broadcast/,
    ],
    [
      'an output that would broadcast',
      (out) => np.add(np.ones([2, 3], 'i4'), 1, out),
      'ValueError',
      /output has shape \[3\]/,
    ],
    [
      'a forbidden cast',
      (out) => np.add(np.ones(3), 1, out),
      'TypeError',
      /float64 to int32.*'same_kind'/,
    ],
    ['a forbidden copy', (out) => np.copyto(out, [0.5, 1, 2]), 'TypeError', /copyto: cannot cast/],
    [
      'a mask of the wrong dtype',
      (out) => np.copyto(out, 1, { where: np.ones(3) }),
      'TypeError',
      /'where'/,
    ],
    ['an overflowing scalar', (out) => out.set('...', 2 ** 31), 'OverflowError', /int32/],
    ['a bad last value', (out) => out.set('...', [1, 2, NaN]), 'ValueError', /NaN/],
    ['a bad axis', (out) => np.sum(np.ones([2, 3]), { axis: 2, out }), 'AxisError', /axis 2/],
    [
      'a reduction of the wrong shape',
      (out) => np.sum(np.ones([2, 3]), { axis: 1, out }),
      'ValueError',
      /shape \[2\]/,
    ],
  ])('%s', (_, action, name, message) => {
    const out = np.array([7, 8, 9], 'int32');
    expectError(() => action(out), name, message);
    expect(out.toArray()).toEqual([7, 8, 9]);
  });

  test.each([
    ['a ufunc', (out) => np.negative(out, out)],
    ['a reduction', (out) => np.sum(np.ones([2, 3]), { axis: 0, out })],
    ['copyto', (out) => np.copyto(out, 1)],
    ['set on a view', (out) => out.get('::-1').set(0, 1)],
    ['unlocking a view', (out) => (out.get(':').flags.writeable = true)],
  ])('read-only: %s', (_, action) => {
    const out = np.array([7, 8, 9]);
    out.flags.writeable = false;
    expectError(() => action(out), 'ValueError', /read-only/);
    out.toTypedArray().fill(0);
    expect(out.toArray()).toEqual([7, 8, 9]);
  });
});

test('errors have a name and a stable code, and AxisError has both of its parents', () => {
  const error = new np.AxisError('text');
  expect([error.name, error.code]).toEqual(['AxisError', 'ERR_NDCORE_AXIS']);
  expect([error instanceof np.ValueError, error instanceof np.IndexError]).toEqual([true, true]);
  expect(new np.ValueError('text') instanceof np.IndexError).toBe(false);
});
