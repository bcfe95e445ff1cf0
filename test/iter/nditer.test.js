const np = require('ndcore');
const recorded = require('../fixtures/nditer.json');
const { differenceIn } = require('../numpy/nditer/replay');

const items = (it) => Array.from(it, (x) => x.item());
const AS_DOUBLE = { opFlags: ['readwrite'], opDtypes: 'float64', casting: 'unsafe' };
const ROUTES = {
  buffer: { ...AS_DOUBLE, flags: ['buffered'] },
  copy: { ...AS_DOUBLE, opFlags: ['readwrite', 'updateifcopy'] },
};

test('recorded cases agree with NumPy', () => {
  expect(recorded.filter(({ expected }) => expected.final).length).toBeGreaterThan(30);
  expect(recorded.map(differenceIn).filter(Boolean)).toEqual([]);
});

describe.each(Object.entries(ROUTES))('through a %s', (_, options) => {
  test('break and throw write back, and leave the iterator usable', () => {
    const a = np.zeros([2, 3], 'int32').T;
    const it = np.nditer(a, { ...options, order: 'C' });
    for (const x of it) {
      x.fill(1);
      if (it.iterindex === 2) break;
    }
    expect(a.toArray().flat()).toEqual([1, 1, 1, 0, 0, 0]);
    expect(() => {
      for (const x of it) {
        x.fill(2);
        throw new Error('stop');
      }
    }).toThrow('stop');
    expect(a.toArray().flat()).toEqual([1, 1, 1, 2, 0, 0]);
    expect(it.operands[0].shape).toEqual([3, 2]);
  });

  test('disposal writes back and closes', () => {
    const a = np.zeros(2, 'int32');
    const it = np.nditer(a, options);
    it.set(0, 5);
    expect(a.toArray()).toEqual([0, 0]);
    it[Symbol.dispose]();
    expect([a.toArray(), it.finished, it.iternext()]).toEqual([[5, 0], true, false]);
    expect(() => it.operands).toThrow('nditer: the iterator is closed');
  });

  test('a buffer detached between steps is an error', () => {
    const data = new Int32Array(4);
    const it = np.nditer(data, options);
    const { value } = it.next();
    structuredClone(data.buffer, { transfer: [data.buffer] });
    value.fill(1);
    expect(() => it.close()).toThrow(/detached/);
  });
});

test('kept views hold their values, and those of a readonly operand refuse writes', () => {
  const views = [
    ...np.nditer(np.arange(5), { flags: ['buffered'], opDtypes: 'f8', buffersize: 2 }),
  ];
  expect(items(views)).toEqual([0, 1, 2, 3, 4]);
  expect(() => views[0].fill(1)).toThrow(np.ValueError);
});

test('leaving early spares the elements not visited', () => {
  const a = np.array([0.1, 0.2, 0.3]);
  const it = np.nditer(a, { ...ROUTES.buffer, opFlags: ['writeonly'], opDtypes: 'int8' });
  expect(it.value.item()).toBe(0);
  it.close();
  expect(a.toArray()).toEqual([0, 0.2, 0.3]);
});

test('buffering joins short rows, and grow_inner lifts the limit', () => {
  const lengths = (a, ...flags) =>
    Array.from(np.nditer(a, { flags: ['external_loop', ...flags], buffersize: 6 }), (x) => x.size);
  const gapped = np.zeros([4, 3]).get(':, :2');
  expect(lengths(gapped)).toEqual([2, 2, 2, 2]);
  expect(lengths(gapped, 'buffered')).toEqual([6, 2]);
  expect(lengths(np.zeros(8), 'buffered', 'grow_inner')).toEqual([8]);
});

test('dont_negate_strides keeps the direction of a reversed axis', () => {
  const a = np.arange(3).get('::-1');
  expect([items(np.nditer(a)), items(np.nditer(a, ['dont_negate_strides']))]).toEqual([
    [0, 1, 2],
    [2, 1, 0],
  ]);
});

test('indices follow the elements of a buffered range', () => {
  const flags = ['buffered', 'ranged', 'multi_index', 'f_index'];
  const it = np.nditer(np.arange(6).reshape([2, 3]), { flags, opDtypes: 'f8', buffersize: 2 });
  it.iterrange = [2, 5];
  expect(Array.from(it, (x) => [x.item(), it.index, ...it.multiIndex])).toEqual([
    [2, 4, 0, 2],
    [3, 1, 1, 0],
    [4, 3, 1, 1],
  ]);
});

