// The sanitized run without its slowest files, most of which spend their time in starting processes.
const whole = require('./jest.config');

const LEFT_OUT = [
  '(api|cli|docs|examples|extension|fuzz)/',
  'core/storage',
  'fusion/fuse',
  'io/(memmap-safety|npz|replace-file)',
  'linalg/orthogonal',
  'memory/(exhaustion|reclaim|scope)',
  'package/(?!examples)',
  'promises/threads',
  'record/records',
  'shape/shapes',
];

module.exports = {
  ...whole,
  testPathIgnorePatterns: LEFT_OUT.map((pattern) => `<rootDir>/test/${pattern}`),
};
