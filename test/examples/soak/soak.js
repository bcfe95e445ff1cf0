// npm run soak [-- REQUESTS]: starts examples/server.ts on loopback and checks every answer.
const assert = require('node:assert/strict');
const { fork } = require('node:child_process');
const { once } = require('node:events');
const http = require('node:http');
const path = require('node:path');
const { sendRequest } = require('./requests');

const CLIENTS = 8;
const SAMPLES = 50;
const TIME_LIMIT_MS = 600_000;
/** The collector's own swings stay well under this. */
const GROWTH_LIMIT_MB = 25;

/** Returns the service's resident megabytes at even intervals. */
async function soak(requests) {
  const service = fork(path.join(__dirname, '../../../examples/server.ts'), {
    execArgv: ['--require', 'tsx/cjs', '--require', path.join(__dirname, 'report-memory.js')],
    env: { ...process.env, PORT: '0' },
    silent: true,
    timeout: TIME_LIMIT_MS,
  });
  let complaints = '';
  service.stderr.on('data', (text) => (complaints += text));
  const ended = once(service, 'close').then(() => assert.fail(`The service ended. ${complaints}`));
  const whileRunning = (work) => Promise.race([work, ended]);
  const agent = new http.Agent({ keepAlive: true });
  try {
    const [greeting] = await whileRunning(once(service.stdout, 'data'));
    const target = { port: Number(/:(\d+)/.exec(greeting)[1]), agent };
    const memory = [];
    for (let next = 0, sample = 1; sample <= SAMPLES; sample++) {
      const client = async () => {
        while (next < (requests * sample) / SAMPLES) await sendRequest(target, next++);
      };
      await whileRunning(Promise.all(Array.from({ length: CLIENTS }, client)));
      service.send('memory');
      memory.push((await whileRunning(once(service, 'message')))[0]);
    }
    assert.equal(complaints, '');
    return memory;
  } finally {
    agent.destroy();
    service.kill();
  }
}

async function main(requests) {
  const start = performance.now();
  const memory = await soak(requests);
  const fifths = [0, 1, 2, 3, 4].map((k) => {
    const part = memory.slice((k * SAMPLES) / 5, ((k + 1) * SAMPLES) / 5).sort((a, b) => a - b);
    return Math.round(part[part.length >> 1]);
  });
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  console.log(`${requests} requests in ${seconds} s, every reply as expected`);
  console.log(`Median resident MB in each fifth of the run: ${fifths.join(', ')}`);
  // The first fifth is the warm-up.
  assert.ok(fifths[4] - fifths[1] < GROWTH_LIMIT_MB, 'memory grew');
}

if (require.main === module) main(Number(process.argv[2] ?? 50_000));

module.exports = { soak };
