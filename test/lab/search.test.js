const Fraction = require('fraction.js');
const np = require('ndcore');

const { lab } = np;
const { op } = lab;
const objects = (values) => np.array(values, 'object');
const lists = (result) => [result].flat().map((a) => a.toArray());
const EXTREMES = 'argmin argmax minmax argminmax minArgmin maxArgmax peaktopeak'.split(' ');

test('op is frozen', () => {
  expect(Object.isFrozen(op)).toBe(true);
  expect([op.LT, op.LE, op.EQ, op.NE, op.GT, op.GE]).toEqual([0, 1, 2, 3, 4, 5]);
  expect([op.KIND_RANK, op.KIND_WEAK, op.KIND_STRICT, op.KIND_MEAN]).toEqual([0, 1, 2, 3]);
});

describe.each(['float32', 'float64', 'longdouble', 'object'])('edges in %s', (dtype) => {
  const array = (values) => np.array(values, dtype);

  test.each(EXTREMES)('%s needs a value', (name) => {
    for (const shape of [[0], [2, 0], [0, 0]]) {
      const call = () => lab[name](np.zeros(shape, dtype));
      expect(call).toThrow(np.ValueError);
      expect(call).toThrow(`lab.${name}: needs at least one value, but n is 0`);
    }
    expect([lab[name](np.zeros([0, 3], dtype))].flat()[0].size).toBe(0);
  });

  test('extremes go to the first of equals, and to the first NaN', () => {
    const x = array([
      [2, -1, 5, -1, 5],
      [2, -Infinity, NaN, 7, NaN],
    ]);
    const results = np.errstate({ all: 'raise' }, () =>
      EXTREMES.map((name) => lists(lab[name](x))),
    );
    expect(results).toEqual([
      [[1, 2]],
      [[2, 2]],
      [
        [
          [-1, 5],
          [NaN, NaN],
        ],
      ],
      [
        [
          [1, 2],
          [2, 2],
        ],
      ],
      [
        [-1, NaN],
        [1, 2],
      ],
      [
        [5, NaN],
        [2, 2],
      ],
      [[6, NaN]],
    ]);
  });

  test('NaN satisfies only NE, and nothing an unknown op', () => {
    const ops = [0, 1, 2, 3, 4, 5, 6, -1];
    const x = array([NaN, 2, 3, 1]);
    expect(lab.argfirst(x, ops, 2).toArray()).toEqual([3, 1, 1, 0, 2, 1, -1, -1]);
    expect(lab.first(x, ops, NaN, 9).toArray()).toEqual([9, 9, 9, NaN, 9, 9, 9, 9]);
    expect(() => lab.argfirst(x, 0.5, 2)).toThrow(TypeError);
    expect(() => lab.first(x, op.LT, 2)).toThrow(TypeError);
  });

  test('empty and single vectors', () => {
    const empty = np.zeros([2, 0], dtype);
    expect(lab.first(empty, op.NE, 1, [7, 8]).toArray()).toEqual([7, 8]);
    expect(lab.argfirst(empty, op.NE, 1).toArray()).toEqual([-1, -1]);
    expect(lab.searchsortedr(empty, 1).toArray()).toEqual([0, 0]);
    expect(lab.allSame(empty).toArray()).toEqual([true, true]);
    expect(lab.allSame(array([NaN])).item()).toBe(true);
    expect(lab.allSame(np.broadcastTo(array([NaN]), [2])).item()).toBe(false);
  });

  test('NaN sorts last', () => {
    const [a, v] = [array([1, 2, 2, Infinity, NaN, NaN]), array([2, Infinity, NaN])];
    expect(lab.searchsortedl(a, v).toArray()).toEqual([1, 3, 4]);
    expect(lab.searchsortedr(a, v).toArray()).toEqual([3, 4, 6]);
  });

  test('axes, keepdims and out', () => {
    const x = array([
      [1, 8, 3],
      [4, 5, 3],
    ]);
    expect(lab.minmax(x, { axes: [0, 0] }).toArray()).toEqual([
      [1, 5, 3],
      [4, 8, 3],
    ]);
    expect(lab.allSame(x, { axis: 0, keepdims: true }).toArray()).toEqual([[false, false, true]]);
    const out = [np.zeros(2, dtype), np.zeros(2, 'int32')];
    lab.maxArgmax(x, { out });
    expect(lists(out)).toEqual([
      [8, 5],
      [1, 1],
    ]);
  });

  test('cross products', () => {
    expect(
      lab
        .cross2(
          array([
            [1, 2],
            [6, 0],
          ]),
          array([5, 3]),
        )
        .toArray(),
    ).toEqual([-7, 18]);
    expect(lab.cross3(array([1, 2, 3]), array([4, 5, 6])).toArray()).toEqual([-3, 6, -3]);
    expect(() => lab.cross3(array([1, 2]), array([4, 5]))).toThrow(np.ValueError);
  });
});

test.each(['int8', 'uint16', 'float32', 'int64', 'float64'])(
  'one odd %s is found anywhere',
  (dtype) => {
    for (const n of [2, 11, 17, 63, 64, 65, 130, 257, 530]) {
      const x = np.eye(n, { dtype }).add(3);
      const places = np.arange(n).toArray();
      for (const axis of [0, 1]) {
        expect(lab.argfirst(x, op.GT, 3, { axis }).toArray()).toEqual(places);
        expect(np.all(lab.peaktopeak(x, { axis }).eq(1))).toBe(true);
        expect(np.any(lab.allSame(x, { axis }))).toBe(false);
      }
    }
  },
);

