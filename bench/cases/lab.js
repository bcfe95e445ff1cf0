const X = { x: 'random(10**6)' };

module.exports = {
  position: 10,
  target: 3,
  cases: [
    {
      name: 'minmax 1e6',
      inputs: X,
      python: '(x.min(), x.max())',
      javascript: 'np.lab.minmax(x)',
    },
    {
      name: 'meanvar 1e6',
      inputs: X,
      python: '(x.mean(), x.var())',
      javascript: 'np.lab.meanvar(x, 0)',
      tolerance: 1e-13,
    },
    {
      name: 'pearsonCorr 1e6',
      inputs: { ...X, y: 'x + random(10**6)' },
      python: 'np.corrcoef(x, y)[0, 1]',
      javascript: 'np.lab.pearsonCorr(x, y)',
      tolerance: 1e-13,
      usesBlas: true,
    },
  ].map((one) => ({ ...one, outsideMeans: true })),
};
