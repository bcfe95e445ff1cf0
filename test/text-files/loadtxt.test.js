const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { gzipSync } = require('node:zlib');
const fc = require('fast-check');
const np = require('ndcore');
const { checkCase } = require('../support/loadtxt');

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'loadtxt-'));
beforeAll(() => jest.spyOn(process, 'emitWarning').mockImplementation(() => {}));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const read = (text, options) => np.loadtxt(Buffer.from(text), options).toArray();
const CSV = { delimiter: ',', quotechar: '"' };

test('gives what NumPy gives', () => {
  const fixture = fs.readFileSync(path.join(__dirname, '../fixtures/loadtxt.jsonl'), 'utf8');
  const lines = fixture.trim().split('\n');
  expect(lines.length).toBeGreaterThan(200);
  for (const line of lines) checkCase(JSON.parse(line));
});

describe('sources', () => {
  test('a path, a URL, gzip and lines', () => {
    const file = path.join(folder, 'a.txt');
    fs.writeFileSync(file, '1\n2\n');
    const sources = [file, pathToFileURL(file), gzipSync('1\n2'), ['\ufeff1\r\n', '', '2']];
    for (const source of sources) expect(np.loadtxt(source).toArray()).toEqual([1, 2]);
  });

  test('maxRows leaves the rest of a huge file unread', () => {
    const file = path.join(folder, 'huge.txt');
    fs.writeFileSync(file, '1 2\n'.repeat(40000));
    fs.truncateSync(file, 2 ** 26);
    const readSync = jest.spyOn(fs, 'readSync');
    expect(np.loadtxt(file, { maxRows: 30000 }).shape).toEqual([30000, 2]);
    const bytes = readSync.mock.results.reduce((total, { value }) => total + value, 0);
    readSync.mockRestore();
    expect(bytes).toBeGreaterThanOrEqual(120000);
    expect(bytes).toBeLessThan(2 ** 20);
  });

  test('maxRows never takes a row that a read has cut short', () => {
    for (let pad = 65525; pad < 65540; pad++)
      expect(read(`#${'-'.repeat(pad)}\n12345678\n9`, { maxRows: 1 })).toBe(12345678);
  });

  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (c) => c.codePointAt(0)).buffer);
  test.each([
    ['utf-8', (text) => Buffer.from(text)],
    ['utf-16le', (text) => Buffer.from(text, 'utf16le')],
    ['utf_16_be', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['utf-32', utf32],
    ['UTF-32BE', (text) => utf32(text).swap32()],
  ])('%s, by mark or by name, over many pieces', (encoding, encode) => {
    const words = Array.from({ length: 20000 }, (_, i) => `é😀${i}`);
    const text = words.join('\r\n');
    expect(read(encode(text), { dtype: 'str', encoding })).toEqual(words);
    expect(read(encode(`\ufeff${text}`), { dtype: 'str', encoding: 'cp1252' })).toEqual(words);
  });

  test('a code page must be named, unless only comments need it', () => {
    const bytes = Buffer.from('a\n\x80\xe9', 'latin1');
    expect(read(bytes, { dtype: 'str', encoding: 'cp1252' })).toEqual(['a', '€é']);
    for (const dtype of ['str', 'U5', 'object'])
      expect(() => read(bytes, dtype)).toThrow(/line 2.* not valid utf-8; pass .*'encoding'/);
    expect(read(Buffer.from('# \xb0C\n5', 'latin1'))).toBe(5);
  });
});

