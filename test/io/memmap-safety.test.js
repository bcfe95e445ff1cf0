// Each of these would kill the process if it went wrong, so each has one of its own.
const np = require('ndcore');
const { outputOf, runFresh } = require('../support/process');
const { onLinux, onPosix, useScratch } = require('../support/scratch');

const scratch = useScratch();
const DAMAGED = /the mapped file was truncated/;
const settings = (env) => ({
  env: { FILE: scratch.file, NDCORE_THREADS: '4', ...env },
  flags: ['--expose-gc'],
});
const run = (body, env) => outputOf(body, settings(env));

beforeEach(() => np.save(scratch.file, np.ones(2 ** 20)));

onPosix.each([
  ['r', 'a.sum()'],
  ['r', 'a.item(5000)'],
  ['r', 'a.get("::-1024").copy()'],
  ['c', 'a.toArray()'],
  ['r+', 'a.set(":", 2)'],
  ['r+', 'items.fill(2), a.flush()'],
  ['r', 'np.save(process.env.FILE, a)'],
  ['r', 'np.promises.sum(a)'],
])("after a truncation, in mode '%s', %s throws", (MODE, CALL) => {
  const body = async (np) => {
    const a = np.load(process.env.FILE, process.env.MODE);
    const call = new Function('np', 'a', 'items', `return ${process.env.CALL}`);
    const items = a.toTypedArray();
    require('node:fs').truncateSync(process.env.FILE, 4096);
    try {
      await call(np, a, items);
    } catch (error) {
      console.log(error.name, np.ones(1e6).sum(), error.message);
    }
  };
  expect(run(body, { MODE, CALL })).toMatch(/^ValueError 1000000 .*the mapped file was truncated/);
});

onPosix('a truncation may come while the threads are at work', () => {
  const output = run((np) => {
    const { Worker } = require('node:worker_threads');
    const a = np.load(process.env.FILE, 'r');
    new Worker(`require('node:fs').truncateSync(process.env.FILE, 5e6)`, { eval: true });
    try {
      while (a.sum() === 2 ** 20);
      a.sum();
    } catch (error) {
      console.log(error.message);
    }
  });
  expect(output).toMatch(DAMAGED);
});

onPosix('a SIGBUS from elsewhere still ends the process, even after the addon is let go', () => {
  const script = `
    const { Worker } = require('node:worker_threads');
    const worker = new Worker("require('ndcore').load(process.env.FILE, 'r')", { eval: true });
    worker.on('exit', () => (process.kill(process.pid, 'SIGBUS'), setTimeout(() => {}, 5000)));`;
  const { signal } = require('node:child_process').spawnSync(process.execPath, ['-e', script], {
    cwd: __dirname,
    env: { ...process.env, FILE: scratch.file },
  });
  expect(signal).toBe('SIGBUS');
});

onPosix('an earlier listener for SIGBUS still hears it', () => {
  const { stdout } = runFresh((np) => {
    const timer = setTimeout(() => {}, 20_000);
    process.on('SIGBUS', () => (console.log('heard'), clearTimeout(timer)));
    np.load(process.env.FILE, 'r');
    process.kill(process.pid, 'SIGBUS');
  }, settings());
  expect(stdout).toBe('heard\n');
});

test("Node's own background work survives dispose", () => {
  const output = run((np) => {
    const a = np.load(process.env.FILE, 'r+');
    const bytes = a.view('uint8').toTypedArray();
    require('node:zlib').gzip(bytes, (error) => console.log(error));
    a.dispose();
  });
  expect(output).toBe('null');
});

