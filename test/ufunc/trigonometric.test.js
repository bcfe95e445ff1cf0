const fc = require('fast-check');
const np = require('ndcore');

const NAMES = 'sin cos tan arcsin arccos arctan arctan2 cbrt hypot'.split(' ');
const DTYPES = ['float32', 'float64'];
const values = fc.oneof(
  fc.double(),
  fc.float(),
  fc.integer({ min: -4000, max: 4000 }).map((n) => n / 1001),
);
const quietly = (action) => np.errstate({ all: 'ignore' }, action);

describe.each(DTYPES)('%s', (dtype) => {
  test.each(NAMES)('%s of an element does not depend on its neighbours', (name) => {
    const apply = (rows) => {
      const columns = [0, 1].map((i) => np.array(rows.map((row) => row[i])).astype(dtype));
      return np[name](...columns.slice(0, np[name].nin)).toArray();
    };
    const property = fc.property(
      fc.tuple(values, values),
      fc.tuple(values, values),
      fc.nat(69),
      (common, odd, place) => {
        const rows = Array.from({ length: 70 }, (_, i) => (i === place ? odd : common));
        const [[commonAlone], [oddAlone]] = [apply([common]), apply([odd])];
        expect(apply(rows)).toEqual(rows.map((_, i) => (i === place ? oddAlone : commonAlone)));
      },
    );
    quietly(() => fc.assert(property, { seed: 1, numRuns: 150 }));
  });

  test.each(NAMES)('%s raises no flag for small normal numbers, zeros or NaN', (name) => {
    const smallest = dtype === 'float32' ? 125 : 1021;
    const sizes = Array.from({ length: smallest }, (_, i) => 1.37 * 2 ** (-1 - i));
    const x = np.array([...sizes, 0, NaN], dtype);
    const inputs = [x, np.array(0.9, dtype)].slice(0, np[name].nin);
    expect(() => np.errstate({ all: 'raise' }, () => np[name](...inputs))).not.toThrow();
  });

  test('the modulus of a complex number is the hypot of its parts, at any stride', () => {
    const property = fc.property(fc.array(fc.tuple(values, values), { minLength: 40 }), (parts) => {
      const complex = dtype === 'float32' ? 'complex64' : 'complex128';
      const z = np.array(parts.map(([re, im]) => np.complex(re, im))).astype(complex);
      const expected = np.hypot(z.real, z.imag).toArray();
      expect(np.absolute(z).toArray()).toEqual(expected);
      expect(np.absolute(z.get('::-1')).toArray()).toEqual(expected.toReversed());
    });
    quietly(() => fc.assert(property, { seed: 1, numRuns: 30 }));
  });
});
