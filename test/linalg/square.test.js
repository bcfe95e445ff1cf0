const np = require('ndcore');
const { expectError } = require('../support/errors');

const { cholesky, det, inv, matrixPower, norm, slogdet, solve } = np.linalg;
const EPS = 2 ** -52;
// Either side of the batched kernels' limit, of a leaf, and of the strips of inv and cholesky.
const SIDES = [1, 2, 3, 4, 10, 11, 16, 17, 50, 131, 290];
const DTYPES = ['float64', 'complex128'];

/** Entries in [-1, 1] with no structure to speak of. */
function noise(shape, dtype = 'float64', seed = 1) {
  const count = shape.reduce((size, length) => size * length, 1);
  const real = np.sin(np.square(np.arange(count).add(seed + 0.5))).reshape(shape);
  if (dtype === 'float64') return real;
  return real.add(noise(shape, 'float64', seed + 0.25).mul(np.complex(0, 1)));
}

const adjoint = (a) => np.conj(a.mT);
const grades = (n) => np.power(10, np.linspace(-40, 40, n));
const phases = (n) => np.exp(np.arange(n).mul(np.complex(0, 1)));

function hilbert(n, dtype) {
  const a = np.divide(1, np.add.outer(np.arange(n), np.arange(n)).add(1));
  return dtype === 'float64' ? a : a.mul(np.multiply.outer(phases(n), np.conj(phases(n))));
}

const FAMILIES = {
  random: (n, dtype) => noise([n, n], dtype),
  Hilbert: hilbert,
  'graded rows': (n, dtype) => noise([n, n], dtype).mul(grades(n).reshape([n, 1])),
  'graded columns': (n, dtype) => noise([n, n], dtype).mul(grades(n)),
  'a tiny diagonal': (n, dtype) => noise([n, n], dtype).mul(np.where(np.eye(n), 1e-30, 1)),
};

/** The normwise backward error of `a x = b`, in units of eps. */
function backwardError(a, x, b) {
  return norm(np.matmul(a, x).sub(b)) / (norm(a) * norm(x) * EPS);
}

describe.each(DTYPES)('%s', (dtype) => {
  test.each(Object.keys(FAMILIES))('solve and inv leave small residuals: %s', (family) => {
    for (const n of SIDES) {
      const a = FAMILIES[family](n, dtype);
      const bound = 2 + Math.sqrt(n);
      for (const shape of [[n], [n, 3], [n, 21]]) {
        const b = noise(shape, dtype, 7);
        expect(backwardError(a, solve(a, b), b)).toBeLessThan(bound);
      }
      expect(backwardError(a, inv(a), np.eye(n))).toBeLessThan(bound);
    }
  });

  test.each([false, true])('cholesky rebuilds a nearly singular matrix, upper: %s', (upper) => {
    for (const n of SIDES) {
      const a = hilbert(n, dtype).add(np.eye(n).mul(1e-13));
      const unread = np.less.outer(np.arange(n), np.arange(n));
      const factor = cholesky(np.where(upper ? unread.T : unread, NaN, a), { upper });
      const lower = upper ? adjoint(factor) : factor;
      expect(np.any(lower, { where: unread })).toBe(false);
      expect(norm(np.matmul(lower, adjoint(lower)).sub(a)) / (norm(a) * EPS)).toBeLessThan(4);
    }
  });

  test('a result does not depend on its place in the stack, nor on the threads', () => {
    const { threads } = np.runtime();
    const calls = [inv, det, (a) => solve(a, np.ones(a.shape.at(-1)))];
    calls.push((a) => cholesky(a.add(np.eye(a.shape.at(-1)).mul(400))));
    try {
      for (const shape of [
        [5003, 3, 3],
        [21, 9, 9],
        [3, 260, 260],
      ]) {
        const stack = noise(shape, dtype);
        for (const call of calls) {
          np.setThreads(3);
          const together = call(stack);
          np.setThreads(1);
          expect(np.arrayEqual(call(stack.get('::-1')).get('::-1'), together)).toBe(true);
          expect(np.arrayEqual(call(stack.get(2)), together.get(2))).toBe(true);
        }
      }
    } finally {
      np.setThreads(threads);
    }
  });

  test.each([2, 5, 16, 70])('one singular matrix of side %i in a stack', (n) => {
    const stack = noise([11, n, n], dtype);
    stack.set(9, ':', n - 1, 0);
    np.errstate({ all: 'raise' }, () => {
      expectError(() => inv(stack), 'LinAlgError', /^inv: the matrix is singular/);
      expectError(() => solve(stack, np.ones(n)), 'LinAlgError', /^solve: .* singular/);
      expectError(() => matrixPower(stack, -2), 'LinAlgError', /^matrixPower: .* singular/);
      expect(det(stack).eq(0).toArray()).toEqual(np.arange(11).eq(9).toArray());
      const [sign, logarithm] = slogdet(stack);
      expect([np.abs(sign).item(9), logarithm.item(9)]).toEqual([0, -Infinity]);
    });
  });

  test.each([3, 40])('NaN spreads through its own matrix of side %i, and no other', (n) => {
    const stack = noise([3, n, n], dtype).add(np.eye(n).mul(2 * n));
    stack.set(1, 0, 0, NaN);
    const hit = (x) => np.any(np.isnan(x).reshape([3, -1]), 1).toArray();
    for (const call of [inv, cholesky, (a) => solve(a, np.ones(n))])
      expect(hit(np.errstate({ all: 'raise' }, () => call(stack)))).toEqual([false, true, false]);
    expect(hit(np.errstate({ invalid: 'ignore' }, () => det(stack)))).toEqual([false, true, false]);
  });

  test.each([8, 40])('det survives partial products out of range, side %i', (n) => {
    for (const big of [2 ** 1000, 2 ** -1000]) {
      const diagonal = np.where(np.arange(n).lt(n / 2), big, 1 / big);
      const a = np.eye(n, { dtype }).mul(diagonal);
      expect(np.errstate({ all: 'raise' }, () => det(a).eq(1).item())).toBe(true);
    }
  });

  test.each([2, 30])('a subnormal pivot is divided by, side %i', (n) => {
    const a = np.eye(n, { dtype }).mul(2 ** -1060);
    expect(np.arrayEqual(solve(a, a), np.eye(n))).toBe(true);
  });
});

