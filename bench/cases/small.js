module.exports = {
  position: 1,
  target: 3,
  cases: [
    {
      name: 'add, 8 values',
      inputs: { a: 'random(8)', b: 'random(8)' },
      python: 'np.add(a, b)',
      javascript: 'np.add(a, b)',
    },
    {
      name: 'sum, 100 values',
      inputs: { a: 'random(100)' },
      python: 'a.sum()',
      javascript: 'a.sum()',
      tolerance: 1e-14,
    },
    {
      name: 'slice view',
      inputs: { a: 'random(100)' },
      python: 'a[10:50]',
      javascript: "a.get('10:50')",
    },
    {
      name: 'matmul 4x4',
      inputs: { a: 'random(4, 4)', b: 'random(4, 4)' },
      python: 'a @ b',
      javascript: 'a.matmul(b)',
      tolerance: 1e-15,
    },
    {
      name: 'block 2x2 of 16x16',
      inputs: {
        a: 'random(16, 16)',
        b: 'random(16, 16)',
        c: 'random(16, 16)',
        d: 'random(16, 16)',
      },
      python: 'np.block([[a, b], [c, d]])',
      javascript: 'np.block([[a, b], [c, d]])',
    },
    {
      name: 'add 1e3, out',
      inputs: { a: 'random(1000)', b: 'random(1000)', out: 'random(1000)' },
      python: 'np.add(a, b, out)',
      javascript: 'np.add(a, b, out)',
    },
  ],
};
