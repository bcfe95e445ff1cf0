const AFFINE = { f: 'np.fuse((x, y, z) => x.mul(2).add(y.mul(3).mul(z)))' };

function randoms(names, size) {
  return Object.fromEntries([...names].map((name) => [name, `random(${size})`]));
}

module.exports = {
  position: 9,
  target: 3,
  cases: [
    {
      name: '2x + 3yz, 1e6',
      streams: true,
      inputs: randoms('xyz', '10**6'),
      setup: AFFINE,
      python: '2*x + 3*y*z',
      javascript: 'f(x, y, z)',
    },
    {
      name: 'sqrt(x^2 + y^2) > 1, 1e7',
      streams: true,
      inputs: randoms('xy', '10**7'),
      setup: { f: 'np.fuse((x, y) => np.sqrt(x.pow(2).add(y.pow(2))).gt(1))' },
      python: 'np.sqrt(x**2 + y**2) > 1',
      javascript: 'f(x, y)',
    },
    {
      name: '2x + 3yz, 1e5, in scope',
      streams: true,
      inputs: randoms('xyz', '10**5'),
      setup: AFFINE,
      python: '2*x + 3*y*z',
      javascript: 'f(x, y, z)',
      inScope: true,
    },
    {
      name: 'count x < y, 1e6',
      streams: true,
      inputs: randoms('xy', '10**6'),
      setup: { f: 'np.fuse((x, y) => x.lt(y).sum())' },
      python: 'np.count_nonzero(x < y)',
      javascript: 'f(x, y)',
    },
  ],
};
