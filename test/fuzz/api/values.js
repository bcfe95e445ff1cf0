// Random arguments, as trees.
const { MEDDLING, VARIANTS } = require('../props');
const { literal, render, treeOf } = require('./tree');

const NUMERIC_DTYPES = '? i1 u1 u2 >i4 i8 i8 u8 f2 f4 f8 f8 f8 >f8 c8 c16'.split(' ');
const OTHER_DTYPES = [
  ...'g G M8[D] M8[ns] M8[Y] >m8[s] m8[3M] m8 S3 U2 >U1 V4 O O'.split(' '),
  'i4,f8',
  [
    ['x', 'f4', [2]],
    ['y', [['z', 'U1']]],
  ],
  [['x', 'O']],
];
const ODD_DTYPES = ['S', 'U', 'V', 'M8', 'S0', 'U100000', 'V2000000000', '(2,2)f4', '(0,)f4', []];
const SHAPES = [
  ...[[], [0], [1], [2], [3], [3], [4], [67], [2, 2], [2, 2], [3, 3], [2, 3], [3, 2], [1, 1]],
  ...[[0, 0], [0, 3], [3, 0], [2, 1, 3], [2, 2, 2], [2, 0, 2], new Array(32).fill(1)],
];
const FILLINGS = [[0, 1, 2], [2, 0, -1, 1], [1], [0], [0.5, 0.25], [NaN, 1], [Infinity, -0, 1e300]];
const BIT_PATTERNS = ['ff', '80', '7f', '0000000000000080', 'ffffffffffffff7f', '00d8', 'c3a9fe'];

const SMALL_NUMBERS = [0, 0, 1, 1, 2, 2, 3, -1, -1, -2, 4, -4, 7, 32, 33, 257, 0.5, -0];
// Nothing between 257 and these, so that a call either ends soon or cannot get its memory.
const WILD_NUMBERS = [
  ...[NaN, Infinity, -Infinity, 1e300, -1e300, 5e-324, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32],
  ...[2 ** 48, 2 ** 53 - 1, 2 ** 53, -(2 ** 53), 2 ** 63, -(2 ** 63), 2 ** 64],
  ...[0n, 2n, -1n, 2n ** 63n - 1n, -(2n ** 63n), 2n ** 64n, 10n ** 400n],
].map(literal);
const STRINGS = [
  ...['', ' ', 'a', 'x', ':', '::-1', '...', 'None', '0, 0', 'F', 'K', 'wrap', 'nan', '1e5', '%s'],
  ...[
    '(n)->()',
    '2020-02-30',
    '2020-01-01',
    'D',
    '__proto__',
    'constructor',
    'é\u{1f600}',
    '\ud800',
    '\0',
  ],
];
const ODDITIES = [
  ...[
    'true',
    'false',
    'null',
    'null',
    'undefined',
    'undefined',
    'Symbol.iterator',
    '[]',
    '[[]]',
    '{}',
  ],
  ...['[1, [2]]', '[, 1]', '[null]', 'new Array(2 ** 32 - 1)', 'new Array(40).fill(1)', 'cyclic()'],
  ...['nested(33, 1)', 'nested(20000, 1)', 'Object.create(null)', '{ length: 2 }', 'new Number(1)'],
  ...[
    'new Date(0)',
    'new Date(NaN)',
    'new Date(8.64e15)',
    'new Map([[0, 1]])',
    'new Set([1])',
    '/x/',
  ],
  ...[
    'np.complex(1, NaN)',
    'np.slice(1, null)',
    'np.slice(null, null, -(2 ** 53))',
    'np.dtype("f4")',
  ],
  ...[
    'new Int16Array(3)',
    'new BigUint64Array(2)',
    'new Uint8ClampedArray(2)',
    'Buffer.from("1 2")',
  ],
  ...['new DataView(new ArrayBuffer(8))', 'new ArrayBuffer(16)', 'new SharedArrayBuffer(16)'],
  ...['new URL("data:,1")', 'AbortSignal.abort()', '[1, 2].values()', '"x".repeat(70000)'],
  ...['null', 'Uint8Array', 'Float64Array', 'DataView'].flatMap((View) => [
    `spoiled(${View}, "detach")`,
    `spoiled(${View}, "shrink")`,
  ]),
];

