const fs = require('node:fs');
const np = require('ndcore');
const { words, workspace } = require('./run');

const { at, run, output, failure } = workspace();
const json = (args, input) => JSON.parse(output([...args, '--json'], input));

beforeAll(() => {
  const grid = np.arange(12).reshape([4, 3]);
  const people = np.fromRecords([
    { name: 'Ada', age: 36, 2020: 1 },
    { name: '東京', age: NaN, 2020: 2 },
    { name: '👩‍🔬e\u0301', age: 7.5, 2020: 3 },
  ]);
  np.save(at('grid.npy'), grid);
  np.save(at('people.npy'), people);
  np.savez(at('both.npz'), { grid, people });
});

describe('info', () => {
  test('describes an array and an archive', () => {
    expect(json(['info', 'grid.npy'])).toMatchObject({ dtype: 'int64', shape: [4, 3], bytes: 224 });
    expect(words(output(['info', 'both.npz']))).toContainEqual([
      'grid',
      'int64',
      '[4,',
      '3]',
      '96',
      'bytes',
    ]);
  });

  test.each([
    ['npy', () => fs.readFileSync(at('grid.npy'))],
    ['npz', () => fs.readFileSync(at('both.npz'))],
    ['json', () => ' [1, 2]'],
    ['csv', () => '[mm],b\n1,2\n'],
  ])('finds %s on standard input', (format, content) => {
    expect(json(['info', '-'], content()).format).toBe(format);
  });
});

(process.platform === 'linux' ? test : test.skip)('info and show do not read a huge file', () => {
  function sparse(rows) {
    const header = `{'descr': '<f8', 'fortran_order': False, 'shape': (${rows}, 10000), }`;
    fs.writeFileSync(at('huge.npy'), `\x93NUMPY\x01\0\x76\0${header.padEnd(117)}\n`, 'latin1');
    fs.truncateSync(at('huge.npy'), 128 + rows * 8e4);
  }
  sparse(1e6);
  expect(output(['info', 'huge.npy'])).toContain('80.0 GB');
  // As much as Node 20 can map on any machine.
  sparse(5e4);
  expect(words(output(['show', 'huge.npy', '--width', '40'])).at(-2)[0]).toBe('49999');
});

