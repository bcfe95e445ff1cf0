const fc = require('fast-check');
const np = require('ndcore');
const { endlessList, expectError } = require('../support/errors');
const { testOfPeakMemory } = require('../support/peak-memory');
const { outputOf } = require('../support/process');

// Lengths of float64 in a slab, at its limit, and in buffers of their own.
const LENGTHS = [0, 3, 2048, 2049, 1e5];
const RECYCLED = /recycled when its scope ended/;

function churn(n) {
  np.scope(() => void Array.from({ length: 12 }, () => np.full(n, -1)));
}

function newBuffersDuring(action) {
  const spy = jest.spyOn(Buffer, 'allocUnsafeSlow');
  action();
  const count = spy.mock.calls.length;
  spy.mockRestore();
  return count;
}

describe.each(LENGTHS)('with %d values', (n) => {
  test('returned and kept arrays survive, with their views, and the rest do not', () => {
    const outside = np.ones(n);
    let kept, lost, viewOfOutside, viewOfResult;
    const result = np.scope(() => {
      [kept, lost, viewOfOutside] = [np.keep(outside.add(1)), outside.add(2), outside.get('::-1')];
      const sum = lost.add(kept);
      viewOfResult = sum.get('::-1');
      return sum;
    });
    churn(n);
    const totals = [result, viewOfResult, kept, viewOfOutside].map((a) => a.sum());
    expect(totals).toEqual([5 * n, 5 * n, 2 * n, n]);
    expectError(() => lost.sum(), 'TypeError', RECYCLED);
  });

  test('an inner result belongs to the outer scope, and a kept array to none', () => {
    let inner, kept;
    const total = np.scope(() => {
      inner = np.scope(() => (kept = np.keep(np.full(n, 2))).add(1));
      churn(n);
      return inner.sum();
    });
    churn(n);
    expect([total, kept.sum()]).toEqual([3 * n, 2 * n]);
    expectError(() => inner.sum(), 'TypeError', RECYCLED);
  });

  test('recycled memory never shows', () => {
    const [ones, where] = [np.ones(n), np.zeros(n, 'bool')];
    const makers = [() => np.zeros(n), () => np.empty(n), () => np.add(ones, 1, { where })];
    for (const make of makers) {
      churn(n);
      expect(np.scope(() => make().any())).toBe(false);
      np.full(n, 7).dispose();
      expect(make().any()).toBe(false);
    }
    churn(n + 8);
    expect(np.ones(n).toTypedArray().buffer.byteLength).toBe(8 * n);
  });

  test("memory behind the user's typed array is not reused", () => {
    const own = new Float64Array(n).fill(4);
    const taken = np.scope(() => (np.asarray(own), np.full(n, 4).toTypedArray()));
    const disposed = np.full(n, 4);
    const held = disposed.toTypedArray();
    disposed.dispose();
    np.asarray(own).dispose();
    churn(n);
    expect([own, taken, held].map((items) => items.filter((x) => x === 4).length)).toEqual([
      n,
      n,
      n,
    ]);
  });
});

test('arrays are found anywhere in a result, without calling getters', () => {
  class Holder {
    field = np.full(2, 4);
    get trap() {
      throw new Error('called');
    }
  }
  const result = np.scope(() => {
    const value = { list: [[np.full(2, 1)]], map: new Map([['k', np.full(2, 2)]]) };
    return Object.assign(value, { set: new Set([np.full(2, 3)]), holder: new Holder(), value });
  });
  churn(2);
  const arrays = [result.list[0][0], result.map.get('k'), ...result.set, result.holder.field];
  expect(arrays.map((a) => a.sum())).toEqual([2, 4, 6, 8]);
});

test('a throw recycles, and later arrays are outside the scope', () => {
  let made;
  const fail = () => (made = np.ones(3)).reshape(2);
  expectError(() => np.scope(fail), 'ValueError', /reshape/);
  expectError(() => made.sum(), 'TypeError', RECYCLED);
  const after = np.ones(3);
  churn(3);
  expect(after.sum()).toBe(3);
});

test('functions that would outlive the scope are refused', async () => {
  const body = jest.fn();
  expectError(() => np.scope(async () => body()), 'TypeError', /is async.*synchronous stretch/);
  expectError(
    () =>
      np.scope(function* () {
        yield body();
      }),
    'TypeError',
    /generator/,
  );
  expect(body).not.toHaveBeenCalled();

  let promise;
  const start = () => (promise = Promise.resolve(np.ones(3)).then((a) => a.sum()));
  expectError(() => np.scope(start), 'TypeError', /returned a promise/);
  churn(3);
  expect(await promise).toBe(3);
});

describe.each([
  [
    'disposed',
    /was disposed/,
    (make) => {
      const a = make();
      a.dispose();
      a[Symbol.dispose]();
    },
  ],
  ['recycled', RECYCLED, (make) => np.scope(() => void make())],
])('a view of a %s array', (_, message, spoil) => {
  test.each([
    ['add', (a) => a.add(1)],
    ['negative', (a) => np.negative(np.ones(4), a)],
    ['sum', (a) => a.sum()],
    ['matmul', (a) => a.matmul(a)],
    ['astype', (a) => a.astype('f4')],
    ['item', (a) => a.item(0)],
    ['toArray', (a) => a.toArray()],
    ['toTypedArray', (a) => a.toTypedArray()],
    ['toMessage', (a) => np.toMessage(a)],
    ['keep', (a) => np.keep(a)],
    ['NDArray', (a) => a.get('1:')],
  ])('is refused by %s', (fn, use) => {
    let view;
    spoil(() => {
      const base = np.ones(8);
      view = base.get('::2');
      return base;
    });
    expectError(() => use(view), 'TypeError', new RegExp(`^${fn}: .*${message.source}`));
    expect(require('node:util').inspect(view)).toBe('array(<recycled>, shape=[4], dtype=float64)');
  });
});

