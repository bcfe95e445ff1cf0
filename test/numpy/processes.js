// The child processes behind the live run, the recording of fixtures and their replay.
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const run = require('node:util').promisify(execFile);

const FIXTURES = path.join(__dirname, '../fixtures/numpy');
const X86_LEVELS = ['baseline', 'avx2', 'avx512'];

const SUITES = fs
  .readdirSync(path.join(__dirname, 'suites'))
  .filter((name) => name.endsWith('.py'))
  .map((name) => path.basename(name, '.py'))
  // Their bytes are in the x87 format.
  .filter((name) => !name.endsWith('long_double') || process.arch === 'x64');

/** The names that contain one of `filters`; with no filter, all. */
function selectNames(names, filters) {
  return names.filter(
    (name) => filters.length === 0 || filters.some((part) => name.includes(part)),
  );
}

/** Every level up to the one in use. */
function simdLevels() {
  const { simd } = require('ndcore').runtime();
  return X86_LEVELS.includes(simd) ? X86_LEVELS.slice(0, X86_LEVELS.indexOf(simd) + 1) : [simd];
}

/** Like `Promise.all(items.map(action))`, with at most one action per CPU at a time. */
async function mapOnCpus(items, action) {
  const results = [];
  const queue = items.entries();
  const work = async () => {
    for (const [index, item] of queue) results[index] = await action(item);
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  return results;
}

/** Has NumPy write a suite's cases into `directory`, and returns the file's path. */
async function generate(suite, seed, scale, directory) {
  const file = path.join(directory, `${suite}.jsonl`);
  await run('python3', [path.join(__dirname, 'generate.py'), suite, seed, scale, file]);
  return file;
}

async function replayAt(level, files) {
  const env = X86_LEVELS.includes(level) ? { ...process.env, NDCORE_SIMD: level } : process.env;
  const args = ['--no-warnings', path.join(__dirname, 'replay-files.js'), ...files];
  const { stdout } = await run(process.execPath, args, { env, maxBuffer: 2 ** 28 });
  const report = JSON.parse(stdout);
  if (report.simd !== level) throw new Error(`asked for ${level}, but ran at ${report.simd}`);
  return report;
}

module.exports = { FIXTURES, generate, mapOnCpus, replayAt, selectNames, simdLevels, SUITES };