test.each([2, 3, 7, 17, 40])('the sign of a cyclic shift of %i rows', (n) => {
  const shift = np.eye(n, { k: 1 }).add(np.eye(n, { k: 1 - n }));
  expect(det(shift).item()).toBe(n % 2 ? 1 : -1);
});

test('the matrix of 1 to 9 is found to be singular', () => {
  const a = np.arange(1, 10).reshape([3, 3]);
  expect(det(a).item()).toBe(0);
  expectError(() => inv(a), 'LinAlgError', /singular/);
});

test('cholesky refuses an indefinite matrix, however late that shows', () => {
  for (const n of [3, 100]) {
    const a = np.eye(n);
    a.set(n - 1, 0, 2);
    expectError(() => cholesky(a), 'LinAlgError', /^cholesky: .* not positive definite/);
  }
});

test('matrixPower takes an exponent beyond 2^53 exactly', () => {
  const shear = np.array([
    [1n, 1n],
    [0n, 1n],
  ]);
  expect(matrixPower(shear, 2n ** 60n + 1n).item(0, 1)).toBe(2n ** 60n + 1n);
});

test('errors name the function and the cause', () => {
  expect(np.linalg.LinAlgError).toBe(np.LinAlgError);
  expectError(() => det([1, 2]), 'LinAlgError', /^det: .*shape \[2\]/);
  expectError(() => inv(np.ones([2, 3])), 'LinAlgError', /^inv: the last two axes/);
  expectError(() => inv(np.eye(2, { dtype: 'float16' })), 'TypeError', /^inv: float16/);
  expectError(() => inv(np.eye(2), 1), 'TypeError', /^inv: .*surplus/);
  expectError(() => solve(np.eye(2), [1, 2, 3]), 'ValueError', /^solve: .*not \[3\]/);
  expectError(() => cholesky(np.eye(2), { uper: true }), 'TypeError', /^cholesky: .*'upper'/);
  expectError(() => matrixPower(np.eye(2), 0.5), 'TypeError', /^matrixPower: 'n'/);
  expectError(() => norm([1], 'fro'), 'ValueError', /^norm: .*for vectors/);
  expectError(() => norm([[1]], 3), 'ValueError', /^norm: .*for matrices/);
  expectError(() => norm([1], [1]), 'TypeError', /^norm: 'ord'/);
  expectError(() => norm(np.ones([1, 1, 1]), 2), 'ValueError', /^norm: .*not 3/);
});
