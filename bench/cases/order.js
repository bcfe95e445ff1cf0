const A = { a: 'random(10**6)' };

module.exports = {
  position: 8,
  target: 2,
  cases: [
    { name: 'sort 1e6', inputs: A, python: 'np.sort(a)', javascript: 'np.sort(a)' },
    {
      name: 'stable argsort 1e6',
      inputs: A,
      python: 'np.argsort(a, stable=True)',
      javascript: 'np.argsort(a, { stable: true })',
    },
    { name: 'median 1e6', inputs: A, python: 'np.median(a)', javascript: 'np.median(a)' },
    {
      name: 'searchsorted 1e6 in 1e5',
      inputs: { ...A, sorted: 'np.sort(random(10**5))' },
      python: 'np.searchsorted(sorted, a)',
      javascript: 'np.searchsorted(sorted, a)',
    },
    {
      name: 'histogram 1e6, 100 bins',
      inputs: A,
      python: 'np.histogram(a, 100)[0]',
      javascript: 'np.histogram(a, 100)[0]',
    },
    {
      name: 'weighted bincount 1e6',
      inputs: { ...A, bins: 'rng.integers(1000, size=10**6)' },
      python: 'np.bincount(bins, a)',
      javascript: 'np.bincount(bins, a)',
      tolerance: 1e-13,
    },
  ],
};
