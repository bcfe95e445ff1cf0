// Cross-builds the binaries that the package ships, on Debian 12 x64.
// Usage: npm run prebuilds [TARGET...]
const fs = require('node:fs');
const path = require('node:path');
const { build } = require('./build');
const { BuildError, requirePrograms } = require('./commands');
const { INSPECTORS } = require('./inspect');
const { CACHE, SHIPPED, TARGETS } = require('./targets');
const { verify } = require('./verify');

async function make(name) {
  const started = Date.now();
  const target = TARGETS[name];
  console.error(`Building ${name}...`);
  // A failure must not leave an older binary to be packed.
  fs.rmSync(target.file, { force: true });
  const { binary, libraries } = await build(name);
  const needs = await verify(binary, target, libraries);
  fs.mkdirSync(path.dirname(target.file), { recursive: true });
  fs.copyFileSync(binary, target.file);
  const megabytes = (fs.statSync(binary).size / 1e6).toFixed(1);
  const seconds = Math.round((Date.now() - started) / 1000);
  console.log(`${target.file}: ${megabytes} MB in ${seconds} s; needs ${needs.join(', ')}`);
}

async function main(names) {
  const unknown = names.find((name) => !Object.hasOwn(TARGETS, name));
  if (unknown !== undefined) {
    throw new BuildError(`No target '${unknown}'. Choose from ${Object.keys(TARGETS).join(', ')}.`);
  }
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new BuildError('This needs Linux on x64. "npm run build" compiles for this machine.');
  }
  requirePrograms(
    Object.assign({}, INSPECTORS, ...names.map((name) => TARGETS[name].toolchain.programs)),
  );
  process.chdir(path.join(__dirname, '../..'));
  process.env.ZIG_GLOBAL_CACHE_DIR = process.env.ZIG_LOCAL_CACHE_DIR = path.resolve(CACHE, 'zig');
  for (const name of names) await make(name);
}

const chosen = process.argv.slice(2);
main(chosen.length > 0 ? chosen : Object.keys(SHIPPED)).catch((failure) => {
  console.error(failure instanceof BuildError ? failure.message : failure);
  process.exitCode = 1;
});
