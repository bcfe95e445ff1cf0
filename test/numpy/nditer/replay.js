// Does with ndcore what `run` in generate.py does with NumPy.
const np = require('ndcore');

const SETTABLE = ['iterrange', 'multiIndex', 'index', 'iterindex'];

function build(specs) {
  const [stores, buffers] = [[], []];
  const arrays = specs.map((spec) => {
    if (spec === null) return null;
    const { dtype, items, skew, shape, strides, offset, shares } = spec;
    const { itemsize } = np.dtype(dtype);
    if (shares === undefined) {
      buffers.push(new ArrayBuffer(items * itemsize + skew));
      stores.push(np.ndarray(items, { dtype, buffer: buffers.at(-1), offset: skew }));
      np.copyto(stores.at(-1), np.arange(items).mod(itemsize === 1 ? 3 : 97), 'unsafe');
    }
    return np.ndarray(shape, {
      dtype,
      buffer: buffers.at(shares ?? -1),
      offset: skew + offset,
      strides,
    });
  });
  return { stores, arrays };
}

function visit(it, { flags, opFlags }, visits) {
  const indexed = it.hasMultiIndex && !flags.includes('buffered');
  const mask = opFlags.findIndex((flags) => flags.includes('arraymask'));
  for (const views of it) {
    for (let k = 0; k < views[0].size; k++) {
      const cells = views.map((x) => (x.ndim ? x.get(np.slice(k, k + 1)) : x));
      const seen = cells.map((x, i) => (opFlags[i].includes('writeonly') ? null : +x.item()));
      visits.push([...seen, ...(indexed ? it.multiIndex : []), ...(it.hasIndex ? [it.index] : [])]);
      opFlags.forEach((flags, i) => {
        if (flags.includes('readonly') || i === mask) return;
        if (flags.includes('writemasked') && !seen[mask]) return;
        cells[i].fill(((seen[i] ?? 0) * 3 + visits.length) % 89);
      });
    }
  }
}

function run({ operands, options, levels, actions = [] }, trace) {
  const { stores, arrays } = build(operands);
  const its = levels ? np.nestedIters(arrays, levels, options) : [np.nditer(arrays, options)];
  const [it] = its;
  trace.dtypes = its.at(-1).dtypes.map((dtype) => dtype.str);
  trace.layouts = it.operands.map((x) => [
    x.dtype.str,
    x.shape,
    x.strides.map((stride, axis) => (x.shape[axis] > 1 && x.size ? stride : 0)),
  ]);
  for (const [name, value] of actions) {
    trace.action = name;
    if (SETTABLE.includes(name)) it[name] = value;
    else it[name](...(value === null ? [] : [value]));
  }
  trace.state = [
    it.itersize,
    it.iterrange,
    it.finished,
    it.finished || it.itersize === 1 ? null : it.shape,
  ];
  const visits = [];
  Array.from(levels ? it : [null], () => visit(its.at(-1), options, visits));
  trace.visits = visits;
  const outputs = it.operands.filter((_, i) => arrays[i] === null);
  for (const level of its.toReversed()) level.close();
  trace.final = [...stores, ...outputs].map((x) => x.astype('float64').toArray());
}

/** Describes the first thing that differs from NumPy, if any. */
function differenceIn(entry) {
  const [trace, { expected }] = [{}, entry];
  try {
    run(entry, trace);
  } catch (error) {
    Object.assign(trace, { error: error.name, message: error.message });
  }
  const keys = ['error', 'action', ...Object.keys(expected).filter((key) => key !== 'message')];
  const key = keys.find((key) => JSON.stringify(trace[key]) !== JSON.stringify(expected[key]));
  const show = (side) => `${JSON.stringify(side[key])} ${side.message ?? ''}`;
  return key && `${key}: NumPy ${show(expected)}; ndcore ${show(trace)}`;
}

module.exports = { differenceIn };
