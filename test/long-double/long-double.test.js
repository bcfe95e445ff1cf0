// What the cases recorded from NumPy cannot show. Digits are those of the x87 format.
const fc = require('fast-check');
const np = require('ndcore');
const { expectError } = require('../support/errors');
const { outputOf } = require('../support/process');

const onX87 = np.finfo('longdouble').nmant === 63 ? describe : describe.skip;
const hexOf = (a) => Buffer.from(a.tobytes()).toString('hex');
const raising = (action) => () => np.errstate({ all: 'raise' }, action);

function x87(significand, head) {
  const bytes = Buffer.alloc(16, 0xaa);
  bytes.writeBigUInt64LE(significand);
  bytes.writeUInt16LE(head, 8);
  return np.ndarray([], { dtype: 'g', buffer: bytes });
}

test('every number comes back as it went in', () => {
  fc.assert(
    fc.property(fc.array(fc.double()), fc.constantFrom('g', '>g'), (values, dtype) => {
      expect(np.array(values, dtype).toArray()).toEqual(values);
    }),
    { seed: 1 },
  );
});

test('text carries every digit, both ways', () => {
  const values = fc.tuple(fc.double({ noNaN: true }), fc.integer({ min: -16500, max: 15000 }));
  fc.assert(
    fc.property(values, ([x, power]) => {
      const a = np.errstate({ all: 'ignore' }, () => np.ldexp(np.array(x, 'g').div(3), power));
      expect(a.astype('U').item()).toBe(String(a));
      const parsed = np.errstate({ under: 'ignore' }, () => np.array(String(a), 'g'));
      expect(hexOf(parsed)).toBe(hexOf(a));
    }),
    { seed: 1 },
  );
});

test('bad values are refused with their position', () => {
  expectError(() => np.array([1, np.complex(1, 2)], 'g'), 'TypeError', /at \[1\] is the complex/);
  expectError(() => np.array([1, undefined], 'G'), 'TypeError', /at \[1\] is undefined/);
  expectError(() => np.array([[1], []], 'g'), 'ValueError', /ragged/);
  expectError(() => np.array([1, 'one'], 'g'), 'ValueError', /^array: .*one/);
});

