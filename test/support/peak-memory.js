// AddressSanitizer holds freed blocks back and adds memory of its own, so a process's peak says
// nothing about the library there.
const IS_SANITIZED = Boolean(process.env.NDCORE_SANITIZER_LOGS);

module.exports = { testOfPeakMemory: IS_SANITIZED ? test.skip : test };
