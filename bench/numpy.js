// A NumPy process that waits between requests, so that both sides can be timed alternately.
const { spawn } = require('node:child_process');
const path = require('node:path');
const readline = require('node:readline');

function startNumPy(threads, script = path.join(__dirname, 'numpy_side.py')) {
  const env = { ...process.env, OPENBLAS_NUM_THREADS: String(threads) };
  // Where these are set, they hold OpenBLAS to older kernels.
  delete env.OPENBLAS_CORETYPE;
  delete env.OPENBLAS_L2_SIZE;
  const child = spawn(process.env.PYTHON ?? 'python3', [script], {
    env,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const replies = readline.createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(method, ...args) {
      child.stdin.write(`${JSON.stringify([method, args])}\n`);
      const { value, done } = await replies.next();
      if (done) throw new Error(`NumPy stopped during '${method}'`);
      return JSON.parse(value);
    },
    stop: () => child.stdin.end(),
  };
}

module.exports = { startNumPy };
