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

async function prepare(numpy, testCase) {
  const { name, inputs, python, tolerance = 0 } = testCase;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-bench-'));
  try {
    await numpy.ask('prepare', inputs, python, folder);
    const arrays = Object.keys(inputs).map((input) => [
      input,
      np.load(path.join(folder, `${input}.npy`)),
    ]);
    const loop = compile(testCase, Object.fromEntries(arrays));
    const result = loop(1);
    const { dtype } = np.load(path.join(folder, 'expected.npy'));
    np.save(
      path.join(folder, 'actual.npy'),
      result instanceof np.NDArray ? result : np.array(result, dtype),
    );
    if (!(await numpy.ask('agrees', folder, tolerance)))
      throw new Error(`'${name}' disagrees with NumPy`);
    return loop;
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** Median seconds per call on each side. */
async function measure(numpy, testCase) {
  const loop = await prepare(numpy, testCase);
  const sides = [(calls) => numpy.ask('time', calls), (calls) => timeLoop(loop, calls)];
  const calls = [await callsPerRound(sides[0]), await callsPerRound(sides[1])];
  const times = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of [0, 1]) {
      if (testCase.usesBlas) await setTimeout(SETTLE_MILLISECONDS);
      times[side].push(await sides[side](calls[side]));
    }
  }
  return { numpy: median(times[0]), ndcore: median(times[1]) };
}

module.exports = { measure, median };
