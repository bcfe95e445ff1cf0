const fc = require('fast-check');
const np = require('ndcore');
const { expectError } = require('../support/errors');
const { outputOf } = require('../support/process');

const PARAMETERS = { seed: 1, numRuns: 60 };

// Runs in a process of its own. JavaScript's sorts are the reference.
function checkPatterns(np) {
  const { deepStrictEqual: same, ok } = require('node:assert');
  let state = 1;
  const random = () => (state = (state * 48271) % 2147483647);
  const patterns = [
    random,
    (i) => i,
    (i) => -i,
    () => 7,
    (i, n) => Math.min(i, n - i),
    (i) => i % 17,
    () => (random() % 50 ? 2147483647 : random()),
    (i) => (i % 97 ? 1 + (random() % 999) * 2 ** -52 : -1e30),
  ];
  const check = (values) => {
    const n = values.length;
    const [sorted, k] = [values.slice().sort(), random() % n];
    same(np.sort(values).toTypedArray(), sorted);
    const stable = Array.from(values.keys()).sort((i, j) => values[i] - values[j]);
    same(np.argsort(values).astype('int32').toTypedArray(), Int32Array.from(stable));
    const ranks = [k, n >> 1, k];
    const indices = np.argpartition(values, ranks);
    ok(np.arrayEqual(np.sort(indices), np.arange(n)));
    for (const result of [np.partition(values, ranks), np.take(values, indices)]) {
      const parts = result.toTypedArray();
      const [low, high] = [Math.min(...ranks), Math.max(...ranks)];
      for (const [start, end] of [
        [0, low],
        [low + 1, high],
        [high + 1, n],
      ])
        parts.subarray(start, end).sort();
      same(parts, sorted);
    }
  };
  const make = (Type, n, pattern) => new Type(n).map((_, i) => pattern(i, n) + 0);
  for (const Type of [Float64Array, Int32Array]) {
    for (let n = 1; n <= 530; n++) check(make(Type, n, random));
    for (const pattern of patterns) for (const n of [300, 9001]) check(make(Type, n, pattern));
  }
  for (const Type of [Int8Array, Uint16Array, Float32Array]) check(make(Type, 5000, random));
  check(make(Float64Array, 70001, patterns.at(-1)));
  console.log('done');
}

test.each(['baseline', 'avx2', 'avx512'])('every length and pattern, with %s', (level) => {
  const env = { NDCORE_SIMD: level, NDCORE_THREADS: '3' };
  expect(outputOf(checkPatterns, { env })).toBe('done');
});

test('NaT sorts last', () => {
  const a = np.array([3, null, 1], 'm8[s]');
  expect(np.argsort(a).toArray()).toEqual([2, 0, 1]);
  expect(np.sort(a).toArray()).toEqual([1, 3, null]);
  expect(np.partition(a, 2).item(2)).toBe(null);
});

test('a stable sort keeps zeros and NaNs in their order, bit for bit', () => {
  const [nan, negativeNan, minusZero] = [0x7fc00005, 0xffc00001, 0x80000000];
  const a = np.array([negativeNan, 0, nan, minusZero, 0], 'uint32').view('float32');
  const bits = np.sort(a, { stable: true }).view('uint32');
  expect(bits.toArray()).toEqual([0, minusZero, 0, negativeNan, nan]);
});

test('text with long common prefixes sorts as JavaScript sorts ASCII', () => {
  const word = fc.tuple(fc.nat(40), fc.stringMatching(/^[ab]{0,3}$/));
  const words = fc.array(
    word.map(([n, end]) => 'a'.repeat(n) + end),
    { minLength: 1, maxLength: 40, size: 'max' },
  );
  fc.assert(
    fc.property(words, fc.nat(), (list, k) => {
      const sorted = [...list].sort();
      expect(np.sort(list).toArray()).toEqual(sorted);
      expect(np.partition(list, k % list.length).item(k % list.length)).toBe(
        sorted[k % list.length],
      );
    }),
    PARAMETERS,
  );
});

test('a partition does not depend on the thread count', () => {
  const a = np.sin(np.arange(200_000));
  const { threads } = np.runtime();
  const [one, three] = [1, 3].map((count) => {
    np.setThreads(count);
    return [np.partition(a, 777), np.argpartition(a, 777)];
  });
  np.setThreads(threads);
  expect(one.map((result, i) => np.arrayEqual(result, three[i]))).toEqual([true, true]);
});

