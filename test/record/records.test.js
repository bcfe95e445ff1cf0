const { execFileSync } = require('node:child_process');
const fc = require('fast-check');
const np = require('ndcore');
const { endlessList } = require('../support/errors');

const XYZ = [
  ['x', 'i4'],
  ['y', 'f8'],
  ['z', 'i2'],
];
const points = () =>
  np.array(
    [
      [1, 1.5, 10],
      [2, 2.5, 20],
      [0, 3.5, 30],
    ],
    XYZ,
  );
const rawBytes = (a) => [...a.view(`V${a.itemsize}`).tobytes()];

function expectError(action, name, message) {
  expect(action).toThrow(message);
  expect(action).toThrow(expect.objectContaining({ name }));
}

describe('dtypes', () => {
  test('every spelling gives the same object', () => {
    const dtype = np.dtype('u1,(2,)f8', { align: true });
    expect(
      np.dtype(
        [
          ['f0', 'u1'],
          ['f1', 'f8', 2],
        ],
        true,
      ),
    ).toBe(dtype);
    expect(np.dtype(JSON.parse(JSON.stringify(dtype)))).toBe(dtype);
    const unaligned = np.dtype({ ...dtype.toJSON(), aligned: false });
    expect([unaligned === dtype, unaligned.equals(dtype)]).toEqual([false, true]);
  });

  const nested = (depth) => (depth === 0 ? 'u1' : [['a', nested(depth - 1)]]);
  const doubling = (depth) => {
    const inner = depth === 0 ? 'u1' : doubling(depth - 1);
    return [
      ['a', inner],
      ['b', inner],
    ];
  };
  const cycle = [['a']];
  cycle[0].push(cycle);

  test.each([
    [/field 'a' cannot hold objects/, 'TypeError', [['a', 'O']]],
    [/cannot hold objects/, 'TypeError', 'u1,2O'],
    [/has no size/, 'ValueError', [['a', 'U']]],
    [/30 levels/, 'ValueError', nested(31)],
    [/30 levels/, 'ValueError', [['a', np.dtype(nested(30))]]],
    [/30 levels/, 'ValueError', cycle],
    [/65536 fields/, 'ValueError', doubling(28)],
    [/65536 fields/, 'ValueError', new Array(2 ** 30)],
    [/65536 fields/, 'ValueError', 'u1,'.repeat(65_537)],
    [/holds at most/, 'ValueError', [['a', 'f8', [2 ** 25]]]],
    [/did you mean 'offsets'/, 'TypeError', { names: ['a'], formats: ['u1'], offset: [0] }],
    [/must be a DType/, 'TypeError', { dtype: 'u1' }],
  ])('refuses %s', (message, name, spec) => expectError(() => np.dtype(spec), name, message));

  test('works at the limits', () => {
    const deep = np.ones(1, nested(30));
    expect(np.arrayEqual(np.array(np.load(np.toNpy(deep)).toArray(), deep.dtype), deep)).toBe(true);
    expect(np.dtype(doubling(14)).itemsize).toBe(2 ** 15);
    expect(np.dtype('u1,'.repeat(65_536)).names.at(-1)).toBe('f65535');
  });

  test('an array keeps its dtype while others are collected', () => {
    const code = `
      const np = require(${JSON.stringify(require.resolve('ndcore'))});
      const kept = np.ones(2, [['kept', 'u1']]);
      const dropped = new WeakRef(np.dtype([['dropped', 'u1']]));
      setTimeout(() => {
        gc();
        console.log(dropped.deref(), np.ones(1, [['dropped', 'u1']]).get([0]).item(), kept.get([1]).item());
      });`;
    expect(execFileSync(process.execPath, ['--expose-gc', '-e', code], { encoding: 'utf8' })).toBe(
      'undefined { dropped: 1 } { kept: 1 }\n',
    );
  });

  test('a sub-array dtype becomes axes, or is refused', () => {
    expect(np.zeros(2, '3i4').shape).toEqual([2, 3]);
    expect(np.frombuffer(new ArrayBuffer(24), '3i4').shape).toEqual([2, 3]);
    expect(np.zeros(2, 'f4,f4').view('2f4').shape).toEqual([2, 2]);
    expectError(() => np.zeros(2).astype('3i4'), 'TypeError', /sub-array/);
  });
});

