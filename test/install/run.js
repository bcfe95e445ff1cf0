// npm run test:install -- [tarball] [git]
// Installs ndcore as users do, outside the checkout. `tarball` packs whatever is in prebuilds/, and
// `git` compiles the last commit.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { ROOT } = require('../support/process');
const { Project, run } = require('./project');

const MOST_BYTES = 25e6;
const COMPILED = 'node_modules/ndcore/build';

function step(name, action) {
  process.stdout.write(`${name}... `);
  const result = action();
  console.log('ok');
  return result;
}

function pack(folder) {
  const args = ['pack', '--ignore-scripts', '--json', '--pack-destination', folder];
  const [{ filename, size, files }] = JSON.parse(run('npm', args, { cwd: ROOT }));
  const binaries = files.filter((file) => /^prebuilds\/.*\.node$/.test(file.path));
  assert.ok(binaries.length > 0, 'there are no binaries to pack: run `npm run prebuilds`');
  assert.ok(size < MOST_BYTES, `the tarball has ${size} bytes`);
  process.stdout.write(`${(size / 1e6).toFixed(1)} MB, binaries: ${binaries.length}, `);
  return path.join(folder, filename);
}

// What `npm run` adds to the environment would steer the inner npm.
function usersEnvironment() {
  const isOurs = (name) => /^(NDCORE_|npm_(package|lifecycle|config_local_prefix))/.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
  const folders = env.PATH.split(path.delimiter).filter((folder) => !folder.startsWith(ROOT));
  return { ...env, PATH: folders.join(path.delimiter) };
}

function withoutCompiler(folder) {
  fs.mkdirSync(folder);
  for (const name of ['node', 'npm', 'sh'])
    fs.symlinkSync(run('sh', ['-c', `command -v ${name}`]).trim(), path.join(folder, name));
  return { ...usersEnvironment(), PATH: folder, CC: '', CXX: '' };
}

function checkTarball(folder) {
  const tarball = step('Packing', () => pack(folder));
  const lint = (name, ...args) => run(path.join(ROOT, 'node_modules/.bin', name), args);
  step('publint', () => lint('publint', 'run', '--strict', tarball));
  step('are-the-types-wrong', () => lint('attw', tarball));
  const env = withoutCompiler(path.join(folder, 'bin'));
  step('From the tarball, with no compiler', () => {
    const project = new Project(path.join(folder, 'plain'), env);
    project.install('--ignore-scripts=false', tarball);
    assert.ok(!project.has(COMPILED));
    project.checkAll();
  });
  step('The same with --ignore-scripts', () => {
    const project = new Project(path.join(folder, 'no-scripts'), env);
    project.install('--ignore-scripts', tarball);
    project.checkJavaScript();
  });
}

function checkGit(folder) {
  step('From a git URL, compiling', () => {
    const project = new Project(path.join(folder, 'from-git'), usersEnvironment());
    project.install(`git+${pathToFileURL(ROOT)}`);
    assert.ok(project.has(COMPILED));
    project.checkAll();
  });
}

const CHECKS = { tarball: checkTarball, git: checkGit };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS);
const unknown = names.find((name) => !Object.hasOwn(CHECKS, name));
if (unknown) throw new Error(`There is no check '${unknown}', only tarball and git`);

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-install-'));
try {
  for (const name of names) CHECKS[name](folder);
} finally {
  fs.rmSync(folder, { recursive: true });
}
