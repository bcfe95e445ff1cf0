// Compares the library with the installed NumPy: run.js [NAME...] [--seed N] [--scale X] [--show N]
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { generate, mapOnCpus, replayAt, selectNames, simdLevels, SUITES } = require('./processes');

const { values: settings, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    seed: { type: 'string', default: '1' },
    scale: { type: 'string', default: '1' },
    show: { type: 'string', default: '10' },
  },
});

/** Prints each failing case once, with all the configurations that it failed in. */
function printFailures(suite, reports) {
  const byLine = new Map();
  for (const { simd, failures } of reports) {
    for (const failure of failures) {
      if (!byLine.has(failure.line)) byLine.set(failure.line, { ...failure, configurations: [] });
      byLine.get(failure.line).configurations.push(`${simd}/${failure.threads}`);
    }
  }
  for (const failure of [...byLine.values()].slice(0, Number(settings.show))) {
    console.log(`FAIL ${failure.file}:${failure.line} at ${failure.configurations.join(' ')}`);
    console.log(`  ${failure.call}\n  ${failure.problem}`);
  }
  const command = `npm run test:numpy -- ${suite} --seed ${settings.seed} --scale ${settings.scale}`;
  console.log(`${byLine.size} cases differ. To repeat: ${command}`);
}

async function runSuite(suite, directory) {
  const file = await generate(suite, settings.seed, settings.scale, directory);
  const reports = [];
  for (const level of simdLevels()) reports.push(await replayAt(level, [file]));
  const passed = reports.reduce((sum, report) => sum + report.passed, 0);
  const failed = reports.reduce((sum, report) => sum + report.failures.length, 0);
  if (failed > 0) printFailures(suite, reports);
  else fs.rmSync(file);
  console.log(`${suite}: ${passed} agree, ${failed} differ`);
  return { passed, failed };
}

/** A script's own `N passed, N failed` is added in. Without one, it counts as one check. */
function runScript(name) {
  const args = [path.join(__dirname, name, 'live.js')];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const counts = [...stdout.matchAll(/(\d+) passed, (\d+) failed/g)].at(-1);
  const passed = Number(counts?.[1] ?? status === 0);
  const failed = Math.max(Number(counts?.[2] ?? 0), Number(status !== 0));
  if (failed > 0) console.log(stdout + stderr);
  console.log(`${name}: ${passed} agree, ${failed} differ`);
  return { passed, failed };
}

async function main() {
  const folders = fs
    .readdirSync(__dirname)
    .filter((name) => fs.existsSync(path.join(__dirname, name, 'live.js')));
  const names = [...SUITES, ...folders];
  const unknown = filters.find((filter) => selectNames(names, [filter]).length === 0);
  if (unknown) throw new Error(`no suite matches '${unknown}'; there are ${names.join(', ')}`);
  if (!(Number(settings.scale) > 0)) throw new Error('--scale must be a positive number');

  console.log(
    `Seed ${settings.seed}; each case at ${simdLevels().join(', ')}, with 1 and 3 threads`,
  );
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-cases-'));
  const results = await mapOnCpus(selectNames(SUITES, filters), (suite) =>
    runSuite(suite, directory),
  );
  results.push(...selectNames(folders, filters).map(runScript));
  if (fs.readdirSync(directory).length === 0) fs.rmdirSync(directory);

  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  console.log(`${total('passed')} passed, ${total('failed')} failed`);
  process.exitCode = total('failed') > 0 ? 1 : 0;
}

main().catch((error) => {
  console.error(error.signal ? `${error.message}Ended by ${error.signal}` : error.message);
  process.exitCode = 1;
});