describe('views', () => {
  const row = { x: 7, z: 8 };
  const written = [
    [7, 1.5, 8],
    [2, 2.5, 20],
    [7, 3.5, 8],
  ];
  const mask = [true, false, true];

  test.each(
    Object.entries({
      slice: (view) => view.set('::2', row),
      indices: (view) => view.set([0, 2], row),
      twoIndices: (view) => view.reshape(3, 1).set([0, 2], [0, 0], [row, row]),
      mask: (view) => view.set(mask, row),
      maskOfMany: (view) => view.set(mask, [row, row]),
      put: (view) => np.put(view, [0, 2], row),
      putmask: (view) => np.putmask(view, mask, row),
      putAlongAxis: (view) => np.putAlongAxis(view, [0, 2], row, 0),
      copyto: (view) => np.copyto(view, row, { where: mask }),
      fill: (view) => view.get('::2').fill(row),
      takeOut: (view) => np.take(np.array([row], view.dtype), [0, 0], { out: view.get('::2') }),
      concatenateOut: (view) =>
        np.concatenate([np.array([row, row], view.dtype)], { out: view.get('::2') }),
      nditerCopy(view) {
        const settings = { opFlags: ['readwrite', 'updateifcopy'], opDtypes: np.resultType(view) };
        for (const [item] of np.nditer([view.get('::2')], settings)) item.fill(row);
      },
      nditer(view) {
        const flags = ['buffered'];
        const settings = { flags, opFlags: ['readwrite'], opDtypes: np.resultType(view) };
        for (const [item] of np.nditer([view.get('::2')], settings)) item.fill(row);
      },
    }),
  )('writing by %s leaves the other fields alone', (_, write) => {
    const a = points();
    write(a.field(['x', 'z']));
    expect(rawBytes(a)).toEqual(rawBytes(np.array(written, XYZ)));
  });

  test('padding inside a sub-array of records is left alone', () => {
    const inner = { names: ['b'], formats: ['u1'], offsets: [1], itemsize: 3 };
    const bytes = new Uint8Array(12).fill(9);
    np.frombuffer(bytes, [['a', inner, [2]]]).set([1], { a: [{ b: 1 }, { b: 2 }] });
    expect([...bytes]).toEqual([9, 9, 9, 9, 9, 9, 9, 1, 9, 9, 2, 9]);
  });

  test('a source, mask or index may be a field of the target', () => {
    const a = np.array([[1, 2]], 'i4,i4');
    a.set('...', a.field(['f1', 'f0']));
    expect(a.item()).toEqual({ f0: 2, f1: 1 });
    const b = np.array(
      [
        [true, 1],
        [false, 2],
      ],
      '?,i4',
    );
    np.copyto(b, np.array([false, 9], '?,i2'), { where: b.field('f0') });
    expect(b.field('f1').toArray()).toEqual([9, 2]);
    const c = np.array(
      [
        [1, 0, 0],
        [1, 0, 0],
      ],
      'i8,u1,u1',
    );
    c.field(['f0', 'f2']).set(c.field('f0').get('1:'), [0, 5]);
    expect(c.field('f2').toArray()).toEqual([0, 5]);
  });

  test('one record is a view, and protection carries over', () => {
    const a = points();
    a.get(1).field('x').fill(5);
    expect(a.item(1).x).toBe(5);
    a.flags.writeable = false;
    for (const view of [a.field('x'), a.field(['x'])])
      expectError(() => view.fill(0), 'ValueError', /read-only/);
  });

  test('a bad value or index changes nothing', () => {
    const a = points();
    expectError(() => a.set(0, [9, 9, 1e9]), 'OverflowError', /field 'z'/);
    expectError(() => np.copyto(a, 1e5, 'unsafe'), 'OverflowError', /int16/);
    expectError(() => a.field(['x', 'z']).set([0, 3], row), 'IndexError', /3/);
    expect(a.toArray()).toEqual(points().toArray());
  });

  test.each([
    ['X', /no field of name 'X'/, 'ValueError'],
    ['constructor', /no field/, 'ValueError'],
    [['x', 'w'], /no field of name 'w'/, 'ValueError'],
    [['x', 'x'], /twice/, 'ValueError'],
    [0, /must be a string/, 'TypeError'],
  ])('field(%p) is refused', (key, message, name) =>
    expectError(() => points().field(key), name, message),
  );
});

