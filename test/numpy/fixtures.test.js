const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { FIXTURES, replayAt, simdLevels, SUITES } = require('./processes');

const files = SUITES.map((suite) => path.join(FIXTURES, `${suite}.jsonl`));

test.each(simdLevels())('the cases recorded from NumPy agree at %s', async (level) => {
  const { passed, failures } = await replayAt(level, files);
  expect(failures).toEqual([]);
  expect(passed).toBeGreaterThan(files.length);
});

test('the replayer notices each kind of difference', async () => {
  const bytes = (...values) => Buffer.from(Float64Array.from(values).buffer).toString('base64');
  const layout = { dtype: '<f8', shape: [2], strides: [8] };
  const result = (changes) => ({
    result: { array: { ...layout, data: bytes(-0, -1), ...changes } },
  });
  const args = [{ array: { ...layout, buffer: 0, offset: 0 } }];
  const right = { call: 'negative', args, buffers: [bytes(0, 1)], flags: [], ...result({}) };
  const wrong = [
    result({ data: bytes(0, -1) }),
    result({ data: bytes(-0, -1 - 2 ** -52) }),
    { ...result({ data: bytes(-0, -1 - 2 ** -51) }), tolerance: { ulps: 1 } },
    result({ dtype: '<i8' }),
    result({ shape: [2, 1] }),
    result({ strides: [16] }),
    result({ data: undefined, buffer: 0, offset: 0 }),
    { after: [bytes(0, 2)] },
    { flags: ['invalid'] },
    { error: 'TypeError' },
    { call: 'absent', error: 'TypeError' },
  ];
  const directory = fs.mkdtempSync(path.join(os.tmpdir(), 'ndcore-cases-'));
  const file = path.join(directory, 'wrong.jsonl');
  fs.writeFileSync(
    file,
    [...wrong, {}].map((changes) => JSON.stringify({ ...right, ...changes })).join('\n'),
  );
  const { failures } = await replayAt(simdLevels()[0], [file]);
  fs.rmSync(directory, { recursive: true });
  expect([...new Set(failures.map(({ line }) => line))]).toEqual(wrong.map((_, i) => i + 1));
});
