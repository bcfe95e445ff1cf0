const np = require('ndcore');

const { eigh, eigvalsh, lstsq, matrixRank, pinv, qr, svd, svdvals, LinAlgError } = np.linalg;

let seed;
beforeEach(() => (seed = 1));
const uniform = () => (seed = (seed * 48271) % 2147483647) / 2 ** 30 - 1;

const table = (m, n, item) =>
  np.array(Array.from({ length: m }, (_, i) => Array.from({ length: n }, (_, j) => item(i, j))));

function random(m, n, dtype) {
  const real = table(m, n, uniform);
  return dtype === 'float64' ? real : real.add(table(m, n, uniform).mul(np.complex(0, 1)));
}

const adjoint = (a) => np.conj(a.mT);
const largest = (a) => np.max(np.abs(a));
const hermitianOf = (a) => a.add(adjoint(a));

function withSpectrum(m, n, dtype, value) {
  const p = Math.min(m, n);
  const [[u], [v]] = [qr(random(m, p, dtype)), qr(random(n, p, dtype))];
  return u.mul(table(1, p, (_, k) => value(k, p))).matmul(adjoint(v));
}

const patterned = (item) => (m, n, dtype) => random(m, n, dtype).mul(table(m, n, item));

const KINDS = {
  random,
  'ill-conditioned': (m, n, dtype) => withSpectrum(m, n, dtype, (k, p) => 1e-18 ** (k / p)),
  clustered: (m, n, dtype) => withSpectrum(m, n, dtype, (k) => 1 + (k % 2) + k * 1e-15),
  'rank-deficient': (m, n, dtype) => random(m, 2, dtype).matmul(random(2, n, dtype)),
  'graded down': patterned((i, j) => 1e-4 ** (i + j)),
  'graded up': patterned((i, j) => 2 ** (3 * (i + j) - 400)),
  'wildly scaled': patterned(() => 10 ** (150 * uniform())),
  'bidiagonal with zeros': patterned((i, j) => Number(j === i + 1 || (j === i && i % 3 === 1))),
  huge: patterned(() => 1e300),
  tiny: patterned(() => 1e-290),
  constant: (m, n, dtype) => np.ones([m, n], dtype),
  zero: (m, n, dtype) => np.zeros([m, n], dtype),
};

// The last two reach the blocked reflectors and the QR step.
const SHAPES = [
  [1, 1],
  [2, 2],
  [3, 3],
  [1, 5],
  [7, 4],
  [4, 7],
  [17, 17],
  [40, 9],
  [9, 40],
  [100, 100],
  [130, 45],
];

/** `actual` is within the error of a backward-stable method, for data of the given size. */
function expectNear(actual, expected, size, order) {
  expect(actual.shape).toEqual(expected.shape);
  expect(largest(actual.sub(expected))).toBeLessThanOrEqual(
    8 * (order + 2) * Number.EPSILON * size,
  );
}

function expectOrthonormal(q) {
  expectNear(adjoint(q).matmul(q), np.eye(q.shape[1]), 1, q.shape[0]);
}

