// What the recorded NumPy cases cannot show: state, lifetimes, threads and refusals.
const fc = require('fast-check');
const np = require('ndcore');
const { detach, expectError } = require('../support/errors');
const { outputOf } = require('../support/process');

const { defaultRng, Generator } = np.random;

const DRAWS = [
  (rng) => rng.random(),
  (rng) => rng.random({ dtype: 'float32' }),
  (rng) => rng.normal(1, 2),
  (rng) => rng.integers(3 * 2 ** 30),
  (rng) => rng.integers(2n ** 64n, { dtype: 'uint64' }),
  (rng) => rng.integers(100, { dtype: 'int8' }),
  (rng) => rng.permutation(3).toArray(),
];

test('drawing ahead never shows: restoring the state before each draw changes nothing', () => {
  const runs = fc.array(fc.tuple(fc.constantFrom(...DRAWS), fc.nat(300)), { maxLength: 4 });
  fc.assert(
    fc.property(fc.nat(), runs, (seed, list) => {
      const [rng, stepped] = [defaultRng(seed), defaultRng(seed)];
      const restored = () => Object.assign(stepped, { state: stepped.state });
      for (const [draw, length] of list) {
        expect(Array.from({ length }, () => draw(rng))).toEqual(
          Array.from({ length }, () => draw(restored())),
        );
      }
      expect(rng.state).toEqual(stepped.state);
    }),
    { seed: 1, numRuns: 25 },
  );
});

test('a state carries the spare half and the count of children through JSON', () => {
  const [rng, other] = [defaultRng(5), defaultRng()];
  rng.integers(10);
  rng.spawn(3);
  for (let i = 0; i < 20; i++) other.random();
  other.state = JSON.parse(JSON.stringify(rng.state));
  expect(other.integers(0, 1e9, 3).toArray()).toEqual(rng.integers(0, 1e9, 3).toArray());
  expect(other.spawn(1)[0].state).toEqual(rng.spawn(1)[0].state);
});

test('a state without a seed sequence keeps the present one', () => {
  const rng = defaultRng(5);
  rng.state = { ...defaultRng(6).state, seedSeq: undefined };
  expect(rng.state).toEqual({ ...defaultRng(6).state, seedSeq: defaultRng(5).state.seedSeq });
});

test('generators without a seed differ, and a generator is its own seed', () => {
  const rng = defaultRng(null);
  expect(rng.state.state).not.toBe(defaultRng().state.state);
  expect(defaultRng(rng)).toBe(rng);
});

test('a generator outlives the scope that made it', () => {
  let rng;
  np.scope(() => void (rng = defaultRng(1)).random(3));
  np.scope(() => void np.ones(100));
  expect(rng.random()).toBe(defaultRng(1).random(4).item(3));
});

test.each(['float32', 'float64'])(
  '%s fills equal their pieces, on any number of threads',
  (dtype) => {
    const { threads } = np.runtime();
    const pieces = defaultRng(3);
    const expected = np.concatenate(
      Array.from({ length: 21 }, () => pieces.random({ size: 9999, dtype })),
    );
    try {
      for (const count of [1, 3]) {
        np.setThreads(count);
        const rng = defaultRng(3);
        const parts = [1, expected.size - 1].map((size) => rng.random({ size, dtype }));
        expect(np.arrayEqual(np.concatenate(parts), expected)).toBe(true);
        expect(rng.state).toEqual(pieces.state);
      }
    } finally {
      np.setThreads(threads);
    }
  },
);

test('typed arrays, lists, objects and records are shuffled like their indices', () => {
  const order = defaultRng(2).permutation(6).toArray();
  const items = Array.from({ length: 6 }, (_, id) => ({ id }));
  const shuffled = (x) => (defaultRng(2).shuffle(x), x);
  const expected = order.map((i) => items[i]);
  expect([...shuffled(Int8Array.of(0, 1, 2, 3, 4, 5))]).toEqual(order);
  expect(shuffled([...items])).toEqual(expected);
  expect(shuffled(np.array(items, 'object')).toArray()).toEqual(expected);
  expect(shuffled(np.array(items, [['id', 'i4']])).toArray()).toEqual(expected);
  expect(defaultRng(2).permutation(np.array(items, 'object')).toArray()).toEqual(expected);
  expect(defaultRng(2).choice(np.array(items, 'object'))).toBe(items[defaultRng(2).choice(6)]);
});

