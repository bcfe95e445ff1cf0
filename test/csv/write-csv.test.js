const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const fc = require('fast-check');
const np = require('ndcore');
const { outputOf, ROOT } = require('../support/process');
const { scratchFile } = require('../support/scratch-file');

const file = scratchFile('written.csv');

function written(a, options) {
  np.writeCsv(file, a, options);
  return fs.readFileSync(file, 'utf8');
}

/** RFC 4180's grammar. */
function parse(text) {
  const rows = [[]];
  for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\n)/gy)) {
    rows.at(-1).push(bare ?? quoted.replaceAll('""', '"'));
    if (end === '\n') rows.push([]);
  }
  return rows.slice(0, -1);
}

test('each kind of value', () => {
  const dtype = Object.entries({ b: '?', i: '>i8', u: 'u8', h: 'f2', f: 'f4', d: '>f8', c: 'c8' });
  const numbers = np.array(
    [[true, -(2n ** 63n), 2n ** 64n - 1n, 0.1, 0.1, -0, np.complex(1, -2)]],
    dtype,
  );
  expect(written(numbers)).toBe(
    'b,i,u,h,f,d,c\ntrue,-9223372036854775808,18446744073709551615,0.1,0.1,-0.0,(1-2j)\n',
  );
  const others = np.array(
    [
      ['2024-02-29', '2024-02-29T01:02:03.004', -5, 'é😀', 'ab', -Infinity],
      ['NaT', 'NaT', 'NaT', '', '', NaN],
    ],
    'M8[D],>M8[ms],m8[s],>U2,S2,f8',
  );
  expect(written(others, { header: false })).toBe(
    '2024-02-29,2024-02-29T01:02:03.004,-5,é😀,ab,-inf\n,,,"","",\n',
  );
  const objects = [
    null,
    undefined,
    NaN,
    -1.5,
    -2n,
    false,
    new Date(0),
    '-1',
    { toString: () => '=a' },
  ];
  expect(written(np.array([objects], 'object'))).toBe(
    `,,,-1.5,-2,false,1970-01-01T00:00:00.000Z,"'-1","'=a"\n`,
  );
});

test('options', () => {
  const a = np.array([[1, 2]], 'int32');
  expect(written(a)).toBe('1,2\n');
  expect(written(a, '\t')).toBe('1\t2\n');
  expect(written(a, { header: true, newline: '\r\n', bom: true })).toBe('\ufefff0,f1\r\n1,2\r\n');
  expect(written(a, { header: ['a b', 'c'], delimiter: ' ' })).toBe('"a b" c\n1 2\n');
  expect(written(np.zeros(0, 'i4,f8'))).toBe('f0,f1\n');
});

test('floats read back exactly, from as few digits as JavaScript needs', () => {
  const digits = (text) => text.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '');
  const property = fc.property(
    fc.float64Array({ noNaN: true, noDefaultInfinity: true }),
    (values) => {
      const cells = parse(written(values)).flat();
      expect(cells.map(Number)).toEqual([...values]);
      expect(cells.map(digits)).toEqual([...values].map((x) => digits(String(x))));
    },
  );
  fc.assert(property, { seed: 1 });
});

test.each(['U8', 'object'])('any text of dtype %s survives', (dtype) => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 ,;"\'\r\n\t=é€😀'), maxLength: 8 });
  const property = fc.property(fc.array(fc.tuple(text, text), { minLength: 1 }), (rows) => {
    const options = { escapeFormulas: false, header: rows[0] };
    expect(parse(written(np.array(rows, dtype), options))).toEqual([rows[0], ...rows]);
  });
  fc.assert(property, { seed: 1 });
});

test.each(['=1+1', '+1', '-1', '@a', '\ta', '\ra', '  =a', '\n=a', '\xa0=a'])(
  '%j is no formula',
  (text) => {
    const a = np.array(
      [[text, -1]],
      [
        [text, 'U8'],
        ['__proto__', 'i4'],
      ],
    );
    expect(written(a)).toBe(`"'${text}",__proto__\n"'${text}",-1\n`);
    expect(parse(written(a, { escapeFormulas: false }))[1]).toEqual([text, '-1']);
  },
);

test('text that could pass for something else is quoted', () => {
  const quoted = [
    '',
    '007',
    '1e5',
    '.5',
    'NA',
    'nan',
    'Null',
    'TRUE',
    'inf',
    '2024-01-01',
    ' a',
    'a ',
    '#N/A',
    'a;=1',
  ];
  expect(written(quoted)).toBe(quoted.map((text) => `"${text}"\n`).join(''));
  expect(written(['a=b', 'Nancy', "it's", 'a b'])).toBe("a=b\nNancy\nit's\na b\n");
});

