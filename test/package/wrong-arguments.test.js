const { outputOf } = require('../support/process');

// In a process of its own, so that a crash or a hang fails this test alone.
test('whatever the arguments, only our own errors come out, and the process lives', () => {
  const output = outputOf((np) => {
    let seed = Number(process.env.SEED ?? 1);
    const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
    const pick = (list) => list[below(list.length)];
    const detached = () => {
      const items = new Float64Array(4);
      const a = np.asarray(items);
      structuredClone(items.buffer, { transfer: [items.buffer] });
      return a;
    };
    const DTYPES = ['?', 'i1', 'u2', '>i4', 'i8', 'u8', 'f2', 'f4', 'f8', 'f8', '>f8', 'c8', 'c16'];
    const OTHER_DTYPES = ['g', 'G', 'M8[D]', '>m8[s]', 'S3', 'U2', 'O'];
    const SHAPES = [
      [],
      [0],
      [1],
      [3],
      [3],
      [3, 3],
      [3, 3],
      [2, 3],
      [0, 3],
      [3, 0],
      [2, 1, 3],
      new Array(32).fill(1),
    ];
    const KEYS =
      'axis axes out dtype keepdims where initial order casting mode shape strides n k offset coreDims ord flags opFlags'.split(
        ' ',
      );
    const array = () => {
      const shape = pick(SHAPES);
      const dtype = pick(below(5) === 0 ? OTHER_DTYPES : DTYPES);
      const a = np.resize(np.astype(pick([[0, 1, 2], [2, 0, -1, 1], [1]]), dtype), shape);
      return pick([
        () => a,
        () => a,
        () => a.T,
        () => np.flip(a),
        () => np.broadcastTo(a, shape),
      ])();
    };
    const SCALARS = [
      0,
      1,
      2,
      -1,
      3,
      -4,
      33,
      0.5,
      -0,
      NaN,
      Infinity,
      2 ** 53,
      -(2 ** 63),
      1e300,
      2n,
      -(10n ** 30n),
      true,
      false,
      null,
      undefined,
    ];
    const ODD = [
      '',
      ':',
      '::-1',
      '...',
      'f4',
      'F',
      'wrap',
      'reflect',
      'fro',
      '(n)->()',
      '__proto__',
      Symbol.iterator,
      [],
      [[]],
      [1, [2]],
      new Date(0),
      new Map(),
      np.complex(1, NaN),
    ];
    const value = (depth = 0) => {
      const kind = below(depth > 1 ? 12 : 17);
      if (kind < 6) return array();
      if (kind < 10) return pick(SCALARS);
      if (kind < 11) return pick(ODD);
      if (kind < 12)
        return pick([
          detached,
          () => new Int16Array(3),
          () => new DataView(new ArrayBuffer(8)),
          () => np.slice(1, null),
          () => (x) => x,
        ])();
      if (kind < 15) return Array.from({ length: below(4) }, () => value(depth + 1));
      return Object.fromEntries(
        Array.from({ length: 1 + below(2) }, () => [pick(KEYS), value(depth + 1)]),
      );
    };

    // These change the process or the file system.
    const SKIPPED = [
      'ufuncInspector',
      'save',
      'savez',
      'savezCompressed',
      'tofile',
      'savetxt',
      'writeCsv',
      'setThreads',
      'seterr',
      'setPrintoptions',
      'constructor',
    ];
    const isCalled = ([name, f]) =>
      typeof f === 'function' && !SKIPPED.includes(name) && !/^[A-Z]/.test(name);
    const namespaces = [np, np.linalg, np.lab, np.lab.normal, np.lab.semivar];
    const functions = namespaces.flatMap(Object.entries).filter(isCalled);
    for (const name of ['add', 'power', 'less', 'negative', 'divmod']) {
      for (const method of 'reduce accumulate reduceat outer at any first count'.split(' ')) {
        if (np[name][method]) functions.push([`${name}.${method}`, np[name][method]]);
      }
    }
    const methods = Object.entries(Object.getOwnPropertyDescriptors(np.NDArray.prototype)).map(
      ([name, { value: f }]) => [name, f],
    );
    for (const [name, f] of methods.filter(isCalled))
      functions.push([`.${name}`, (...args) => f.apply(array(), args)]);
    const rng = np.random.defaultRng(1);
    functions.push(['defaultRng', np.random.defaultRng]);
    for (const name of Object.getOwnPropertyNames(np.random.Generator.prototype)) {
      if (isCalled([name, rng[name]])) functions.push([name, rng[name].bind(rng)]);
    }

    np.seterr('ignore');
    process.removeAllListeners('warning');
    // Our messages start with a function's name; the engine's own do not.
    const isOurs = (error) =>
      (error.code?.startsWith('ERR_NDCORE_') || error.name === 'TypeError') &&
      /^[\w.]+( \(.+?\))?: /.test(error.message);
    const problems = new Map();
    let returned = 0;
    for (const [name, f] of functions) {
      for (let round = 0; round < Number(process.env.ROUNDS ?? 150); round++) {
        const args = Array.from({ length: f.nin > 2 ? f.nin + below(2) : 1 + below(4) }, (_, i) =>
          (i === 0 || i < f.nin) && below(2) ? array() : value(),
        );
        try {
          const result = f(...args);
          if (
            result instanceof np.NDArray &&
            result.size < 1e4 &&
            !args.includes(result) &&
            result.storage.memory.buffer.byteLength > 0
          )
            result.copy();
          returned++;
        } catch (error) {
          if (!isOurs(error) && !error.syscall)
            problems.set(name, `${error.name}: ${error.message}`);
          if (/malformed request/.test(error.message)) problems.set(name, error.message);
        }
      }
    }
    console.log(
      JSON.stringify({
        problems: Object.fromEntries(problems),
        oftenReturned: returned > 10 * functions.length,
      }),
    );
  });
  expect(JSON.parse(output)).toEqual({ problems: {}, oftenReturned: true });
});
