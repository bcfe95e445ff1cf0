const { outputOf } = require('../support/process');

test('the text operations survive damaged requests, and write only inside their output', () => {
  const output = outputOf(() => {
    const addon = require('./test/support/addon').addon;
    const frame = new Float64Array(new SharedArrayBuffer(8192 * 8));
    const operations = addon.connect(frame, () => undefined, 2, 0);
    const memory = new SharedArrayBuffer(3 * 128);
    const [text, runs] = [new Uint8Array(16), new Float64Array(5)];
    const buffers = [new ArrayBuffer(0), text.buffer, runs.buffer, new DataView(memory, 128, 128)];

    let seed = 1;
    const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
    const pick = (list) => list[below(list.length)];
    const list = (code, buffer, length, step) => [
      code | 256 | (buffer << 16) | (1 << 24),
      0,
      length,
      step,
    ];
    const bytes = (buffer, length) => list(4, buffer, length, 1);
    const dialect = () => [1, 44, 1, 34, 1, 1, 35, below(2), below(2)];
    const requests = {
      countLines: () => bytes(1, 16),
      findTable: () => [...bytes(1, 16), ...dialect(), below(3), below(4) - 1],
      readTable: () => [
        ...bytes(1, 16),
        ...dialect(),
        0,
        2,
        4 * below(2),
        ...bytes(2, 40),
        ...(below(4) ? bytes(3, 128) : [-1]),
      ],
      readSeparated: () => [...bytes(1, 16), below(16), 1, 44, below(2), ...list(22, 3, 4, 8)],
    };
    const DAMAGE = [NaN, Infinity, -1, -7, 0, 1, 33, 128, 255, 2 ** 53 - 1, 1 - 2 ** 53, 1e300];
    const done = Object.fromEntries(Object.keys(requests).map((name) => [name, 0]));
    for (let round = 0; round < 60000; round++) {
      const [name, build] = pick(Object.entries(requests));
      const request = [0, 0, 0, ...build()];
      text.set(Buffer.from('1,2,3,4\n5,6,7,8\n'));
      runs.set([below(3) - 1, below(5), 16 * below(5), below(46), 4 * below(2)]);
      for (let hits = below(3); hits > 0; hits--) {
        const target = pick([request, runs, text]);
        target[below(target.length)] = pick(target === text ? [0, 13, 34, 35, 226] : DAMAGE);
      }
      frame.set(request);
      if (operations[name](...buffers) === undefined) done[name]++;
    }
    const around = [0, 256].flatMap((start) => [...new Uint8Array(memory, start, 128)]);
    console.log(
      !around.some(Boolean),
      Object.values(done).every((count) => count > 500),
    );
  });
  expect(output).toBe('true true');
});
