// Brings a checkout up to date: dependencies, the addon and the library, each only if needed.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const { availableParallelism } = require('node:os');
const path = require('node:path');
const { sources } = require('../native/sources');

process.chdir(path.join(__dirname, '..'));

function modified(file) {
  return fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

function newest(...paths) {
  const inside = (folder) =>
    fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name));
  return Math.max(
    ...paths.flatMap((p) => (fs.statSync(p).isDirectory() ? inside(p) : p)).map(modified),
  );
}

function run(purpose, command) {
  console.error(`${purpose}...`);
  try {
    execSync(command, { stdio: 'pipe', maxBuffer: Infinity });
  } catch (failure) {
    console.error(`${failure.stdout}${failure.stderr}\n${purpose} failed: ${command}`);
    process.exit(1);
  }
}

// node-gyp reads the lists of sources and flags only when it configures.
function configureAddon() {
  const record = 'build/configured-for.txt';
  const configuration = [
    process.arch,
    process.env.NDCORE_WERROR,
    fs.readFileSync('binding.gyp'),
    fs.readFileSync('native/flags.js'),
    ...['core', 'simd', 'binding'].flatMap(sources),
  ].join('\n');
  if (modified(record) && fs.readFileSync(record, 'utf8') === configuration) return false;
  run('Configuring the addon', 'npx node-gyp configure');
  fs.writeFileSync(record, configuration);
  return true;
}

if (modified('node_modules/.package-lock.json') < modified('package-lock.json') - 60_000) {
  run('Installing dependencies', 'npm ci --ignore-scripts --include=dev');
}
if (configureAddon() || modified('build/Release/ndcore.node') < newest('native')) {
  run('Compiling the addon', `npx node-gyp build --jobs ${availableParallelism()}`);
}
if (modified('dist/index.mjs') < newest('lib', 'scripts')) {
  run('Building the library', 'node scripts/build-library.js');
}
