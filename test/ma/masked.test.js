// What the recorded NumPy cases do not show: memory, options, refusals and the ties to the rest of np.
const { inspect } = require('node:util');
const fc = require('fast-check');
const np = require('ndcore');
const { endlessList, expectError } = require('../support/errors');

const { ma } = np;
const { masked } = ma;
const sample = (options) => ma.array([1, 2, 3], { mask: [false, true, false], ...options });

test('arithmetic and reductions agree with lists that hold null', () => {
  const entry = fc.option(fc.integer({ min: -9, max: 9 }), { freq: 3 });
  const build = (list) =>
    ma.array(
      list.map((x) => x ?? masked),
      'int32',
    );
  fc.assert(
    fc.property(fc.array(fc.tuple(entry, entry), { minLength: 1, maxLength: 150 }), (pairs) => {
      const [x, y] = [0, 1].map((side) => build(pairs.map((pair) => pair[side])));
      const quotients = pairs.map(([p, q]) => (p === null || !q ? null : Math.floor(p / q) + 0));
      const present = quotients.filter((value) => value !== null);
      const result = x.floorDiv(y);
      expect(result.toArray()).toEqual(quotients);
      expect(result.count()).toBe(present.length);
      expect(np.sum(result)).toBe(present.length ? present.reduce((p, q) => p + q) : masked);
      expect(result.max()).toBe(present.length ? Math.max(...present) : masked);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('masked and out-of-domain elements raise nothing, and the others still do', () => {
  np.errstate({ all: 'raise' }, () => {
    expect(np.exp(ma.maskedGreater([0, 1e4], 1)).toArray()).toEqual([1, null]);
    expect(ma.log([0, -1, 1]).toArray()).toEqual([null, null, 0]);
    expect(np.power(2n, ma.maskedLess([3n, -1n], 0)).toArray()).toEqual([8, null]);
    expect(ma.maskedGreater([1, 1e308, 1e308, 3], 9).var()).toBe(1);
    expectError(() => np.exp(ma.array([1e4])), 'FloatingPointError', /overflow/);
  });
});

test('bare numbers stay weak, in fused functions too', () => {
  const a = sample({ dtype: 'float32' });
  const logOfExcess = np.fuse((x, floor) => np.log2(x.sub(floor.mul(1))));
  expect(a.mul(2).dtype.name).toBe('float32');
  expect(np.fuse((x, k) => k.mul(x))(a, 2).dtype.name).toBe('float32');
  expect(logOfExcess(a, 1).toArray()).toEqual([null, null, 1]);
  expect(np.fuse((x) => x.mul(x).sum())(a)).toBe(10);
});

test('out takes the mask, and honours where and a hard mask', () => {
  const soft = ma.array([7, 7, 7], { mask: [true, false, true] });
  expect(np.add(sample(), 1, { out: soft, where: [true, true, false] })).toBe(soft);
  expect([soft.toArray(), soft.data.toArray()]).toEqual([
    [2, null, null],
    [2, 7, 7],
  ]);
  const hard = sample({ hardMask: true });
  expect(np.add([5, 5, 5], 1, hard).data.toArray()).toEqual([6, 2, 6]);
  const totals = ma.array([0, 0]);
  np.sum(
    ma.maskedEqual(
      [
        [1, 0],
        [2, 0],
      ],
      0,
    ),
    { axis: 0, out: totals },
  );
  expect(totals.toArray()).toEqual([3, null]);
  const plain = np.zeros(3);
  expectError(() => plain.add(sample(), plain), 'TypeError', /mask would be lost/);
  expect(plain.any()).toBe(false);
});

test('ufunc methods, clip and where skip masked elements', () => {
  const a = sample();
  expect(np.multiply.accumulate(a).toArray()).toEqual([1, null, 3]);
  expect(np.fmax.reduce(a.neg()).item()).toBe(-1);
  expect([np.greater.first(a, 1), np.greater.count(a, 0), np.equal.any(a, 2)]).toEqual([
    2,
    2,
    false,
  ]);
  expect(np.clip(a, null, 2).toArray()).toEqual([1, null, 2]);
  expect(np.where(a.gt(1), a, 0).toArray()).toEqual([0, null, 3]);
  expectError(() => np.subtract.reduce(a), 'TypeError', /no identity/);
  expectError(() => np.add.at(a, 0, 1), 'TypeError', /masked array/);
});

test('another override gets its turn, even on the right', () => {
  expect(sample().add({ [np.arrayUfunc]: () => 'theirs' })).toBe('theirs');
});

test('no plain function makes a plain array of a masked one', () => {
  // These run a callback, change settings, or hold any object whole.
  const SKIPPED = /^([A-Z]|set[A-Z]|seterr|keep$|save$)/;
  const holdsPlain = (x) => x instanceof np.NDArray || (Array.isArray(x) && x.some(holdsPlain));
  const leaks = new Set();
  const square = () =>
    ma.array(
      [
        [2n, 1n],
        [1n, 2n],
      ],
      {
        mask: [
          [false, true],
          [false, false],
        ],
      },
    );
  const plain = np.array([
    [1n, 0n],
    [0n, 1n],
  ]);
  for (const [name, f] of [...Object.entries(np), ...Object.entries(np.linalg)]) {
    if (typeof f !== 'function' || SKIPPED.test(name)) continue;
    const a = square();
    for (const args of [[a], [a, 1], [a, a], [plain.copy(), a], [[a, plain]], [a, plain, plain]]) {
      try {
        const result = np.errstate({ all: 'ignore' }, () => f(...args));
        // These give indices, which have no mask.
        if (holdsPlain(result) && !['where', 'argmin', 'argmax'].includes(name)) leaks.add(name);
      } catch (error) {
        if (!/^[\w.]+( \(.+?\))?: /.test(error.message)) leaks.add(`${name}: ${error.message}`);
      }
    }
  }
  expect([...leaks]).toEqual([]);
  for (const call of [
    np.asarray,
    np.toNpy,
    (a) => np.concatenate([a]),
    (a) => np.matmul(a, a),
    (a) => plain.set('...', a),
  ])
    expectError(() => call(square()), 'TypeError', /cannot take a masked array/);
});

test('an async call refuses a masked array', async () => {
  await expect(np.promises.add(sample(), 1)).rejects.toMatchObject({ name: 'TypeError' });
});

test('a masked array survives the scope that returns it, and can be disposed', () => {
  const a = np.scope(() => sample({ fillValue: -1 }).add(1));
  np.scope(() => np.ones(64));
  expect(a.filled().toArray()).toEqual([2, -1, 4]);
  const source = sample();
  source.neg()[Symbol.dispose]();
  expect(source.toArray()).toEqual([1, null, 3]);
  a.dispose();
  expectError(() => a.sum(), 'TypeError', /disposed/);
  expect(inspect(a)).toMatch(/recycled/);
});

test('a mask or fill value given inside a scope lasts as long as the array', () => {
  const [a, b] = [ma.array([1, 2]), ma.array([1, 2])];
  np.scope(() => {
    a.set(0, masked);
    a.fillValue = 5;
    b.mask = [false, true];
  });
  expect([a.filled().toArray(), b.toArray()]).toEqual([
    [5, 2],
    [1, null],
  ]);
});

test('the masked constant cannot be changed or recycled', () => {
  masked.dispose();
  expectError(() => masked.set('...', 1), 'ValueError', /read-only/);
  expect([String(masked), inspect(masked), masked.add(1), JSON.stringify([masked])]).toEqual([
    '--',
    'masked',
    masked,
    '[null]',
  ]);
  expectError(() => masked + 1, 'TypeError', /masked value/);
  expect(sample({ dtype: 'int8' }).add(masked).count()).toBe(0);
});

test('views share the mask, and copies do not', () => {
  const a = ma.array(np.zeros([2, 2]).T, { mask: false });
  a.get(0).set(1, masked);
  a.ravel().set(0, masked);
  a.copy().set(1, masked);
  expect(a.toArray()).toEqual([
    [0, null],
    [0, 0],
  ]);
  expect(a.ravel('K').toArray()).toEqual([0, 0, null, 0]);
});

test('a refused assignment changes nothing', () => {
  const a = ma.array([1, 2]);
  expectError(() => a.set(5, masked), 'IndexError', /^set/);
  expect(ma.getmask(a)).toBe(ma.nomask);
  const frozen = ma.array([1, 2], { mask: np.broadcastTo(true, [2]) });
  expectError(() => frozen.set(0, 9), 'ValueError', /mask is read-only/);
  expect(frozen.data.toArray()).toEqual([1, 2]);
});

test('records take a mask for each field, for each record, or for all', () => {
  const dtype = [
    ['a', 'i4'],
    ['b', 'f8'],
  ];
  const rows = [
    { a: 1, b: 2 },
    { a: 3, b: 4 },
  ];
  const build = (mask, options) => ma.array(rows, { dtype, mask, ...options });
  expect(build([true, false]).toArray()).toEqual([{ a: null, b: null }, rows[1]]);
  const a = build(
    [
      { a: false, b: true },
      { a: false, b: false },
    ],
    { fillValue: { a: -1, b: -2 }, hardMask: true },
  );
  a.set(0, { a: 8, b: 9 });
  expect(a.item(0)).toEqual({ a: 8, b: null });
  expect(a.field('b').filled().toArray()).toEqual([-2, 4]);
  expect(a.field(['b']).toArray()).toEqual([{ b: null }, { b: 4 }]);
  expect(build(true).filled().item(0)).toEqual({ a: 999999, b: 1e20 });
  expectError(() => a.sum(), 'TypeError', /field by field/);
});

test('text and objects can be masked', () => {
  expect(ma.array(['long', masked]).filled().toArray()).toEqual(['long', 'N/A']);
  const objects = ma.array(np.array([1, 'x', 2], 'object'), { mask: [false, true, false] });
  expect([objects.filled().toArray(), objects.sum(), String(objects)]).toEqual([
    [1, '?', 2],
    3,
    '[1 -- 2]',
  ]);
});

test('bad arguments are named', () => {
  expectError(() => sample({ maks: true }), 'TypeError', /^ma.array: unknown option 'maks'/);
  expectError(() => sample({ mask: [true, false] }), 'ValueError', /does not fit/);
  expectError(() => sample({ dtype: 'int8', fillValue: 999 }), 'TypeError', /fill value 999/);
  expectError(() => sample().get(ma.array([0, masked])), 'IndexError', /indices are masked/);
  expectError(() => ma.maskedLess([1], sample()), 'TypeError', /^ma.maskedLess: cannot take/);
  expectError(() => ma.sum(sample(), 0, 1), 'TypeError', /surplus/);
  expectError(() => new ma.MaskedArray([1]), 'TypeError', /np.ma.array/);
});

describe('lists without an end are refused at once', () => {
  const cyclic = [];
  cyclic.push(cyclic, cyclic);

  test.each([
    ['a ufunc', () => np.ma.sqrt(endlessList()), 'TypeError', /\[0\] is undefined/],
    ['a list of arrays', () => np.ma.stack(endlessList()), 'TypeError', /is undefined/],
    ['a cycle', () => np.ma.sum(cyclic), 'ValueError', /deeper than 32/],
    [
      'a cycle after masked',
      () => np.ma.sum([np.ma.masked, cyclic]),
      'ValueError',
      /deeper than 32/,
    ],
  ])('%s', (_, action, name, message) => expectError(action, name, message));
});

test('a list of arrays that a getter empties is refused', () => {
  const list = Object.defineProperty([0, [2]], 0, { get: () => ((list.length = 0), [1]) });
  expectError(() => np.ma.stack(list), 'ValueError', /needs at least one array/);
});

test('the constructor is private, and the protocols name the class', () => {
  expectError(() => new np.ma.MaskedArray(np.ones(2), {}, {}), 'TypeError', /not with new/);
  expectError(() => [...np.ma.masked], 'TypeError', /^MaskedArray: a 0-d array/);
  expectError(() => np.ma.masked * 2, 'TypeError', /^MaskedArray: JavaScript operators/);
});

test.each([
  ['hardMask', true],
  ['fillValue', 1],
])('the %s of the masked constant cannot be set', (key, value) => {
  expectError(() => (np.ma.masked[key] = value), 'ValueError', /is a constant/);
});