describe('values', () => {
  test.each([
    [[1, 2], 'i4,i4', []],
    [
      [
        [1, 2],
        [3, 4],
      ],
      'i4,i4',
      [2],
    ],
    [
      [
        [1, 2],
        [3, 4],
      ],
      '2i4,2i4',
      [],
    ],
    [
      [
        [1, 2],
        [3, 4],
      ],
      '2i4,i4',
      [2],
    ],
    [[[1], [2]], 'i4,', [2]],
    [[{ f0: { f0: 1 } }], [['f0', 'i4,']], [1]],
    [[[{ f0: 1 }]], [['f0', 'i4,']], [1]],
    [[[], []], 'i4,i4', [2, 0]],
    [[np.ones([], 'i4,i4'), { f0: 1, f1: 2 }], 'i4,i4', [2]],
  ])('%j as %j has shape %j', (data, dtype, shape) => {
    expect(np.array(data, dtype).shape).toEqual(shape);
  });

  test.each([
    [[{ f0: 1 }], /record 0 lacks the field 'f1'/],
    [[{ f0: 1, f1: 2, f2: 3 }], /record 0: no field of name 'f2'/],
    [[1, 2, 3], /3 values, but there are 2 fields/],
    [[[1, 2], [3]], /record 1 has 1 values/],
    [[{ f0: 1, f1: [2, 3] }], /field 'f1'.*expected one value/],
    [
      [
        [1, 2],
        [3, undefined],
      ],
      /field 'f1'.*\[1\] is undefined/,
    ],
    [[[1, 2], undefined], /\[1\] is undefined; expected a record/],
    [
      [
        [[1, 2]],
        [
          [1, 2],
          [3, 4],
        ],
      ],
      /ragged/,
    ],
  ])('refuses %j', (data, message) => expect(() => np.array(data, 'i4,i4')).toThrow(message));

  test('nested values go in and out', () => {
    const row = {
      when: new Date(5000),
      id: 2n ** 60n,
      raw: Uint8Array.of(1, 2),
      at: [{ n: 1, s: 'é' }],
    };
    const at = [
      'at',
      [
        ['n', '>i8'],
        ['s', 'U2'],
      ],
      [1],
    ];
    const a = np.array([row], [['when', 'M8[s]'], ['id', 'u8'], ['raw', 'V2'], at]);
    expect(a.toArray()).toEqual([row]);
    expect(a.toArray({ bigint: true })[0].at[0].n).toBe(1n);
    expect(a.astype('object').astype(a.dtype).toArray()).toEqual([row]);
  });

  test('any text is a field name', () => {
    const awkward = fc.constantFrom(
      '__proto__',
      'constructor',
      'toString',
      '1',
      '0',
      "'",
      '"',
      '\\',
      '\ud800',
    );
    const name = fc.oneof(awkward, fc.string({ unit: 'binary' }));
    fc.assert(
      fc.property(fc.uniqueArray(name, { minLength: 1 }), (names) => {
        const row = Object.fromEntries(names.map((key, i) => [key, i]));
        const dtype = np.dtype({ names, formats: names.map(() => 'u1') });
        const a = np.load(np.toNpy(np.array([row], dtype)));
        expect(a.dtype).toBe(dtype);
        names.forEach((key, i) => expect(a.field(key).item()).toBe(i));
        for (const back of [
          a.item(),
          np.fromRecords([row]).item(),
          JSON.parse(JSON.stringify(a))[0],
        ])
          expect(Object.entries(back)).toEqual(Object.entries(row));
      }),
      { seed: 1 },
    );
  });

  test('prints large sub-arrays in summary', () => {
    const a = np.ones(2, [['image', 'u1', [2000, 2000]]]);
    expect(np.array2string(a, { edgeitems: 1, threshold: 4 })).toBe(
      '[([[1, ..., 1], ..., [1, ..., 1]],) ([[1, ..., 1], ..., [1, ..., 1]],)]',
    );
  });

  test('records pass between threads', async () => {
    const a = np.ones(
      2,
      np.dtype(
        [
          ['a', np.dtype('u1,f8')],
          [['title', 'b'], 'i4', [2]],
        ],
        true,
      ),
    );
    const back = np.fromMessage(structuredClone(np.toMessage(a)));
    expect(back.dtype).toBe(a.dtype);
    expect((await np.promises.equal(a, back)).toArray()).toEqual([true, true]);
    const chosen = await np.promises.where([true, false], a, np.zerosLike(a));
    expect(chosen.field('b').toArray()).toEqual([
      [1, 1],
      [0, 0],
    ]);
  });

  test('equality takes the options of a ufunc', () => {
    const out = np.array([false, true, true]);
    np.equal(points(), points().get(0), { out, where: [true, true, false] });
    expect(out.toArray()).toEqual([true, false, true]);
    expect(np.notEqual.count(points(), points().get(0))).toBe(2);
    expectError(() => points().eq(1), 'TypeError', /only with other record arrays/);
  });
});

