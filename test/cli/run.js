// Runs the command as a user does, in a folder of its own.
const { spawn, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { bin } = require('../../package.json');

const COMMAND = path.join(__dirname, '../..', bin.ndcore);

function workspace() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-cli-'));
  afterAll(() => fs.rmSync(folder, { recursive: true }));
  const at = (name) => path.join(folder, name);
  fs.mkdirSync(at('tmp'));
  const options = {
    cwd: folder,
    env: { ...process.env, TMPDIR: at('tmp'), TERM: 'xterm' },
    maxBuffer: Infinity,
  };

  function run(args, input) {
    const ran = spawnSync(process.execPath, [COMMAND, ...args], { ...options, input });
    return { status: ran.status, bytes: ran.stdout, out: `${ran.stdout}`, err: `${ran.stderr}` };
  }

  return {
    at,
    run,
    start: (args, nodeFlags = []) =>
      spawn(process.execPath, [...nodeFlags, COMMAND, ...args], options),
    /** The output of a run that must succeed without a word on standard error. */
    output(args, input) {
      const { status, out, err } = run(args, input);
      expect({ status, err }).toEqual({ status: 0, err: '' });
      return out;
    },
    /** The one line of a run that must fail. */
    failure(args, input, status = 1) {
      const ran = run(args, input);
      expect(ran).toMatchObject({ status, err: expect.stringMatching(/^ndcore: .*\n$/) });
      return ran.err;
    },
  };
}

/** The words of each line. */
function words(text) {
  return text
    .trimEnd()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
}

module.exports = { words, workspace };
