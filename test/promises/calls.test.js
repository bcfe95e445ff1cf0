const fc = require('fast-check');
const np = require('ndcore');
const { detach } = require('../support/errors');
const { outputOf } = require('../support/process');

const { promises } = np;

/** Everything that can be seen of a result or an error. */
function portrait(value) {
  if (Array.isArray(value)) return value.map(portrait);
  if (value instanceof Error) return [value.constructor, value.code, value.message];
  if (value?.out) return portrait(value.out);
  if (!(value instanceof np.NDArray)) return value;
  const { dtype, shape, strides, flags } = value;
  return { dtype, shape, strides, writeable: flags.writeable, bytes: [...value.tobytes()] };
}

const member = (root, path) => path.split('.').reduce((owner, key) => owner[key], root);

/** Also compares what the calls do to their arguments. Returns whether they succeeded. */
async function expectSameAsSynchronous(path, makeArguments) {
  const [ours, theirs] = [makeArguments(), makeArguments()];
  let expected;
  try {
    expected = member(np, path)(...theirs);
  } catch (error) {
    expected = error;
  }
  const actual = await member(promises, path)(...ours).catch((error) => error);
  expect([path, portrait(actual), portrait(ours)]).toEqual([
    path,
    portrait(expected),
    portrait(theirs),
  ]);
  return !(expected instanceof Error);
}

beforeAll(() => np.seterr('ignore'));

