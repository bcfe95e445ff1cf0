const fc = require('fast-check');
const np = require('ndcore');
const { detach, endlessList, expectError } = require('../support/errors');
const { testOfPeakMemory } = require('../support/peak-memory');
const { outputOf } = require('../support/process');

describe('faults that array libraries have had', () => {
  test('block of one array is a copy', () => {
    const a = np.arange(3);
    expect([np.block(a).toArray(), np.sharesMemory(np.block(a), a)]).toEqual([[0, 1, 2], false]);
  });

  test('the shifts of a repeated roll axis add up', () => {
    expect(np.roll([1, 2, 3, 4], [2, 1], { axis: [0, 0] }).toArray()).toEqual([2, 3, 4, 1]);
    expect(np.roll([1, 2, 3], 10n ** 30n).toArray()).toEqual([3, 1, 2]);
  });

  test('diff wraps unsigned integers and compares bools', () => {
    expect(np.diff(np.array([3, 2], 'uint8')).toArray()).toEqual([255]);
    expect(np.diff([true, false, false]).toArray()).toEqual([true, false]);
  });

  test('applyAlongAxis does not take its dtype from the first result', () => {
    const result = np.applyAlongAxis(
      (lane) => (lane.item(0) === 0 ? np.array(1, 'int8') : 300.5),
      1,
      [[0], [1]],
    );
    expect(result.toArray()).toEqual([1, 300.5]);
  });
});

describe('block', () => {
  const [A, B] = [np.ones([2, 2]), np.ones([3, 2])];

  test.each([
    [
      [
        [A, A],
        [A, B],
      ],
      /arrays\[1\]\[1\], of shape \[3, 2\], has size 3 along axis 0.* 2/,
    ],
    [[[A, A], [A]], /arrays\[1\].* along axis 1/],
    [[[A], A], /arrays\[1\] is at depth 1.* depth 2/],
    [[[A], []], /arrays\[1\] is empty/],
    [[[A, 1]], /arrays\[0\]\[1\], of shape \[1, 1\]/],
  ])('names the element and the axis that do not fit (%#)', (blocks, message) =>
    expectError(() => np.block(blocks), 'ValueError', message),
  );

  test('takes typed arrays and scalars, and options', () => {
    const blocks = [[new Int8Array([1, 2]), 3], [np.zeros([1, 3], 'int16')]];
    expect([np.block(blocks).dtype.name, np.block(blocks, { dtype: 'f4' }).toArray()]).toEqual([
      'int64',
      [
        [1, 2, 3],
        [0, 0, 0],
      ],
    ]);
    const orders = [
      np.block([[B.T, B.T]]),
      np.block([[B.T, A]]),
      np.block([[B, B]], { order: 'F' }),
      np.block([[B.T, B.T]], { order: 'C' }),
    ];
    expect(orders.map(({ flags }) => flags.fContiguous)).toEqual([true, false, true, false]);
  });

  test('may write over its own blocks', () => {
    const a = np.arange(4);
    expect(np.block([a.get('2:'), a.get(':2')], { out: a }).toArray()).toEqual([2, 3, 0, 1]);
  });

  test('unblock gives views that block puts together again', () => {
    const lengths = fc.array(fc.integer({ min: 0, max: 3 }), { minLength: 1, maxLength: 3 });
    const total = (list) => list.reduce((sum, length) => sum + length);
    fc.assert(
      fc.property(lengths, lengths, (rows, cols) => {
        const a = np.arange(2 * total(rows) * total(cols)).reshape(2, total(rows), total(cols));
        const blocks = np.unblock(
          a,
          rows.map((m) => cols.map((n) => [2, m, n])),
        );
        expect(np.block(blocks).toArray()).toEqual(a.toArray());
        expect(blocks.flat().every((view) => view.size === 0 || np.sharesMemory(view, a))).toBe(
          true,
        );
      }),
    );
    expectError(
      () =>
        np.unblock(A, [
          [
            [2, 1],
            [2, 2],
          ],
        ]),
      'ValueError',
      /make up shape \[2, 3\]/,
    );
  });

  testOfPeakMemory('allocates its result and nothing else of size', () => {
    const ratio = outputOf((np, peakMegabytes) => {
      const cube = np.ones([128, 128, 128]);
      const before = peakMegabytes();
      const { nbytes } = np.block([0, 1].map(() => [0, 1].map(() => [cube, cube])));
      console.log(((peakMegabytes() - before) * 2 ** 20) / nbytes);
    });
    expect(Number(ratio)).toBeLessThan(1.06);
  });
});

// Quadratic work on this many arrays would outlast the test's time limit.
test.each(['concatenate', 'stack', 'vstack', 'block'])('%s joins 200,000 arrays', (name) => {
  const joined = np[name](np.unstack(np.arange(4e5).reshape(-1, 2)));
  expect(np.arrayEqual(joined.ravel(), np.arange(4e5))).toBe(true);
});

test('a refused join leaves out alone', () => {
  const out = np.zeros(2, 'int32');
  expectError(
    () => np.concatenate([np.ones(1, 'int32'), np.ones(1)], { out }),
    'TypeError',
    /float64 to int32/,
  );
  expect(out.toArray()).toEqual([0, 0]);
});

