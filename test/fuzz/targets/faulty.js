// A stand-in for a library with every kind of fault, with which the fuzzer's own test checks it.
const np = require('ndcore');

const overflow = () => overflow() + 1;

const FAULTS = {
  none: () => np.zeros(2),
  typed: () => np.zeros(-1),
  // An abort would count as a report when the sanitizers are on.
  crash: () => process.kill(process.pid, 'SIGKILL'),
  engineError: () => undefined.shape,
  hang: () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0),
  overflow,
  rangeError: () => new Array(-1),
  overreach: () => Object.assign(np.zeros(2), { offset: 8 }),
  exit: () => process.exit(0),
  last: () => np.zeros(2),
};

const faulty = () => ({ names: FAULTS, generate: (_, index) => `${Object.keys(FAULTS)[index]}()` });

module.exports = { faulty };
