const a = 'random(10**6)';
const floats = "(random(10**6) * 8 - 4).astype('f4')";

/** A call that is spelt alike in both languages. */
function call(name, inputs, code, tolerance = 1e-15) {
  return { name, inputs, python: code, javascript: code, tolerance };
}

module.exports = {
  position: 3,
  target: 2.5,
  cases: [
    call('exp 1e6, out', { a, out: a }, 'np.exp(a, out)'),
    call('log 1e6', { a }, 'np.log(a)'),
    call('sin 1e6', { a }, 'np.sin(a)'),
    call('power 1e6', { a, b: a }, 'np.power(a, b)'),
    call('float32 tanh 1e6, out', { a: floats, out: floats }, 'np.tanh(a, out)', 5e-7),
    call('logaddexp 1e6', { a, b: a }, 'np.logaddexp(a, b)'),
  ],
};