// Those that most often get past a check, only to break what comes after it.
const HOSTILE = [
  ...['new Array(2 ** 32 - 1)', '[new Array(2 ** 32 - 1)]', 'new Array(2)', '[, 1]', '[undefined]'],
  ...[
    'cyclic()',
    'nested(20000, 1)',
    'Symbol.iterator',
    '[Symbol.iterator]',
    'Object.create(null)',
  ],
  ...[
    '[Object.create(null)]',
    'null',
    '[null]',
    '[[]]',
    '2n',
    '[2n]',
    '2 ** 32',
    '[2 ** 32]',
    '2 ** 53',
  ],
  ...[
    'np.zeros([0, 2 ** 40])',
    'np.zeros([2 ** 40, 0])',
    'np.zeros(0, "O")',
    'spoiled(Uint8Array, "detach")',
  ],
  ...['spoiled(DataView, "shrink")', 'many(9000, 1)', 'many(150000, 0)', 'new Uint8Array(150000)'],
  ...[
    'np.array([null, Object.create(null)], "O")',
    'np.array([Symbol.iterator, 1n], "O")',
    'np.ma.masked',
  ],
];

// What callbacks do with their arguments, which in `fuse` are tracers.
const OPERATIONS = 'add less power divmod matmul sqrt where clip sum mean any copyto'.split(' ');
const METHODS = 'mul gt astype sum max mean any get set'.split(' ');

class Values {
  /** `oddments` holds a list of sources for each kind of value that the library returns. */
  constructor(random, oddments) {
    this.random = random;
    this.oddments = oddments;
  }

  dtype() {
    const { pick, oneIn } = this.random;
    return literal(pick(oneIn(3) ? (oneIn(8) ? ODD_DTYPES : OTHER_DTYPES) : NUMERIC_DTYPES));
  }

  array() {
    const { pick, oneIn } = this.random;
    const [dtype, shape] = [this.dtype(), literal(pick(SHAPES))];
    if (oneIn(40))
      return `held(np.zeros(${pick(['[0, 2 ** 40]', '[2 ** 30, 0, 2 ** 10]'])}, ${dtype}))`;
    const array = oneIn(8)
      ? `noise(${dtype}, ${shape}, "${pick(BIT_PATTERNS)}")`
      : `filled(${dtype}, ${shape}, ${literal(pick(FILLINGS))})`;
    return oneIn(4) ? this.variantOf(array) : array;
  }

  variantOf(tree) {
    const { pick, oneIn } = this.random;
    if (oneIn(3)) return `cast(${render(tree)}, ${this.dtype()})`;
    return `${pick(Object.keys(VARIANTS))}(${render(tree)})`;
  }

  number() {
    const { pick, oneIn } = this.random;
    return oneIn(3) ? pick(WILD_NUMBERS) : literal(pick(SMALL_NUMBERS));
  }

  string() {
    return this.random.oneIn(3) ? this.dtype() : literal(this.random.pick(STRINGS));
  }

  /** What a method or a setter is likely to take. */
  simple() {
    return treeOf(this.random.pick([0, 0, 1, true, [0, 1]]));
  }

  hostile() {
    return this.random.pick(this.random.oneIn(3) ? [...ODDITIES, ...WILD_NUMBERS] : HOSTILE);
  }

  meddling() {
    return `"${this.random.pick(Object.keys(MEDDLING))}"`;
  }

  callback(depth = 1) {
    const { either, pick } = this.random;
    const body = either(
      () => pick(['x', 'x', 'fail()', '[x, y]', 'np.add(x, y)', 'x.sum()', 'Promise.resolve(x)']),
      () => `(${render(this.any(depth + 1))})`,
      () => `np.${pick(OPERATIONS)}(x, ${render(this.any(2))})`,
      () => `x.${pick(METHODS)}(${render(this.any(2))})`,
    );
    return `(${pick(['x', 'x, y', 'x, y'])}) => ${body}`;
  }

  any(depth = 0) {
    const { pick, either, some, below } = this.random;
    const kind = below(depth > 1 ? 14 : 19);
    if (kind < 4) return this.array();
    if (kind < 8) return this.number();
    if (kind < 10) return this.string();
    if (kind < 13) return pick(ODDITIES);
    if (kind < 14) return pick(pick(this.oddments));
    if (kind < 15) return this.callback(depth);
    if (kind < 16) return { [pick(STRINGS)]: this.any(depth + 1) };
    return either(
      () => some(0, 3, () => this.number()),
      () => some(0, 3, () => this.any(depth + 1)),
      () => treeOf(pick(SHAPES)),
    );
  }
}

module.exports = { STRINGS, Values };
