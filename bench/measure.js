// Times one case on every side, and checks that they agree.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { setTimeout } = require('node:timers/promises');
const np = require('ndcore');
const { ROUNDS, callsPerRound, median, timeLoop } = require('./timing');

// OpenBLAS's threads spin for a while after a call, and would take a core from the other side.
const SETTLE_MILLISECONDS = 200;

// A side whose rounds have taken this long stops after three, or its own `fewest`.
const PATIENCE_SECONDS = 0.5;

// Each case gets a loop of its own, compiled from its text as NumPy's is, so that no call site is
// shared between cases. `setup` names values that are made once, outside the loop.
function compile({ javascript: expression, setup = {}, inScope }, inputs) {
  const definitions = Object.entries(setup).map(([name, value]) => `const ${name} = ${value};`);
  // A scope recycles only what it does not return, and only the last result is looked at.
  const body = inScope
    ? `for (let i = 1; i < calls; i++) np.scope(() => { ${expression}; }); return ${expression};`
    : `let result; for (let i = 0; i < calls; i++) result = ${expression}; return result;`;
  const source = `const { ${Object.keys(inputs)} } = inputs; ${definitions.join(' ')} return (calls) => { ${body} };`;
  return new Function('np', 'inputs', source)(np, inputs);
}

function mapValues(object, change) {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key)]),
  );
}

// `comparable` turns `result` into what NumPy gives. With `saves`, the two expressions themselves
// write expected.npy and actual.npy.
async function check(numpy, testCase, folder, result) {
  const { name, comparable = 'result', tolerance = 0 } = testCase;
  if (!testCase.saves) {
    const actual = new Function('np', 'result', `return ${comparable};`)(np, result);
    np.save(
      path.join(folder, 'actual.npy'),
      actual instanceof np.NDArray
        ? actual
        : np.array(actual, np.load(path.join(folder, 'expected.npy')).dtype),
    );
  }
  if (!(await numpy.ask('agrees', folder, tolerance)))
    throw new Error(`'${name}' disagrees with NumPy`);
}

function trafficOf(arrays, result) {
  const read = Object.entries(arrays).filter(([name]) => name !== 'out');
  return {
    read: read.reduce((sum, [, array]) => sum + array.nbytes, 0),
    written: result.nbytes ?? 0,
  };
}

// A case with files names them in `paths`, and every side gets each as a variable. `before` is Python
// that writes them. NumPy uses threads only through OpenBLAS, so elsewhere one timing serves all modes.
async function prepare({ modes, numpyTs }, testCase, folder) {
  const { inputs, python, before = '', usesBlas } = testCase;
  const inFolder = (file) => path.join(folder, file);
  const paths = mapValues(testCase.paths ?? {}, inFolder);
  const sides = {};
  for (const { key, numpy, threads } of usesBlas ? modes : modes.slice(0, 1)) {
    await numpy.ask('prepare', inputs, python, folder, paths, before);
    const spins = usesBlas && threads > 1;
    sides[`numpy ${key}`] = { time: (calls) => numpy.ask('time', calls), spins };
  }
  const arrays = mapValues(inputs, (_, name) => np.load(inFolder(`${name}.npy`)));
  const loop = compile(testCase, { ...arrays, ...paths });
  let traffic;
  for (const { key, threads } of modes) {
    np.setThreads(threads);
    const result = loop(1);
    await check(modes[0].numpy, testCase, folder, result);
    if (testCase.streams) traffic = trafficOf(arrays, result);
    sides[`ndcore ${key}`] = { time: (calls) => (np.setThreads(threads), timeLoop(loop, calls)) };
  }
  const obstacle = await numpyTs?.prepare(modes[0].numpy, testCase, folder, paths);
  if (numpyTs && !obstacle) sides.numpyTs = { time: numpyTs.time, fewest: 1 };
  // Otherwise the system would write these to the disk while something is being timed.
  for (const file of fs.readdirSync(folder).map(inFolder))
    if (!Object.values(paths).includes(file)) fs.rmSync(file);
  return { sides, traffic, obstacle };
}

async function timeAlternately(sides, { rounds = ROUNDS, usesBlas }) {
  const runs = mapValues(sides, (side) => ({ ...side, times: [], spent: 0 }));
  for (let round = 0; round < rounds; round++) {
    for (const run of Object.values(runs)) {
      if (round >= (run.fewest ?? 3) && run.spent > PATIENCE_SECONDS) continue;
      run.calls ??= await callsPerRound(run.time);
      // Otherwise the side that follows the pause would alone start on idle processors.
      if (usesBlas) await run.time(run.calls);
      run.times.push(await run.time(run.calls));
      run.spent += run.times.at(-1) * run.calls;
      if (run.spins) await setTimeout(SETTLE_MILLISECONDS);
    }
  }
  return mapValues(runs, (run) => run.times);
}

/**
 * Seconds per call and their ratio under the key of each of `bench.modes`, and under `numpyTs`.
 * `bench.average` reduces the rounds to one figure.
 */
async function measure(bench, testCase) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-bench-'));
  try {
    const { sides, traffic, obstacle } = await prepare(bench, testCase, folder);
    const rounds = await timeAlternately(sides, testCase);
    const seconds = mapValues(rounds, (times) => bench.average(times));
    const result = { traffic };
    let numpy;
    for (const { key } of bench.modes) {
      numpy = seconds[`numpy ${key}`] ?? numpy;
      const ndcore = seconds[`ndcore ${key}`];
      result[key] = { numpy, ndcore, ratio: numpy / ndcore };
    }
    // numpy-ts has one thread, so it meets the last mode's NumPy.
    if (obstacle) result.numpyTs = { obstacle };
    else if (bench.numpyTs)
      result.numpyTs = { seconds: seconds.numpyTs, ratio: numpy / seconds.numpyTs };
    return result;
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

module.exports = { measure, median };