test('every form of a bound gives the same integers', () => {
  const draw = (high, dtype) => defaultRng(4).integers(0, high, { size: 4, dtype }).toArray();
  expect(draw([2n ** 64n], 'uint64')).toEqual(draw(2 ** 64, 'uint64'));
  expect(draw(np.array([2n ** 63n], 'uint64'), 'int64')).toEqual(draw(2n ** 63n, 'int64'));
  for (const high of [np.array([256]), np.array(256), Int16Array.of(256), [np.array(256)]])
    expect(draw(high, 'uint8')).toEqual(draw(256, 'uint8'));
});

describe('a refused call draws nothing', () => {
  const detached = () => {
    const items = new Float64Array(4);
    const a = np.asarray(items);
    detach(items.buffer);
    return a;
  };
  const restore = (changes) => (rng) => (rng.state = { ...rng.state, state: '1', ...changes });
  const masked = np.ma.array([1, 2], { mask: [true, false] });
  test.each([
    [(rng) => rng.random({ sise: 2 }), 'TypeError', /^random: .*did you mean 'size'/],
    [(rng) => rng.random(2, 3), 'TypeError', /^random: .*surplus/],
    [(rng) => rng.random(-1), 'ValueError', /^random: negative/],
    [(rng) => rng.random(2 ** 48), 'MemoryError', /^random: /],
    [(rng) => rng.random({ dtype: 'float16' }), 'TypeError', /float64 or float32/],
    [(rng) => rng.random({ out: new Float32Array(2) }), 'TypeError', /'out' is float32/],
    [(rng) => rng.random({ out: np.zeros(2), size: 3 }), 'ValueError', /'size' is \[3\]/],
    [(rng) => rng.random({ out: detached() }), 'TypeError', /detached/],
    [(rng) => rng.uniform(0, Infinity), 'OverflowError', /^uniform: .*finite/],
    [(rng) => rng.uniform(0, [1, -1]), 'ValueError', /'high' must not be below/],
    [(rng) => rng.uniform(0, 1, { low: 2 }), 'TypeError', /both by position/],
    [(rng) => rng.uniform('1'), 'TypeError', /'low' must cast safely/],
    [(rng) => rng.normal(0, -0), 'ValueError', /^normal: 'scale'/],
    [(rng) => rng.normal(0, [-1], 0), 'ValueError', /^normal: 'scale'/],
    [(rng) => rng.normal([1, 2], 1, 3), 'ValueError', /cannot broadcast/],
    [(rng) => rng.integers(), 'TypeError', /^integers: 'low' is required/],
    [(rng) => rng.integers(0), 'ValueError', /no integer between/],
    [(rng) => rng.integers(3, [9, 9, 3]), 'ValueError', /no integer between/],
    [(rng) => rng.integers(2.5), 'TypeError', /'high' must be whole/],
    [(rng) => rng.integers(np.array([2.5])), 'TypeError', /'high' must be whole/],
    [(rng) => rng.integers(257, { dtype: 'uint8' }), 'ValueError', /257.*uint8/],
    [(rng) => rng.integers(2, { dtype: 'float32' }), 'TypeError', /integer type or bool/],
    [(rng) => rng.choice([]), 'ValueError', /^choice: .*empty/],
    [(rng) => rng.choice(2, { size: 3, replace: false }), 'ValueError', /3 of 2/],
    [(rng) => rng.choice(2, { p: [1] }), 'ValueError', /shape \[2\]/],
    [(rng) => rng.choice(2, { p: [NaN, 1] }), 'ValueError', /p\[0\] is -?nan/],
    [(rng) => rng.choice(2, { p: [0.5, 0.25] }), 'ValueError', /sum to 1, not 0.75/],
    [(rng) => rng.choice(masked), 'TypeError', /^choice: .*mask/],
    [(rng) => rng.permutation(detached()), 'TypeError', /detached/],
    [(rng) => rng.shuffle(masked), 'TypeError', /^shuffle: /],
    [(rng) => rng.shuffle(np.broadcastTo(1, 3)), 'ValueError', /read-only/],
    [(rng) => rng.shuffle(Object.freeze([1, 2])), 'ValueError', /frozen/],
    [(rng) => rng.shuffle([[1, 2]], 1), 'AxisError', /axis 1/],
    [(rng) => rng.spawn(-1), 'ValueError', /^spawn: /],
    [(rng) => (rng.state = 1), 'TypeError', /^state: .*plain object/],
    [restore({ inc: '2' }), 'ValueError', /odd/],
    [restore({ state: String(2n ** 128n) }), 'ValueError', /below 2\^128/],
    [restore({ bitGenerator: 'MT19937' }), 'ValueError', /PCG64/],
    [restore({ seedSeq: {} }), 'TypeError', /'entropy'/],
    [() => defaultRng(-1), 'ValueError', /^defaultRng: .*negative/],
    [() => defaultRng([1, 0.5]), 'TypeError', /whole numbers, not 0.5/],
    [() => defaultRng(np.ones(2)), 'TypeError', /integers, not float64/],
    [() => defaultRng(np.broadcastTo(1n, 2 ** 40)), 'ValueError', /at most/],
    [() => new Generator(), 'TypeError', /defaultRng/],
  ])('%s', (call, name, message) => {
    const rng = defaultRng(1);
    for (let i = 0; i < 20; i++) rng.random();
    expectError(() => call(rng), name, message);
    expect(rng.random()).toBe(defaultRng(1).random(21).item(20));
  });
});

