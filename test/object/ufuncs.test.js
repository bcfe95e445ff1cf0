const Decimal = require('decimal.js');
const fc = require('fast-check');
const Fraction = require('fraction.js');
const np = require('ndcore');
const recorded = require('../fixtures/objects.json');
const { replay } = require('../numpy/objects/replay');
const { expectError } = require('../support/errors');

const objects = (values) => np.array(values, 'object');
const fractions = (...texts) => objects(texts.map((text) => new Fraction(text)));
const decimals = (...texts) => objects(texts.map((text) => new Decimal(text)));
const texts = (a) =>
  a
    .ravel()
    .toArray()
    .map((x) => (x instanceof Fraction ? x.toFraction() : x instanceof Decimal ? String(x) : x));

test('recorded calls on integers and fractions agree with NumPy', () => {
  const outcomes = recorded.map(replay);
  expect(outcomes.map(({ actual }) => actual)).toEqual(outcomes.map(({ expected }) => expected));
});

describe('numbers', () => {
  const ufuncs = [...new Set(Object.values(np))].filter(
    (f) => f?.nin && !f.signature && f.types.some((loop) => /^float64(,float64)?->/.test(loop)),
  );
  const values = [0, -0, 1, -2.5, 0.3, 7, 1e300, Infinity, NaN];

  test.each(ufuncs.map((f) => [f.name, f]))('%s means what its float64 loop does', (name, f) => {
    // The sign of the zero that an extreme picks is unspecified.
    const data = /max|min/.test(name) ? values.slice(1) : values;
    const run = (dtype) => {
      const a = np.array(data, dtype);
      const results = f.nin === 1 ? f(a) : f.outer(a, a);
      return [results].flat().map((result) => result.toArray());
    };
    np.errstate({ all: 'ignore' }, () => expect(run('object')).toEqual(run('float64')));
  });

  test('integer ufuncs take whole numbers and booleans', () => {
    expect(np.gcd(objects([12, -9]), 6).toArray()).toEqual([6, 3]);
    expect(np.invert(objects([5, true, 5n])).toArray()).toEqual([-6, false, -6n]);
    expect(np.ldexp(objects([1.5]), 2).toArray()).toEqual([6]);
    expectError(() => np.gcd(objects([1.5]), 6), 'TypeError', /gcd: expected whole numbers/);
  });

  test('each element of a mixed array keeps its kind', () => {
    const a = objects([1.5, 2n, new Fraction(1, 3), true, np.complex(1, 2)]);
    expect(texts(a.mul(2))).toEqual([3, 4n, '2/3', 2, np.complex(2, 4)]);
  });

  test('floating-point errors are reported, except where nothing is computed', () => {
    np.errstate({ all: 'raise' }, () => {
      expectError(
        () => objects([1, 1n]).div(0, { where: [true, false] }),
        'FloatingPointError',
        /divide/,
      );
      expectError(() => objects([1e308, 1e308, true]).sum(), 'FloatingPointError', /overflow/);
      expect(np.divide(1, objects([0, 2]), { where: [false, true] }).toArray()).toEqual([0, 0.5]);
    });
  });
});

describe('bigints and strings', () => {
  test('division rounds down and loses nothing', () => {
    const property = fc.property(fc.bigInt(), fc.bigInt().filter(Boolean), (x, y) => {
      const [q, r] = np.divmod(objects(x), y).map((a) => a.item());
      return q * y + r === x && (y > 0n ? r >= 0n && r < y : r <= 0n && r > y);
    });
    fc.assert(property, { seed: 1 });
  });

  test('a bigint is compared exactly with a number', () => {
    expect(
      objects([2n ** 53n + 1n, 2n ** 53n])
        .gt(2 ** 53)
        .toArray(),
    ).toEqual([true, false]);
    expect(objects([1n, 2n]).eq(np.complex(1)).toArray()).toEqual([true, false]);
  });

  test('a bigint never becomes a float', () => {
    const a = objects([3n]);
    expect(objects([6n]).div(3).toArray()).toEqual([2n]);
    expectError(() => a.div(2), 'TypeError', /not whole/);
    expectError(() => a.add(0.5), 'TypeError', /combined with 0.5/);
    expectError(() => np.sqrt(a), 'TypeError', /sqrt: has no exact result/);
    expectError(() => a.pow(-1), 'ValueError', /negative exponent/);
    expectError(() => a.mod(0), 'ValueError', /by zero/);
    expectError(() => np.leftShift(a, 2n ** 40n), 'OverflowError', /too large/);
  });

  test('strings are ordered by code point, joined, and nothing else', () => {
    const a = objects(['b', '\u{1F600}', '\uFFFD', 'ab', 'a']);
    expect([a.min(), a.max(), a.get('3:').sum()]).toEqual(['a', '\u{1F600}', 'aba']);
    expect(objects(['1', 1]).eq(1).toArray()).toEqual([false, true]);
    expectError(() => a.sub('a'), 'TypeError', /not defined for 'b' and 'a'/);
    expectError(() => a.lt(1), 'TypeError', /less: not defined/);
    expectError(() => a.add(1), 'TypeError', /add: not defined/);
  });
});

