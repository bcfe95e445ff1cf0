// npm's install step: compiles the addon, unless a binary that is already here works.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const cwd = path.join(__dirname, '..');
const { env } = process;

// In a process of its own, since a binary that does not fit could crash it.
function addonWorks() {
  const plain = Object.entries(env).filter(([name]) => !name.startsWith('NDCORE_'));
  const options = { cwd, env: Object.fromEntries(plain), stdio: 'ignore' };
  return spawnSync(process.execPath, ['-e', 'require("./dist").sum([1])'], options).status === 0;
}

// To install from a git URL, npm first packs a clone, and an addon compiled there would be thrown away.
const isClone = env._PACOTE_NO_PREPARE_ && fs.existsSync(path.join(cwd, 'lib'));
const isAskedFor = ['true', 'ndcore'].includes(env.npm_config_build_from_source);

if (!isClone && (isAskedFor || !addonWorks())) {
  const system = `${process.platform}-${process.arch}`;
  if (process.platform === 'win32') {
    console.error(`No binary of ndcore works on this ${system}, and MSVC cannot compile one.`);
    console.error('Install the published package with Node for x64.');
    process.exit(1);
  }
  console.error(`Compiling ndcore for ${system}. This needs GCC or Clang, make and Python.`);
  const { status } = spawnSync('node-gyp', ['rebuild', '--jobs', 'max'], { cwd, stdio: 'inherit' });
  process.exitCode = status ?? 1;
}
