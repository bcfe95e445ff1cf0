const assert = require('node:assert/strict');
const { setTimeout: sleep } = require('node:timers/promises');
const np = require('ndcore');

const strictly = (body) => np.errstate({ all: 'raise' }, body);

function assertRaises(kind, body) {
  const message = new RegExp(`^${kind} encountered in`);
  assert.throws(() => strictly(body), { name: 'FloatingPointError', message }, String(body));
}

module.exports = {
  'each flag is raised in each precision'() {
    for (const dtype of ['float16', 'float32', 'float64', 'longdouble']) {
      const { max, tiny } = np.finfo(dtype);
      const of = (value) => np.full(19, value, dtype);
      assertRaises('divide by zero', () => of(1).div(0));
      assertRaises('divide by zero', () => np.log(of(0)));
      assertRaises('overflow', () => of(max).mul(2));
      assertRaises('overflow', () => np.exp(of(max)));
      assertRaises('underflow', () => of(tiny).mul(of(tiny)));
      assertRaises('invalid value', () => np.sqrt(of(-1)));
      assertRaises('invalid value', () => of(NaN).astype('int32'));
    }
    assertRaises('divide by zero', () => np.floorDivide([1n], 0));
  },

  'a flag raised in any thread reaches the caller'() {
    for (const [dtype, size] of [
      ['float64', 1e6],
      ['longdouble', 1e5],
    ]) {
      for (const position of [0, size / 2, size - 1]) {
        const a = np.ones(size, dtype);
        a.set(position, 0);
        assertRaises('divide by zero', () => np.divide(1, a));
      }
    }
  },

  'masked-out elements, spare lanes and quiet NaNs raise nothing'() {
    const quiet = 'less greaterEqual maximum fmin add copysign hypot'.split(' ');
    for (const dtype of ['float16', 'float32', 'float64', 'longdouble']) {
      for (const n of [1, 3, 8, 17, 67]) {
        const [a, nans] = [np.arange(n, { dtype }), np.full(n, NaN, dtype)];
        strictly(() => {
          assert.equal(np.divide(a, a, { where: a.gt(0) }).sum(), n - 1);
          for (const name of quiet) np[name](nans, a);
          for (const name of 'isfinite isinf sign floor exp sin'.split(' ')) np[name](nans);
          assert.deepEqual([np.max(nans), np.sort(nans).item(0)], [NaN, NaN]);
        });
      }
    }
  },

  "JavaScript's own flags are not reported"() {
    for (const dtype of ['float64', 'longdouble']) {
      const one = np.ones(1, dtype);
      const zero = one.item() - 1;
      const results = strictly(() => [0.5 % zero, 1 / zero, one.add(one).item()]);
      assert.deepEqual(results, [NaN, Infinity, 2]);
    }
  },

  'subnormal numbers are kept in every thread'() {
    assert.equal(
      np
        .full(1e6, 2 ** -1022)
        .mul(0.25)
        .eq(2 ** -1024)
        .sum(),
      1e6,
    );
  },

  async 'settings last across awaits, and reach async calls'() {
    const pending = np.errstate({ divide: 'raise' }, async () => {
      await sleep(5);
      return np.promises.divide([1], 0);
    });
    assert.equal(np.geterr().divide, 'warn');
    await assert.rejects(pending, np.FloatingPointError);
  },
};
