const fc = require('fast-check');
const np = require('ndcore');

test('one element is a copy, so that swapping works; a slice is a view', () => {
  const a = np.array([1, 2]);
  const [first, view] = [a.get(0), a.get('...', 0)];
  a.set(0, a.get(1));
  a.set(1, first);
  expect([a.toArray(), view.item()]).toEqual([[2, 1], 2]);
});

test('a slice in text is the same as np.slice', () => {
  const bound = fc.option(fc.integer({ min: -9, max: 9 }));
  const a = np.arange(7);
  fc.assert(
    fc.property(
      bound,
      bound,
      bound.filter((step) => step !== 0),
      (...bounds) => {
        expect(a.get(bounds.map((part) => part ?? '').join(' : ')).toArray()).toEqual(
          a.get(np.slice(...bounds)).toArray(),
        );
      },
    ),
  );
});

test('bounds and steps of any size are clamped', () => {
  const digits = '9'.repeat(400);
  expect(np.arange(3).get(`-${digits}:${digits}`).toArray()).toEqual([0, 1, 2]);
  expect(np.arange(3).get(`::-${digits}`).add(1).toArray()).toEqual([3]);
  expect(
    np
      .arange(3)
      .get(np.slice(1, null, 10n ** 400n))
      .toArray(),
  ).toEqual([1]);
});

test('iteration goes along the first axis', () => {
  expect([...np.eye(2)].map((row) => row.toArray())).toEqual([
    [1, 0],
    [0, 1],
  ]);
  expect(() => [...np.array(1)]).toThrow(TypeError);
});

test("one element is in native byte order, as NumPy's scalars are", () => {
  const a = np.array([[1, 258]], '>i2');
  for (const element of [a.get(0, 1), a.get('0, 1')])
    expect([element.dtype.str, element.item()]).toEqual(['<i2', 258]);
  expect(a.get(0, 1, '...').dtype.str).toBe('>i2');
});