describe('results equal the synchronous ones', () => {
  const matrix = (dtype) =>
    np.array(
      [
        [4, 1],
        [1, 3],
      ],
      dtype,
    );
  const ufuncs = Object.keys(np).filter((name) => np[name]?.nin !== undefined);

  test('for every ufunc and gufunc, and every method', async () => {
    expect(ufuncs.length).toBeGreaterThan(100);
    const METHODS = { reduce: 1, accumulate: 1, reduceat: 2, outer: 2, any: 2, first: 2, count: 2 };
    for (const name of ufuncs) {
      const { nin } = np[name];
      const inputs = (count) => () => Array.from({ length: count }, () => matrix('int16'));
      expect([name, await expectSameAsSynchronous(name, inputs(nin))]).toEqual([
        name,
        name !== 'isnat',
      ]);
      for (const [method, count] of Object.entries(METHODS)) {
        expect(method in promises[name]).toBe(method in np[name]);
        if (method in np[name]) await expectSameAsSynchronous(`${name}.${method}`, inputs(count));
      }
    }
  });

  test('for every function of linalg', async () => {
    const SECOND = { solve: [[1, 2]], lstsq: [[1, 2]], matrixPower: [3] };
    const names = Object.keys(np.linalg).filter((name) => name !== 'LinAlgError');
    expect(Object.keys(promises.linalg)).toEqual(names);
    for (const name of names) {
      const makeArguments = () => [matrix(), ...(SECOND[name] ?? [])];
      expect(await expectSameAsSynchronous(`linalg.${name}`, makeArguments)).toBe(true);
    }
  });

  test.each([
    ...'sum prod min max amin amax mean any all countNonzero trace round'
      .split(' ')
      .map((name) => [name, () => [matrix()]]),
    ...'dot inner outer vdot tensordot isclose allclose arrayEqual'
      .split(' ')
      .map((name) => [name, () => [matrix(), matrix('complex64')]]),
    ['sum', () => [[2n ** 60n, 1n]]],
    ['sum', () => [[np.complex(1, 2), 3]]],
    ['sum', () => [matrix(), { axis: [0], dtype: np.dtype('f4'), where: [true, false] }]],
    ['sum', () => [[matrix(), matrix()], np.array(1n)]],
    ['sum', () => [np.zeros([0, 3]), 0]],
    ['sum', () => [new Float32Array(0)]],
    ['add', () => [matrix('int8'), 1]],
    ['add', () => [[1, null], np.complex(0, -0)]],
    ['add', () => [Buffer.from([1, 2]), new Uint8ClampedArray([3, 4])]],
    ['add', () => [matrix(), 1, new Float64Array(4).fill(7).subarray(1, 3)], false],
    ['add', () => [[1, 2], 1, new Float64Array(4).fill(7).subarray(1, 3)]],
    ['add.at', () => [matrix(), [[0, 0], np.slice(1, null)], 5]],
    ['add.at', () => [new Int32Array(3), [0, 2, 0], 1]],
    ['divmod', () => [matrix(), 2, { out: [null, matrix()] }]],
    ['where', () => [matrix()]],
    ['clip', () => [matrix(), null, 2]],
    ['nanToNum', () => [np.asarray(new Float64Array([NaN, 1])), { copy: false }]],
    ['linalg.qr', () => [matrix(), 'raw']],
    ['linalg.inv', () => [np.zeros([2, 2])], false],
    ['sum', () => [matrix(), 2], false],
    ['sum', () => [matrix(), { axes: 0 }], false],
    ['sum', () => [matrix(), 0, 1], false],
    ['sum', () => [], false],
    ['sum', () => [new Date(0)], false],
    ['sum', () => [new Array(3).fill(1, 0, 1).fill(1, 2)], false],
    ['add', () => [matrix('int8'), 300], false],
    ['add', () => [matrix(), 1, np.broadcastTo(0, [2, 2])], false],
    ['add.at', () => [matrix(), [5], 1], false],
    ['matmul', () => [matrix(), [1, 2, 3]], false],
  ])('for %s, case %#', async (...[path, makeArguments, succeeds = true]) => {
    expect(await expectSameAsSynchronous(path, makeArguments)).toBe(succeeds);
  });

  test('for any views of private, exposed and shared memory, overlapping or not', async () => {
    const OWNERS = {
      private: (a) => a,
      exposed: (a) => (a.toTypedArray(), a),
      misaligned: (a) => over(new ArrayBuffer(a.nbytes + 3), 3, a),
      shared: (a) => over(new SharedArrayBuffer(a.nbytes + 8), 8, a),
    };
    function over(buffer, offset, values) {
      const a = np.ndarray(values.shape, { dtype: values.dtype, buffer, offset });
      np.copyto(a, values);
      return a;
    }
    const view = fc.constantFrom('::2', '1::2', '::-2', '-2::-2');
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(...Object.keys(OWNERS)),
        fc.constantFrom('f8', '>f4', 'c8', 'i2'),
        fc.constantFrom(0, 2, 14, 9000),
        fc.tuple(view, view, view),
        async (owner, dtype, n, views) => {
          const outcomes = [];
          for (const namespace of [np, promises]) {
            const base = OWNERS[owner](np.sin(np.arange(n)).mul(99).astype(dtype));
            const [x, y, out] = views.map((index) => base.get(index));
            const total = await namespace.sum(x);
            expect(await namespace.subtract(x, y, { out, where: x.real.gt(0) })).toBe(out);
            outcomes.push([total, Buffer.from(base.tobytes()).toString('hex')]);
          }
          expect(outcomes[1]).toEqual(outcomes[0]);
        },
      ),
    );
  });

  test('bit for bit, in calls that are large enough to be cut into tasks', async () => {
    const a = np.sin(np.arange(360_000)).reshape([600, 600]);
    const places = np.arange(360_000).mod(7);
    async function compute(namespace) {
      const bins = np.zeros(7);
      await namespace.add.at(bins, places, a.ravel());
      const results = await Promise.all([
        namespace.matmul(a, a.T),
        namespace.add(a, a.T, { dtype: 'f4' }),
        namespace.mean(a, 0),
        namespace.add.accumulate(a.ravel()),
        namespace.linalg.det(a.reshape([-1, 3, 3])),
      ]);
      return [bins, ...results].map((result) => Buffer.from(result.tobytes()));
    }
    const { threads } = np.runtime();
    const expected = await compute(np);
    for (const count of [1, 3, threads]) {
      np.setThreads(count);
      const actual = await compute(promises);
      expect(actual.map((bytes, i) => bytes.equals(expected[i]))).not.toContain(false);
    }
  });
});