describe('fraction.js', () => {
  test('harmonic numbers', () => {
    const terms = np.divide(new Fraction(1), np.arange(1, 11, { dtype: 'object' }));
    expect(terms.sum().toFraction()).toBe('7381/2520');
    expect(texts(np.add.accumulate(terms).get(':4'))).toEqual(['1', '3/2', '11/6', '25/12']);
  });

  test('a Hilbert matrix times its inverse', () => {
    const hilbert = np.reciprocal(np.add.outer(fractions('1', '2', '3'), [0, 1, 2]));
    const inverse = [
      [9, -36, 30],
      [-36, 192, -180],
      [30, -180, 180],
    ];
    expect(texts(hilbert.matmul(inverse))).toEqual([...'100010001']);
  });

  test('a number or bigint on the left', () => {
    const a = fractions('2/3');
    const results = ['subtract', 'divide', 'floorDivide', 'remainder', 'maximum'].map(
      (name) => texts(np[name](5n, a))[0],
    );
    expect(results).toEqual(['13/3', '15/2', '7', '1/3', 5n]);
    expect(texts(np.power(8, a))).toEqual(['4']);
  });

  test('ufuncs made from other methods', () => {
    const a = fractions('-5/2', '-3/2', '0', '1/2', '7/4');
    expect(texts(np.rint(a))).toEqual(['-2', '-2', '0', '0', '2']);
    expect(texts(np.sign(a))).toEqual(['-1', '-1', '0', '1', '1']);
    expect(texts(np.divmod(a, 2)[1])).toEqual(['3/2', '1/2', '0', '1/2', '7/4']);
    expect(np.isfinite(a).all() && !np.isnan(a).any() && !np.isinf(a).any()).toBe(true);
    expect(a.max({ initial: -Infinity }).toFraction()).toBe('7/4');
    expect(np.flatnonzero(a).toArray()).toEqual([0, 1, 3, 4]);
    expect(texts(np.gradient(fractions('1/3', '1', '3')))).toEqual(['2/3', '4/3', '2']);
  });

  test('is never turned into a float', () => {
    const a = fractions('1/3', '2');
    const m = np.diag(a);
    expectError(() => np.sin(a), 'TypeError', /sin: not defined for an object.*method 'sin'/);
    expectError(() => a.pow(0.5), 'TypeError', /returned null/);
    expectError(() => a.add(null), 'TypeError', /and null/);
    expectError(() => a.add(1, np.zeros(2)), 'TypeError', /cannot cast object to float64/);
    expectError(() => a.add(1, { dtype: 'f8' }), 'TypeError', /cannot cast object to float64/);
    expectError(() => a.sum({ out: np.zeros([]) }), 'TypeError', /cannot cast object/);
    expectError(() => np.zeros(2).add(a.item(0)), 'TypeError', /is an object/);
    expectError(() => np.add.at(np.zeros(2), [0, 1], a), 'TypeError', /object/);
    for (const name of ['norm', 'svd', 'qr', 'inv', 'pinv', 'eigh'])
      expectError(() => np.linalg[name](m), 'TypeError', /dtype object/);
    expect(a.add(1, { dtype: 'f8', casting: 'unsafe' }).toArray()).toEqual([4 / 3, 3]);
  });
});