test.each([[[300007]], [[100003, 3]], [[1201, 600]]])(
  'segments of shape %j meet in order',
  (shape) => {
    const [n] = shape;
    const lastOf = (name, x) =>
      lab[name](x, { axes: [0, -1] })
        .reshape([-1, 2])
        .get(-1)
        .toArray();
    for (const place of [0, 5, n >> 1, n - 2]) {
      const x = np.zeros(shape);
      x.set(place, -4);
      x.set(n - 1, 9);
      expect([lastOf('minmax', x), lastOf('argminmax', x)]).toEqual([
        [-4, 9],
        [place, n - 1],
      ]);
      x.set([place, n - 1], NaN);
      expect([lastOf('minmax', x), lastOf('argminmax', x)]).toEqual([
        [NaN, NaN],
        [place, place],
      ]);
    }
  },
);

test.each(['int8', 'float32', 'float64', 'longdouble'])(
  'blocks of a long %s line tie to the first',
  (dtype) => {
    const n = 50021;
    for (const place of [0, 8335, 8336, 8337, 25010, n - 3]) {
      const x = np.zeros(n, dtype);
      x.set([place, n - 2], -1);
      x.set([place + 1, n - 1], 1);
      expect(lab.argminmax(x).toArray()).toEqual([place, place + 1]);
      expect(lab.argminmax(x.get('::-1')).toArray()).toEqual([place === n - 3 ? 2 : 1, 0]);
    }
  },
);

test('minmax puts -0 below 0 in any order', () => {
  for (const dtype of ['float32', 'float64', 'longdouble'])
    expect(
      lab
        .minmax(
          np.array(
            [
              [0, -0],
              [-0, 0],
            ],
            dtype,
          ),
        )
        .toArray(),
    ).toEqual([
      [-0, 0],
      [-0, 0],
    ]);
});

test('a repeated element is read once', () => {
  const x = np.broadcastTo(np.array([3]), [2 ** 45]);
  expect(lab.argfirst(x, op.LT, 3).item()).toBe(-1);
  expect(lab.allSame(x).item()).toBe(true);
  expect(lab.minmax(x).toArray()).toEqual([3, 3]);
});

test('a whole number beyond the dtype compares by its value', () => {
  const x = np.array([0, 255], 'uint8');
  expect(lab.argfirst(x, op.GT, -1).item()).toBe(0);
  expect(lab.argfirst(x, op.GE, 256).item()).toBe(-1);
  expect([lab.searchsortedl(x, 300).item(), lab.searchsortedr(x, -1).item()]).toEqual([2, 0]);
  expect(() => lab.first(x, op.GT, 0, -1)).toThrow(np.OverflowError);
});

test('peaktopeak never wraps', () => {
  const limits = np.array([-(2n ** 63n) + 1n, 2n ** 63n - 1n]);
  expect(lab.peaktopeak(limits).item()).toBe(2n ** 64n - 2n);
  const span = (over) => np.errstate({ over }, () => lab.peaktopeak(limits.view('m8[s]')));
  expect(span('ignore').item()).toBe(null);
  expect(() => span('raise')).toThrow(np.FloatingPointError);
});

test('other dtypes are refused', () => {
  expect(() => lab.minmax(np.zeros(2, 'complex128'))).toThrow(TypeError);
  expect(() => lab.argmin(['a', 'b'])).toThrow(TypeError);
  expect(() => lab.searchsortedl(np.zeros(2, 'M8[s]'), np.zeros(2, 'm8[s]'))).toThrow(TypeError);
  expect(() => lab.searchsortedl(np.zeros(2, 'M8[s]'), 0.5)).toThrow(TypeError);
});

describe('objects', () => {
  test('are listed among the loops', () => {
    expect(lab.first.types.at(-1)).toBe('object,int8,object,object->object');
    expect(lab.minArgmin.types.at(-1)).toBe('object->object,int64');
    expect(np.matmul.types.at(-1)).toBe('object,object->object');
    expect(np.euclideanPdist.types.join()).not.toContain('object');
  });

  test('keep their arithmetic and their identity', () => {
    const x = objects([new Fraction(1, 2), new Fraction(1, 3), new Fraction(3, 4)]);
    expect(lab.minmax(x).item(0)).toBe(x.item(1));
    expect(lab.peaktopeak(x).item().toFraction()).toBe('5/12');
    expect(lab.first(x, op.GT, new Fraction(2, 3), null).item()).toBe(x.item(2));
    expect(lab.first(x, op.GT, 1, null).item()).toBe(null);
    expect(lab.cross2(objects([2n ** 70n, 1n]), objects([1n, 2n])).item()).toBe(2n ** 71n - 1n);
    expect(lab.searchsortedl(objects(['ant', 'bee', 'cat']), 'bug').item()).toBe(2);
  });

  const untouchable = {
    compare() {
      throw new RangeError('compared');
    },
  };

  test('after the decisive one are not compared', () => {
    const x = objects([1, 2, untouchable]);
    expect(lab.first(x, op.GT, 1, 0).item()).toBe(2);
    expect(lab.argfirst(x, op.GT, 1).item()).toBe(1);
    expect(lab.allSame(x).item()).toBe(false);
    expect(() => lab.argfirst(x, op.GT, 2)).toThrow('compared');
  });

  test('whose method throws leave out as it was', () => {
    const out = np.full(2, 7, 'int64');
    expect(() =>
      lab.argmax(
        objects([
          [1, 2],
          [3, untouchable],
        ]),
        out,
      ),
    ).toThrow('compared');
    expect(out.toArray()).toEqual([7, 7]);
  });
});
