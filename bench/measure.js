// Times one case on both sides, and checks that they agree.
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { setTimeout } = require('node:timers/promises');
const np = require('ndcore');

const ROUNDS = 9;
// Long enough to include the garbage collections that a case causes.
const SECONDS_PER_ROUND = 0.06;

// OpenBLAS's threads spin for a while after a call, and would take a core from the other side.
const SETTLE_MILLISECONDS = 200;

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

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

function timeLoop(loop, calls) {
  const start = process.hrtime.bigint();
  loop(calls);
  return Number(process.hrtime.bigint() - start) / 1e9 / calls;
}

// Doubles as the warm-up.
async function callsPerRound(time) {
  for (let calls = 1; ; calls *= 4) {
    const seconds = await time(calls);
    if (seconds * calls > SECONDS_PER_ROUND / 2)
      return Math.max(3, Math.ceil(SECONDS_PER_ROUND / seconds));
  }
}

// A case with files names them in `paths`, and both sides get each as a variable. `before` is Python
// that writes them. `comparable` turns `result` into what NumPy gives. With `saves`, the two
// expressions themselves write expected.npy and actual.npy.
async function prepare(numpy, testCase, folder) {
  const { name, inputs, python, before = '', comparable = 'result', tolerance = 0 } = testCase;
  const inFolder = (file) => path.join(folder, file);
  const paths = Object.fromEntries(
    Object.entries(testCase.paths ?? {}).map(([key, file]) => [key, inFolder(file)]),
  );
  await numpy.ask('prepare', inputs, python, folder, paths, before);
  const arrays = Object.keys(inputs).map((input) => [input, np.load(inFolder(`${input}.npy`))]);
  const loop = compile(testCase, { ...Object.fromEntries(arrays), ...paths });
  const result = new Function('np', 'result', `return ${comparable};`)(np, loop(1));
  if (!testCase.saves) {
    const { dtype } = np.load(inFolder('expected.npy'));
    np.save(
      inFolder('actual.npy'),
      result instanceof np.NDArray ? result : np.array(result, dtype),
    );
  }
  if (!(await numpy.ask('agrees', folder, tolerance)))
    throw new Error(`'${name}' disagrees with NumPy`);
  // Otherwise the system would write these to the disk while something is being timed.
  for (const file of fs.readdirSync(folder).map(inFolder))
    if (!Object.values(paths).includes(file)) fs.rmSync(file);
  return loop;
}

async function timeBoth(numpy, testCase, loop) {
  const sides = [(calls) => numpy.ask('time', calls), (calls) => timeLoop(loop, calls)];
  const calls = [await callsPerRound(sides[0]), await callsPerRound(sides[1])];
  const times = [[], []];
  for (let round = 0; round < (testCase.rounds ?? ROUNDS); round++) {
    for (const side of [0, 1]) {
      if (testCase.usesBlas) await setTimeout(SETTLE_MILLISECONDS);
      times[side].push(await sides[side](calls[side]));
    }
  }
  return { numpy: median(times[0]), ndcore: median(times[1]) };
}

/** Median seconds per call on each side. */
async function measure(numpy, testCase) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-bench-'));
  try {
    return await timeBoth(numpy, testCase, await prepare(numpy, testCase, folder));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

module.exports = { measure, median };