describe.each(['float64', 'complex128'])('%s', (dtype) => {
  describe.each(Object.keys(KINDS))('%s matrices', (kind) => {
    const each = (check) => () => SHAPES.forEach(([m, n]) => check(KINDS[kind](m, n, dtype), m, n));

    test(
      'qr',
      each((a, m, n) => {
        for (const mode of ['reduced', 'complete']) {
          const [q, r] = qr(a, mode);
          expect(q.shape).toEqual([m, mode === 'complete' ? m : Math.min(m, n)]);
          expectOrthonormal(q);
          expectNear(q.matmul(r), a, largest(a), m);
          expect(np.any(r.mul(table(...r.shape, (i, j) => Number(i > j))))).toBe(false);
        }
      }),
    );

    test(
      'svd',
      each((a, m, n) => {
        const p = Math.min(m, n);
        for (const fullMatrices of [false, true]) {
          const [u, s, vh] = svd(a, { fullMatrices });
          expect([u.shape[1], vh.shape[0]]).toEqual(fullMatrices ? [m, n] : [p, p]);
          expectOrthonormal(u);
          expectOrthonormal(vh.mT);
          expectNear(
            u
              .get(`:, :${p}`)
              .mul(s)
              .matmul(vh.get(`:${p}`)),
            a,
            s.item(0),
            m + n,
          );
          expect(s.toArray()).toEqual(
            np
              .abs(s)
              .toArray()
              .sort((x, y) => y - x),
          );
          expect(svdvals(a).toArray()).toEqual(s.toArray());
        }
      }),
    );

    test(
      'eigh and the Hermitian svd',
      each((general, m, n) => {
        if (m !== n) return;
        const a = hermitianOf(general);
        const [values, vectors] = eigh(a);
        expectOrthonormal(vectors);
        expectNear(a.matmul(vectors), vectors.mul(values), largest(values), n);
        expect(eigvalsh(a).toArray()).toEqual(values.toArray().sort((x, y) => x - y));
        const [u, s, vh] = svd(a, { hermitian: true });
        expectNear(u.mul(s).matmul(vh), a, s.item(0), n);
        expectNear(s, svdvals(a), s.item(0), n);
      }),
    );
  });

  test.each([1, 1e200, 1e-200])(
    'lstsq and pinv find the shortest solution at scale %d',
    (scale) => {
      for (const [m, n] of SHAPES) {
        for (const rank of [Math.min(m, n), Math.ceil(Math.min(m, n) / 2)]) {
          const unit = withSpectrum(m, n, dtype, (k) => (k < rank ? 2 - k / rank : 0));
          const [a, b] = [unit.mul(scale), random(m, 33, dtype)];
          // The shortest solution lies in the row space, and its residual is orthogonal to the columns.
          const inverse = pinv(a, 1e-10).mul(scale);
          expectNear(unit.matmul(inverse).matmul(unit), unit, 4, m + n);
          expectNear(inverse.matmul(unit).matmul(inverse), inverse, 4, m + n);
          expectNear(inverse.matmul(unit), adjoint(inverse.matmul(unit)), 4, m + n);
          expectNear(unit.matmul(inverse), adjoint(unit.matmul(inverse)), 4, m + n);
          const [x, residuals, found] = lstsq(a, b, 1e-10);
          expectNear(x.mul(scale), inverse.matmul(b), 4, m + n);
          expect([found.item(), matrixRank(a, { rtol: 1e-10 }).item()]).toEqual([rank, rank]);
          const squares = np.abs(a.matmul(x).sub(b)).pow(2).sum({ axis: 0 });
          if (m > n && rank === n) expectNear(residuals, squares, m, m + n);
          else expect(residuals.shape).toEqual([0]);
        }
      }
    },
  );

  test('eigh reads one triangle', () => {
    const a = hermitianOf(random(5, 5, dtype));
    const spoiled = a.add(table(5, 5, (i, j) => (i > j ? NaN : 0)));
    const [values, vectors] = eigh(spoiled, 'U');
    expectNear(a.matmul(vectors), vectors.mul(values), largest(values), 5);
    expectNear(eigvalsh(spoiled.mT), values, largest(values), 5);
  });

  test('a matrix gives the same bits alone and in a stack', () => {
    const stack = random(4000, 3, dtype).reshape([1000, 4, 3]);
    for (const decompose of [svd, qr, (a) => eigh(a.get('..., :3, :')), (a) => [pinv(a)]]) {
      const together = decompose(stack).map((part) => part.get(777).tobytes());
      expect(together).toEqual(decompose(stack.get(777)).map((part) => part.tobytes()));
    }
  });

  test.each([NaN, Infinity])('%d ends in an error or in NaN', (value) => {
    const a = random(40, 40, dtype);
    a.set(20, 3, value);
    for (const call of [eigh, eigvalsh, (m) => lstsq(m, np.ones(40))])
      expect(() => call(a)).toThrow(LinAlgError);
    for (const call of [(m) => svd(m)[0], svdvals]) {
      if (Number.isNaN(value)) expect(() => call(a)).toThrow(/^svd(vals)?: .*NaN/);
      else expect(np.all(np.isnan(call(a)))).toBe(true);
    }
    expect(np.any(np.isnan(qr(a, 'r')))).toBe(true);
  });
});

