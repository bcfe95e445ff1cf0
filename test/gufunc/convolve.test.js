const np = require('ndcore');
const { expectError } = require('../support/errors');

const wave = (length, dtype) => np.sin(np.arange(length).mul(1.7)).astype(dtype);

describe.each(['float32', 'float64', 'complex128'])('%s', (dtype) => {
  test.each([3, 64, 300])('%d taps give the same bits at any position or thread count', (n) => {
    const [a, v] = [wave(40_000, dtype), wave(n, dtype)];
    const { threads } = np.runtime();
    np.setThreads(1);
    const full = np.convolve(a, v);
    np.setThreads(3);
    const threaded = np.conv1dFull(a, v);
    np.setThreads(threads);
    expect(np.arrayEqual(full, threaded)).toBe(true);
    for (const count of [1, 5, 21, 1000]) {
      const part = np.convolve(a.get(np.slice(7, 6 + n + count)), v, 'valid');
      expect(part.tobytes()).toEqual(full.get(np.slice(6 + n, 6 + n + count)).tobytes());
    }
  });
});

test('the hook of conv1dFull refuses what cannot be', () => {
  expectError(() => np.conv1dFull([], []), 'ValueError', /^conv1dFull: .*both be empty/);
  expectError(() => np.conv1dFull([1, 2], [1], np.zeros(3)), 'ValueError', /2 values, but p is 3/);
});
