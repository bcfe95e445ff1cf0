const { outputOf } = require('../support/process');

test('the CSV operations survive any bytes and damaged tables, and write only to their outputs', () => {
  const output = outputOf(() => {
    const frame = new Float64Array(new SharedArrayBuffer(8192 * 8));
    const operations = require('./test/support/addon').addon.connect(frame, () => {}, 2, 0);
    let seed = 1;
    const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
    const pick = (list) => list[below(list.length)];
    const ODD = [-1, 0, 1, 7, 33, 65536, 2 ** 31, 2 ** 53, -(2 ** 63), NaN, Infinity];
    const BITS = [...',,,\n\r""#- .1e\xe2\xf0\x80', '234', '2024-01-31', 'T10:', 'Jan', 'nan'];
    const list = (code, argument, length, step) => [
      code | 256 | (argument << 16) | (1 << 24),
      0,
      length,
      step,
    ];
    const [records, plan, pieces] = [512, 21, 4].map((n) => new Float64Array(n));
    let [successes, overruns] = [0, 0];
    for (let round = 0; round < 20_000; round++) {
      const bits = Array.from({ length: below(30) }, () => pick(BITS));
      const text = Uint8Array.from(Buffer.from(bits.join(''), 'latin1'));
      const input = [...list(4, 0, text.length, 1), 1, 44, 1, 34, 0, 1, 0, 3, 1, 0, 0, 1, 1, 45];
      for (let i = 0; i < 3; i++)
        plan.set([below(21), pick([0, 4, 8]), 0, 0, below(2), 0, 0], 7 * i);
      pieces.set([below(40), below(4), text.length, below(9)]);
      if (below(2)) pick([plan, pieces])[below(21)] = pick(ODD);
      const out = list(22, 1, 8, 8);
      const [name, ...rest] = pick([
        ['listCsvCells', 9, ...out],
        ['skipCsvRows', below(3), below(3)],
        ['surveyCsv', ...out, ...out],
        ['fillCsv', ...list(22, 2, 21, 8), ...list(22, 3, 4, 8), 2, ...out, -1],
      ]);
      const request = [...input, ...rest];
      if (below(4) === 0) request[4 + below(input.length - 4)] = pick(ODD);
      frame.fill(0, 0, 200).set(request, 3);
      const buffers = [text, records.fill(7), plan, pieces].map((a) => a.buffer);
      if (operations[name](...buffers) === undefined) successes++;
      if (records.subarray(8).some((value) => value !== 7)) overruns++;
    }
    console.log(successes > 10_000, overruns);
  });
  expect(output.trim()).toBe('true 0');
});
