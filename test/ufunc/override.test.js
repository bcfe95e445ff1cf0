const np = require('ndcore');
const { endlessList, expectError } = require('../support/errors');

class Spy {
  [np.arrayUfunc](ufunc, method, inputs, options) {
    return { ufunc, method, inputs, options };
  }
}

const spy = new Spy();
const a = np.arange(3);
const out = np.zeros(3);
const fused = np.fuse((x, y) => x.add(y));
const custom = np.gufunc({ signature: '(n)->()', types: ['float64->float64'], kernel() {} });

/** Arrays by name, so that they are compared by identity. */
function named({ ufunc, method, inputs, options }) {
  const name = (x) => (x === a ? 'a' : x === out ? 'out' : x);
  const entries = Object.entries(options).map(([key, x]) => [key, key === 'out' ? x.map(name) : x]);
  return { ufunc, method, inputs: inputs.map(name), options: entries.sort() };
}

test('the key is a registered symbol', () => {
  expect(np.arrayUfunc).toBe(Symbol.for('ndcore.arrayUfunc'));
});

test.each([
  [() => np.sin(spy), np.sin, '__call__', [spy], {}],
  [() => np.add(1, spy, out), np.add, '__call__', [1, spy], { out: [out] }],
  [() => np.add(a, a, spy), np.add, '__call__', [a, a], { out: [spy] }],
  [() => np.add(a, a, { where: spy }), np.add, '__call__', [a, a], { where: spy }],
  [() => np.add(spy, a, { out: null, dtype: undefined }), np.add, '__call__', [spy, a], {}],
  [() => np.divmod(a, 2, [null, spy]), np.divmod, '__call__', [a, 2], { out: [null, spy] }],
  [() => a.sub(spy), np.subtract, '__call__', [a, spy], {}],
  [() => a.neg({ out: spy }), np.negative, '__call__', [a], { out: [spy] }],
  [() => a.matmul(spy), np.matmul, '__call__', [a, spy], {}],
  [() => np.vecdot(spy, a, { axis: 0 }), np.vecdot, '__call__', [spy, a], { axis: 0 }],
  [() => custom(a, spy), custom, '__call__', [a], { out: [spy] }],
  [() => fused(a, spy), fused, '__call__', [a, spy], {}],
  [() => fused(a, a, { out: spy }), fused, '__call__', [a, a], { out: [spy] }],
  [() => np.add.reduce(spy), np.add, 'reduce', [spy], {}],
  [() => np.add.reduce(a, { out: spy }), np.add, 'reduce', [a], { out: [spy] }],
  [() => np.add.accumulate(spy, 1), np.add, 'accumulate', [spy], { axis: 1 }],
  [() => np.add.reduceat(spy, [0, 2]), np.add, 'reduceat', [spy, [0, 2]], {}],
  [() => np.add.outer(a, spy), np.add, 'outer', [a, spy], {}],
  [() => np.less.first(a, spy, 0), np.less, 'first', [a, spy], { axis: 0 }],
  [() => np.sum(spy), np.add, 'reduce', [spy], { axis: null }],
  [() => np.prod(spy, 1), np.multiply, 'reduce', [spy], { axis: 1 }],
  [() => np.min(spy, { initial: 0 }), np.minimum, 'reduce', [spy], { axis: null, initial: 0 }],
  [() => a.max({ out: spy }), np.maximum, 'reduce', [a], { axis: null, out: [spy] }],
  [() => np.any(spy), np.logicalOr, 'reduce', [spy], { axis: null, dtype: 'bool' }],
  [() => np.all(spy, 0), np.logicalAnd, 'reduce', [spy], { axis: 0, dtype: 'bool' }],
])('%s reaches the override', (call, ufunc, method, inputs, options) => {
  expect(named(call())).toEqual(named({ ufunc, method, inputs, options }));
});

test('at is given its operands, and returns nothing', () => {
  const seen = jest.fn(() => null);
  const target = { [np.arrayUfunc]: seen };
  expect([np.add.at(target, [0], 5), np.negative.at(target, 1)]).toEqual([undefined, undefined]);
  expect(seen.mock.calls).toEqual([
    [np.add, 'at', [target, [0], 5], {}],
    [np.negative, 'at', [target, 1], {}],
  ]);
});

test('an object literal can stand bare as out, and any answer but undefined counts', () => {
  for (const answer of [null, false, 0])
    expect(np.sin(a, { [np.arrayUfunc]: () => answer })).toBe(answer);
});

test('operands are asked once per class, from the left, and a subclass before its base', () => {
  const asked = [];
  class Base {
    [np.arrayUfunc](_ufunc, _method, inputs) {
      asked.push([this.constructor.name, inputs.splice(0).length]);
    }
  }
  class Derived extends Base {}
  class Other {}
  Other.prototype[np.arrayUfunc] = Base.prototype[np.arrayUfunc];
  const options = { out: [new Base(), new Derived()] };
  expectError(
    () => np.divmod(new Other(), new Base(), options),
    'TypeError',
    /^divmod: .*declined.*Other, Derived, Base/,
  );
  expect(asked).toEqual([
    ['Other', 2],
    ['Derived', 2],
    ['Base', 2],
  ]);
  expect(np.add(new Base(), spy).method).toBe('__call__');
});

test('a whole reduction turns a 0-d answer into its value', () => {
  const boxed = { [np.arrayUfunc]: (ufunc, method, _inputs, options) => ufunc[method](a, options) };
  expect([np.sum(boxed), np.all(boxed), np.sum(boxed, 0).shape]).toEqual([3, false, []]);
});

test('mistakes are refused before any override runs', () => {
  expectError(() => np.add(spy, 1, { otu: out }), 'TypeError', /^add: unknown option 'otu'/);
  expectError(() => np.sum(spy, { axes: 0 }), 'TypeError', /^sum: unknown option/);
  expectError(() => np.add(spy), 'TypeError', /^add: argument 2 is missing/);
  expectError(() => np.negative.at(spy, 0, 1), 'TypeError', /surplus/);
  expectError(() => np.divmod(spy, 1, out), 'ValueError', /one entry per output/);
  expectError(() => np.add.reduce(a, spy), 'TypeError', /^add.reduce: /);
  for (const name of ['mean', 'ravel', 'clip']) expectError(() => np[name](spy), 'TypeError', name);
});

test('a traced function may end in the reduce of a ufunc', () => {
  const m = np.arange(6).reshape(2, 3);
  expect(
    np
      .fuse((x) => np.add.reduce(x.mul(2)))(m)
      .toArray(),
  ).toEqual([6, 10, 14]);
  expect(np.fuse((x) => np.max(x, { axis: null }))(m)).toBeInstanceOf(np.NDArray);
  expectError(() => np.fuse((x) => np.add.accumulate(x))(m), 'TypeError', /cannot be traced/);
});

test('the search for an override stops at the first hole of a list', () => {
  const spy = { [np.arrayUfunc]: (ufunc, method, inputs, { out }) => out };
  expectError(() => np.add([1], [2], { out: endlessList() }), 'TypeError', /'out' must be/);
  expect(np.add([1], spy, { out: endlessList() })).toEqual([undefined]);
});
