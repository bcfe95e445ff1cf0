// Compilers and runtimes that are too large to be development dependencies. Each comes from npm on
// first need, into .cache/tools or the folder that NDCORE_TOOLS names.
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const TOOLS = path.resolve(process.env.NDCORE_TOOLS ?? path.join(__dirname, '../.cache/tools'));

/** The folder of the package `name@version`. It is only unpacked, so it may be for any platform. */
function toolFolder(spec) {
  const folder = path.join(TOOLS, spec.replace('/', '+'));
  if (fs.existsSync(folder)) return folder;
  console.error(`Fetching ${spec}...`);
  fs.mkdirSync(TOOLS, { recursive: true });
  const cwd = fs.mkdtempSync(path.join(TOOLS, 'fetching-'));
  try {
    execFileSync('npm', ['pack', '--loglevel=error', spec], { cwd });
    execFileSync('tar', ['-xzf', ...fs.readdirSync(cwd)], { cwd });
    if (!fs.existsSync(folder)) fs.renameSync(path.join(cwd, 'package'), folder);
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
  return folder;
}

module.exports = { toolFolder };