describe('objects', () => {
  class Version {
    constructor(number) {
      this.number = number;
    }
    compare(other) {
      return this.number - other.number;
    }
  }

  test('sort by their own comparison, stably, with NaN last', () => {
    expect(np.sort(np.array([2n ** 70n, NaN, 2.5, -1n], 'object')).toArray()).toEqual([
      -1n,
      2.5,
      2n ** 70n,
      NaN,
    ]);
    const versions = np.array(
      [2, 1, 2, 1].map((n) => new Version(n)),
      'object',
    );
    expect(np.argsort(versions).toArray()).toEqual([1, 3, 0, 2]);
    expect(np.lexsort([[4, 3, 2, 1], versions]).toArray()).toEqual([3, 1, 2, 0]);
    expect(np.partition(versions, 1).item(1).number).toBe(1);
  });

  test('sort in place along an axis', () => {
    const a = np.array(
      [
        ['b', 'c', 'e'],
        ['a', 'd', 'a'],
      ],
      'object',
    );
    a.sort(0);
    expect(a.toArray()).toEqual([
      ['a', 'c', 'a'],
      ['b', 'd', 'e'],
    ]);
  });

  test('keep the arrays that their comparisons make', () => {
    const made = [];
    class Noting extends Version {
      compare(other) {
        made.push(np.ones(1));
        return super.compare(other);
      }
    }
    const a = np.array([new Noting(2), new Noting(1)], 'object');
    np.sort(a);
    np.lexsort([a, a]);
    expect(new Set(made.map((array) => array.item(0)))).toEqual(new Set([1]));
  });

  test('that cannot be compared stay as they were', () => {
    const a = np.array([2, 1, 'x'], 'object');
    expectError(() => a.sort(), 'TypeError', /^sort: /);
    expect(a.toArray()).toEqual([2, 1, 'x']);
  });
});

test('the methods work in place on a view, and return nothing', () => {
  const a = np.array([5, 0, 3, 0, 4, 0, 1]);
  expect(a.get('::2').partition([0, 2])).toBeUndefined();
  expect(a.toArray()).toEqual([1, 0, 3, 0, 4, 0, 5]);
  expect(a.get('::-2').sort()).toBeUndefined();
  expect(a.toArray()).toEqual([5, 0, 4, 0, 3, 0, 1]);
  expect(np.sort(a).searchsorted([0, 4], 'right').toArray()).toEqual([3, 6]);
  expect(a.argpartition(-1).item(-1)).toBe(0);
});

test('np.promises has the sorts', async () => {
  expect((await np.promises.sort([3, 1, 2])).toArray()).toEqual([1, 2, 3]);
  expect((await np.promises.lexsort([np.array([1, 0])])).toArray()).toEqual([1, 0]);
});

test.each([
  [() => np.array([2, 1]).sort((x, y) => x - y), 'TypeError', /^sort: 'axis' must be a whole/],
  [() => np.eye(2).sort(null), 'TypeError', /^sort: 'axis' cannot be null in place/],
  [() => np.broadcastTo([2, 1], [2, 2]).sort(), 'ValueError', /^sort: the array is read-only/],
  [() => np.eye(2).sort(0, 1), 'TypeError', /^sort: takes at most 1 argument/],
  [() => np.sort(3), 'AxisError', /^sort: /],
  [() => np.sort([1], { stabel: true }), 'TypeError', /^sort: unknown option .*stable/],
  [() => np.sort(np.ma.array([1])), 'TypeError', /^sort: .*mask/i],
  [() => np.argsort([1], { order: 'x' }), 'ValueError', /^argsort: .*float64 has none/],
  [() => np.partition([1, 2], 2), 'ValueError', /^partition: 'kth' 2 is out of bounds/],
  [() => np.partition([1, 2]), 'TypeError', /^partition: 'kth' must be a whole number/],
  [() => np.lexsort([[1], [1, 2]]), 'ValueError', /^lexsort: all keys need one shape/],
  [() => np.lexsort(5), 'TypeError', /^lexsort: 'keys' must list/],
])('refuses %s', (action, name, message) => expectError(action, name, message));

test('lexsort goes by what is left of a list of keys that a getter shortens', () => {
  let reads = 0;
  const keys = [
    [2, 1],
    [1, 2],
  ];
  const get = () => ((keys.length = ++reads > 1 ? 1 : 2), [2, 1]);
  expect(np.lexsort(Object.defineProperty(keys, 0, { get })).toArray()).toEqual([1, 0]);
});