describe('values', () => {
  test('floats are rounded once, in their own precision', () => {
    // Each lies just above the midpoint after 1, onto which float64 would round it.
    expect(read('1.00000005960464477539062500001', 'f4')).toBe(1 + 2 ** -23);
    expect(read('1.00048828125000000000001', 'f2')).toBe(1 + 2 ** -10);
  });

  test('any double comes back', () => {
    const property = fc.property(fc.array(fc.double(), { minLength: 2 }), (values) => {
      const text = values.map((x) => (Object.is(x, -0) ? '-0' : x)).join(' ');
      expect(read(text)).toEqual(values);
    });
    fc.assert(property, { seed: 1 });
  });

  test('long double keeps its digits', () => {
    const words = ['0.1', '0x1.8p3', '-1e-4000'];
    const expected = np.array(words).astype('longdouble');
    expect(np.arrayEqual(np.loadtxt(words, 'longdouble'), expected)).toBe(true);
    const pair = np.loadtxt(['(0.1+12j)'], 'clongdouble');
    expect(np.arrayEqual([np.real(pair), np.imag(pair)], expected.get('0:2'))).toBe(true);
  });

  test('bools may be words, and delimiters long or like part of a number', () => {
    expect(read('True false 2', 'bool')).toEqual([true, false, true]);
    expect(read('1::2:: 3\n', { delimiter: '::' })).toEqual([1, 2, 3]);
    expect(read('1e2e3\n\n', { delimiter: 'e' })).toEqual([1, 2, 3]);
  });

  test('lines of white space make no rows, unless they may be values', () => {
    expect(read('1,2\n  \n\t# note\n3,4\n ', { ...CSV, usecols: 1 })).toEqual([2, 4]);
    expect(read('a\n \nb', { ...CSV, dtype: 'str' })).toEqual(['a', ' ', 'b']);
    expect(read('a\tb\n \t', { delimiter: '\t', dtype: 'str', usecols: 0 })).toEqual(['a', ' ']);
    expect(read('"a" b ""', { quotechar: '"', dtype: 'str' })).toEqual(['a', 'b', '']);
  });

  test('converters fill times, found lengths and fields, in reading order', () => {
    const day = (text) => text.split('.').reverse().join('-');
    const days = np.loadtxt(['04.03.2020 2021'], { dtype: 'M8', converters: new Map([[0, day]]) });
    expect(days.astype('str').toArray()).toEqual(['2020-03-04', '2021-01-01']);
    let calls = 0;
    const options = { dtype: 'i4,(2,)f8', converters: () => calls++, unpack: true };
    const [first, rest] = np.loadtxt(Array(30000).fill('a b c'), options);
    expect(np.arrayEqual(first, np.arange(0, 90000, 3))).toBe(true);
    expect(rest.get(-1).toArray()).toEqual([89998, 89999]);
  });
});

describe('long texts', () => {
  const original = np.runtime().threads;
  afterAll(() => np.setThreads(original));

  test('skiprows applies once', () => {
    const lines = ['header', ...Array.from({ length: 60000 }, (_, i) => `${i}`)];
    expect(np.arrayEqual(np.loadtxt(lines, { skiprows: 1 }), np.arange(60000))).toBe(true);
  });

  test.each([1, 3])('line ends inside quotes, on %i threads', (threads) => {
    np.setThreads(threads);
    const notes = Array.from({ length: 3000 }, (_, i) =>
      '7,"x"\n'.repeat(i === 1500 ? 70000 : i % 90),
    );
    const text = notes.map((note, i) => `${i},"${note.replaceAll('"', '""')}"\r\n`).join('');
    expect(read(text, { ...CSV, usecols: 0 })).toEqual([...notes.keys()]);
    expect(read(text, { ...CSV, usecols: 1, dtype: 'object' })).toEqual(notes);
  });

  test.each([1, 3])('the earliest fault is reported, on %i threads', (threads) => {
    np.setThreads(threads);
    const text = '1.25 2.5\n'.repeat(100000) + '1 x\n'.repeat(300000);
    expect(() => read(text)).toThrow("line 100001, column 2: 'x' is not a valid float64");
  });
});

