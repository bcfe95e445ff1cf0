const np = require('ndcore');

const { gendot, ufuncInspector } = np.lab;

describe('gendot', () => {
  const maxMin = gendot(np.minimum, np.maximum);

  test('is a gufunc that describes itself', () => {
    expect(maxMin([1, 2.5, 0.3, 1.9, 3, 1.8], [0.5, 1.1, 0.9, 2.1, 0.3, 3]).item()).toBe(1.9);
    const { name, signature, nin, nout, types } = maxMin;
    expect([name, signature, nin, nout]).toEqual(['gendot_minimum_maximum', '(n),(n)->()', 2, 1]);
    expect(types).toEqual(np.minimum.types.filter((loop) => !loop.includes('object')));
    const named = gendot(np.add, np.minimum, { name: 'min.plus', doc: 'Shortest paths' });
    expect([named.name, named.doc]).toEqual(['min.plus', 'Shortest paths']);
    expect(() => named([], [])).toThrow('min.plus: n is 0, and minimum has no identity');
  });

  test('has a loop only where the sum takes the product', () => {
    const { types } = gendot(np.multiply, np.bitwiseXor);
    expect(types).toContain('int16,int16->int16');
    expect(types.filter((loop) => loop.includes('float'))).toEqual([]);
    expect(() => gendot(np.hypot, np.bitwiseXor)).toThrow(np.ValueError);
  });

  test('folds from the left', () => {
    expect(gendot(np.multiply, np.add)([1e16, 1, -1e16, 1], [1, 1, 1, 1]).item()).toBe(1);
    expect(gendot(np.add, np.power)([1, 1, 1], [1, 2, 1]).item()).toBe(64);
  });

  test('gives the identity for empty vectors', () => {
    const empty = np.zeros([2, 0], 'uint8');
    expect(gendot(np.add, np.multiply)(empty, empty).toArray()).toEqual([1, 1]);
    expect(gendot(np.add, np.bitwiseAnd)(empty, empty).toArray()).toEqual([255, 255]);
    expect(gendot(np.add, np.logaddexp)([], []).item()).toBe(-Infinity);
    expect(() => gendot(np.add, np.lab.allSame)([], [])).toThrow(np.ValueError);
  });

  test('keeps the promotion of its product', () => {
    const days = np.array(['2020-01-01', '2020-01-03'], 'M8[D]');
    const hours = np.array(['2020-01-01T06', '2020-01-01T00'], 'M8[h]');
    const total = gendot(np.subtract, np.add)(days, hours);
    expect([total.dtype.name, total.item()]).toEqual(['timedelta64[h]', 42]);
    expect(gendot(np.equal, np.logicalOr)(['a', 'bc'], ['abc', 'bc']).item()).toBe(true);
    expect(gendot(np.logicalAnd, np.logicalOr)([0, 0.5], [1, 2]).item()).toBe(true);
    const whole = np.arange(1, 3);
    expect(gendot(np.divide, np.add)(whole, np.array([2, 8], 'int8')).item()).toBe(0.75);
    expect(gendot(np.multiply, np.add)(whole.astype('g'), whole).item()).toBe(5);
  });

  test('reports only the flags of functions that have any', () => {
    np.errstate({ all: 'raise' }, () => {
      expect(maxMin([NaN, 1], [1, 2]).item()).toBeNaN();
      expect(() => gendot(np.divide, np.maximum)([1], [0])).toThrow(np.FloatingPointError);
    });
  });

  test('takes a sum whose kernel is JavaScript', () => {
    const last = np.gufunc({
      name: 'last',
      signature: '(m)->()',
      types: ['float64->float64'],
      kernel: (x, out) => np.copyto(out, x.get(-1)),
    });
    const f = gendot(np.multiply, last);
    expect(f.types).toEqual(['float64,float64->float64']);
    expect(
      f(
        [
          [1, 2],
          [3, 4],
        ],
        [5, 6],
      ).toArray(),
    ).toEqual([12, 24]);
    expect(() => f([], [])).toThrow('n is 0');
  });

  test('runs off the event loop, as the rest of lab does', async () => {
    expect((await np.promises.call(maxMin, [1, 5], [2, 3])).item()).toBe(3);
    expect((await np.promises.lab.minmax([3, 1, 2])).toArray()).toEqual([1, 3]);
    expect((await np.promises.call(np.lab.normal.cdf, 0)).item()).toBe(0.5);
    expect(Object.keys(np.promises.lab)).not.toContain('gendot');
  });

  test.each([
    [np.sin, np.add],
    [np.divmod, np.add],
    [np.vecdot, np.add],
    [Math.max, np.add],
    [np.fuse((x, y) => x.add(y)), np.add],
    [np.add, np.sin],
    [np.add, np.lab.minmax],
    [np.add, np.vecdot],
    [np.add, np.sum],
    [np.add, null],
  ])('refuses other functions: %#', (product, sum) => {
    expect(() => gendot(product, sum)).toThrow(np.ValueError);
  });

  test('refuses objects and unknown options', () => {
    expect(() => maxMin(np.array([1], 'O'), [1])).toThrow('not defined for dtype object');
    expect(() => gendot(np.add, np.add, { nmae: 'x' })).toThrow(/nmae.*name/);
  });
});

describe('ufuncInspector', () => {
  function printed(value) {
    const log = jest.spyOn(console, 'log').mockImplementation(() => {});
    ufuncInspector(value);
    const [[text]] = log.mock.calls;
    log.mockRestore();
    return text;
  }

  test('lists the loops', () => {
    const lines = printed(np.hypot).split('\n');
    expect(lines.slice(0, 2)).toEqual(['hypot: ufunc', 'inputs: 2, outputs: 1, loops: 4']);
    expect(lines.slice(2).map((line) => line.trim().split(/\s+/, 2).join(' '))).toEqual([
      '0: ee->e',
      '1: ff->f',
      '2: dd->d',
      '3: gg->g',
    ]);
    expect(printed(np.lab.minmax)).toMatch(/^minmax: gufunc with the signature \(n\)->\(2\)/);
  });

  test.each([np.sum, 3, null, undefined, {}])('says that %p is no ufunc', (value) => {
    expect(printed(value)).toMatch(/ is not a ufunc$/);
  });
});
