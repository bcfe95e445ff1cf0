module.exports = {
  position: 6,
  target: 2,
  cases: [
    {
      name: 'block 2x2 of 512x512',
      inputs: {
        a: 'random(512, 512)',
        b: 'random(512, 512)',
        c: 'random(512, 512)',
        d: 'random(512, 512)',
      },
      python: 'np.block([[a, b], [c, d]])',
      javascript: 'np.block([[a, b], [c, d]])',
    },
    {
      name: 'block 2x2x2 of 64^3',
      inputs: {
        a: 'random(64, 64, 64)',
        b: 'random(64, 64, 64)',
        c: 'random(64, 64, 64)',
        d: 'random(64, 64, 64)',
        e: 'random(64, 64, 64)',
        f: 'random(64, 64, 64)',
        g: 'random(64, 64, 64)',
        h: 'random(64, 64, 64)',
      },
      python: 'np.block([[[a, b], [c, d]], [[e, f], [g, h]]])',
      javascript: 'np.block([[[a, b], [c, d]], [[e, f], [g, h]]])',
    },
    {
      name: 'stack 3 x 1e6, axis 1',
      inputs: { a: 'random(10**6)', b: 'random(10**6)', c: 'random(10**6)' },
      python: 'np.stack([a, b, c], 1)',
      javascript: 'np.stack([a, b, c], 1)',
    },
    {
      name: 'roll 1000x1000, two axes',
      inputs: { a: 'random(1000, 1000)' },
      python: 'np.roll(a, [3, 7], [0, 1])',
      javascript: 'np.roll(a, [3, 7], [0, 1])',
    },
    {
      name: 'diff 1e6, n=2, prepend',
      inputs: { a: 'random(10**6)' },
      python: 'np.diff(a, n=2, prepend=0)',
      javascript: 'np.diff(a, { n: 2, prepend: 0 })',
    },
    {
      name: 'takeAlongAxis 1000x1000',
      inputs: { a: 'random(1000, 1000)', order: 'a.argsort(1)' },
      python: 'np.take_along_axis(a, order, 1)',
      javascript: 'np.takeAlongAxis(a, order, 1)',
    },
    {
      name: 'applyAlongAxis (1e4,8)',
      inputs: { a: 'random(10**4, 8)' },
      python: 'np.apply_along_axis(np.sum, 1, a)',
      javascript: 'np.applyAlongAxis(np.sum, 1, a)',
      tolerance: 1e-15,
    },
  ],
};
