// The engine refuses a buffer. test/sanitize/ does the same to the core's own allocations.
const np = require('ndcore');
const { outputOf } = require('../support/process');

// Prints the outcomes of refusing the first, second and each later buffer to a fresh library.
function refuseEachBuffer() {
  let countdown = 0;
  const refusing = (target, trap) =>
    new Proxy(target, {
      [trap](...parts) {
        if (--countdown === 0) throw new RangeError('Array buffer allocation failed');
        return Reflect[trap](...parts);
      },
    });
  ArrayBuffer.prototype.slice = refusing(ArrayBuffer.prototype.slice, 'apply');
  globalThis.ArrayBuffer = refusing(ArrayBuffer, 'construct');
  Buffer.allocUnsafeSlow = refusing(Buffer.allocUnsafeSlow, 'apply');

  const call = eval(process.env.CALL);
  const outcomes = new Set();
  let nth = 1;
  for (let wasRefused = true; wasRefused; nth++) {
    countdown = 0;
    for (const file of Object.keys(require.cache))
      if (file.endsWith('.js')) delete require.cache[file];
    const np = require('ndcore');
    countdown = nth;
    try {
      outcomes.add(String(call(np)));
    } catch (error) {
      outcomes.add(/^\w+: \w+: unable to allocate/.test(error) ? error.name : String(error));
    }
    [wasRefused, countdown] = [countdown <= 0, 0];
    outcomes.add(String(call(np)));
  }
  if (nth < 3) outcomes.add('nothing was refused');
  console.log([...outcomes].sort().join(' or '));
}

const outcomesOf = (call) => outputOf(refuseEachBuffer, { env: { CALL: String(call) } });

test.each([
  [
    'large results',
    (np) => np.divmod(np.arange(1e4), 100).map((a) => a.max()),
    '99,99 or MemoryError',
  ],
  [
    'results that need new slabs',
    (np) => {
      const a = np.arange(2000);
      return [10, 20, 40, 50].flatMap((n) => np.divmod(a, n)).map((part) => part.max());
    },
    '199,9,99,19,49,39,39,49 or MemoryError',
  ],
  ['an array that leaves its slab', (np) => np.arange(3).toTypedArray(), '0,1,2 or MemoryError'],
  [
    'elements of a full slab',
    (np) => {
      const a = np.arange(9).reshape(3, 3);
      return Array.from({ length: 5000 }, () => a.get(1, 2))
        .at(-1)
        .item();
    },
    '5',
  ],
  [
    'arrays that leave a scope',
    (np) => {
      const kept = [1, 2, 3, 4, 5, 6].map((n) => np.scope(() => np.full(2000, n)));
      return kept.map((a) => a.sum());
    },
    '2000,4000,6000,8000,10000,12000',
  ],
])(
  'a refused buffer is a MemoryError or done without, and the next call is right: %s',
  (_, call, expected) => {
    expect(outcomesOf(call)).toBe(expected);
  },
);

test('a function that is built on another gives its own name to a MemoryError', () => {
  expect(() => np.linspace(0, 1, 2 ** 48)).toThrow(/^linspace: unable to allocate/);
  expect(() => np.histogram([0, 1], 2 ** 48)).toThrow(/^histogram: unable to allocate/);
});

test('an exception while the second result is allocated does not disturb the next call', () => {
  const output = outputOf((np) => {
    const { types } = require('node:util');
    const { isSharedArrayBuffer } = types;
    const a = np.arange(1e4);
    let calls = 0;
    types.isSharedArrayBuffer = (buffer) => {
      if (++calls === 2) throw new RangeError('Maximum call stack size exceeded');
      return isSharedArrayBuffer(buffer);
    };
    try {
      np.divmod(a, 100);
    } catch (error) {
      console.log(error.name, np.add(a, 1).sum());
    }
  });
  expect(output).toBe('RangeError 50005000');
});

test('more separate arrays than the heap holds are a MemoryError, and fewer are joined', () => {
  const body = (np) => {
    const calls = {
      vstack: (n) => np.vstack(new Array(n).fill([1, 2])).shape[0],
      stack: (n) => np.stack(np.zeros([n, 2])).shape[0],
      block: (n) => np.block(new Array(n).fill([1])).shape[0],
      lexsort: (n) => np.lexsort(new Array(n).fill([1, 2])).size && n,
      'ma.stack': (n) => np.ma.stack(new Array(n).fill([[1, 2]])).shape[0],
      unstack: (n) => np.unstack(np.zeros([n, 2])).length,
      split: (n) => np.split(np.zeros(n), n).length,
      arraySplit: (n) => np.arraySplit(np.zeros(n), np.arange(1, n)).length,
    };
    for (const [name, call] of Object.entries(calls)) {
      globalThis.gc();
      if (call(20_000) !== 20_000) console.log(`${name} is wrong`);
      try {
        call(1e6);
      } catch (error) {
        console.log(error.name, error.message.split(';')[0].replace(/\d+/, 'N'));
      }
    }
  };
  const names = [
    'vstack',
    'stack',
    'block',
    'lexsort',
    'ma.stack',
    'unstack',
    'split',
    'arraySplit',
  ];
  expect(outputOf(body, { flags: ['--max-old-space-size=96', '--expose-gc'] }).split('\n')).toEqual(
    names.map(
      (name) => `MemoryError ${name}: the JavaScript heap has no room for N separate arrays`,
    ),
  );
});
