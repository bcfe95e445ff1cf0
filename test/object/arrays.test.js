const Decimal = require('decimal.js');
const Fraction = require('fraction.js');
const np = require('ndcore');
const { expectError } = require('../support/errors');
const { outputOf } = require('../support/process');

const objects = (values) => np.array(values, 'object');

describe('elements', () => {
  test('any value comes back as it went in', () => {
    const values = [{}, null, undefined, Symbol('s'), Math.sin, 'a', 1n, -0, [1], new Date(0)];
    const back = objects(values).get('::-1').copy().toArray().reverse();
    values.forEach((value, i) => expect(back[i]).toBe(value));
  });

  test('lists are axes while they agree', () => {
    expect(objects([[1, 2], [3]]).toArray()).toEqual([[1, 2], [3]]);
    expect(
      objects([
        [[1], 2],
        [[3], 4],
      ]).shape,
    ).toEqual([2, 2]);
    expect(objects([np.ones([2, 3]), np.ones([2, 3])]).shape).toEqual([2, 2, 3]);
    expect(objects([np.ones([0, 3])]).shape).toEqual([1, 0, 3]);
    const cycle = [];
    cycle.push(cycle);
    expectError(() => objects(cycle), 'ValueError', /nested deeper/);
    expectError(() => np.array([new Fraction(1)]), 'TypeError', /is an object/);
  });

  test('one place takes a list whole', () => {
    const a = np.zeros(3, 'object');
    a.set(0, [1, 2]);
    a.set('1:', ['x', 'y']);
    a.set(2, a.get(0));
    expect(a.toArray()).toEqual([[1, 2], 'x', [1, 2]]);
    a.fill([7]);
    expect(objects([a, a]).shape).toEqual([2, 3]);
  });

  test('index arrays and masks read and write', () => {
    const a = objects([
      ['a', 'b', 'c'],
      ['d', 'e', 'f'],
    ]);
    expect(a.get([1, 0], [0, 2]).toArray()).toEqual(['d', 'c']);
    expect(a.T.get(a.T.gt('b')).toArray()).toEqual(['d', 'e', 'c', 'f']);
    a.set(':', [2, 0], a.get(':, :2'));
    expect(a.toArray()).toEqual([
      ['b', 'b', 'a'],
      ['e', 'e', 'd'],
    ]);
    expectError(() => a.set([0, 5], null), 'IndexError', /out of bounds/);
    expectError(() => a.set([0, 1], [1, 2]), 'ValueError', /broadcast/);
    expectError(() => np.broadcastTo(a, [2, 3]).set([0], 1), 'ValueError', /read-only/);
    expect(np.append(a.get(0), null).toArray()).toEqual(['b', 'b', 'a', null]);
    expect([np.sharesMemory(a, a.T), np.sharesMemory(a.get(0), a.get(1))]).toEqual([true, false]);
  });

  test('prints as NumPy does', () => {
    expect(np.arrayRepr(objects([1n, 'a', null, true, 1e-7, NaN, [1, 'b']]))).toBe(
      "array([1, 'a', None, True, 1e-07, nan, list([1, 'b'])], dtype=object)",
    );
    expect(String(objects([new Decimal('1.5'), { x: 1 }]))).toBe('[1.5 { x: 1 }]');
    const a = np.zeros(1, 'object');
    a.set(0, a);
    expect(String(a)).toBe('[array([...], dtype=object)]');
  });
});

describe('casts', () => {
  test.each(['bool', 'int8', '>u2', 'int64', 'float16', 'float64', 'complex64'])(
    '%s there and back',
    (dtype) => {
      const a = np.array(
        [
          [0, 1],
          [2, 3],
        ],
        dtype,
      ).T;
      expect(a.astype('object').toArray()).toEqual(a.toArray());
      expect(a.astype('object').astype(dtype).tobytes()).toEqual(a.tobytes());
    },
  );

  test.each([
    ['M8[s]', [new Date(5000), null]],
    ['m8[D]', [3, null]],
    ['U2', ['ab', 'é']],
    ['S2', ['ab', '']],
    ['longdouble', [1.5, NaN]],
    [
      [
        ['x', 'i4'],
        ['y', 'U1'],
      ],
      [{ x: 1, y: 'a' }],
    ],
  ])('%j there and back', (dtype, values) => {
    expect(np.array(values, dtype).astype('object').toArray()).toEqual(values);
    expect(objects(values).astype(dtype).toArray()).toEqual(values);
  });

  test('objects convert when asked, and integers exactly', () => {
    const a = objects([new Fraction(-7, 2), new Decimal('9007199254740993.5'), 0n]);
    expect(a.astype('int64').toArray()).toEqual([-3, 9007199254740993n, 0]);
    expect(a.astype('float64').toArray()).toEqual([-3.5, 9007199254740994, 0]);
    expect(a.astype('bool').toArray()).toEqual([true, true, false]);
    expect(a.astype('U').toArray()).toEqual(['-3.5', '9007199254740993.5', '0']);
    expectError(() => a.astype('int8'), 'OverflowError', /out of bounds for int8/);
  });

  test('a failed cast writes nothing, and unselected elements need not convert', () => {
    const [out, a] = [np.zeros(2), objects([1, {}])];
    expectError(() => out.set([0, 1], a), 'TypeError', /an object cannot become float64/);
    expectError(
      () => np.concatenate([a.get(':1'), a.get('1:')], { out, casting: 'unsafe' }),
      'TypeError',
      /cannot become/,
    );
    expect(out.toArray()).toEqual([0, 0]);
    np.copyto(out, a, { casting: 'unsafe', where: [true, false] });
    expect(out.toArray()).toEqual([1, 0]);
  });
});