test('applyAlongAxis puts the axes of the results in the place of the axis', () => {
  const a = np.arange(12).reshape(2, 3, 2);
  const result = np.applyAlongAxis((lane, k) => np.multiply.outer(lane, np.arange(k)), 1, a, 4);
  expect([result.shape, result.item(1, 2, 3, 1)]).toEqual([[2, 3, 4, 2], 3 * a.item(1, 2, 1)]);
  expect(np.applyAlongAxis((lane) => lane.sum(null), 0, [1, 2]).shape).toEqual([]);
  expectError(
    () => np.applyAlongAxis((lane) => np.zeros(lane.item(0)), 1, [[1], [2]]),
    'ValueError',
    /different shapes/,
  );
  expectError(() => np.applyAlongAxis(() => 0, 1, np.zeros([0, 2])), 'ValueError', /no lanes/);
});

test('cartesianProduct fills a strided out, and takes no arrays', () => {
  const out = np.zeros([2, 4]).T;
  expect(
    np
      .cartesianProduct(
        [
          [1, 1],
          [8, 9],
        ],
        { out },
      )
      .toArray(),
  ).toEqual([
    [1, 8],
    [1, 9],
    [1, 8],
    [1, 9],
  ]);
  expect(np.cartesianProduct([]).shape).toEqual([1, 0]);
});

test('pad takes a function, and widths by axis', () => {
  const fill = (lane, [before], axis) => lane.set(np.slice(before), axis + 7);
  expect(np.pad([[1]], [1, 0], fill).toArray()).toEqual([
    [8, 7],
    [8, 1],
  ]);
  expect(np.pad([[1]], { '-1': [0, 2] }).toArray()).toEqual([[1, 0, 0]]);
});

test('repeated views are read-only, and strided ones stay in their buffer', () => {
  const a = np.arange(3);
  expect(np.broadcastArrays(a, np.zeros([2, 3])).map(({ flags }) => flags.writeable)).toEqual([
    false,
    true,
  ]);
  expectError(
    () => np.asStrided(a, { shape: [4] }),
    'ValueError',
    /outside the buffer of 24 bytes/,
  );
  expectError(() => np.asStrided(a, { strides: [-8] }), 'ValueError', /outside the buffer/);
});

test('requests beyond the limits are refused at once', () => {
  const endless = np.broadcastTo(1, [2 ** 40]);
  expectError(() => np.unstack(endless), 'ValueError', /limit/);
  expectError(() => np.arraySplit([1], 2 ** 40), 'ValueError', /limit/);
  expectError(() => np.tile(endless, 2 ** 30), 'ValueError', /too big/);
  expectError(() => np.atleastNd([1], 2 ** 40), 'ValueError', /at most 32/);
  expect(np.diff([1, 2], 2 ** 50).shape).toEqual([0]);
});

describe('long arrays take their own paths to the same values', () => {
  const long = (dtype, shape) =>
    np.random.defaultRng(1).uniform({ high: 100, size: shape }).astype(dtype);

  test.each(['float64', 'float16', 'uint8', 'complex64'])('diff of %s', (dtype) => {
    const a = long(dtype, [130, 131]);
    for (const axis of [0, 1]) {
      const margin = (count) => np.take(a, np.arange(count), axis);
      const step = (x) => {
        const rows = np.moveaxis(x, axis, 0);
        return np.moveaxis(rows.get('1:').sub(rows.get(':-1')), 0, axis);
      };
      for (const ends of [{}, { prepend: margin(1) }, { prepend: margin(5), append: margin(2) }]) {
        let expected = np.concatenate([ends.prepend, a, ends.append].filter(Boolean), axis);
        for (const n of [1, 2, 3, 4]) {
          expected = step(expected);
          expect(np.arrayEqual(np.diff(a, { n, axis, ...ends }), expected)).toBe(true);
        }
      }
    }
  });

  test.each(['int8', 'int16', 'float32', 'float64', 'complex128'])('stack of %s', (dtype) => {
    for (const count of [2, 3, 4, 5]) {
      const whole = long(dtype, [count, 70, 1003]);
      for (const index of ['...', ':, 1:', '::-1']) {
        const parts = np.unstack(whole).map((part) => part.get(index));
        const stacked = np.stack(parts, -1);
        parts.forEach((part, k) => expect(np.arrayEqual(stacked.get('...', k), part)).toBe(true));
      }
    }
  });
});

test.each(['block', 'concatenate', 'stack'])('%s stops at the first hole of a list', (name) => {
  expectError(() => np[name](endlessList()), 'TypeError', /is undefined/);
});

test('block and unblock refuse a list that a getter empties', () => {
  const emptying = (item) => {
    const list = Object.defineProperty([0], 0, { get: () => ((list.length = 0), item) });
    return list;
  };
  expectError(() => np.block(emptying([1])), 'ValueError', /is empty/);
  expectError(() => np.unblock([1, 2], emptying([2])), 'ValueError', /is empty/);
});

test('roll reads its shifts once', () => {
  const shifts = Object.defineProperty([0, 5], 0, { get: () => ((shifts.length = 0), 1) });
  expect(np.roll([1, 2, 3], shifts).toArray()).toEqual([3, 1, 2]);
  const detached = new Int32Array(2);
  detach(detached.buffer);
  expectError(() => np.roll(np.ones([2, 2]), detached, [0, 1]), 'ValueError', /^roll: .*\[0\]/);
});
