// Preloaded into every process and worker of a sanitized run, to record which addon each one loads.
const fs = require('node:fs');

const log = `${process.env.SANITIZER_LOGS}/loads`;
const { dlopen } = process;

process.dlopen = function (module, file, ...flags) {
  dlopen.call(this, module, file, ...flags);
  const { findUfunc, faults } = module.exports;
  if (findUfunc) fs.appendFileSync(log, `${faults ? 'sanitized' : file}\n`);
};