describe('operands', () => {
  const N = 100_000;

  test('a result that is an operand is the very same array', async () => {
    const a = np.eye(2);
    expect(await promises.linalg.matrixPower(a, 1)).toBe(a);
    const items = new Float64Array(2);
    (await promises.negative([1, 2], items)).set(0, 5);
    expect([...items]).toEqual([5, -2]);
  });

  test('a result owns its buffer, and shows nothing else in it', async () => {
    for (const n of [3, N]) {
      const result = await promises.negative(np.ones(n));
      const items = result.toTypedArray();
      items[0] = 7;
      expect([items.buffer.byteLength, result.item(0)]).toEqual([8 * n, 7]);
    }
  });

  test.each([3, N])('%d values may be exposed and transferred during a call', async (n) => {
    const [a, out] = [np.ones(n), np.zeros(n)];
    const call = promises.add(a, a, out);
    detach(a.toTypedArray().buffer);
    const items = out.toTypedArray();
    await call;
    expect(items.every((item) => item === 2)).toBe(true);
  });

  test('an input whose buffer the user holds is read when the call is made', async () => {
    const buffer = new ArrayBuffer(8 * N, { maxByteLength: 8 * N });
    const [shrinking, leaving] = [new Float64Array(buffer).fill(1), new Float64Array(N).fill(2)];
    const call = promises.vecdot(np.asarray(shrinking), leaving);
    buffer.resize(0);
    detach(leaving.buffer);
    expect((await call).item()).toBe(2 * N);
  });

  test('a detached operand is refused, and so is an output that is detached meanwhile', async () => {
    const out = np.asarray(new Float64Array(N));
    const call = promises.add(np.ones(N), 1, out);
    detach(out.toTypedArray().buffer);
    await expect(call).rejects.toThrow(/^add: .*detached/);
    await expect(promises.sum(out)).rejects.toThrow(/^sum: .*detached/);
  });

  test.each([3, N])(
    '%d values may be recycled during a call, and their memory reused',
    async (n) => {
      const overwrite = () => np.scope(() => void [np.full(n, 7), np.full(n, 7), np.full(n, 7)]);
      const a = np.ones(n);
      const calls = [promises.sum(a)];
      a.dispose();
      np.scope(
        () => void calls.push(promises.sum(np.ones(n)), promises.sum(new Int8Array(n).fill(1))),
      );
      const out = np.scope(() => {
        const kept = np.zeros(n);
        calls.push(promises.add(np.ones(n), 1, kept).then(() => n));
        return kept;
      });
      overwrite();
      expect([await Promise.all(calls), out.sum()]).toEqual([[n, n, n, n], 2 * n]);
      await expect(promises.sum(a)).rejects.toThrow(/^sum: .*disposed/);
    },
  );

  test.each([3, N])(
    'a disposed output of %d values rejects, and spoils no other array',
    async (n) => {
      const out = np.zeros(n);
      const call = promises.add(1, 2, out);
      out.dispose();
      const successor = np.zeros(n);
      await expect(call).rejects.toThrow(/^add: .*disposed/);
      expect(successor.any()).toBe(false);
    },
  );

  test('only the elements of an output are copied back', async () => {
    const items = new Float64Array(4);
    const [even, odd] = ['::2', '1::2'].map((index) => np.asarray(items).get(index));
    await Promise.all([promises.add([1, 3], 0, even), promises.add([2, 4], 0, odd)]);
    const call = promises.sum(items);
    items[0] = 9;
    expect([await call, ...items]).toEqual([10, 9, 2, 3, 4]);
  });

  test('lists and options are read when the call is made', async () => {
    const [list, options] = [[1, 2], { initial: 10 }];
    const call = promises.sum(list, options);
    list[0] = options.initial = 100;
    expect(await call).toBe(13);
  });

  test('every loan ends, however the call does', async () => {
    const a = np.ones(N);
    const controller = new AbortController();
    const calls = [
      promises.sum(a),
      promises.sum(a, 5),
      promises.sum(a, { signal: controller.signal }),
    ];
    expect(a.storage.memory.loans).toBe(3);
    controller.abort();
    await Promise.allSettled(calls);
    expect(a.storage.memory.loans).toBe(0);
  });

  test('what cannot cross to another thread is refused', async () => {
    const cycle = [];
    cycle.push(cycle, cycle);
    await expect(promises.sum(cycle)).rejects.toThrow(/^sum: the data is nested deeper/);
    await expect(promises.sum(new Array(2 ** 32 - 1))).rejects.toThrow(/^sum: .*undefined/);
    for (const value of [() => 1, Symbol.iterator, new Map()])
      await expect(promises.sum([value])).rejects.toThrow(/^sum: .* cannot be passed to another/);
    await expect(promises.sum(np.ma.array([1]))).rejects.toThrow(/^sum: a masked array .* filled/);
  });
});

