const fc = require('fast-check');

// The same cases on every run, so that a failure can be repeated.
fc.configureGlobal({ seed: 20261220, numRuns: 200 });
