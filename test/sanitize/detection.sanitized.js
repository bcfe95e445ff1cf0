// A clean run means something only if faults are found. So these commit some, each in a run of its own.
const fs = require('node:fs');
const { ADDON_FILE } = require('../support/addon');
const { ROOT } = require('../support/process');
const { runSanitized } = require('./run');

function run(body, argument) {
  const script = `(${body})(require('ndcore'), require('./test/sanitize/faults'), process.argv[1])`;
  return runSanitized(['-e', script, String(argument)], { cwd: ROOT, encoding: 'utf8' });
}

function expectReport({ passed, reports }, pattern) {
  expect(reports.join('\n')).toMatch(pattern);
  expect(passed).toBe(false);
}

const castOwnBuffers = (np, { sabotage }, kind) => {
  const [to, from] = [new Float64Array(1001), new Float32Array(1001)].map((a) => np.asarray(a));
  sabotage(kind);
  np.copyto(to, from);
};

const castInSlab = (np, { sabotage }, kind) => {
  const [, to, , from] = ['float64', 'float64', 'int8', 'float32', 'int8'].map((t) =>
    np.ones(64, t),
  );
  sabotage(kind);
  np.copyto(to, from);
};

const IN_THE_CORE = String.raw`[^]*#[01] .* \S*native/(transfer|simd)/`;

test('this process has the sanitized addon, and no other', () => {
  require('ndcore');
  const maps = fs.readFileSync('/proc/self/maps', 'utf8');
  expect([...new Set(maps.match(/\/.*ndcore\.node/g))]).toEqual([fs.realpathSync(ADDON_FILE)]);
  expect(maps).toMatch(/libasan[^]*libubsan|libubsan[^]*libasan/);
});

test('without a fault, the same calls pass', () => {
  for (const body of [castOwnBuffers, castInSlab])
    expect(run(body, 'none')).toMatchObject({ passed: true, reports: [], loads: 1 });
});

test.each([
  ['read past end', 'an ArrayBuffer', castOwnBuffers, 'heap-buffer-overflow.*\nREAD'],
  ['write past end', 'an ArrayBuffer', castOwnBuffers, 'heap-buffer-overflow.*\nWRITE'],
  ['read past end', 'an array in a slab', castInSlab, 'use-after-poison.*\nREAD'],
  ['write before start', 'an array in a slab', castInSlab, 'use-after-poison.*\nWRITE'],
])('a kernel made to %s of %s by one item is reported', (kind, _, body, report) => {
  expectReport(run(body, kind), new RegExp(report + IN_THE_CORE));
});

test('undefined behaviour is reported', () => {
  expectReport(run(castInSlab, 'overflow'), /signed integer overflow|ubsan_handle_add_overflow/);
});

test('a leak of working memory is reported', () => {
  expectReport(run(castInSlab, 'leak'), /abort_if_working_memory_leaked/);
});

test('a fault in a worker of a child process fails the run, though its parent ends well', () => {
  const inWorker = `(${castInSlab})(require('ndcore'), require('./test/sanitize/faults'), 'write past end')`;
  const child = `new (require('node:worker_threads').Worker)(${JSON.stringify(inWorker)}, { eval: true })`;
  const outcome = run((np, faults, script) => {
    require('node:child_process').spawnSync(process.execPath, ['-e', script]);
  }, child);
  expect(outcome.status).toBe(0);
  expectReport(outcome, /WRITE of size/);
});

test('a run fails if it loads the ordinary addon, or none', () => {
  const loadOrdinary = () => require('./build/Release/ndcore.node');
  expectReport(run(loadOrdinary), /Another addon was loaded: .*Release/);
  expectReport(runSanitized(['-e', '0']), /never loaded/);
});

test('the ordinary addon has no switches', () => {
  const binary = fs.readFileSync(`${ROOT}/build/Release/ndcore.node`);
  for (const word of ['liveBlocks', '__wrap_', '__asan_']) {
    expect([word, binary.includes(word)]).toEqual([word, false]);
    expect(fs.readFileSync(ADDON_FILE).includes(word)).toBe(true);
  }
});
