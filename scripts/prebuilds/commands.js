// Running the external tools.
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

/** A failure whose message says all there is to say. */
class BuildError extends Error {}

function isOnPath(program) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return folders.some((folder) => fs.existsSync(path.join(folder, program)));
}

/** Fails unless every program is installed. `packages` maps each to its Debian package. */
function requirePrograms(packages) {
  const missing = Object.keys(packages).filter((program) => !isOnPath(program));
  if (missing.length === 0) return;
  const names = new Set(missing.map((program) => packages[program]));
  throw new BuildError(
    `Not on the PATH: ${missing.join(', ')}. On Debian 12: apt-get install ${[...names].join(' ')}`,
  );
}

/** Resolves to the command's `stdout` and `stderr`. */
function run([program, ...args], env = {}) {
  const options = { env: { ...process.env, LC_ALL: 'C', ...env }, maxBuffer: Infinity };
  return new Promise((resolve, reject) => {
    execFile(program, args, options, (failure, stdout, stderr) => {
      if (failure) reject(new BuildError(`${stdout}${stderr}` || failure.message));
      else resolve({ stdout, stderr });
    });
  });
}

module.exports = { BuildError, isOnPath, requirePrograms, run };
