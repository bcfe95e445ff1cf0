const { inspect } = require('node:util');
const fc = require('fast-check');
const np = require('ndcore');
const recorded = require('../fixtures/printing.json');
const { replay } = require('../numpy/printing/replay');

const broadcast = (shape) =>
  np.ndarray(shape, { buffer: new Float64Array([1]), strides: shape.map(() => 0) });

test.each(recorded)('prints as NumPy: case %#, $dtype', (entry) => {
  const { actual, expected } = replay(entry);
  expect(actual).toEqual(expected);
});

test('the text of a float32 reads back as the same value', () => {
  const readsBack = (x) => Object.is(Math.fround(Number(String(np.array(x, 'float32')))), x);
  fc.assert(fc.property(fc.float({ noNaN: true, noDefaultInfinity: true }), readsBack), {
    seed: 1,
  });
});

test('follows strides', () => {
  expect(String(np.arange(6).reshape([2, 3]).T.get('::-1'))).toBe('[[2 5]\n [1 4]\n [0 3]]');
});

test('reads only the edges of a large array', () => {
  expect(inspect(broadcast([1e9]))).toBe(
    'array([1., 1., 1., ..., 1., 1., 1.], shape=(1000000000,))',
  );
});

test('refuses output that is too long', () => {
  expect(() => String(broadcast(Array(32).fill(2)))).toThrow(np.MemoryError);
  expect(() => np.array2string(broadcast([1e9]), { threshold: Infinity })).toThrow(/elements/);
  expect(() =>
    np.array2string(broadcast([1e6]).astype('bool'), {
      threshold: Infinity,
      separator: ','.repeat(1000),
    }),
  ).toThrow(/characters/);
});

test('inspecting a detached array gives a notice', () => {
  const buffer = new ArrayBuffer(16);
  const a = np.frombuffer(buffer);
  structuredClone(buffer, { transfer: [buffer] });
  expect(inspect(a)).toMatch(/^array\(<detached>/);
  expect(() => String(a)).toThrow(/^toString: .*detached/);
});

test('arrayRepr and arrayStr take overrides', () => {
  expect(np.arrayRepr([1e-9, 1.26], { precision: 1, suppressSmall: true })).toBe(
    'array([0. , 1.3])',
  );
  expect(np.arrayStr(np.arange(4), 6)).toBe('[0 1\n 2 3]');
});

test('printoptions ends with its body, and lasts across awaits', async () => {
  const pending = np.printoptions({ precision: 2 }, async () => {
    await null;
    return String(np.array([Math.PI]));
  });
  expect(() => np.printoptions(3, () => np.zeros(-1))).toThrow(np.ValueError);
  expect(np.getPrintoptions().precision).toBe(8);
  expect(await pending).toBe('[3.14]');
});

test.each([
  [{ precison: 2 }, 'TypeError'],
  [{ threshold: NaN }, 'TypeError'],
  [{ nanstr: 0 }, 'TypeError'],
  [{ precision: 1e9 }, 'ValueError'],
  [{ edgeitems: -1 }, 'ValueError'],
  [{ sign: '*' }, 'ValueError'],
])('setPrintoptions refuses %j and changes nothing', (bad, name) => {
  const before = np.getPrintoptions();
  expect(() => np.setPrintoptions({ linewidth: 9, ...bad })).toThrow(
    expect.objectContaining({ name }),
  );
  expect(np.getPrintoptions()).toEqual(before);
});