onX87('the x87 format', () => {
  test('lists may mix numbers, bigints, null and arrays', () => {
    const data = [[2n ** 64n - 1n, null], new Int8Array([1, 2]), [np.array(3n), true]];
    expect(np.array(data, 'g').astype('f8').get('1:').toArray()).toEqual([
      [1, 2],
      [3, 1],
    ]);
    expect(String(np.array(data, '>g').get(0, 0))).toBe('1.8446744073709551615e+19');
    expect(np.array([null, np.complex(1, 2)], 'G').toArray()).toEqual([
      np.complex(NaN, NaN),
      np.complex(1, 2),
    ]);
  });

  test('bigints round to even, and overflow to infinity', () => {
    const offsets = np
      .array(
        [1n, 3n, -1n].map((k) => 2n ** 64n + k),
        'g',
      )
      .sub(2 ** 64);
    expect(offsets.toArray()).toEqual([0, 4, -1]);
    const tie = 2n ** 16384n - 2n ** 16319n;
    expect(hexOf(np.array(tie - 1n, 'g'))).toBe(hexOf(np.finfo('g').max));
    expect(String(np.array([tie, -(tie * tie)], 'g'))).toBe('[ inf -inf]');
  });

  test('a number is read without rounding twice', () => {
    // Just above half of the smallest subnormal double, by less than 53 bits can show.
    expect(x87(2n ** 63n + 1n, 16383 - 1075).item()).toBe(5e-324);
    expect(x87(2n ** 63n, 16383 - 1075).item()).toBe(0);
  });

  test.each([
    ['an unnormal', 2n ** 62n, 0x4100],
    ['a pseudo-zero', 0n, 0x5d00],
    ['a pseudo-infinity', 0n, 0x7fff],
    ['a pseudo-NaN', 1n, 0xffff],
  ])('%s is NaN', (_, significand, head) => {
    const a = x87(significand, head);
    expect([a.item(), String(a), np.isnan(a).item()]).toEqual([NaN, 'nan', true]);
    expect(a.astype('U').item()).toBe('nan');
    for (const f of [np.sin, np.tan, np.cbrt, np.floor]) expect(f(a).item()).toBe(NaN);
    expect(a.astype('f8').item()).toBe(NaN);
  });

  test('a pseudo-denormal is the number that it spells', () => {
    const [a, { tiny }] = [x87(2n ** 63n, 0), np.finfo('g')];
    expect(a.astype('U').item()).toBe(String(tiny));
    expect([hexOf(np.positive(a)), String(a)]).toEqual([hexOf(tiny), String(tiny)]);
  });

  test('results in recycled memory have zeros for padding', () => {
    const a = np.arange(4096, { dtype: 'g' }).reshape([64, 64]);
    const calls = [
      () => a.add(a),
      () => a.astype('G'),
      () => a.matmul(a),
      () => np.add.accumulate(a),
      () => np.arange(4096, { dtype: 'G' }),
      () => np.convolve(a.ravel(), [1, 2]),
      () => np.where(a.gt(9), a, 0),
    ];
    for (const call of calls) {
      for (const size of [2 ** 16, 2 ** 17]) np.full(size, 255, 'uint8').dispose();
      const bytes = call().ravel().view('uint8').reshape([-1, 16]);
      expect(np.any(bytes.get(':, 10:'))).toBe(false);
    }
  });

  test('bytes can be swapped in place', () => {
    const a = np.array([1.5, -2], 'g');
    np.copyto(a.view('>g'), a);
    expect(a.view('>g').toArray()).toEqual([1.5, -2]);
  });

  test('flags reach errstate from every kind of call, and from every thread', () => {
    const big = np.ones(300_000, 'g');
    big.set('-2:', np.finfo('g').max);
    const calls = [
      () => big.add(big),
      () => big.sum(),
      () => big.astype('f8'),
      () => np.add.accumulate(big),
      () => np.add.at(big.copy(), [-1], big.get(-1)),
      () => np.matvec(big.reshape([-1, 100]), np.ones(100, 'g')),
      () => np.fuse((x) => x.add(x).gt(0))(big),
    ];
    for (const call of calls) expectError(raising(call), 'FloatingPointError', /overflow/);
    const skipped = raising(() => np.add(big, big, { where: big.lt(2) }))();
    expect(skipped.item(-1)).toBe(0);
  });

  test("the flags of JavaScript's own x87 arithmetic are not reported", () => {
    const one = np.ones(1, 'g');
    const [rest, sum] = raising(() => [(one.item() / 2) % (one.item() - 1), one.add(one)])();
    expect([rest, sum.item()]).toEqual([NaN, 2]);
  });

  test('sums are pairwise along every axis', () => {
    const tenths = np.ones([2 ** 18, 2], 'g').div(10);
    const [exact, { eps }] = [tenths.get(0, 0).mul(2 ** 18), np.finfo('g')];
    for (const sums of [tenths.sum(0), tenths.T.copy().sum(1)])
      expect(np.max(sums.sub(exact).div(exact).abs())).toBeLessThan(18 * eps);
  });

  test('a product shared out among threads is exact', () => {
    const a = np
      .arange(3 * 90 * 70)
      .mod(1009)
      .mul(2 ** 14)
      .add(1)
      .reshape([3, 90, 70]);
    const product = a.astype('g').matmul(a.astype('g').mT);
    expect(np.arrayEqual(product.astype('i8'), a.matmul(a.mT))).toBe(true);
  });
});

// Only the library's side: the addon keeps its own format. Limits are those of C's <float.h> on arm64.
test('IEEE quad is read, written and printed', () => {
  function asQuad() {
    const { dlopen } = process;
    process.dlopen = (module, ...rest) => {
      dlopen(module, ...rest);
      module.exports = new Proxy(
        { addon: module.exports },
        {
          get({ addon }, key) {
            const value = key === 'longDoubleDigits' ? 113 : addon[key];
            return typeof value === 'function' ? value.bind(addon) : value;
          },
        },
      );
    };
    for (const key of Object.keys(require.cache)) delete require.cache[key];
    const np = require('ndcore');
    const read = (hex) => np.ndarray([], { dtype: '>f16', buffer: Buffer.from(hex, 'hex') });
    const hexOf = (a) => Buffer.from(a.tobytes()).reverse().toString('hex');
    const { max, tiny, smallestSubnormal, precision } = np.finfo('float128');
    const pi = read('4000921fb54442d18469898cc51701b8');
    const lines = [max, tiny, smallestSubnormal].map(hexOf);
    lines.push(hexOf(np.array(-(2n ** 113n) - 3n, 'float128')), precision, pi.item(), String(pi));
    lines.push(np.array2string(max, { precision: 35, floatmode: 'fixed' }));
    lines.push(String(read('ffff'.padEnd(32, '0'))), String(read('7fff'.padEnd(32, '1'))));
    console.log(lines.join(' '));
  }
  expect(outputOf(asQuad).split(' ')).toEqual([
    '7ffeffffffffffffffffffffffffffff',
    '00010000000000000000000000000000',
    '00000000000000000000000000000001',
    'c0700000000000000000000000000002',
    '33',
    String(Math.PI),
    '3.1415926535897932384626433832795028',
    '1.18973149535723176508575932662800702e+4932',
    '-inf',
    'nan',
  ]);
});