test('the small singular values of a graded bidiagonal matrix are accurate', () => {
  // Their product is the determinant.
  const a = table(8, 8, (i, j) => (j === i || j === i + 1 ? 1e-5 ** i : 0));
  expect(np.prod(svdvals(a)) / 1e-140).toBeCloseTo(1, 13);
});

describe('eigh of a large tridiagonal matrix', () => {
  const tridiagonal = (n, diagonal, joint) =>
    table(n, n, (i, j) =>
      i === j ? diagonal(i) : Math.abs(i - j) === 1 ? joint(Math.min(i, j)) : 0,
    );

  function checkedValues(a) {
    const [values, vectors] = eigh(a);
    expectOrthonormal(vectors);
    expectNear(a.matmul(vectors), vectors.mul(values), largest(values), a.shape[0]);
    expect(eigvalsh(a).toArray()).toEqual(values.toArray());
    return values;
  }

  // Its halves are mirror images, so their eigenvalues coincide in every merge.
  test.each([33, 64, 131])('finds the modes of a string of %d beads', (n) => {
    const modes = Array.from(
      { length: n },
      (_, k) => 2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1)),
    );
    expectNear(
      checkedValues(
        tridiagonal(
          n,
          () => 2,
          () => -1,
        ),
      ),
      np.array(modes),
      4,
      n,
    );
  });

  test.each([1, 1e-7, 1e-14])(
    "keeps the vectors of Wilkinson's matrices, glued by %d, apart",
    (glue) => {
      checkedValues(
        tridiagonal(
          126,
          (i) => Math.abs((i % 21) - 10),
          (i) => (i % 21 === 20 ? glue : 1),
        ),
      );
    },
  );

  test('solves uncoupled blocks each to its own precision', () => {
    const scale = (i) => (i < 37 ? 1e-30 : 1);
    const values = checkedValues(
      tridiagonal(
        90,
        (i) => 2 * scale(i),
        (i) => (i === 36 ? 0 : -scale(i)),
      ),
    );
    expect(values.item(0) / 1e-30).toBeCloseTo(2 - 2 * Math.cos(Math.PI / 38), 13);
  });
});

test('a large svd has the same bits on any number of threads', () => {
  const a = random(201, 150, 'float64');
  const { threads } = np.runtime();
  const [one, three] = [1, 3].map(
    (count) => (np.setThreads(count), svd(a, { fullMatrices: false })),
  );
  np.setThreads(threads);
  const [u, s, vh] = three;
  expectNear(u.mul(s).matmul(vh), a, s.item(0), 351);
  expect(three.map((part, k) => np.all(part.eq(one[k])))).toEqual([true, true, true]);
});

test('extreme scales raise no floating-point flag', () => {
  for (const scale of [1e307, 1e-320]) {
    const a = random(4, 4, 'float64').mul(scale);
    for (const call of [qr, svd, eigh])
      expect(() => np.errstate({ all: 'raise' }, () => call(a))).not.toThrow();
  }
});

test.each([qr, svd, eigh, eigvalsh, pinv, matrixRank])('%p checks its arguments', (call) => {
  expect(() => call([[1]], { typo: 1 })).toThrow(new RegExp(`^${call.name}: unknown option`));
  expect(() => call([[1]], {}, 1)).toThrow(TypeError);
});
