module.exports = {
  position: 5,
  target: 3.5,
  cases: [
    {
      name: 'sum 1e6',
      inputs: { a: 'random(10**6)' },
      python: 'a.sum()',
      javascript: 'a.sum()',
      tolerance: 1e-14,
    },
    {
      name: 'sum 1000x1000, axis 0',
      inputs: { a: 'random(1000, 1000)' },
      python: 'a.sum(0)',
      javascript: 'a.sum(0)',
      tolerance: 1e-13,
    },
    {
      name: 'sum (1e6,4), axis 1',
      inputs: { a: 'random(10**6, 4)' },
      python: 'a.sum(1)',
      javascript: 'a.sum(1)',
      tolerance: 1e-15,
    },
    {
      name: 'max (1e6,4), axis 0',
      inputs: { a: 'random(10**6, 4)' },
      python: 'a.max(0)',
      javascript: 'a.max(0)',
    },
    {
      name: 'less.any 1e7, early hit',
      inputs: { a: 'random(10**7) - (np.arange(10**7) == 9)' },
      python: '(a < 0).any()',
      javascript: 'np.less.any(a, 0)',
      outsideMeans: true,
    },
  ],
};