test('a row of empty cells does not vanish', () => {
  expect(written(np.array([NaN, NaN, NaN, 1]).reshape(2, 2))).toBe('"",\n,1.0\n');
  expect(written([1, NaN])).toBe('1.0\n""\n');
  expect(written(np.array([null], 'object'))).toBe('""\n');
  expect(written(np.ma.array([[7]], { mask: true }), { header: [''] })).toBe('""\n""\n');
});

test('masked values are empty', () => {
  const mask = [
    [false, true],
    [false, false],
  ];
  for (const dtype of ['int8', 'object'])
    expect(
      written(
        np.ma.array(
          np.array(
            [
              [1, 2],
              [3, 4],
            ],
            dtype,
          ),
          { mask },
        ).T,
      ),
    ).toBe('1,3\n,4\n');
});

test('nested and sub-array fields are flattened, with their masks', () => {
  const point = [
    ['x', 'i2'],
    ['y', 'i8'],
  ];
  const a = np.array(
    [
      [
        [
          [1, 2],
          [3, 4],
        ],
        [[5, 6]],
      ],
    ],
    [
      ['p', point, [2]],
      ['m', 'u1', [1, 2]],
    ],
  );
  const header = 'p[0].x,p[0].y,p[1].x,p[1].y,m[0][0],m[0][1]\n';
  expect(written(a)).toBe(`${header}1,2,3,4,5,6\n`);
  const mask = [
    [
      [
        [false, false],
        [false, true],
      ],
      [[true, false]],
    ],
  ];
  expect(written(np.ma.array(a, { mask }))).toBe(`${header}1,2,3,,,6\n`);
});

test('readCsv gets back a masked table of many pieces', () => {
  const values = np.random.defaultRng(1).normal({ size: [40_000, 3] });
  const mask = np.greater(values, 0.5);
  np.writeCsv(file, np.ma.array(values, { mask }), { header: true, delimiter: ';', bom: true });
  const read = np.readCsv(file);
  const columns = read.dtype.names.map((name) => read.field(name));
  expect(np.arrayEqual(np.stack(columns, 1), np.where(mask, NaN, values), { equalNan: true })).toBe(
    true,
  );
});

test('a cell may be larger than a piece', () => {
  const long = '"'.repeat(5 << 20);
  const a = np.array([long, 'a'], 'object');
  expect(written(a) === `"${long}${long}"\na\n`).toBe(true);
});

test('standard output may be a pipe that fills up, or a file that is appended to', () => {
  const piped = outputOf((np) => {
    console.log('first');
    np.writeCsv('/dev/stdout', np.arange(100_000).astype('int32'));
  });
  expect(piped === ['first', ...Array(100_000).keys()].join('\n')).toBe(true);

  fs.writeFileSync(file, 'earlier\n');
  const fd = fs.openSync(file, 'a');
  const script = "require('ndcore').writeCsv('/dev/stdout', ['a'])";
  spawnSync(process.execPath, ['-e', script], { cwd: ROOT, stdio: ['ignore', fd, 'inherit'] });
  fs.closeSync(fd);
  expect(fs.readFileSync(file, 'utf8')).toBe('earlier\na\n');
});

test.each([
  [5, {}, np.ValueError, /1-D or 2-D/],
  [np.zeros([1, 1], 'i4,i4'), {}, np.ValueError, /records in a 1-D array/],
  [np.zeros([2, 0]), {}, np.ValueError, /no columns/],
  [np.zeros(0, [['a', 'u1', [2 ** 21]]]), {}, np.ValueError, /limit is 1048576/],
  [np.zeros(1, 'V2'), {}, TypeError, /raw bytes/],
  [np.array([0xe9], 'u1').view('S1'), {}, np.ValueError, /not UTF-8.*row 0/],
  [[{ a: 1 }], {}, TypeError, /fromRecords/],
  [[1], { delimiter: '.' }, np.ValueError, /'delimiter'/],
  [[1], { delimiter: ', ' }, np.ValueError, /'delimiter'/],
  [[1], { newline: ';' }, np.ValueError, /'newline'/],
  [[1], { header: ['a', 'b'] }, np.ValueError, /2 names for 1 columns/],
  [[1], { header: 'a' }, TypeError, /'header'/],
  [[1], { sep: ';' }, TypeError, /unknown option/],
])('bad input %# leaves the earlier file', (a, options, type, message) => {
  fs.writeFileSync(file, 'earlier');
  expect(() => np.writeCsv(file, a, options)).toThrow(type);
  expect(() => np.writeCsv(file, a, options)).toThrow(message);
  expect(fs.readFileSync(file, 'utf8')).toBe('earlier');
});