describe('decimal.js', () => {
  test('sums of money are exact', () => {
    const a = decimals('0.1', '0.2', '0.3');
    expect([a.sum(), a.prod(), a.mean(), np.dot(a, a).item()].map(String)).toEqual([
      '0.6',
      '0.006',
      '0.2',
      '0.14',
    ]);
    expect(texts(np.round(decimals('2.675', '2.665'), 2))).toEqual(['2.68', '2.66']);
  });

  // To the package's default of 20 digits, from mpmath.
  test.each([
    ['sqrt', '2', '1.4142135623730950488'],
    ['exp', '1', '2.7182818284590452354'],
    ['log', '2', '0.69314718055994530942'],
    ['log10', '2', '0.30102999566398119521'],
    ['log2', '8', '3'],
    ['arctan', '1', '0.78539816339744830962'],
    ['sin', '1', '0.84147098480789650665'],
  ])('%s(%s)', (name, x, expected) => expect(texts(np[name](decimals(x)))).toEqual([expected]));

  test('NaN and infinity', () => {
    const a = decimals('NaN', '-Infinity', '4');
    expect(np.isnan(a).toArray()).toEqual([true, false, false]);
    expect(np.isinf(a).toArray()).toEqual([false, true, false]);
    expect([a.max(), np.fmax.reduce(a).item()].map(String)).toEqual(['NaN', '4']);
    expect(texts(np.subtract(1, a))).toEqual(['NaN', 'Infinity', '-3']);
  });

  test('the working precision does not round an operand or a floor', () => {
    const big = 10n ** 30n;
    expect(texts(np.subtract(big + 7n, decimals(String(big))))).toEqual(['7']);
    expect(texts(decimals('0.99999999999999999999999').floorDiv(1))).toEqual(['0']);
  });
});

describe('other values', () => {
  test('the method named like the ufunc comes first', () => {
    const x = { subtract: (y) => `subtract ${y}`, sub: () => 'sub', hypot: (y) => y };
    expect(objects([x]).sub(1).toArray()).toEqual(['subtract 1']);
    expect(np.hypot(objects([x]), 2n).toArray()).toEqual([2n]);
  });

  test('without methods they have identity and truth, and valueOf is not used', () => {
    const x = { valueOf: () => 1 };
    const a = objects([x, {}, null, undefined, '', NaN]);
    expect(a.eq(x).toArray()).toEqual([true, false, false, false, false, false]);
    expect(np.equal.first(a, null)).toBe(2);
    expect(np.logicalAnd(a, 1).toArray()).toEqual([true, true, false, false, false, true]);
    expect([a.any(), a.all(), np.logicalOr.reduce(a).item()]).toEqual([true, false, true]);
    expectError(() => objects([x]).add(1), 'TypeError', /needs a method 'add' or 'plus'/);
    expectError(() => objects([x]).lt(2), 'TypeError', /needs a method 'less'/);
    expectError(() => objects([{ lt: () => 1 }]).lt(2), 'TypeError', /not true or false/);
  });

  test('dates are ordered', () => {
    expect(objects([new Date(5), new Date(9)]).max()).toEqual(new Date(9));
  });
});

describe('options', () => {
  test('dtype and out can bring objects in', () => {
    expect(np.multiply([2n ** 70n], 2, { dtype: 'object' }).toArray()).toEqual([2n ** 71n]);
    const out = objects(['a', 'b']);
    np.add(np.array([200, 1], 'uint8'), 100, { out, where: [true, false] });
    expect(out.toArray()).toEqual([44, 'b']);
    expect(np.less(objects([1n]), 2, { dtype: 'object' }).dtype.name).toBe('object');
    expect(np.negative([objects([1n])]).toArray()).toEqual([[-1n]]);
  });

  test('an output may overlap an input, and results follow the order of the inputs', () => {
    const a = objects([1n, 2n, 3n]);
    np.add(a.get(':-1'), a.get('1:'), a.get('1:'));
    expect(a.toArray()).toEqual([1n, 3n, 5n]);
    const t = np.ones([2, 3], 'object').T;
    expect([t.add(1).strides, t.add(1, { order: 'C' }).strides]).toEqual([
      [8, 24],
      [16, 8],
    ]);
  });

  test('products take axes and out', () => {
    const a = objects([
      [1n, 2n],
      [3n, 4n],
    ]);
    expect(np.vecdot(a, a, { axis: 0, keepdims: true }).toArray()).toEqual([[10n, 20n]]);
    expect(np.allEqual(a, [1, 2]).toArray()).toEqual([true, false]);
    expect(np.matmul(a, a, a).toArray()).toEqual([
      [7n, 10n],
      [15n, 22n],
    ]);
    expectError(() => np.matmul(a, a, np.zeros([2, 2])), 'TypeError', /cannot cast object/);
  });

  test('a gufunc can have an object loop', () => {
    const total = np.gufunc({
      signature: '(n)->()',
      types: ['float64->float64', 'object->object'],
      kernel: (x, out) => out.fill(x.sum()),
    });
    expect(
      total(
        objects([
          [1n, 2n],
          [3n, 4n],
        ]),
      ).toArray(),
    ).toEqual([3n, 7n]);
    expect(total([1, 2]).dtype.name).toBe('float64');
  });
});
