// Tests load the built package by its own name, as users do.
module.exports = {
  testMatch: ['<rootDir>/test/**/*.test.js'],
  transform: {},
  setupFilesAfterEnv: ['<rootDir>/test/support/setup.js'],
  testTimeout: 60_000,
};
