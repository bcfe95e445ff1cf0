// Runs the checks on each target, in a project of its own. docs/platforms.md describes them.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const processChecks = require('./processes');
const { provideAddon, stage } = require('./stage');
const { NAMES, SHIPPED, targetNamed } = require('./targets');

const USAGE = `npm run test:platforms -- [TARGET...] [OPTION...]
Targets: ${NAMES.join(', ')}.
The default is all that run a shipped binary.
  --all        replay every recorded case, under an emulator too
  --only TEXT  run only the checks with this in their name
  --no-build   take the binaries as they are
  --verbose    list each check and its time`;
const TIMEOUT_MILLISECONDS = 15 * 60_000;
const X86_LEVELS = ['baseline', 'avx2', 'avx512'];

/** Node under wine cannot use a stream that Linux opened, so there `cmd` redirects them to files. */
function spawnRedirected(program, args, { input, ...settings }) {
  const streams = ['stdin', 'stdout', 'stderr'].map((name) => path.join(settings.cwd, name));
  streams.forEach((file, i) => fs.writeFileSync(file, i === 0 ? input : ''));
  const redirected = [...args, '<stdin', '>stdout', '2>stderr'];
  const result = spawnSync(program, redirected, { ...settings, stdio: 'ignore' });
  return { ...result, output: streams.map((file) => fs.readFileSync(file)) };
}

/** Returns a function that runs a script of the project on the target. */
function launcher({ command: [program, ...flags], env: targetEnv, redirects }, project) {
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith('NDCORE_'));
  const spawn = redirects ? spawnRedirected : spawnSync;
  return (args, { env, input = '' } = {}) => {
    const { error, signal, status, output } = spawn(program, [...flags, ...args], {
      cwd: project,
      env: { ...Object.fromEntries(inherited), ...targetEnv, ...env },
      input,
      timeout: TIMEOUT_MILLISECONDS,
      killSignal: 'SIGKILL',
    });
    if (error && !signal) throw error;
    return { status: signal ?? status, bytes: output[1], out: `${output[1]}`, err: `${output[2]}` };
  };
}

/** The outcomes of the checks in subjects/. A check that ended the process is a failure too. */
function runSubjects(run, project, settings, env) {
  const log = path.join(project, 'outcomes.jsonl');
  fs.writeFileSync(log, '');
  fs.writeFileSync(path.join(project, 'settings.json'), JSON.stringify(settings));
  const { status, err } = run(['test/platforms/run-subjects.js'], { env });
  const entries = fs
    .readFileSync(log, 'utf8')
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
  const outcomes = entries.filter(({ name }) => name);
  const { starting = 'start-up', simd } = entries.at(-1) ?? {};
  if (status !== 0 || !simd) {
    const failure = `The process ended with ${status}.\n${err}`;
    outcomes.push({ name: simd ? 'exit' : starting, failure });
  }
  return { outcomes, simd };
}

function runProcessCheck(name, context) {
  const start = performance.now();
  try {
    processChecks[name](context);
    return { name, milliseconds: performance.now() - start };
  } catch (error) {
    return { name, failure: error.stack };
  }
}

function runTarget(target, folder, options) {
  if (!target.isPortable && `${process.platform}-${process.arch}` !== 'linux-x64')
    throw new Error('This target needs x64 Linux. Here, run "npm run test:platforms host".');
  const launch = target.prepare(folder);
  provideAddon(target, !options['no-build']);
  const project = stage(target, folder);
  const run = launcher(launch, project);
  const settings = { ...target, every: options.all ? 1 : target.every, only: options.only };
  const { outcomes, simd } = runSubjects(run, project, settings);
  const lower = X86_LEVELS.filter(
    (_, i) => target.triesLowerLevels && i < X86_LEVELS.indexOf(simd),
  );
  for (const level of lower) {
    const limited = { ...settings, simd: [level], subjects: ['identity', 'recorded'] };
    const more = runSubjects(run, project, limited, { NDCORE_SIMD: level }).outcomes;
    outcomes.push(...more.map((outcome) => ({ ...outcome, name: `${outcome.name}, at ${level}` })));
  }
  for (const name of Object.keys(processChecks).filter((name) => name.includes(options.only)))
    outcomes.push(runProcessCheck(name, { ...target, run, project }));
  if (outcomes.length === 0) throw new Error(`No check has "${options.only}" in its name.`);
  return { outcomes, levels: [...lower, simd] };
}

/** Prints what happened, and returns whether all was well. */
function report(name, options) {
  const start = performance.now();
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), `ndcore-${name}-`));
  try {
    const target = targetNamed(name);
    const { outcomes, levels } = runTarget(target, folder, options);
    for (const { name, failure, milliseconds } of outcomes) {
      if (failure) console.log(`  FAILED ${name}\n${failure.replace(/^/gm, '      ')}`);
      else if (options.verbose) console.log(`  ${name} (${Math.round(milliseconds)} ms)`);
    }
    const passed = outcomes.filter(({ failure }) => !failure).length;
    const cases = outcomes.reduce((total, { cases = 0 }) => total + cases, 0);
    const seconds = Math.round((performance.now() - start) / 1000);
    console.log(
      `${name}: ${passed} of ${outcomes.length} checks passed, with ${cases} recorded cases, in ${seconds} s ` +
        `(${target.runtime}; ${target.binary}; ${levels.join(', ')})`,
    );
    return passed === outcomes.length;
  } catch (error) {
    console.log(`${name}: cannot run. ${error.message}`);
    return false;
  } finally {
    fs.rmSync(folder, { recursive: true, maxRetries: 5 });
  }
}

function readCommandLine() {
  const flag = { type: 'boolean' };
  const options = {
    all: flag,
    'no-build': flag,
    verbose: flag,
    only: { type: 'string', default: '' },
  };
  try {
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    const unknown = positionals.find((name) => !NAMES.includes(name));
    if (unknown) throw new Error(`Unknown target '${unknown}'`);
    return [positionals.length > 0 ? positionals : SHIPPED, values];
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exit(2);
  }
}

const [names, options] = readCommandLine();
const failed = names.filter((name) => !report(name, options));
if (failed.length > 0) {
  console.log(`Failed: ${failed.join(', ')}`);
  process.exitCode = 1;
}
