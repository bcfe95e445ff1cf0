const { outputOf } = require('../support/process');

test('writeRows survives damaged plans, and stays within the room that it asks for', () => {
  const output = outputOf(() => {
    const frame = new Float64Array(new SharedArrayBuffer(8192 * 8));
    const { writeRows } = require('./test/support/addon').addon.connect(frame, () => {}, 2, 0);
    let seed = 1;
    const below = (n) => (seed = (seed * 48271) % 2147483647) % n;
    const pick = (list) => list[below(list.length)];
    const ODD = [-1, 0, 1, 2, 7, 33, 10000, 10001, 2 ** 31, 2 ** 53, -(2 ** 63), NaN, Infinity];
    const GUARD = 64;
    const values = new Uint8Array(512);
    const hosted = new DataView(new ArrayBuffer(512));
    const text = new Uint8Array(1 << 18);
    const list = (code, argument, length, step) => [
      code | 256 | (argument << 16) | (1 << 24),
      0,
      length,
      step,
    ];
    const cell = () => {
      const code = below(46) - 2;
      const parameter = code < 32 ? 0 : pick([4, 8, 12]);
      const letter = pick([...'vvsrdeEfgGoxXc']).charCodeAt(0);
      return [code, parameter, 0, 0, 0, letter, below(256), below(3) * below(20), below(40) - 1, 1];
    };
    let [written, overruns] = [0, 0];
    for (let round = 0; round < 30_000; round++) {
      const fill = pick([undefined, undefined, 0x22, 0x7f, 0xfe]);
      for (let i = 0; i < 256; i++) values[i] = fill ?? below(256);
      for (let at = 0; at < 500; at += 12) {
        hosted.setUint8(at, below(4));
        hosted.setFloat64(at + 1, below(20) ? 3 : pick(ODD), true);
      }
      const fields = Float64Array.from(cell());
      if (below(3) === 0) fields[below(10)] = pick(ODD);
      const table = [30 | 512, 0, 3, 64, 2, 32];
      const request = (room) => [
        ...[0, 1 + (round % 6), 2, 44, round % 2, 1, 1, ...table, ...list(22, 1, 10, 8)],
        ...[
          ...list(4, 0, 4, 1),
          ...list(4, 2, fields[0] === -1 ? 512 : 0, 1),
          ...list(4, 3, room, 1),
        ],
        ...(round % 5 ? [-1] : table),
      ];
      const call = () => writeRows(values.buffer, fields.buffer, hosted.buffer, text.buffer);
      frame.set(request(0), 3);
      if (call() !== undefined) continue;
      const room = Math.min(frame[4], text.length - GUARD);
      text.fill(0xa5, room, room + GUARD);
      frame.set(request(room), 3);
      // The numbers before the last two arrays, which would move the guard.
      if (below(4) === 0) frame[3 + below(25)] = pick(ODD);
      if (call() === undefined && frame[3] > 0) written++;
      if (text.subarray(room, room + GUARD).some((byte) => byte !== 0xa5)) overruns++;
    }
    console.log(written > 3000, overruns);
  });
  expect(output).toBe('true 0');
});
