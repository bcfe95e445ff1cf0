module.exports = {
  position: 4,
  target: 3,
  cases: [
    {
      name: 'float64 to float32 1e6',
      streams: true,
      inputs: { a: 'random(10**6)' },
      python: "a.astype('f4')",
      javascript: "a.astype('f4')",
    },
    {
      name: 'float32 to float16 1e6',
      streams: true,
      inputs: { a: "random(10**6).astype('f4')" },
      python: "a.astype('f2')",
      javascript: "a.astype('f2')",
    },
    {
      name: 'transposed copy 2048x2048',
      streams: true,
      inputs: { w: 'random(2048, 2048)' },
      python: 'w.T.copy()',
      javascript: 'w.T.copy()',
    },
    {
      name: 'copyto 1e6, random where',
      inputs: { a: 'random(10**6)', b: 'random(10**6)', where: 'random(10**6) < 0.5' },
      python: '(np.copyto(a, b, where=where), a)[1]',
      javascript: '(np.copyto(a, b, { where }), a)',
    },
    {
      name: 'where 1e6',
      streams: true,
      inputs: { mask: 'random(10**6) < 0.5', a: 'random(10**6)', b: 'random(10**6)' },
      python: 'np.where(mask, a, b)',
      javascript: 'np.where(mask, a, b)',
    },
    {
      name: 'x[mask] 1e6',
      streams: true,
      inputs: { x: 'random(10**6)', mask: 'random(10**6) < 0.5' },
      python: 'x[mask]',
      javascript: 'x.get(mask)',
    },
    {
      name: 'take 1e6',
      inputs: { x: 'random(10**6)', indices: 'rng.integers(0, 10**6, 10**6)' },
      python: 'np.take(x, indices)',
      javascript: 'np.take(x, indices)',
    },
  ],
};