test('the raw samplers refuse or survive any state, parameters and strides', () => {
  const output = outputOf(() => {
    const addon = require('./test/support/addon').addon;
    const frame = new Float64Array(new SharedArrayBuffer(8192 * 8));
    const { callGufunc } = addon.connect(frame, () => undefined, 2, 0);
    let seed = 1;
    const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
    const pick = (list) => list[below(list.length)];
    const buffer = new ArrayBuffer(4096);
    const lane = (type, length) => [
      (2 * type) | (1 << 8) | (1 << 16) | (1 << 24),
      8 * (128 + below(256)),
      length,
      pick([8, 8, -8, 0, 16]),
    ];
    const counts = {};
    for (const name of 'uniform normal integers permutation distinct weighted weighted_distinct'.split(
      ' ',
    )) {
      const id = addon.findUfunc(`random_${name}`);
      const width = name === 'permutation' ? 3 : 5;
      const types = addon.describeUfunc(id).subarray(4);
      counts[name] = new Set();
      for (let round = 0; round < 2000; round++) {
        pick([
          () => new Float64Array(buffer).fill(pick([0, 0.25, 1, NaN, Infinity, 5e-324])),
          () =>
            new BigInt64Array(buffer).fill(pick([-1n, 3n, 20000n, 2n ** 63n - 1n, -(2n ** 63n)])),
          () => undefined,
        ])();
        const loop = [...types.subarray(width * below(types.length / width))].slice(0, width);
        const parameters = loop.slice(1, -2).flatMap((type) => lane(type, pick([0, 1, 4, 4])));
        const sizes = width === 3 ? [-1, -1] : [-1, -1, -1];
        const outputs = [...lane(loop[0], 6), ...lane(loop.at(-1), pick([0, 1, 4, 40]))];
        frame.set(
          [
            id,
            4,
            0,
            -1,
            0,
            0,
            ...sizes,
            ...outputs,
            ...lane(loop[0], pick([6, 6, 6, 5])),
            ...parameters,
          ],
          3,
        );
        counts[name].add(callGufunc(buffer, buffer) === undefined);
      }
    }
    console.log(Object.values(counts).every((outcomes) => outcomes.size === 2));
  });
  expect(output).toBe('true');
});

test('a list with a read-only item is refused, and loses nothing', () => {
  const list = Object.defineProperty([...'abcdef'], 4, { writable: false });
  expectError(() => np.random.defaultRng(1).shuffle(list), 'ValueError', /item 4 .* read-only/);
  expect(list.join('')).toBe('abcdef');
});