describe('errors', () => {
  test.each([
    ['#\r\n1 2\r3 300', 'u1', "line 3, column 2: '300' is out of range for uint8"],
    ['1 2 3\n\n4 5', {}, "line 3 has 2 columns, not 3: '4 5'"],
    ['1 2\n3 4 5', {}, "line 2 has 3 columns, not 2: '3 4 5'"],
    ['1 2', 'i4,i4,i4', 'line 1 has 2 columns, not 3'],
    ['1 2', { usecols: -3 }, "line 1 has 2 columns, but 'usecols' asks for index -3"],
    ['1,2', {}, "pass delimiter: ','"],
    ['1;2', CSV, "pass delimiter: ';'"],
    ['x y\n1 2', {}, "skip it with 'skiprows'"],
    ['1,2\n3,"4\n5,6', { ...CSV, usecols: 0 }, "line 2, column 2: the quote before '4\\n5,6'"],
    ['2020-01-01\n2020-02-30', 'M8[D]', "line 2, column 1: cannot read '2020-02-30'"],
    ['€', 'bytes', "line 1, column 1: '€' goes beyond Latin-1"],
    [
      '1 2\n3 300',
      { dtype: 'u1', converters: Number },
      "line 2, column 2: the converter turned '300'",
    ],
    ['1', { converters: () => undefined }, 'into undefined, which float64 cannot hold'],
    ['1', { converters: () => [1] }, 'into an array of length 1'],
    ['1 {', { converters: JSON.parse }, "line 1, column 2: the converter threw on '{'"],
    [Buffer.from('a b', 'utf16le'), 'str', "pass its 'encoding', such as 'utf-16le'"],
    [Buffer.from('\ufeff1\n\ud800\n', 'utf16le'), {}, 'line 2 is not valid utf-16le'],
    [gzipSync('1 2').subarray(0, 12), {}, 'cannot read the gzip data'],
    [`${'1 '.repeat(300000)}${'\n1'.repeat(300000)}`, {}, 'line 2 has 1 column, not 300000'],
    ['1', { delimiter: '#' }, "'#' in 'comments' conflicts with 'delimiter'"],
    ['1', { delimiter: '\n' }, 'cannot hold a line end'],
    ['1', { comments: '' }, 'cannot be empty'],
    ['1', { quotechar: '""' }, 'must be one character'],
    ['1', { maxRows: -1 }, 'cannot be negative'],
    ['1', { ndmin: 3 }, 'must be 0, 1 or 2'],
    ['1', { encoding: 'klingon' }, 'unknown encoding'],
    ['1', { converters: { 1: Number } }, 'has the key 1, but there are 1 columns'],
  ])('ValueError %#', (text, options, message) => {
    expect(() => read(text, options)).toThrow(np.ValueError);
    expect(() => read(text, options)).toThrow(message);
  });

  test.each([
    [[5], /must be a path/],
    [[[1]], /line 1 must be a string/],
    [[['1'], { max_rows: 1 }], /did you mean 'maxRows'/],
    [[['1'], {}, 1], /surplus/],
    [[['1'], 'V4'], /void without a converter/],
    [[['1'], { converters: { x: Number } }], /must be a column number/],
    [[['1'], { dtype: 'i4,i4', usecols: 0 }], /takes 2 columns, but 'usecols' has 1/],
  ])('TypeError %#', (args, message) => {
    expect(() => np.loadtxt(...args)).toThrow(TypeError);
    expect(() => np.loadtxt(...args)).toThrow(message);
  });

  test('any bytes give an array or a ValueError', () => {
    const byte = fc.constantFrom(...Buffer.from('12.e-j(), \t\r\n"#\0\xe2\x80\x83\xff', 'latin1'));
    const options = fc.record({
      dtype: fc.constantFrom('f8', 'i1', 'c8', 'U', 'S2', 'M8', 'O', 'f4,U2'),
      delimiter: fc.constantFrom(null, ',', '\u2003'),
      quotechar: fc.constantFrom(null, '"'),
      usecols: fc.constantFrom(null, [-1, 0]),
    });
    const property = fc.property(fc.array(byte, { maxLength: 40 }), options, (bytes, given) => {
      try {
        return np.loadtxt(Uint8Array.from(bytes), given) instanceof np.NDArray;
      } catch (error) {
        return error instanceof np.ValueError;
      }
    });
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });
});
