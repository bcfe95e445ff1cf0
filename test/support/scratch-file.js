const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

/** The path of a file in a folder that is empty before each test of the calling suite. */
function scratchFile(name) {
  const folder = path.join(os.tmpdir(), `ndcore-${process.pid}-${name}`);
  beforeEach(() => fs.mkdirSync(folder));
  afterEach(() => fs.rmSync(folder, { recursive: true }));
  return path.join(folder, name);
}

module.exports = { scratchFile };
