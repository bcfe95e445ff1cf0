// Incremental building. A step is { command, output, inputs }. It runs again only if its command has
// changed, or an input, or a header that the compiler listed in `${output}.d`.
const fs = require('node:fs');
const { availableParallelism } = require('node:os');
const path = require('node:path');
const { BuildError, run } = require('./commands');

function modified(file) {
  return fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
}

function includedFiles(output) {
  if (!fs.existsSync(`${output}.d`)) return [];
  const rule = fs.readFileSync(`${output}.d`, 'utf8').replaceAll('\\\n', ' ');
  const files = rule.slice(rule.indexOf(': ') + 2).match(/(\\ |\S)+/g);
  return files.map((file) => file.replaceAll('\\ ', ' '));
}

function isCurrent({ command, output, inputs }) {
  if (!fs.existsSync(output) || !fs.existsSync(`${output}.json`)) return false;
  const last = JSON.parse(fs.readFileSync(`${output}.json`, 'utf8'));
  return (
    last.command === command.join(' ') &&
    [...inputs, ...includedFiles(output)].every((file) => modified(file) < last.started)
  );
}

async function runStep({ command, output, launcher = [] }) {
  fs.mkdirSync(path.dirname(output), { recursive: true });
  fs.rmSync(`${output}.json`, { force: true });
  const started = Date.now() + 1; // file times have fractions of a millisecond
  const { stderr } = await run([...launcher, ...command]);
  process.stderr.write(stderr);
  fs.writeFileSync(`${output}.json`, JSON.stringify({ command: command.join(' '), started }));
}

/** Runs the stale ones of independent steps. It goes on after a failure, to show every error. */
async function runSteps(steps) {
  const queue = steps.filter((step) => !isCurrent(step));
  const failed = [];
  const work = async () => {
    for (let step; (step = queue.shift());) {
      await runStep(step).catch((failure) => {
        console.error(failure.message);
        failed.push(step.output);
      });
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (failed.length > 0) throw new BuildError(`Could not make ${failed.join(', ')}`);
}

/** Leaves the file's time alone if it has this text already. */
function writeIfChanged(file, text) {
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

module.exports = { runSteps, writeIfChanged };
