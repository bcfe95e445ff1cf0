const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

/** Gives each test an empty `folder`, and the path of a `file` in it. */
function useScratch() {
  const scratch = {};
  beforeEach(() => {
    scratch.folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-')));
    scratch.file = path.join(scratch.folder, 'a.npy');
  });
  afterEach(() => fs.rmSync(scratch.folder, { recursive: true }));
  return scratch;
}

const testIf = (condition) => (condition ? test : test.skip);

module.exports = {
  useScratch,
  onLinux: testIf(process.platform === 'linux'),
  onPosix: testIf(process.platform !== 'win32'),
};
