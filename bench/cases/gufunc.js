module.exports = {
  position: 7,
  target: 2.5,
  cases: [
    {
      name: 'matmul 1000x1000',
      flops: 2 * 1000 ** 3,
      usesBlas: true,
      inputs: { a: 'random(1000, 1000)', b: 'random(1000, 1000)' },
      python: 'np.matmul(a, b)',
      javascript: 'np.matmul(a, b)',
      tolerance: 1e-13,
    },
    {
      name: 'matmul 1e5 of 3x3',
      streams: true,
      inputs: { a: 'random(10**5, 3, 3)', b: 'random(10**5, 3, 3)' },
      python: 'np.matmul(a, b)',
      javascript: 'np.matmul(a, b)',
      tolerance: 1e-15,
    },
    {
      name: 'vecdot (1e5,16)',
      streams: true,
      inputs: { a: 'random(10**5, 16)', b: 'random(10**5, 16)' },
      python: 'np.vecdot(a, b)',
      javascript: 'np.vecdot(a, b)',
      tolerance: 1e-14,
    },
    {
      // The added diagonal keeps every matrix well conditioned, so that the answers can be compared.
      name: 'inv 1e5 of 3x3',
      inputs: { a: 'random(10**5, 3, 3) + 3 * np.eye(3)' },
      python: 'np.linalg.inv(a)',
      javascript: 'np.linalg.inv(a)',
      tolerance: 1e-9,
    },
    {
      name: 'solve 256x256',
      usesBlas: true,
      inputs: { a: 'random(256, 256)', b: 'random(256)' },
      python: 'np.linalg.solve(a, b)',
      javascript: 'np.linalg.solve(a, b)',
      tolerance: 1e-8,
    },
    {
      name: 'convolve 1e6 with 64',
      inputs: { a: 'random(10**6)', v: 'random(64)' },
      python: 'np.convolve(a, v)',
      javascript: 'np.convolve(a, v)',
      tolerance: 1e-14,
    },
  ],
};