describe('nditer', () => {
  test('needs refs_ok, and allocates objects', () => {
    const a = objects([
      [1n, 2n],
      [3n, 4n],
    ]).T;
    expectError(() => np.nditer(a), 'TypeError', /refs_ok/);
    const it = np.nditer([a, null], { flags: ['refs_ok', 'external_loop'] });
    const out = it.operands[1];
    for (const [x, y] of it) np.square(x, y);
    expect(out.toArray()).toEqual([
      [1n, 9n],
      [4n, 16n],
    ]);
    expect([...np.ndenumerate(a)].map(([, value]) => value)).toEqual([1n, 3n, 2n, 4n]);
  });

  test.each([
    [['buffered'], ['readwrite']],
    [[], ['readwrite', 'updateifcopy']],
  ])('converts both ways with %j %j', (flags, opFlags) => {
    for (const [stored, seen] of [
      ['int64', 'object'],
      ['object', 'int64'],
    ]) {
      const a = np.array([1, 2, 3], stored);
      const options = { flags: ['refs_ok', ...flags], opFlags: [opFlags], opDtypes: [seen] };
      expectError(() => np.nditer([a], options), 'TypeError', /cannot cast object to int64/);
      for (const [x] of np.nditer([a], { ...options, casting: 'unsafe' })) {
        expect(x.dtype.name).toBe(seen);
        x.mul(2, x);
      }
      expect(a.toArray()).toEqual([2, 4, 6]);
    }
  });
});

describe('safety', () => {
  test('objects have no bytes and stay on their thread', async () => {
    const a = objects([1, 2]);
    const refused = [
      () => a.view('int64'),
      () => np.zeros(2).view('object'),
      () => a.tobytes(),
      () => a.toTypedArray(),
      () => np.frombuffer(new ArrayBuffer(8), 'object'),
      () => np.toMessage(a),
      () => np.array(a, { shared: true }),
      () => np.fuse((x) => x.add(1))(a),
    ];
    expectError(() => np.toNpy(a), 'ValueError', /cannot be saved/);
    for (const action of refused) expectError(action, 'TypeError', /object/);
    expectError(
      () => np.asStrided(a, { shape: [2], strides: [4] }),
      'ValueError',
      /multiples of 8/,
    );
    await expect(np.promises.add(a, 1)).rejects.toThrow(/another thread/);
    await expect(np.promises.add([1], 1, { dtype: 'object' })).rejects.toThrow(/another thread/);
  });

  test('a method that throws leaves the output alone', () => {
    const bad = {
      add: () => {
        throw new RangeError('no');
      },
    };
    const a = objects([1n, bad]);
    expectError(() => a.add(1, a), 'RangeError', /^no$/);
    expectError(() => np.add.at(a, [0, 0, 1], 1), 'RangeError', /^no$/);
    expect(a.toArray()).toEqual([1n, bad]);
  });

  test('a method may dispose of an operand', () => {
    const disposing = () => {
      const a = objects([{ add: () => (a.dispose(), 5n) }, 2n]);
      return a;
    };
    expect(disposing().add(1).toArray()).toEqual([5n, 3n]);
    expect(disposing().sum()).toBe(5n);
    const inPlace = [
      (a) => a.add(1, a),
      (a) => np.add.at(a, [0, 1], 1),
      (a) => np.add.accumulate(a, { out: a }),
    ];
    for (const action of inPlace) expectError(() => action(disposing()), 'TypeError', /disposed/);
  });

  test('what a scope returns survives, with the arrays among its elements', () => {
    const a = np.scope(() => np.scope(() => objects(['a', { inner: np.arange(2) }])));
    np.scope(() => np.ones(100));
    expect(a.get([0]).toArray()).toEqual(['a']);
    expect(a.item(1).inner.toArray()).toEqual([0, 1]);
  });

  test('disposing and recycling let the elements go', () => {
    const body = (np) => {
      const [arrays, refs] = [[], []];
      const make = () => {
        refs.push(new WeakRef({}));
        arrays.push(np.array([refs.at(-1).deref()], 'object'));
      };
      make();
      make();
      arrays[1].dispose();
      np.scope(make);
      setTimeout(() => {
        globalThis.gc();
        console.log(arrays.length, refs.map((ref) => ref.deref() !== undefined).join());
      });
    };
    expect(outputOf(body, { flags: ['--expose-gc'] })).toBe('3 true,false,false');
  });

  test('too many objects are refused', () => {
    expectError(() => np.zeros(2 ** 25 + 1, 'object'), 'MemoryError', /limit is 33554432/);
    const wide = np.broadcastTo(objects(1n), [2 ** 20, 2 ** 20]);
    for (const action of [
      () => wide.add(1),
      () => wide.sum(),
      () => wide.copy(),
      () => wide.matmul(wide),
    ])
      expectError(action, 'MemoryError', /too many/);
  });

  test('filling the heap throws', () => {
    const body = (np) => {
      const a = np.full(5e5, { neg: () => new Array(60).fill(0) }, 'object');
      try {
        a.neg();
      } catch (error) {
        console.log(error.message);
      }
    };
    expect(outputOf(body, { flags: ['--max-old-space-size=128'] })).toMatch(/^negative: .*heap/);
  });
});
