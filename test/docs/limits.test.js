// Checks each row of docs/limits.md against the library, or against its source where reaching the
// limit would take too much time or memory.
const np = require('ndcore');
const { readPage, tableRows } = require('../support/manual');

const ones = (n) => Array(n).fill(1);
const numbered = (n, make) => Array.from({ length: n }, (_, i) => make(i));
const repeated = (shape) => np.broadcastTo(np.zeros([], 'uint8'), shape);
const gufunc = (signature, types) => np.gufunc({ signature, types, kernel() {} });
const loop = (inputs) => `${Array(inputs).fill('float64')}->float64`;
const total = (terms) => terms.reduce((sum, term) => sum.add(term));
const csv = Buffer.from('a,b\n1,2\n');

/** Calls that need `n` of what a row limits. They must work at the limit, and fail one above it. */
const REACHABLE = {
  'Dimensions, with': (n) => np.zeros(ones(n - 1), ['f8', [1]]),
  'Bytes in an array': (n) => repeated([n]),
  'Bytes in one element': (n) => np.dtype(`S${n}`),
  'Multiple of a unit': (n) => np.dtype(`m8[${n}s]`),
  'Levels of records': (n) => np.dtype(ones(n).reduce((inner) => [['x', inner]], 'u1')),
  'Fields, nested': (n) => np.dtype(numbered(n, (i) => [`f${i}`, 'u1'])),
  'Operands of `nditer`': (n) => np.nditer(ones(n)),
  'Characters in a signature': (n) => gufunc(`(${'n'.repeat(n - 6)})->()`, [loop(1)]),
  'Operands in a signature': (n) => gufunc(`${Array(n - 1).fill('()')}->()`, [loop(n - 1)]),
  'Distinct core': (n) => gufunc(`(${numbered(n, (i) => `n${i}`)})->()`, [loop(1)]),
  'Uses of core': (n) =>
    gufunc(`(${Array(n - 16).fill('n')}),(${Array(16).fill('n')})->()`, [loop(2)]),
  'Loops in': (n) => gufunc('()->()', Array(n).fill(loop(1))),
  'Operations, once': (n) => np.fuse((x) => ones(n).reduce((y) => y.neg(), x))([1]),
  'Array arguments': (n) =>
    np.fuse((...x) => total(x), { nin: n - 1 })(...numbered(n - 1, () => [1])),
  'Parameters,': (n) => np.fuse((x) => x, { nin: n }),
  '`precision`': (n) => np.printoptions({ precision: n }, () => {}),
  'Characters in a print': (n) => np.printoptions({ nanstr: 'n'.repeat(n) }, () => {}),
  'Bytes in a delimiter': (n) => np.loadtxt(['1'], { delimiter: ';'.repeat(n) }),
  'Strings in': (n) => np.loadtxt(['1'], { comments: numbered(n, (i) => `#${i}`) }),
  'Words in': (n) => np.readCsv(csv, { missingValues: numbered(n, (i) => `no${i}`) }),
};

/** Likewise, but costly at the limit. Their entry in `SOURCES` shows that it is no lower. */
const REFUSED = {
  'Length of an axis': (n) => repeated([n]).toArray(),
  'Arrays that one call': (n) => np.unstack(repeated([n])),
  'Elements of an object': (n) => np.zeros(n, 'object'),
  '32-bit words': (n) => np.random.defaultRng(new Uint32Array(n)),
  'Generators from': (n) => np.random.defaultRng(0).spawn(n),
  'Elements printed': (n) => np.array2string(repeated([n]), { threshold: Infinity }),
  'Width or precision': (n) => np.savetxt('unwritten/a.txt', [1], { fmt: `%${n}d` }),
  'Columns written': (n) => np.writeCsv('unwritten/a.csv', repeated([1, n]), { header: true }),
};

