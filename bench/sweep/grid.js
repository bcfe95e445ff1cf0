// The cells of the sweep: every call with each dtype, size and layout.
//
// A call is { group, name, javascript, python }, two expressions in the operands `x` and `y`, and:
//   into     the same pair, writing to `out`; without it the call always allocates
//   values   the kind of data in each operand, as named in numpy_side.py; one 'plain' unless given
//   matrix   whether the operands have two axes in every layout
//   layouts  those that apply, if not all
//   realOnly whether complex dtypes are left out

// prettier-ignore
const DTYPES = [
  'bool', 'int8', 'uint8', 'int16', 'uint16', 'int32', 'uint32', 'int64', 'uint64',
  'float16', 'float32', 'float64', 'complex64', 'complex128',
];

// A default run takes one in `period` of each size's cells.
const PERIODS = new Map([
  [1, 1],
  [10, 2],
  [100, 1],
  [1e3, 1],
  [1e4, 1],
  [1e5, 5],
  [1e6, 41],
  [1e7, 401],
]);

// Each layout gives the operands, as a shape and strides in items.
const LAYOUTS = {
  contiguous: ({ flat }) => [flat(1), flat(1)],
  strided: ({ flat }) => [flat(2), flat(2)],
  transposed: ({ matrix, rows, cols }) => [matrix(1, rows), matrix(cols, 1)],
  broadcast: ({ matrix, cols, count }) =>
    count === 1 ? [matrix(0, 1)] : [matrix(cols, 1), { shape: [cols], strides: [1] }],
  scalar: ({ flat, count }) => (count === 1 ? null : [flat(1), { shape: [], strides: [] }]),
};

/** Null where the layout does not apply. Matrices are nearly square and nearly of the size. */
function operandsOf(call, size, layout) {
  const values = call.values ?? ['plain'];
  const rows = Math.max(1, Math.floor(Math.sqrt(size)));
  const cols = Math.floor(size / rows);
  const matrix = (...strides) => ({ shape: [rows, cols], strides });
  const flat = (step) =>
    call.matrix ? matrix(cols * step, step) : { shape: [size], strides: [step] };
  const views = LAYOUTS[layout]({ flat, matrix, rows, cols, count: values.length });
  if (!views || call.layouts?.includes(layout) === false) return null;
  return values.map((kind, place) => ({ kind, place, ...views[place] }));
}

/** Lists of cells that share a size and a dtype, and so their data. */
function* batches({ calls, dtypes, sizes, layouts, sampled, turn }) {
  for (const size of sizes) {
    const period = sampled ? PERIODS.get(size) : 1;
    let index = turn;
    for (const dtype of dtypes) {
      const cells = calls
        .filter((call) => !(call.realOnly && dtype.startsWith('complex')))
        .flatMap((call) => layouts.map((layout) => ({ call, dtype, size, layout })))
        .map((cell) => ({ ...cell, operands: operandsOf(cell.call, size, cell.layout) }))
        .filter((cell) => cell.operands && index++ % period === 0);
      if (cells.length > 0) yield cells;
    }
  }
}

const snakeCase = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

module.exports = {
  DTYPES,
  LAYOUTS: Object.keys(LAYOUTS),
  SIZES: [...PERIODS.keys()],
  batches,
  snakeCase,
};
