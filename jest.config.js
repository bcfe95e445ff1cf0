// Tests load the built package by its own name, as users do.
module.exports = {
  testMatch: ['<rootDir>/test/**/*.test.js'],
  transform: {},
  setupFilesAfterEnv: ['<rootDir>/test/support/setup.js'],
  testTimeout: 60_000,
  // Jest's default leaves a core idle, which on two cores is half of them.
  maxWorkers: '100%',
};
