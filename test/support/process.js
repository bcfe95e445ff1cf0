const { spawnSync } = require('node:child_process');

const ROOT = require('node:path').join(__dirname, '../..');

const IS_SANITIZED = Boolean(process.env.SANITIZER_LOGS);
const timeout = IS_SANITIZED ? 250_000 : 50_000;

// On Linux, maxRSS starts at the parent's size.
function peakMegabytes() {
  if (process.platform !== 'linux') return process.resourceUsage().maxRSS / 1024;
  const status = require('node:fs').readFileSync('/proc/self/status', 'utf8');
  return /VmHWM:\s*(\d+)/.exec(status)[1] / 1024;
}

/** Runs a function, which cannot see its closure, in a fresh Node process as `body(np, peakMegabytes)`. */
function runFresh(body, { env, flags = [] } = {}) {
  const script = `(${body})(require('ndcore'), ${peakMegabytes})`;
  const options = { cwd: ROOT, env: { ...process.env, ...env }, encoding: 'utf8', timeout };
  return spawnSync(process.execPath, [...flags, '-e', script], options);
}

/** The same, returning what it printed. The process must end well. */
function outputOf(body, options) {
  const { status, signal, stdout, stderr } = runFresh(body, options);
  if (status !== 0) throw new Error(`The process ended with ${signal ?? status}:\n${stderr}`);
  return stdout.trim();
}

/** Runs a shell command, in which `"$NODE" -e "$CODE"` runs `code` with `np`, and $FILE is `file`. */
function runInShell(command, code, file) {
  const CODE = `const np = require(${JSON.stringify(require.resolve('ndcore'))}); ${code}`;
  const env = { ...process.env, NODE: process.execPath, FILE: file, CODE };
  return spawnSync('sh', ['-c', command], { encoding: 'utf8', timeout: 30_000, env });
}

module.exports = { IS_SANITIZED, ROOT, outputOf, runFresh, runInShell };
