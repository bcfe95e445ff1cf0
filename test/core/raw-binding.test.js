const { outputOf } = require('../support/process');

// Starts from valid requests and damages a few numbers, which reaches far deeper than pure noise.
test('the addon survives damaged requests, and writes only inside its buffers', () => {
  const output = outputOf(() => {
    const addon = require('./test/support/addon').addon;
    const frame = new Float64Array(new SharedArrayBuffer(8192 * 8));
    const allocate = (bytes) => (bytes < 1e5 ? new ArrayBuffer(bytes) : undefined);
    const operations = addon.connect(frame, allocate, 2, 0);
    const memory = new SharedArrayBuffer(3 * 512);
    const buffers = [
      new ArrayBuffer(256),
      new DataView(memory, 512, 512),
      new ArrayBuffer(512),
      'text',
    ];

    let seed = 1;
    const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
    const array = () => [
      below(28) | (2 << 8) | ((1 + below(2)) << 16) | (1 << 24),
      128,
      3,
      64,
      4,
      16,
    ];
    const indices = () => [below(18) | (1 << 8) | ((1 + below(2)) << 16) | (1 << 24), 0, 5, 8];
    const text = (signature) => [signature.length, ...Buffer.from(signature)];
    // Two arrays and a number, then a call, a cast and another call.
    const expression = () => [
      ...[24, 3, ...array(), ...array(), -2, below(5)],
      ...[3, 0, below(8), -1, below(3), below(3), 1, below(28), below(4)],
      ...[0, below(120), -1, below(5), below(5), 1, below(6)],
    ];
    const requests = {
      callFused: () => [...expression(), 4, below(4), -1, ...(below(2) ? array() : [-1])],
      reduceFused: () => [...expression(), below(120), below(4), below(2), -1, -1, 0, -1, -1],
      searchFused: () => [...expression(), below(4), below(4), below(2), -1, -1],
      call: () => [
        below(120),
        1,
        4,
        below(4),
        -1,
        -1,
        ...(below(2) ? array() : [-1]),
        ...array(),
        ...array(),
        ...array(),
      ],
      reduce: () => [below(120), below(4), below(2), -1, -1, below(2), -1, ...array(), -2, 1],
      accumulate: () => [below(120), below(2), -1, ...array(), ...(below(2) ? array() : [-1])],
      reduceat: () => [below(120), below(2), -1, ...array(), -1, ...indices()],
      search: () => [below(4), 1, below(120), below(4), below(2), -1, -1, ...array(), ...array()],
      at: () => [below(120), -1, ...array(), 1, 0, ...indices()],
      callGufunc: () => [
        below(140),
        4,
        0,
        -1,
        below(2),
        0,
        ...new Array(1 + below(3)).fill(-1),
        -1,
        ...array(),
        ...array(),
      ],
      planGufunc: () => [
        ...text('(m?,n|1)->(n,p)'),
        1,
        22,
        22,
        1,
        3,
        4,
        below(9),
        4,
        0,
        -1,
        0,
        2,
        2,
        2,
        0,
        1,
        2,
        1,
        0,
        -1,
        -1,
        -1,
        -1,
        ...array(),
      ],
      gather: () =>
        below(2)
          ? [0, ...array(), 1, 0, ...indices()]
          : [1, 0, below(3), 0, ...indices(), ...indices()],
      scatter: () => [...indices(), 1, 0, below(3), 0, ...indices(), ...indices()],
      compress: () => [...array(), ...array()],
      sharesMemory: () => [below(100), ...array(), ...indices()],
      assignTogether: () => [2, ...array(), ...array(), ...array(), ...array()],
      nonzero: () => array(),
      outlineIteration: () => [
        ...[3, below(16), below(4), 4, 2, 1, -1, 4],
        ...[(1 + below(3)) | (below(8) << 4) | (below(2) << 16), below(28), 0, ...array()],
        ...[1 + below(3), -1, 1, 0, 1, ...array()],
        ...[3, below(28), 1, below(2) - 1, -1, -1],
      ],
      mergeAxes: () => [2, 3, 4, 8, 0, 3, 32, 0, below(3), 96, below(2)],
      assign: () => [4, ...array(), ...array(), -1],
      continueProgression: () => [below(28) | (1 << 8) | (1 << 16) | (1 << 24), 0, 60, 8],
    };
    const DAMAGE = [
      NaN,
      Infinity,
      -Infinity,
      -1,
      -7,
      0,
      1,
      0.5,
      33,
      257,
      511,
      -512,
      2 ** 53,
      -(2 ** 63),
      1e300,
    ];
    const outcomes = { done: 0, refused: 0 };
    for (let round = 0; round < 100000; round++) {
      const [name, build] = Object.entries(requests)[below(Object.keys(requests).length)];
      const request = [0, below(300), 0, ...build()];
      for (let hits = below(3); hits > 0; hits--)
        request[below(request.length)] = DAMAGE[below(DAMAGE.length)];
      frame.set(request);
      outcomes[operations[name](...buffers) === undefined ? 'done' : 'refused']++;
    }
    const bytes = new Uint8Array(memory);
    const untouched = [bytes.subarray(0, 512), bytes.subarray(1024)].every((side) =>
      side.every((byte) => byte === 0),
    );
    console.log(untouched, outcomes.done > 10000, outcomes.refused > 10000, typeof allocate);
  });
  expect(output).toBe('true true true function');
});