test('a buffered reduction can be split into ranges', () => {
  const sums = np.zeros([2, 1], 'int32');
  const it = np.nditer([np.arange(6).reshape([2, 3]), sums], {
    ...AS_DOUBLE,
    flags: ['buffered', 'ranged', 'reduce_ok'],
    opFlags: [['readonly'], ['readwrite']],
  });
  for (const range of [
    [4, 6],
    [0, 4],
  ]) {
    it.iterrange = range;
    for (const [x, sum] of it) np.add(sum, x, sum);
  }
  expect(sums.toArray()).toEqual([[3], [12]]);
});

test('a copy moves on its own', () => {
  const it = np.nditer(np.arange(4), ['ranged']);
  it.iternext();
  const twin = it.copy();
  it.iterrange = [2, 3];
  expect([items(twin), items(it)]).toEqual([[1, 2, 3], [2]]);
});

test('itviews run in visiting order', () => {
  const [view] = np.nditer(np.arange(6).reshape([2, 3]).T.get('::-1')).itviews;
  expect(view.toArray()).toEqual([0, 1, 2, 3, 4, 5]);
});

test('a buffered write-back copies the elements whose mask byte is not zero', () => {
  const bytes = Array.from({ length: 256 }, (_, i) => (i % 3 ? i : 0));
  const a = np.zeros(256, 'int32');
  const it = np.nditer([a, np.array(bytes, 'uint8')], {
    flags: ['buffered', 'external_loop'],
    opFlags: [
      ['writeonly', 'writemasked'],
      ['readonly', 'arraymask'],
    ],
    opDtypes: ['int16', null],
  });
  for (const [x] of it) x.fill(1);
  expect(a.toArray()).toEqual(bytes.map(Math.sign));
});

test.each([
  [() => np.nditer(1, ['bufered']), np.ValueError, "did you mean 'buffered'"],
  [() => np.nditer(1, { op_flags: [] }), TypeError, 'unknown option'],
  [() => np.nditer(1, { flags: 'buffered' }), TypeError, 'must be a list'],
  [() => np.nditer([]), np.ValueError, 'at least one'],
  [() => np.nditer(Array(33).fill(1)), np.ValueError, 'at most 32'],
  [() => np.nditer([[1]], { opFlags: ['readwrite'] }), TypeError, 'must be an NDArray'],
  [() => np.nditer(1, { itershape: [2 ** 40, 2 ** 40] }), np.ValueError, 'too big'],
  [() => np.nditer(1).get(1), np.IndexError, 'no operand 1'],
  [() => np.nditer(1).set(0, 1), np.ValueError, 'readonly'],
  [() => np.nestedIters(np.eye(2), [[0], [0]]), np.ValueError, 'repeated'],
  [() => np.broadcast([1, 2], [1, 2, 3]), np.ValueError, 'broadcast: operands'],
  [() => np.ndindex(-1), np.ValueError, 'negative'],
])('bad input %# is refused', (call, kind, text) => {
  expect(call).toThrow(kind);
  expect(call).toThrow(text);
});

test('ndindex, ndenumerate and broadcast handle no axes and empty ones', () => {
  expect([[...np.ndindex()], [...np.ndindex([2, 0])]]).toEqual([[[]], []]);
  expect([...np.ndenumerate(3)]).toEqual([[[], 3]]);
  expect(np.broadcast()).toMatchObject({ shape: [], size: 1, numiter: 0 });
  const pairs = np.broadcast(np.arange(2).get('::-1'), [[5], [6]]);
  pairs.next();
  expect(pairs.iters.map((values) => [...values])).toEqual([
    [0, 1, 0],
    [5, 6, 6],
  ]);
  pairs.reset();
  expect(pairs.next().value).toEqual([1, 5]);
});

test('removeAxis throws a ValueError where the flags forbid it', () => {
  for (const flags of [[], ['multi_index', 'buffered']])
    expect(() => np.nditer(np.ones([2, 2]), flags).removeAxis(0)).toThrow(np.ValueError);
});
