const fs = require('node:fs');
const path = require('node:path');
const zlib = require('node:zlib');
const fc = require('fast-check');
const np = require('ndcore');
const recorded = require('../fixtures/savetxt.json'); // python3 test/numpy/savetxt/cases.py few
const { checkCase, nameOf } = require('../support/savetxt');
const { scratchFile } = require('../support/scratch-file');

const file = scratchFile('saved.txt');

function saved(a, options) {
  np.savetxt(file, a, options);
  return fs.readFileSync(file, 'utf8');
}

test('savetxt and tofile write what NumPy writes', () => {
  expect(recorded.cases.length).toBeGreaterThan(300);
  for (const one of recorded.cases) {
    try {
      checkCase(recorded.arrays, one, file);
    } catch (cause) {
      throw new Error(nameOf(recorded.arrays, one), { cause });
    }
  }
});

test('%e has the digits of toExponential, except at ties, which go to even', () => {
  const isTie = (x, places) =>
    /^50*e/.test(
      Math.abs(x)
        .toExponential(100)
        .slice(2 + places),
    );
  const doubles = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 50 });
  const property = fc.property(doubles, fc.nat(30), (all, places) => {
    const values = all.filter((x) => x !== 0 && !isTie(x, places));
    const expected = values.map(
      (x) => `${x.toExponential(places).replace(/([+-])(\d)$/, '$10$2')}\n`,
    );
    expect(saved(values, `%.${places}e`)).toBe(expected.join(''));
  });
  fc.assert(property, { seed: 1 });
  expect(saved([0.5, 1.5, 2.5], '%.0f')).toBe('0\n2\n2\n');
});

describe('many pieces', () => {
  const lines = (rows) => rows.map((row) => `${row.join(' ')}\n`).join('');
  const numbers = np.arange(300_000);

  test.each([
    ['tall', numbers.reshape(-1, 3)],
    ['one long row', numbers.reshape(1, -1)],
    ['transposed and reversed', np.flip(numbers.reshape(500, -1).T)],
    ['objects', np.arange(10_000).reshape(-1, 5).astype('object')],
  ])('%s', (_, a) => {
    expect(saved(a, '%d') === lines(a.toArray())).toBe(true);
  });

  test('tofile goes through a scattered array in C order', () => {
    const a = numbers.reshape(50, -1, 2).T;
    a.tofile(file, { sep: ';', format: '%d' });
    expect(fs.readFileSync(file, 'utf8') === a.ravel().toArray().join(';')).toBe(true);
  });

  test('.gz is compressed', () => {
    const a = numbers.reshape(-1, 3);
    np.savetxt(`${file}.gz`, a, { fmt: '%d', header: 'h' });
    const text = zlib.gunzipSync(fs.readFileSync(`${file}.gz`)).toString();
    expect(text === `# h\n${lines(a.toArray())}`).toBe(true);
  });

  test('the first fault is reported, and the earlier file stays', () => {
    const a = np.zeros([100_000, 2]);
    a.set(70_000, 1, NaN);
    a.set(99_000, 0, Infinity);
    fs.writeFileSync(file, 'earlier');
    expect(() => np.savetxt(file, a, '%d')).toThrow(/NaN .*row 70000, column 1/);
    expect(fs.readFileSync(file, 'utf8')).toBe('earlier');
    expect(fs.readdirSync(path.dirname(file))).toEqual(['saved.txt']);
  });
});

test.each(['\n', '\r\n', '\r', '\x85', '\u2028'])('a comment goes on after %j', (end) => {
  expect(saved([1], { fmt: '%d', header: `a${end}2`, footer: `b${end}3`, comments: '$&' })).toBe(
    `$&a${end}$&2\n1\n$&b${end}$&3\n`,
  );
});

test('a single format may hold %%', () => {
  expect(saved([[1, 2]], '%d%%')).toBe('1% 2%\n');
});

test('width and precision reach 10,000', () => {
  expect(saved([0.5], '%.10000f')).toBe(`0.5${'0'.repeat(9999)}\n`);
  expect(saved([-7], '%010000d')).toBe(`-${'7'.padStart(9999, '0')}\n`);
});

test.each([
  [[1], '%10001d', np.ValueError, /limit of 10000/],
  [[1], `%.${'9'.repeat(400)}f`, np.ValueError, /limit of 10000/],
  [[1], '%*d', np.ValueError, /'%\*' is not supported/],
  [[1], { fmt: 5 }, TypeError, /'fmt' must be a string or a list/],
  [[1], { format: '%d' }, TypeError, /unknown option 'format'/],
  [[1], { header: null }, TypeError, /'header' must be a string/],
  [[1], { header: '\ud800' }, np.ValueError, /U\+D800/],
  [['\udc00'], '%s', np.ValueError, /U\+DC00/],
  [[1], { encoding: 'shift_jis' }, np.ValueError, /cannot write the encoding/],
  [['a'], undefined, TypeError, /'%e' cannot write dtype <U1/],
  [np.ma.array([1]), undefined, TypeError, /masked/],
])('bad input %#', (a, options, type, message) => {
  expect(() => np.savetxt(file, a, options)).toThrow(type);
  expect(() => np.savetxt(file, a, options)).toThrow(message);
  expect(fs.existsSync(file)).toBe(false);
});

test('other compressed formats are refused', () => {
  expect(() => np.savetxt(`${file}.xz`, [1])).toThrow(/only \.gz/);
});