test('a loop of scopes, or of disposals, allocates once', () => {
  const x = np.ones(77_777);
  const steps = [() => np.scope(() => x.mul(2).add(x).sum()), () => x.add(1).dispose()];
  for (const step of steps) {
    step();
    expect(newBuffersDuring(() => Array.from({ length: 50 }, step))).toBe(0);
  }
});

test("the library's own temporaries are recycled", () => {
  const x = np.ones(55_555);
  np.linalg.norm(x);
  expect(newBuffersDuring(() => np.linalg.norm(x))).toBe(0);
});

test('a fused function keeps the constants that it made when first called in a scope', () => {
  const shifted = np.fuse((x) => x.add([1, 2]).mul(np.full(2, 3)));
  np.scope(() => void shifted([0, 0]));
  churn(2);
  expect(shifted([1, 1]).toArray()).toEqual([6, 9]);
});

test('an iterator may be stepped inside a scope that it outlives', () => {
  const a = np.arange(6, { dtype: 'f4' });
  const options = { flags: ['buffered'], opFlags: ['readwrite'], opDtypes: ['f8'] };
  const it = np.nditer(a, { ...options, casting: 'same_kind', buffersize: 4 });
  for (let i = 0; i < 6; i++) np.scope(() => void it.next().value.fill(i * i));
  it.close();
  expect(a.toArray()).toEqual([0, 1, 4, 9, 16, 25]);
});

test('any sequence of scopes, keeps and disposals leaves exactly the live arrays, intact', () => {
  const { program } = fc.letrec((tie) => ({
    program: fc.array(tie('step'), { maxLength: 8 }),
    step: fc.oneof(
      { maxDepth: 3 },
      fc.record({
        make: fc.constantFrom(0, 1, 3, 1000, 2048, 2049, 2500, 3000),
        times: fc.constantFrom(1, 2, 70),
      }),
      fc.record({ act: fc.constantFrom('keep', 'dispose', 'expose'), on: fc.nat(5) }),
      fc.record({ scope: tie('program'), returns: fc.array(fc.nat(80), { maxLength: 3 }) }),
    ),
  }));
  fc.assert(
    fc.property(program, (steps) => {
      const made = [];
      const pick = (k) => made.filter(({ live }) => live).at(-1 - k);
      function run(step, depth) {
        for (let i = 0; i < (step.times ?? 0); i++) {
          const a = np.empty(step.make);
          made.push({ a: np.add(a, made.length + 1, i % 2 ? a : undefined), depth, live: true });
        }
        const chosen = step.act && pick(step.on);
        if (chosen && step.act === 'keep') chosen.depth = np.keep(chosen.a) && 0;
        if (chosen && step.act === 'dispose') chosen.live = chosen.a.dispose() ?? false;
        if (chosen && step.act === 'expose') chosen.a.toTypedArray();
        if (!step.scope) return;
        np.scope(() => {
          for (const inner of step.scope) run(inner, depth + 1);
          const returned = step.returns.map(pick).filter(Boolean);
          for (const entry of returned) entry.depth = Math.min(entry.depth, depth);
          return returned.map(({ a }) => a);
        });
        for (const entry of made) entry.live &&= entry.depth <= depth;
      }
      for (const step of steps) run(step, 0);
      const isIntact = (a, value) => {
        try {
          return np.equal.all(a, value);
        } catch (error) {
          return error.name;
        }
      };
      expect(made.map(({ a }, i) => isIntact(a, i + 1))).toEqual(
        made.map(({ live }) => live || 'TypeError'),
      );
    }),
  );
});

testOfPeakMemory('a long loop in one scope holds no more than the cap', () => {
  const megabytes = outputOf((np, peakMegabytes) => {
    const [large, small] = [np.ones(1e6), np.ones(2000)];
    np.scope(() => {
      for (let i = 0; i < 300; i++) np.add(large, large);
      for (let i = 0; i < 1e5; i++) np.add(small, small);
    });
    console.log(peakMegabytes());
  });
  expect(Number(megabytes)).toBeLessThan(256 + 250);
});

test('the pool is capped, and the collector can empty it', () => {
  const script = async (np) => {
    const held = async () => {
      for (let i = 0; i < 2; i++) globalThis.gc();
      return Math.round(process.memoryUsage().arrayBuffers / 2 ** 20);
    };
    Array.from({ length: 40 }, () => np.ones(2 ** 21)).forEach((a) => a.dispose());
    const pooled = await held();
    await new Promise(setImmediate);
    console.log(pooled, await held());
  };
  expect(outputOf(script, { flags: ['--expose-gc'] })).toBe('256 0');
});

test('wrong arguments are named', () => {
  expectError(() => np.scope(3), 'TypeError', /'body' must be a function/);
  expectError(() => np.keep(3), 'TypeError', /keep: expected an NDArray/);
});

test('an array is found in a sparse list of any length', () => {
  const list = np.scope(() => Object.assign(endlessList(), { 4e9: np.ones(2) }));
  expect(list[4e9].toArray()).toEqual([1, 1]);
});