test('a list of one row many times over is not spelled out on the heap', () => {
  const output = outputOf(
    async (np) =>
      console.log(await np.promises.sum(new Array(5000).fill(new Array(4000).fill(0.5)))),
    { flags: ['--max-old-space-size=64'] },
  );
  expect(output).toBe('10000000');
});

test('nor is a list of one long string many times over', () => {
  const output = outputOf(
    async (np) => {
      const words = new Array(2000).fill('x'.repeat(70_000));
      await np.promises
        .add(words, 1, { dtype: 'nonsense' })
        .catch((error) => console.log(error.name));
      console.log((await np.promises.sort(words.slice(0, 2))).item(1) === words[0]);
    },
    { flags: ['--max-old-space-size=64'] },
  );
  expect(output).toBe('TypeError\ntrue');
});

test("the error state is the caller's, at the time of the call", async () => {
  const strict = np.errstate({ divide: 'raise' }, () => promises.divide([1], 0));
  const lenient = promises.divide([1], 0);
  await expect(strict).rejects.toThrow(np.FloatingPointError);
  expect((await lenient).toArray()).toEqual([Infinity]);

  const warned = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const printed = jest.spyOn(console, 'error').mockImplementation(() => {});
  await np.errstate({ divide: 'warn', invalid: 'print' }, async () => {
    for (let i = 0; i < 2; i++) await promises.log([0, -1]);
    np.log([0]);
  });
  expect(warned.mock.calls).toEqual([['divide by zero encountered in log', 'RuntimeWarning']]);
  expect(printed.mock.calls).toEqual(
    new Array(2).fill(['Warning: invalid value encountered in log']),
  );
  jest.restoreAllMocks();
});

test("an error's stack leads to the caller", async () => {
  async function myOwnFunction() {
    await promises.sum([1], 3);
  }
  expect(await myOwnFunction().catch(({ stack }) => stack)).toMatch(/myOwnFunction/);
});

test('call takes the listed functions, and says why it refuses others', async () => {
  expect(await promises.call(np.linalg.norm, [3, 4])).toBe(5);
  const own = np.gufunc({ signature: '(n)->()', types: ['d->d'], kernel() {} });
  await expect(promises.call(own, [1])).rejects.toThrow(/kernel is JavaScript/);
  await expect(promises.call((x) => x, [1])).rejects.toThrow(/must be a fused function/);
  await expect(promises.call('sum', [1])).rejects.toThrow(/'f' must be a function/);
});

describe('a fused function', () => {
  const x = np.sin(np.arange(100_000)).reshape([1000, 100]);
  const weights = np.arange(100).astype('f4');

  test.each([
    ['with captured arrays and scalars', (a, b) => a.mul(weights).add(np.exp(b)).sub(2n)],
    ['with two results', (a, b) => [a.gt(b), a.mul(np.complex(0, 1))]],
    ['that ends in a value', (a, b) => a.sub(b).abs().mean()],
    ['that ends in a reduction along an axis', (a, b) => a.mul(b).sum({ axis: 0 })],
  ])('%s gives its synchronous result', async (_, body) => {
    const f = np.fuse(body);
    const digest = (value) => JSON.stringify(portrait(value));
    expect(digest(await promises.call(f, x, 0.5)) === digest(f(x, 0.5))).toBe(true);
  });

  test('takes options, and fails as it would have', async () => {
    const f = np.fuse((a, b) => a.div(b).add(1), 'ratio');
    const out = np.zeros(2);
    const { signal } = new AbortController();
    expect(await promises.call(f, [4, 6], 2, { out, where: [true, false], signal })).toBe(out);
    expect(out.toArray()).toEqual([3, 0]);
    await expect(promises.call(f, [1, 2], [1, 2, 3])).rejects.toThrow(np.ValueError);
    await expect(promises.call(f, 1, 2, { axes: 0 })).rejects.toThrow(/^ratio: unknown option/);
    const strict = np.errstate({ divide: 'raise' }, () => promises.call(f, [1], 0));
    await expect(strict).rejects.toThrow(np.FloatingPointError);
  });
});