describe('fromRecords', () => {
  test('the last row has its say in a type', () => {
    const rows = Array.from({ length: 60_000 }, () => ({ n: 0, s: 'a', k: true }));
    const a = np.fromRecords([...rows, { n: 100.1, s: 'long', k: 2n, late: 1 }]);
    expect(a.dtype.descr).toEqual([
      ['n', '<f8'],
      ['s', '<U4'],
      ['k', '<i8'],
      ['late', '<f8'],
    ]);
    expect([a.item(0), a.item(-1)]).toEqual([
      { n: 0, s: 'a', k: 1, late: NaN },
      { n: 100.1, s: 'long', k: 2, late: 1 },
    ]);
  });

  test('objects nest, lists are sub-arrays, and the order of keys does not matter', () => {
    const rows = [
      { at: { t: new Date(1) }, v: [1, 2], parts: [{ s: 'a' }] },
      { parts: [{ s: 'bc' }], v: [3, 4], at: { t: null } },
    ];
    const a = np.fromRecords(rows);
    expect(a.dtype.descr).toEqual([
      ['at', [['t', '<M8[ms]']]],
      ['v', '<f8', [2]],
      ['parts', [['s', '<U2']], [1]],
    ]);
    expect(a.toArray()).toEqual(rows);
    expect(np.fromRecords(rows, a.dtype).toArray()).toEqual(rows);
  });

  const cycle = {};
  cycle.self = cycle;
  test.each([
    [/no keys/, []],
    [/record 1 is 5/, [{ a: 1 }, 5]],
    [/field 'a'.*null/, [{ a: 1n }, {}]],
    [/field 'a'.*ragged/, [{ a: [1] }, { a: [1, 2] }]],
    [/30 levels/, [cycle]],
    [/too few keys in common/, Array.from({ length: 60_000 }, (_, i) => ({ [`k${i}`]: 1 }))],
  ])('refuses %s', (message, rows) => expect(() => np.fromRecords(rows)).toThrow(message));
});

test('fromRecords stops at the first hole of a list of nested records', () => {
  const points = Object.assign(endlessList(), [{ x: 1 }]);
  expect(() => np.fromRecords([{ points }])).toThrow(/record 1 is undefined/);
});
