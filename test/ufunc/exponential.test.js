const fc = require('fast-check');
const np = require('ndcore');

const UNARY = [
  ...['exp', 'exp2', 'expm1', 'log', 'log2', 'log10', 'log1p'],
  ...['sinh', 'cosh', 'tanh', 'arcsinh', 'arccosh', 'arctanh'],
];
const BINARY = ['power', 'logaddexp', 'logaddexp2'];

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const quietly = (action) => np.errstate({ all: 'ignore' }, action);

describe.each([
  { dtype: 'float32', digits: 24, binades: range(-149, 127), decades: range(0, 10) },
  { dtype: 'float64', digits: 53, binades: range(-1074, 1023), decades: range(0, 22) },
])('$dtype', ({ dtype, digits, binades, decades }) => {
  const array = (values) => np.array(values, { dtype });

  test('powers of 2 and of 10 are exact', () => {
    const powers = binades.map((k) => (k < 0 ? 2 ** (k + 100) / 2 ** 100 : 2 ** k));
    expect(np.exp2(array(binades)).toArray()).toEqual(powers);
    expect(np.power(2, array(binades)).toArray()).toEqual(powers);
    expect(np.log2(array(powers)).toArray()).toEqual(binades);
    expect(np.log10(array(decades.map((k) => Number(`1e${k}`)))).toArray()).toEqual(decades);
  });

  test('representable powers and square roots are exact', () => {
    const rows = range(2, 200).flatMap((base) =>
      range(0, Math.floor(digits / Math.log2(base))).flatMap((k) => [
        [base, k, Number(BigInt(base) ** BigInt(k))],
        [-base, k, Number(BigInt(-base) ** BigInt(k))],
        [base * base * 4 ** k, 0.5, base * 2 ** k],
      ]),
    );
    const column = (i) => rows.map((row) => row[i]);
    expect(np.power(array(column(0)), array(column(1))).toArray()).toEqual(column(2));
  });

  test.each([...UNARY, ...BINARY])('%s does not depend on neighbours', (name) => {
    const value = fc.oneof(
      fc.double(),
      fc.integer({ min: -4e6, max: 4e6 }).map((n) => n / 1e6),
    );
    const call = (rows) =>
      np[name](
        ...range(0, np[name].nin - 1).map((i) => array(rows.map((row) => row[i]))),
      ).toArray();
    const property = fc.property(fc.array(fc.tuple(value, value), { minLength: 40 }), (rows) => {
      quietly(() => expect(call(rows)).toEqual(rows.map((row) => call([row, row])[0])));
    });
    fc.assert(property, { seed: 1, numRuns: 10 });
  });
});

test('a negative integer exponent is refused, wherever it stands', () => {
  const exponents = np.ones(300_000, { dtype: 'int32' });
  exponents.set(-1, -3);
  expect(() => np.power(2, exponents)).toThrow(np.ValueError);
  expect(() => np.power(2, exponents)).toThrow(/^power: .*negative power -3/);
});

test('aliases name the same ufuncs', () => {
  expect([np.pow, np.asinh, np.acosh, np.atanh]).toEqual([
    np.power,
    np.arcsinh,
    np.arccosh,
    np.arctanh,
  ]);
});
