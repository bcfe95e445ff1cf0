// A runtime may unload the addon with its last user, while the pool's threads are still polling.
const { once } = require('node:events');
const { isMainThread, parentPort, Worker } = require('node:worker_threads');

async function totalFromWorker() {
  const worker = new Worker(__filename);
  const [[total]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
  return total;
}

async function main() {
  console.log([await totalFromWorker(), await totalFromWorker()].join(' '));
}

if (isMainThread) main();
else {
  const np = require('ndcore');
  np.setThreads(3);
  parentPort.postMessage(np.ones(1e6).add(1).sum());
}
