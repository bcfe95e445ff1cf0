const { outputOf } = require('../support/process');

test('the core runs a sound expression, and refuses each unsound one', () => {
  const output = outputOf(() => {
    const addon = require('./test/support/addon').addon;
    const frame = new Float64Array(new SharedArrayBuffer(8192 * 8));
    const allocate = (bytes) => new ArrayBuffer(bytes);
    const operations = addon.connect(frame, allocate, 2, 0);
    const data = new Float64Array([1, 2, 3]);
    const times = (n, words) => new Array(n).fill(words).flat();
    const array = [22 | (1 << 8) | (1 << 16) | (1 << 24), 0, 3, 8];
    const call = (name, ...values) => [0, addon.findUfunc(name), -1, ...values];
    const add = call('add', 0, 0);
    const run = (operation, ...request) => {
      frame.fill(-1).set([0, 0, 0, ...request]);
      return operations[operation](new ArrayBuffer(64), data.buffer) ?? data.join();
    };
    const inPlace = (...expression) => run('callFused', ...expression, 3, 0, -1, ...array);
    const alive = Array.from({ length: 600 }, (_, i) => call('add', i + 1, 0)).flat();
    const answers = [
      inPlace(5, 1, ...array, 1, ...add, 1, 1),
      inPlace(5, 1, ...array, 1, ...call('add', 0, 1), 1, 1),
      inPlace(5, 1, ...array, 1, ...add, 1, 2),
      inPlace(5, 1, ...array, 1, ...add, 0),
      inPlace(5, 1, ...array, 1, ...call('matmul', 0, 0), 1, 1),
      inPlace(5, 1, ...array, 1, ...call('invert', 0), 1, 1),
      inPlace(2, 1, ...array, 50, ...times(50, add), 1, 1),
      inPlace(5000, 1, ...array, 1, ...add, 1, 1),
      inPlace(99, 32, ...times(32, array), 0, 1, 0),
      inPlace(99, 1, ...array, 0, 32, ...times(32, 0)),
      inPlace(4096, 1, ...array, 1200, ...times(600, add), ...alive, 1, 1),
      run('searchFused', 9, 1, ...array, 0, 2, 0, 0, 0, 1, 0, -1, -1),
    ];
    console.log(JSON.stringify([...answers, typeof allocate]));
  });
  const refusals = [
    /value 1 is used before it is defined/,
    /value 2 is used before it is defined/,
    /no output/,
    /malformed/,
    /no loop/,
    /exceeds its stated size/,
    /cannot have size/,
    /at most 31/,
    /at most 31/,
    /more than 512 values at once/,
    /only one output/,
  ];
  expect(JSON.parse(output)).toEqual(['2,4,6', ...refusals.map(expect.stringMatching), 'function']);
});
