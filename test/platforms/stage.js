// Makes a project that has ndcore installed and the checks beside it, away from the checkout.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const ROOT = path.join(__dirname, '../..');
const BINARY_SOURCES = ['native', 'scripts/prebuilds'];
const TEST_FOLDERS = ['fixtures', 'numpy', 'platforms', 'support'];

const modified = (file) => fs.statSync(path.join(ROOT, file), { throwIfNoEntry: false })?.mtimeMs;

function filesIn(folder) {
  return fs
    .readdirSync(path.join(ROOT, folder), { withFileTypes: true })
    .flatMap((entry) => (entry.isDirectory() ? filesIn : String)(`${folder}/${entry.name}`));
}

/** Builds the target's binary if it is missing or older than its sources, unless `mayBuild` is off. */
function provideAddon({ addon, prebuild, isFromSource }, mayBuild) {
  const built = modified(addon);
  if (mayBuild && !isFromSource) {
    const sources = ['binding.gyp', ...BINARY_SOURCES.flatMap(filesIn)];
    if (sources.every((file) => modified(file) <= built)) return;
    const args = ['scripts/prebuilds/index.js', prebuild];
    const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });
    if (status !== 0) throw new Error(`"npm run prebuilds ${prebuild}" failed`);
  } else if (built === undefined) {
    const cure = isFromSource ? 'npm run build' : `npm run prebuilds ${prebuild}`;
    throw new Error(`${addon} is missing. Run "${cure}".`);
  }
}

function copy(files, project) {
  for (const file of files) {
    fs.mkdirSync(path.dirname(path.join(project, file)), { recursive: true });
    fs.copyFileSync(path.join(ROOT, file), path.join(project, file));
  }
}

/** Returns the project's folder. The loader has every prebuilt binary to choose from. */
function stage({ addon, isFromSource }, parent) {
  const project = path.join(parent, 'prøject 数');
  const { dependencies } = require('../../package.json');
  const packages = [...Object.keys(dependencies), 'fraction.js'];
  const folders = [
    ...TEST_FOLDERS.map((name) => `test/${name}`),
    ...packages.map((name) => `node_modules/${name}`),
  ];
  copy(folders.flatMap(filesIn), project);
  const addons = isFromSource ? [addon] : filesIn('prebuilds');
  const shipped = ['package.json', ...['bin', 'dist'].flatMap(filesIn), ...addons];
  copy(shipped, path.join(project, 'node_modules/ndcore'));
  const manifest = { type: 'commonjs', dependencies: { ndcore: '*', 'fraction.js': '*' } };
  fs.writeFileSync(path.join(project, 'package.json'), JSON.stringify(manifest));
  return project;
}

module.exports = { provideAddon, stage };
