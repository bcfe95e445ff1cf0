const np = require('ndcore');
const { detach, expectError } = require('../support/errors');

const define = (signature, kernel = () => {}, more = {}) => {
  const [inputs, outputs] = signature.split('->').map((side) =>
    side
      .match(/\(/g)
      .map(() => 'f8')
      .join(','),
  );
  return np.gufunc({ name: 'f', signature, types: [`${inputs}->${outputs}`], kernel, ...more });
};
const dot = define('(n),(n)->()', (x, y, out) => out.fill(x.mul(y).sum()));

test.each([
  ['(n)', /expected ',' or '->'/],
  ['(n)->', /expected '\('/],
  ['(n m)->()', /expected ',' or '\)' at position 3/],
  ['(0)->()', /must be positive/],
  ['(n?),(n)->()', /everywhere or nowhere/],
  ['(n)->(n|1)', /only an input/],
  ['(n|2)->()', /expected '1'/],
  ['(99999999999999999999)->()', /too big/],
  ['(é)->()', /ASCII/],
  [`(${'abcdefghijklmnopq'.split('')})->()`, /too many core dimensions/],
  [`${'(),'.repeat(32)}()->()`, /too many operands/],
])('the signature %s is refused', (signature, message) => {
  expectError(() => np.gufunc({ signature, types: ['d->d'], kernel() {} }), 'ValueError', message);
});

test.each([
  ['(m?,n),(n,p?)->(m?,p?)', [[3], [3]], []],
  ['(m?,n),(n,p?)->(m?,p?)', [[5, 2, 3], [3]], [5, 2]],
  ['(m?,n),(n,p?)->(m?,p?)', [[3], [5, 3, 4]], [5, 4]],
  [
    '(3),(3)->(3)',
    [
      [2, 1, 3],
      [4, 3],
    ],
    [2, 4, 3],
  ],
  ['()->(2)', [[5]], [5, 2]],
  ['(n|1),(n|1)->(n)', [[2, 1], [4]], [2, 4]],
  ['(n|1),(n|1)->(n)', [[], []], [1]],
  ['(n|1),(n|1)->(n)', [[], [0]], [0]],
  ['(n|1,k)->(k)', [[3]], [3]],
])('%s on %j gives %j', (signature, shapes, shape) => {
  expect(define(signature)(...shapes.map((dims) => np.zeros(dims))).shape).toEqual(shape);
});

test.each(
  [
    [
      () => dot(np.ones(3), np.ones(1)),
      'ValueError',
      /size 1 for the core dimension 'n', which must be 3/,
    ],
    [
      () => dot(np.ones([3, 3]), np.ones(3), np.empty([])),
      'ValueError',
      /operand 2.*do not equal \[3\]/,
    ],
    [() => dot(np.ones([2, 3]), np.ones([4, 3])), 'ValueError', /do not broadcast/],
    [() => dot(1, np.ones(3)), 'ValueError', /too few dimensions/],
    [() => dot(np.ones(3), np.ones(3), { axis: 1 }), 'AxisError', /axis 1/],
    [() => dot(np.ones(3, 'c8'), np.ones(3)), 'TypeError', /no loop/],
    [() => dot(np.ones(3), np.ones(3), np.empty([], 'i4')), 'TypeError', /cannot cast the result/],
    [() => dot(np.ones(3), np.ones(3), { where: true }), 'TypeError', /unknown option 'where'/],
    [() => define('(3)->()')(np.ones(4)), 'ValueError', /must be 3/],
    [() => define('(n)->(n)')(np.ones(4), { keepdims: true }), 'TypeError', /'keepdims'/],
    [() => define('(n)->(p)')(np.ones(4)), 'ValueError', /'p'.*unknown.*coreDims/],
    [() => define('(n)->(p)')(np.ones(4), { coreDims: { q: 1 } }), 'TypeError', /'q'/],
    [
      () => define('(n)->(p)')(np.ones(4), { coreDims: { p: 1 }, out: np.ones(2) }),
      'ValueError',
      /must be 1/,
    ],
    [
      () => define('(n)->()', undefined, { processCoreDims: (dims) => dims.n++ })([1]),
      'ValueError',
      /changed the known size of 'n' from 1 to 2/,
    ],
    [
      () => define('(n)->(p)', undefined, { processCoreDims: (dims) => (dims.p = 0.5) })([1]),
      'TypeError',
      /dims.p/,
    ],
    [
      () => define('(n)->(p)', undefined, { processCoreDims: (dims) => (dims.p = 2 ** 50) })([1]),
      'ValueError',
      /too big/,
    ],
    [() => define('(n)->()', async () => {})([1]), 'TypeError', /synchronous/],
    [() => define('(n)->()', (x) => x.fill(0))([1]), 'ValueError', /read-only/],
  ].map((row) => [String(row[0]).replace(/\s+/g, ' '), ...row]),
)('%s', (_, action, name, message) => expectError(action, name, message));

test('axis, axes and keepdims move the core dimensions', () => {
  const a = np.arange(6).reshape(2, 3);
  expect(dot(a, a, { axis: 0, keepdims: true }).toArray()).toEqual([[9, 17, 29]]);
  expect(dot(a, a.T, { axes: [0, [1]] }).toArray()).toEqual([9, 17, 29]);
  const copy = define('(n)->(n)', (x, out) => out.set('...', x));
  expect(copy(a, { axes: [1, 0] }).toArray()).toEqual(a.T.toArray());
});

test('a size that only outputs have comes from coreDims, out or the hook', () => {
  const seen = [];
  const factor = define('(n,m)->(n,p),(p,m)', undefined, {
    processCoreDims: (dims) => seen.push({ ...dims }),
  });
  const shapes = (options) => factor(np.ones([7, 4, 3]), options).map((out) => out.shape);
  expect(shapes({ coreDims: { p: 2 } })).toEqual([
    [7, 4, 2],
    [7, 2, 3],
  ]);
  expect(shapes([null, np.ones([7, 5, 3])])).toEqual([
    [7, 4, 5],
    [7, 5, 3],
  ]);
  expect(() => shapes()).toThrow(np.ValueError);
  expect(seen.map(({ p }) => p)).toEqual([2, 5, -1]);
});

test('the first loop that fits is used, and inputs arrive in its dtypes', () => {
  const sizeOf = np.gufunc({
    signature: '()->()',
    types: ['int16->int8', 'f8->f4'],
    kernel: (x, out) => out.fill(x.itemsize),
  });
  expect(
    [sizeOf(np.ones(1, 'u1')), sizeOf(np.ones(1, '>i4'))].map((out) => [
      out.dtype.name,
      out.item(),
    ]),
  ).toEqual([
    ['int8', 2],
    ['float32', 8],
  ]);
});

test('an output may overlap an input', () => {
  const reverse = define('(n)->(n)', (x, out) =>
    x.toArray().forEach((_, i) => out.set(i, x.item(-1 - i))),
  );
  const a = np.array([1, 2, 3]);
  expect(reverse(a, a).toArray()).toEqual([3, 2, 1]);
});

describe('a misbehaving kernel or hook leaves everything sound', () => {
  test('one that throws passes its error on, and out is untouched', () => {
    const [problem, out] = [new RangeError('mine'), np.full(3, 7)];
    const fail = (x, result) => {
      if (x.item() === 2) throw problem;
      result.fill(0);
    };
    expect(() => define('()->()', fail)([0, 1, 2], out)).toThrow(problem);
    expect(out.toArray()).toEqual([7, 7, 7]);
  });

  test('one may call the library, and itself', () => {
    const total = define(
      '(n)->()',
      (x, out) => out.fill(x.size === 1 ? x.item() : total(x.get('1:')).item() + x.item(0)),
      {
        processCoreDims: () => np.ones(1e4).sum(),
      },
    );
    expect(
      total([
        [1, 2, 3],
        [4, 5, 6],
      ]).toArray(),
    ).toEqual([6, 15]);
  });

  test('views that it keeps stay valid and distinct', () => {
    const kept = [];
    define('(n)->()', (x) => kept.push(x))(np.eye(2, { dtype: 'i4' }));
    expect(kept.map((view) => view.toArray())).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });

  test.each(['kernel', 'processCoreDims'])('a buffer detached in %s is an error', (member) => {
    const items = new Float64Array(8);
    const spoil = () => items.length > 0 && detach(items.buffer);
    const f =
      member === 'kernel'
        ? define('(n)->()', (x) => (spoil(), x.sum()))
        : define('(n)->()', undefined, { [member]: spoil });
    expectError(() => f(np.asarray(items).reshape(2, 4)), 'TypeError', /detached/);
  });
});

describe('vectorize', () => {
  test('takes the common dtype of all results, however late it shows', () => {
    const result = np.vectorize((i) => (i < 3000 ? i > 0 : 0.5))(np.arange(3001));
    expect([result.dtype.name, result.sum()]).toEqual(['float64', 2999.5]);
  });

  test('otypes sets the dtypes and the number of outputs', () => {
    const results = np.vectorize((x, y) => [x / y, x % y], ['i4', 'u1'])([[7], [9]], [2, 4]);
    expect(results.map((a) => [a.dtype.name, a.toArray()])).toEqual([
      [
        'int32',
        [
          [3, 1],
          [4, 2],
        ],
      ],
      [
        'uint8',
        [
          [1, 3],
          [1, 1],
        ],
      ],
    ]);
  });

  test('a signature passes arrays, and learns new sizes from the results', () => {
    const tail = np.vectorize((x, k) => x.get('1:').mul(k), { signature: '(n),()->(m)' });
    expect(tail([1, 2, 3], [1, 10]).toArray()).toEqual([
      [2, 3],
      [20, 30],
    ]);
    expectError(
      () => np.vectorize((x) => x.get('1:'), { signature: '(n)->(n)' })([1, 2]),
      'ValueError',
      /shape \[1\].*\[2\]/,
    );
  });

  test('empty input needs otypes', () => {
    expect(np.vectorize((x) => x, 'f')(np.zeros([0, 2])).shape).toEqual([0, 2]);
    expectError(() => np.vectorize((x) => x)([]), 'ValueError', /otypes/);
  });
});

test('allEqual stops at the first difference', () => {
  const endless = np.ndarray([2 ** 48], { buffer: new Float64Array([1]), strides: [0] });
  expect(np.allEqual(endless, 2).item()).toBe(false);
});