describe('show', () => {
  test('numbers rows and columns as the file does', () => {
    expect(words(output(['show', 'grid.npy', '1:3, ::-1'])).slice(0, 3)).toEqual([
      ['2', '1', '0'],
      ['1', '5', '4', '3'],
      ['2', '8', '7', '6'],
    ]);
  });

  test.each([
    [
      ['grid.npy', '-1'],
      [9, 10, 11],
    ],
    [
      ['grid.npy', '-2:,0'],
      [6, 9],
    ],
    [
      ['both.npz', 'people', 'age'],
      [36, null, 7.5],
    ],
    [
      ['people.npy', '2020'],
      [1, 2, 3],
    ],
    [['people.npy', 'age,name', '[0]'], { age: 36, name: 'Ada' }],
  ])('selects %j', (args, expected) => {
    expect(json(['show', ...args])).toEqual(expected);
  });

  test('shows planes of further axes, and a lone value in full', () => {
    expect(output(['show', '-'], np.toNpy(np.zeros([9, 2, 2]))).match(/^\[.*/gm)).toEqual(
      [0, 1, 7, 8].map((i) => `[${i}, :, :]`),
    );
    expect(output(['show', '-', '0'], np.toNpy([Math.PI]))).toBe('3.141592653589793\n');
  });

  test('aligns wide and combined characters', () => {
    expect(output(['show', 'people.npy', 'name,2020']).split('\n').slice(2, 5)).toEqual([
      '0  Ada         1',
      '1  東京        2',
      '2  👩‍🔬e\u0301         3',
    ]);
  });
});

test.each(['show', 'stats', 'info'])('%s fits the width and sends no controls', (command) => {
  const text = `\x1b[2J\x9b\x07\u202e\r${'long '.repeat(30)}`;
  const row = Object.fromEntries(Array.from({ length: 9 }, (_, i) => [i + text, i % 2 ? text : i]));
  const bytes = np.toNpy(np.fromRecords([row]));
  const table = output([command, '-', '--width', '50'], bytes);
  expect(Math.max(...table.split('\n').map((line) => line.length))).toBeLessThanOrEqual(50);
  expect(table).toContain('\\u001b[2J');
  const all = table + output([command, '-', '--json'], bytes) + failure(['show', '-', text], bytes);
  expect(all.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
});

describe('stats', () => {
  const first = (a) => json(['stats', '-'], np.toNpy(a)).columns[0];

  test('of numbers leave out NaN', () => {
    expect(first([2, 4, 4, 4, NaN, 5, 5, 7, 9])).toMatchObject({
      ...{ count: 8, missing: 1, min: 2, mean: 5, std: 2, q1: 4, median: 4.5, q3: 5.5, max: 9 },
      histogram: [1, 0, 3, 0, 2, 0, 0, 1, 0, 1],
      sparkline: '▃ █ ▆  ▃ ▃',
    });
  });

  test('of other dtypes', () => {
    expect(first([true, true, true, false])).toMatchObject({ mean: 0.75, histogram: [1, 3] });
    expect(first(['b', '', 'a', 'b'])).toMatchObject({
      missing: 1,
      distinct: 2,
      top: 'b',
      min: 'a',
    });
    expect(first(np.array(['2024-02-28', 'NaT', '2024-03-03'], 'M8[D]'))).toMatchObject({
      ...{ missing: 1, min: '2024-02-28', mean: '2024-03-01', std: '2 days' },
    });
    expect(output(['stats', '-'], np.toNpy([2n ** 63n - 1n]))).toContain('9223372036854775807');
  });

  test('of awkward columns', () => {
    expect(first([NaN])).toMatchObject({ count: 0, missing: 1, mean: null });
    expect(first([1, 1, Infinity])).toMatchObject({ median: 1, max: 'Infinity', histogram: [2] });
  });

  test('cover each column of each member', () => {
    const { columns } = json(['stats', 'both.npz']);
    expect(columns.map(({ name, max }) => [name, max])).toEqual([
      ...[
        ['grid[:, 0]', 9],
        ['grid[:, 1]', 10],
        ['grid[:, 2]', 11],
      ],
      ...[
        ['people.2020', 3],
        ['people.name', '👩‍🔬e\u0301'],
        ['people.age', 36],
      ],
    ]);
  });
});

test('help and version', () => {
  expect(output(['--version'])).toBe(`${require('../../package.json').version}\n`);
  expect(output(['--help'])).toContain('convert IN OUT');
  expect(output(['show', '--help'])).toContain('--rows N');
});

test.each([
  [[], 2, /command is missing/],
  [['plot', 'grid.npy'], 2, /unknown command 'plot'/],
  [['info', 'grid.npy', '--rows', '3'], 2, /info has no option --rows/],
  [['info', 'grid.npy', 'x'], 2, /too many/],
  [['show', 'grid.npy', '--rows', '-1'], 2, /--rows must be a whole number/],
  [['info', 'grid.npy', '-d', ';'], 2, /--delimiter is for reading CSV/],
  [['info', 'absent.npy'], 1, /^ndcore: absent.npy: no such file or directory/],
  [['show', 'grid.npy', '9'], 1, /out of bounds/],
  [['show', 'people.npy', 'aeg'], 1, /no column 'aeg'.*'age'/],
  [['show', 'both.npz', 'x'], 1, /no member 'x'.*'grid', 'people'/],
])('%j fails in one line', (args, status, message) => {
  expect(failure(args, '', status)).toMatch(message);
});

test('a damaged member does not hide the others', () => {
  const bytes = fs.readFileSync(at('both.npz'));
  bytes[bytes.indexOf('NUMPY') + 130] ^= 1;
  expect(run(['stats', '-'], bytes)).toMatchObject({
    status: 1,
    out: expect.stringContaining('people.age'),
    err: expect.stringContaining('grid'),
  });
});