/** The file that sets each limit, and what stands before the value there. */
const SOURCES = {
  'Length of an axis': ['lib/convert/to-values.ts', 'length\\) => length >'],
  'Arrays that one call': ['lib/shape/pieces.ts', 'MAX_PIECES ='],
  'Candidates that': ['lib/shape/overlap.ts', 'MOST_WORK ='],
  'Values under keys': ['lib/record/from-records.ts', 'MOST_LATE_VALUES ='],
  'Elements of an object': ['lib/core/cells.ts', 'MAX_CELLS ='],
  'Operands of all': ['native/ufunc/fusion.h', 'ND_FUSION_MAX_SIZE ='],
  'Intermediate values': ['native/ufunc/fusion_steps.h', 'ND_FUSION_MAX_BUFFERS ='],
  'Definitions in': ['native/kernels/builtins.h', 'ND_MAX_ADDED_UFUNCS ='],
  'Operands of a definition': ['native/binding/extension.cc', 'kMaxOperands ='],
  'Loops of a definition': ['native/binding/extension.cc', 'kMaxLoops ='],
  'Characters in a definition': ['native/binding/extension.cc', 'kMaxNameLength ='],
  '32-bit words': ['lib/random/seed.ts', 'MAX_SEED_WORDS ='],
  'Generators from': ['lib/random/generator.ts', 'MOST_CHILDREN_AT_ONCE ='],
  'Threads for one call': ['native/runtime/pool.h', 'ND_MAX_THREADS ='],
  'Async calls': ['lib/promises/scheduler.ts', 'MAX_RUNNERS ='],
  'Elements printed': ['lib/print/layout.ts', 'MAX_ELEMENTS ='],
  'Characters printed': ['lib/print/layout.ts', 'MAX_CHARACTERS ='],
  'Field values printed': ['lib/record/style.ts', 'MAX_VALUES ='],
  'Length of a printed': ['lib/text/print.ts', 'MAX_PRINTED ='],
  'Size of an `.npy`': ['lib/io/npy-header.ts', 'MAX_HEADER_BYTES ='],
  'Levels of nesting': ['lib/io/literal.ts', 'MAX_NESTING ='],
  'Strings of length zero': ['lib/io/npy.ts', 'MAX_EMPTY_STRINGS ='],
  'Size of an archive': ['lib/io/zip-format.ts', 'MAX_DIRECTORY_BYTES ='],
  'Bytes after the array': ['lib/io/npz.ts', 'MAX_SURPLUS_BYTES ='],
  '[Mapped files]': ['native/runtime/mapping.h', 'ND_MAX_MAPPINGS ='],
  'Result of `readCsv`': ['lib/csv/fill.ts', 'ALWAYS_ALLOWED_BYTES ='],
  'Inflated size': ['lib/text-files/read-text.ts', 'MAX_INFLATED_BYTES ='],
  'A field for': ['lib/text-files/converted.ts', 'MAX_FIELD_BYTES ='],
  'Width or precision': ['lib/text-files/percent.ts', 'MAX_WIDTH ='],
  'Columns written': ['lib/text-files/rows.ts', 'MAX_CELLS ='],
  'Text of one such row': ['lib/text-files/rows.ts', 'MAX_PIECE_ROOM ='],
  'Bytes of JSON': ['lib/cli/input.ts', 'MOST_JSON_BYTES ='],
  'Levels of JSON': ['lib/cli/json-parser.ts', 'MOST_DEPTH ='],
  'Values in a column': ['lib/cli/json-parser.ts', 'MOST_VALUES ='],
  'Absent keys': ['lib/cli/json-parser.ts', 'MOST_ABSENT ='],
  'Values in the table': ['lib/cli/show.ts', 'MOST_CELLS ='],
};

const evaluate = (expression) => new Function(`return ${expression}`)();

function readAmount(text) {
  const plain = text.replaceAll(',', '').replace('^', '**');
  return evaluate(plain.replace('MiB', '* 2 ** 20').replace('GiB', '* 2 ** 30'));
}

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return `\`${error.name}\``;
  }
}

const rows = tableRows('docs/limits.md', ['Subject', 'What', 'At most', 'Beyond it']);

test.each(rows.map((row) => row.slice(1)))('%s: %s', (what, amount, beyond) => {
  const limit = readAmount(amount);
  const find = (checks) => checks[Object.keys(checks).find((start) => what.startsWith(start))];
  const [reach, refuse, source] = [REACHABLE, REFUSED, SOURCES].map(find);
  if (reach) {
    reach(limit);
  } else {
    const [file, before] = source;
    expect(evaluate(new RegExp(`${before} ([-\\d_e*< ]+)`).exec(readPage(file))[1])).toBe(limit);
  }
  if (reach ?? refuse) expect(errorOf(() => (reach ?? refuse)(limit + 1))).toBe(beyond);
});

test('every check has its row', () => {
  const starts = Object.keys({ ...REACHABLE, ...REFUSED, ...SOURCES });
  expect(starts.filter((start) => !rows.some(([, what]) => what.startsWith(start)))).toEqual([]);
});
