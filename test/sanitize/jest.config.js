// The whole suite, and the tests that need the sanitized addon's switches.
const usual = require('../../jest.config');

module.exports = {
  ...usual,
  rootDir: '../..',
  testMatch: [...usual.testMatch, '<rootDir>/test/sanitize/*.sanitized.js'],
  testTimeout: 5 * usual.testTimeout,
};
