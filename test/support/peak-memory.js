const { IS_SANITIZED } = require('./process');

// AddressSanitizer holds freed blocks back and adds memory of its own, so a process's peak says
// nothing about the library there.
module.exports = { testOfPeakMemory: IS_SANITIZED ? test.skip : test };
