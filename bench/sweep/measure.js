// Times cells on both sides.
const fs = require('node:fs');
const np = require('ndcore');

const SECONDS_PER_ROUND = 60e-6;
// A cell under the threshold is measured again with rounds this many times as long, and then again.
const SECOND_LOOKS = [4, 16];
// A new loop runs this long first, since short rounds would otherwise time V8's interpreter.
const WARM_UP_SECONDS = 2e-3;
const CELLS_PER_REQUEST = 16;

const CLOCKS = {
  wall: () => performance.now() / 1e3,
  cpu() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
};

/** Seconds per call in the best of a few rounds, each about `seconds` long or one call. */
function bestTime(run, seconds) {
  let calls = 1;
  let elapsed = run(1);
  while (elapsed < seconds / 2) {
    calls = Math.ceil(calls * Math.min(8, seconds / Math.max(elapsed, 1e-9)));
    elapsed = run(calls);
  }
  const rounds = elapsed > 20 * seconds ? 1 : 2;
  for (let round = 0; round < rounds; round++) elapsed = Math.min(elapsed, run(calls));
  return elapsed / calls;
}

const loops = new Map();
const warmed = new Set();

function loopOf(expression, inScope) {
  const statement = inScope ? `np.scope(() => { ${expression}; })` : expression;
  if (!loops.has(statement)) {
    const source = `for (let i = 0; i < calls; i++) ${statement};`;
    loops.set(statement, new Function('np', 'calls', 'out', 'x', 'y', source));
  }
  return loops.get(statement);
}

/** The inputs and outputs that the cells of one size and dtype share. */
class Arrays {
  #inputs = new Map();
  #outputs = new Map();

  input(file, { shape, strides }) {
    if (!this.#inputs.has(file)) this.#inputs.set(file, np.load(file));
    const items = this.#inputs.get(file);
    return np.asStrided(items, { shape, strides: strides.map((step) => step * items.itemsize) });
  }

  output({ shape, dtype }, place) {
    const key = `${shape} ${dtype} ${place}`;
    if (!this.#outputs.has(key)) this.#outputs.set(key, np.ones(shape, dtype));
    return this.#outputs.get(key);
  }

  removeFiles() {
    for (const file of this.#inputs.keys()) fs.rmSync(file);
  }
}

const formOf = (call, { results }) => (results === 'out' && call.into) || call;

function timeOurs(cell, reply, arrays, settings, seconds) {
  const form = formOf(cell.call, settings);
  const [x, y] = cell.operands.map((operand, i) => arrays.input(reply.files[i], operand));
  const outs = form === cell.call ? [] : reply.results.map((r, place) => arrays.output(r, place));
  const out = outs.length > 1 ? outs : outs[0];
  const loop = loopOf(form.javascript, settings.results === 'scope');
  const now = CLOCKS[settings.clock];
  const run = (calls) => {
    const start = now();
    loop(np, calls, out, x, y);
    return now() - start;
  };
  if (!warmed.has(loop)) bestTime(run, WARM_UP_SECONDS);
  warmed.add(loop);
  return bestTime(run, seconds);
}

// Keeps each side's best time in the cell, and returns the cells that both sides can run.
async function timeBoth(numpy, cells, arrays, settings, seconds) {
  for (let at = 0; at < cells.length; at += CELLS_PER_REQUEST) {
    const some = cells.slice(at, at + CELLS_PER_REQUEST);
    const requests = some.map(({ call, dtype, operands }) => {
      return [dtype, operands, call.python, formOf(call, settings).python, seconds];
    });
    for (const [i, reply] of (await numpy.ask('measure_all', requests)).entries()) {
      if (!reply) continue;
      const cell = some[i];
      cell.numpy = Math.min(cell.numpy ?? Infinity, reply.seconds);
      try {
        const ours = timeOurs(cell, reply, arrays, settings, seconds);
        cell.ndcore = Math.min(cell.ndcore ?? Infinity, ours);
        cell.ratio = cell.numpy / cell.ndcore;
      } catch (error) {
        cell.error = String(error);
      }
    }
  }
  return cells.filter((cell) => cell.ratio !== undefined);
}

/** A record for each cell that NumPy can run. The cells share a size and a dtype. */
async function measureBatch(numpy, cells, settings) {
  const arrays = new Arrays();
  let doubtful = await timeBoth(numpy, cells, arrays, settings, SECONDS_PER_ROUND);
  for (const factor of SECOND_LOOKS) {
    doubtful = doubtful.filter((cell) => cell.ratio < settings.under);
    await timeBoth(numpy, doubtful, arrays, settings, factor * SECONDS_PER_ROUND);
  }
  await numpy.ask('forget');
  arrays.removeFiles();
  return cells
    .filter((cell) => cell.numpy !== undefined)
    .map(({ call: { group, name }, dtype, size, layout, numpy, ndcore, ratio, error }) => {
      return { group, name, dtype, size, layout, numpy, ndcore, ratio, error };
    });
}

module.exports = { measureBatch };
