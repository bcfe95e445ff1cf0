const { once } = require('node:events');
const fs = require('node:fs');
const np = require('ndcore');
const { workspace } = require('./run');

const { at, run, start, output, failure } = workspace();
const to = (format, input, ...flags) => run(['convert', '-', '-', '--to', format, ...flags], input);
const TABLE =
  'day,n,x,ok,who\n2024-02-29,9007199254740993,0.1,true,"a,b"\n2024-03-01,-1,2.5,false,é\n';

test('a table survives every format', () => {
  const names = ['a.csv', 'b.npy', 'c.json', 'd.npz', 'e.tsv', 'f.csv'];
  fs.writeFileSync(at(names[0]), TABLE);
  for (let i = 1; i < names.length; i++)
    expect(run(['convert', names[i - 1], names[i]]).status).toBe(0);
  expect(fs.readFileSync(at('f.csv'), 'utf8')).toBe(TABLE);
});

test.each([
  ['floats', () => np.array([1, -0, NaN, -Infinity, 1e21, 5e-324])],
  ['uint64', () => np.array([0n, 2n ** 64n - 1n], 'u8')],
  ['times', () => np.array(['2024-01-01T00:00:00.000000001', 'NaT'], 'M8[ns]')],
  ['complex', () => np.array([np.complex(1, -2)])],
  ['rows longer than a piece', () => np.arange(120_000).reshape([2, 3, -1])],
  ['nested records', () => np.fromRecords([{ ['__proto__']: { v: [1, 2] }, s: '"\n😀' }])],
])('JSON keeps %s', (_, make) => {
  const bytes = Buffer.from(np.toNpy(make()));
  const text = to('json', bytes).out;
  expect(() => JSON.parse(text)).not.toThrow();
  expect(to('npy', text).bytes.equals(bytes)).toBe(true);
});

test.each([
  ['json', [2n ** 53n + 1n], '[9007199254740993]\n', /JSON.parse would round/],
  ['json', [NaN], '[null]\n', /NaN is written as null/],
  ['csv', ['=A1'], `"'=A1"\n`, /--keep-formulas/],
])('%s output notes what may surprise', (format, values, out, note) => {
  expect(to(format, np.toNpy(values))).toMatchObject({ out, err: expect.stringMatching(note) });
});

test('missing integers are kept, noted or refused', () => {
  const rows = '{"n": 1}\n{"m": true}\n';
  expect(to('csv', rows).out).toBe('n,m\n1,\n,true\n');
  const { bytes, err } = to('npy', rows);
  expect(np.load(bytes).field('n').toArray()).toEqual([1, NaN]);
  expect(err).toMatch(/1 missing value of 'n' became NaN/);
  const huge = '[9007199254740993, null]';
  expect(failure(['convert', '-', 'x.npy'], huge)).toMatch(/--fill/);
  expect(np.load(to('npy', huge, '--fill', '-1').bytes).toArray()).toEqual([9007199254740993n, -1]);
});

test('what does not fit is refused, with the flag that helps, and the old file stays', () => {
  np.savez(at('two.npz'), { cube: np.arange(8).reshape([2, 2, 2]), b: [1] });
  fs.writeFileSync(at('old.csv'), 'old');
  const args = ['convert', 'two.npz', 'old.csv'];
  expect(failure(args)).toMatch(/--member: 'cube', 'b'/);
  expect(failure([...args, '-m', 'cube'])).toMatch(/--index 0/);
  expect(fs.readFileSync(at('old.csv'), 'utf8')).toBe('old');
  output([...args, '-m', 'cube', '-i', '-1']);
  expect(fs.readFileSync(at('old.csv'), 'utf8')).toBe('4,5\n6,7\n');
});

test('the output has exactly the name given', () => {
  expect(failure(['convert', '-', 'out.bin'], '[1]', 2)).toMatch(/--to/);
  output(['convert', '-', 'out.bin', '--to', 'npy', '--matrix'], '[{"a": 1, "b": 2.5}]');
  expect(np.load(at('out.bin')).toArray()).toEqual([[1, 2.5]]);
  expect(fs.readdirSync(at('tmp'))).toEqual([]);
});

test.each([
  ['[[1, 2],\n [3]]', /line 2, column 2: this list has length 1/],
  ['[1, {"a": 1}]', /cannot hold this object/],
  ['[{"a": 1, "a": 2}]', /'a' comes twice/],
  ['[1, 2', /ends too early/],
  ['[1, 02]', /column 5: expected a JSON value/],
  ['['.repeat(99), /nesting/],
])('bad JSON: %j', (text, message) => {
  expect(failure(['info', '-'], text)).toMatch(message);
});

describe('long work', () => {
  const unfinished = () => fs.readdirSync(at('.')).filter((name) => name.startsWith('.ndcore-'));
  const posix = process.platform === 'win32' ? test.skip : test;

  beforeAll(() => np.save(at('long.npy'), np.linspace(0, 1, 5e6)));

  test('a long pipe is kept in a file, which is then removed', () => {
    expect(output(['show', '-', '-1'], fs.readFileSync(at('long.npy')))).toBe('1\n');
    expect(fs.readdirSync(at('tmp'))).toEqual([]);
  });

  posix('ends quietly when the reader leaves', async () => {
    const child = start(['convert', 'long.npy', '-', '--to', 'json']);
    const errors = child.stderr.toArray();
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await once(child, 'exit')).toEqual([0, null]);
    expect(await errors).toEqual([]);
  });

  posix('Ctrl-C leaves the earlier file and nothing else', async () => {
    fs.writeFileSync(at('kept.json'), 'old');
    const child = start(['convert', 'long.npy', 'kept.json']);
    const exit = once(child, 'exit');
    while (unfinished().length === 0 && child.exitCode === null)
      await new Promise((resolve) => setTimeout(resolve, 2));
    child.kill('SIGINT');
    expect(await exit).toEqual([null, 'SIGINT']);
    expect([fs.readFileSync(at('kept.json'), 'utf8'), unfinished()]).toEqual(['old', []]);
  });

  test('a terminal gets a bar that moves while the work blocks, and is erased', async () => {
    fs.writeFileSync(
      at('terminal.js'),
      `if (require('node:worker_threads').isMainThread) process.stderr.isTTY = true;`,
    );
    const child = start(['info', '-'], ['--require', at('terminal.js')]);
    let drawn = '';
    child.stderr.setEncoding('utf8').on('data', (text) => {
      drawn += text;
      if (new Set(drawn.match(/[░█]+/g)).size >= 3 && child.stdin.writable) child.stdin.end('[1]');
    });
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(drawn).toContain('Reading standard input');
    expect(drawn.endsWith('\r\x1b[K')).toBe(true);
  });
});
