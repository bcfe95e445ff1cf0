// Runs Node on the addon as built with AddressSanitizer and UBSan. A report from that process, or
// from any that it starts, fails the run whatever becomes of the exit status. Needs Linux and GCC.
// Usage: node test/sanitize/run.js SCRIPT [ARGUMENTS]
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const ROOT = path.join(__dirname, '../..');
const ADDON = path.join(ROOT, 'build/native-tests/sanitize/ndcore.node');

// Tests ask for absurd sizes on purpose, and expect a MemoryError.
const REFUSED_ALLOCATION = /^==\d+==WARNING: AddressSanitizer failed to allocate .*\n/gm;

function build() {
  const { status } = spawnSync('make', ['-s', '-C', 'test/native', 'addon'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  if (status !== 0) throw new Error('The sanitized addon could not be built');
}

// Node itself is not instrumented, so the runtime has to be loaded ahead of it.
function runtimeLibrary() {
  const command = `${process.env.CXX || 'g++'} -print-file-name=libasan.so`;
  const file = spawnSync(command, { shell: true, encoding: 'utf8' }).stdout.trim();
  if (!path.isAbsolute(file)) throw new Error(`"${command}" found no AddressSanitizer runtime`);
  return file;
}

function environment(folder) {
  const log = `log_path="${folder}/report"`;
  const address = [
    'allocator_may_return_null=1',
    'detect_leaks=0', // Node leaves much at exit; faults.cc counts the core's blocks instead
    'handle_abort=1', // GCC's UBSan may write to stderr alone, but its abort is then logged
    'handle_sigbus=0', // the core has a handler, which must find the default behind it
    'max_malloc_fill_size=1048576', // so that new memory is not zero by luck
    'malloc_context_size=8',
    'quarantine_size_mb=64',
  ];
  const { ASAN_OPTIONS = '', NODE_OPTIONS = '' } = process.env;
  return {
    ...process.env,
    LD_PRELOAD: runtimeLibrary(),
    ASAN_OPTIONS: [...address, ASAN_OPTIONS, log].join(':'),
    UBSAN_OPTIONS: `${log}:print_stacktrace=1:abort_on_error=1`,
    NODE_OPTIONS: `${NODE_OPTIONS} --require ${JSON.stringify(require.resolve('./note-loads'))}`,
    NDCORE_ADDON: ADDON,
    SANITIZER_LOGS: folder,
  };
}

function readLogs(folder) {
  const read = (name) => fs.readFileSync(path.join(folder, name), 'utf8');
  const names = fs.readdirSync(folder);
  const reports = names
    .filter((name) => name.startsWith('report'))
    .map((name) => read(name).replace(REFUSED_ALLOCATION, ''))
    .filter(Boolean);
  const loads = names.includes('loads') ? read('loads').trim().split('\n') : [];
  for (const file of new Set(loads)) {
    if (file !== 'sanitized') reports.push(`Another addon was loaded: ${file}`);
  }
  if (loads.length === 0) reports.push('The sanitized addon was never loaded');
  return { reports, loads: loads.length };
}

/** Runs Node with these arguments on the addon, which must be built. `options` go to `spawnSync`. */
function runSanitized(args, options) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-sanitize-'));
  try {
    const child = spawnSync(process.execPath, args, { ...options, env: environment(folder) });
    const { reports, loads } = readLogs(folder);
    return { ...child, reports, loads, passed: child.status === 0 && reports.length === 0 };
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

if (require.main === module) {
  if (process.argv.length < 3)
    throw new Error('Usage: node test/sanitize/run.js SCRIPT [ARGUMENTS]');
  build();
  const { reports, loads, passed } = runSanitized(process.argv.slice(2), { stdio: 'inherit' });
  for (const report of reports) console.error(report);
  console.error(`Sanitizers: ${reports.length} reports, in ${loads} loads of the addon`);
  process.exitCode = passed ? 0 : 1;
}

module.exports = { runSanitized };
