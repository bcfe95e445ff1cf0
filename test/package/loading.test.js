const { outputOf, runFresh } = require('../support/process');

test('import and require give the same named objects', () => {
  const output = outputOf(async (np) => {
    const module = await import('ndcore');
    const names = Object.keys(np);
    console.log(
      names.length > 40,
      names.length === Object.keys(module).length,
      names.every((name) => Object.is(module[name], np[name])),
    );
  });
  expect(output).toBe('true true true');
});

test('parts of the library load on first use', () => {
  const output = outputOf((np) => {
    const parts = () => Object.keys(require.cache).filter((file) => /part-[^/]+$/.test(file));
    np.sum([1, 2]);
    const atStart = parts().length;
    console.log(atStart, np.linalg.det([[2]]).item(), np.pad.name, parts().length > 0);
  });
  expect(output).toBe('0 2 pad true');
});

test('a stack trace names the functions of a deferred part', () => {
  const stack = outputOf((np) => {
    try {
      np.roll([1], 0.5);
    } catch (error) {
      console.log(error.stack);
    }
  });
  expect(stack).toMatch(/at (Object\.)?readInteger.*core\.js[^]*at roll .*part-shape-roll\.js/);
});

test('the environment sets the SIMD ceiling and the threads', () => {
  const env = { NDCORE_SIMD: 'baseline', NDCORE_THREADS: '3' };
  const runtime = JSON.parse(outputOf((np) => console.log(JSON.stringify(np.runtime())), { env }));
  expect(runtime).toEqual({ simd: process.arch === 'arm64' ? 'neon' : 'baseline', threads: 3 });
});

test.each([
  ['NDCORE_SIMD', 'sse9'],
  ['NDCORE_THREADS', 'many'],
  ['NDCORE_THREADS', '0'],
])('%s=%s is refused by name', (name, value) => {
  const { status, stderr } = runFresh(() => {}, { env: { [name]: value } });
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`ValueError: ${name} must be .*'${value}'`));
});

test('the thread pool does not keep the process alive', () => {
  expect(outputOf((np) => console.log(np.ones(2e6).sum()), { env: { NDCORE_THREADS: '4' } })).toBe(
    '2000000',
  );
});

test('workers load and compute one after another and at once, without the main thread', () => {
  const { spawnSync } = require('node:child_process');
  const script = `
    const { once } = require('node:events');
    const { Worker } = require('node:worker_threads');
    const code = \`
      const { parentPort, workerData } = require('node:worker_threads');
      const np = require(${JSON.stringify(require.resolve('ndcore'))});
      let total = 0;
      for (let i = 0; i < 20; i++) total += np.arange(1e6).add(workerData).sum();
      parentPort.postMessage(total / 20);\`;
    async function compute(workerData) {
      const worker = new Worker(code, { eval: true, workerData });
      const [[total]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
      return total;
    }
    (async () => console.log(JSON.stringify([await compute(0), await compute(1), ...(await Promise.all([2, 3, 4].map(compute)))])))();`;
  const { stdout, status } = spawnSync(process.execPath, ['-e', script], {
    encoding: 'utf8',
    env: { ...process.env, NDCORE_THREADS: '3' },
  });
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual([0, 1, 2, 3, 4].map((shift) => 499999500000 + shift * 1e6));
});

test('two copies of the library in one thread do not disturb each other', () => {
  const output = outputOf((np) => {
    delete require.cache[require.resolve('ndcore')];
    const other = require('ndcore');
    const [a, b] = [np.ones(3).add(1), other.ones(3).add(2)];
    console.log(a.add(a).sum(), b.add(b).sum(), np.ones(1e4).neg().sum());
  });
  expect(output).toBe('12 18 -10000');
});
