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
function provideAddon({ binary, prebuild, standIn, isFromSource }, mayBuild) {
  const [built, recipe] = [modified(binary), standIn ?? prebuild];
  if (mayBuild && !isFromSource) {
    const sources = ['binding.gyp', ...BINARY_SOURCES.flatMap(filesIn)];
    if (sources.every((file) => modified(file) <= built)) return;
    const args = ['scripts/prebuilds/index.js', recipe];
    const { status } = spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit' });
    if (status !== 0) throw new Error(`"npm run prebuilds ${recipe}" failed`);
  } else if (built === undefined) {
    const cure = isFromSource ? 'npm run build' : `npm run prebuilds ${recipe}`;
    throw new Error(`${binary} is missing. Run "${cure}".`);
  }
}

function copy(files, project) {
  for (const file of files) {
    fs.mkdirSync(path.dirname(path.join(project, file)), { recursive: true });
    fs.copyFileSync(path.join(ROOT, file), path.join(project, file));
  }
}

/** Returns the project's folder. A shipped binary comes with the others, for the loader to choose. */
function stage({ addon, binary }, parent) {
  const project = path.join(parent, 'prøject 数');
  const { dependencies } = require('../../package.json');
  const packages = [...Object.keys(dependencies), 'fraction.js'];
  const folders = [
    ...TEST_FOLDERS.map((name) => `test/${name}`),
    ...packages.map((name) => `node_modules/${name}`),
  ];
  copy(folders.flatMap(filesIn), project);
  const installed = path.join(project, 'node_modules/ndcore');
  copy(['package.json', ...['bin', 'dist'].flatMap(filesIn)], installed);
  if (binary.startsWith('prebuilds/')) copy(filesIn('prebuilds'), installed);
  else fs.cpSync(path.join(ROOT, binary), path.join(installed, addon));
  const manifest = { type: 'commonjs', dependencies: { ndcore: '*', 'fraction.js': '*' } };
  fs.writeFileSync(path.join(project, 'package.json'), JSON.stringify(manifest));
  return project;
}

module.exports = { provideAddon, stage };
