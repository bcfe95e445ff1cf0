module.exports = {
  position: 2,
  target: 2.5,
  cases: [
    {
      name: 'add 1e5',
      inputs: { a: 'random(10**5)', b: 'random(10**5)' },
      python: 'np.add(a, b)',
      javascript: 'np.add(a, b)',
    },
    {
      name: 'add 1e5, out',
      inputs: { a: 'random(10**5)', b: 'random(10**5)', out: 'random(10**5)' },
      python: 'np.add(a, b, out)',
      javascript: 'np.add(a, b, out)',
    },
    {
      name: 'add 1e7',
      inputs: { a: 'random(10**7)', b: 'random(10**7)' },
      python: 'np.add(a, b)',
      javascript: 'np.add(a, b)',
    },
    {
      name: '(1e6,3) + (3)',
      inputs: { a: 'random(10**6, 3)', b: 'random(3)' },
      python: 'np.add(a, b)',
      javascript: 'np.add(a, b)',
    },
    {
      name: 'w + w.T, 2048x2048',
      inputs: { w: 'random(2048, 2048)' },
      python: 'np.add(w, w.T)',
      javascript: 'np.add(w, w.T)',
    },
    {
      name: 'int32 + float32 1e6, out',
      inputs: {
        a: "rng.integers(0, 1000, 10**6, 'i4')",
        b: "random(10**6).astype('f4')",
        out: 'random(10**6)',
      },
      python: 'np.add(a, b, out)',
      javascript: 'np.add(a, b, out)',
    },
    {
      name: 'add 1e6, random where',
      inputs: {
        a: 'random(10**6)',
        b: 'random(10**6)',
        out: 'random(10**6)',
        where: 'random(10**6) < 0.5',
      },
      python: 'np.add(a, b, out=out, where=where)',
      javascript: 'np.add(a, b, { out, where })',
    },
    {
      name: 'float16 multiply 1e6',
      inputs: { a: "random(10**6).astype('f2')", b: "random(10**6).astype('f2')" },
      python: 'np.multiply(a, b)',
      javascript: 'np.multiply(a, b)',
    },
    {
      name: 'less 1e6',
      inputs: { a: 'random(10**6)', b: 'random(10**6)' },
      python: 'np.less(a, b)',
      javascript: 'np.less(a, b)',
    },
  ],
};