onPosix.each([
  ['', 2 ** 20],
  ['disposed', 0],
])('bytes that moved to another thread outlive their own: %j', (DISPOSED, sum) => {
  const output = run(
    (np) => {
      const { Worker } = require('node:worker_threads');
      // A byte stream takes over any buffer, as `transfer` does from Node 21 on.
      async function inWorker() {
        const a = require('ndcore').load(process.env.FILE, 'r+');
        const start = (controller) => controller.enqueue(a.toTypedArray());
        const { value } = await new ReadableStream({ type: 'bytes', start }).getReader().read();
        if (process.env.DISPOSED) a.dispose();
        require('node:worker_threads').parentPort.postMessage(value, [value.buffer]);
      }
      let moved;
      new Worker(`(${inWorker})()`, { eval: true })
        .on('message', (bytes) => (moved = bytes))
        .on('exit', () => (globalThis.gc(), console.log(np.frombuffer(moved).sum())));
    },
    { DISPOSED },
  );
  expect(output).toBe(String(sum));
});

onLinux('a terminated worker, and the collector, close their maps', () => {
  const output = run(async (np) => {
    const { once } = require('node:events');
    const { Worker } = require('node:worker_threads');
    const { FILE } = process.env;
    const isMapped = () =>
      require('node:fs').readFileSync('/proc/self/maps', 'utf8').includes(FILE);
    const script = `
      const np = require('ndcore'), a = np.load(process.env.FILE, 'r+');
      np.promises.sort(a);
      require('node:worker_threads').parentPort.postMessage(0);
      for (;;) a.sum(), np.load(process.env.FILE, 'r').dispose();`;
    const worker = new Worker(script, { eval: true });
    await once(worker, 'message');
    const seen = [isMapped()];
    await worker.terminate();
    seen.push(isMapped());
    seen.push((() => np.load(FILE, 'r') && isMapped())());
    for (let i = 0; i < 100 && isMapped(); i++) {
      globalThis.gc();
      await new Promise((resolve) => setTimeout(resolve, 10));
    }
    console.log([...seen, isMapped()].join());
  });
  expect(output).toBe('true,false,true,false');
});

onLinux('a sparse file of over 4 GiB is mapped, lent and closed', () => {
  const output = run(async (np) => {
    const fs = require('node:fs');
    const { FILE } = process.env;
    const rows = 2 ** 19 + 1;
    const header = Buffer.from(np.toNpy(np.zeros([0, 1024])));
    header.write(`(${rows}, 1024), }`, header.indexOf('(0, 1024)'));
    fs.writeFileSync(FILE, header);
    fs.truncateSync(FILE, header.length + rows * 8192);
    const a = np.load(FILE, 'r+');
    a.get(-1).toTypedArray().fill(2);
    const sums = [await np.promises.sum(a.get('-3:'))];
    a.dispose();
    sums.push(np.fromfile(FILE, { offset: header.length + 2 ** 32 }).sum());
    console.log(sums.join(), fs.readFileSync('/proc/self/maps', 'utf8').includes(FILE));
  });
  expect(output).toBe('2048,2048 false');
});

test('the raw binding takes any arguments', () => {
  const output = run((np) => {
    const addon = require('./test/support/addon').addon;
    const fd = require('node:fs').openSync(process.env.FILE, 'r+');
    const shared = new SharedArrayBuffer(2 ** 18);
    const values = () => [
      ...[fd, fd, fd, 4096, 4096, -1, NaN, 2 ** 60, true, undefined, {}, shared],
      ...[
        new DataView(shared),
        new Uint8Array(9),
        np.load(process.env.FILE, 'c').storage.memory.buffer,
      ],
    ];
    const names = 'readFile mapFile mapFileInto flushMapping isMappingIntact closeMapping'.split(
      ' ',
    );
    let seed = 1;
    let returned = 0;
    for (let round = 0; round < 1000; round++) {
      const pool = values();
      const pick = () => pool[(seed = (seed * 48271) % 2147483647) % pool.length];
      for (const name of names) {
        try {
          addon[name](pick(), pick(), pick(), pick(), pick());
          returned++;
        } catch (error) {
          if (!error.message.startsWith('expected')) throw error;
        }
      }
    }
    console.log(returned > 100, np.load(process.env.FILE).sum());
  });
  expect(output).toBe(`true ${2 ** 20}`);
});