test('a result is never placed over an operand', () => {
  const output = outputOf(() => {
    const addon = require('./test/support/addon').addon;
    const frame = new Float64Array(new SharedArrayBuffer(8192 * 8));
    const items = Float64Array.of(1, 2, 3, 4);
    const answers = [new ArrayBuffer(32), items.buffer];
    const allocate = () => answers.shift();
    const { call } = addon.connect(frame, allocate, 2, 0);
    // The slab is said to be empty, though it holds the operand, which is four float64s.
    const negate = () => {
      frame.set([0, 0, 0, addon.findUfunc('negative'), 0, -1, 22 | (1 << 8) | (1 << 16), 0, 4, 8]);
      return call(items.buffer, items.buffer) ?? 'done';
    };
    const fresh = new Float64Array(answers[0]);
    console.log([negate(), fresh, negate(), items, typeof allocate].join('; '));
  });
  expect(output).toBe('done; -1,-2,-3,-4; malformed request to the native core; 1,2,3,4; function');
});

test('text is never read or written over its own source', () => {
  const output = outputOf(() => {
    const frame = new Float64Array(new SharedArrayBuffer(8192 * 8));
    const operations = require('./test/support/addon').addon.connect(frame, () => {}, 2, 0);
    const buffer = new ArrayBuffer(1024);
    const list = (code, offset, length, step) => [
      code | (1 << 8) | (1 << 24),
      offset,
      length,
      step,
    ];
    const bytes = (offset, length) => list(4, offset, length, 1);
    // The text '1', and after it the cell of a float64 written with %g.
    new Uint8Array(buffer).set([0x31]);
    new Float64Array(buffer, 16).set([22, 0, 0, 0, 0, 0x67, 0, 0, -1, 0]);
    const requests = {
      readSeparated: (at) => [...bytes(0, 1), 0, 1, 0x2c, 1, ...list(22, at, 1, 8)],
      writeRows: (at) => [
        ...[0, 1, 1, 0, 0, 0, 0, 22 | (2 << 8), 8, 1, 8, 1, 8, ...list(22, 16, 10, 8)],
        ...[...bytes(0, 1), ...bytes(0, 0), ...bytes(at, 800), -1],
      ],
    };
    const isDone = (name, at) => {
      frame.set(requests[name](at), 3);
      return operations[name](buffer) === undefined;
    };
    console.log(...Object.keys(requests).flatMap((name) => [isDone(name, 128), isDone(name, 0)]));
  });
  expect(output).toBe('true false true false');
});
