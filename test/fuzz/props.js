// What the source of a case can use: the library, and makers of awkward arguments.
const np = require('ndcore');
const { detach } = require('../support/errors');
const { file, inside } = require('./sandbox');

const MOST_MEDDLINGS = 20;

const printOptions = np.getPrintoptions();
const errorSettings = np.geterr();

/** The arrays of the present case, which `meddle` attacks. */
let arrays = [];
let meddlings = 0;

function held(a) {
  arrays.push(a instanceof np.ma.MaskedArray ? a.data : a);
  return a;
}

const plain = (a) => (a instanceof np.ma.MaskedArray ? a.data : np.asarray(a));

/** A copy in a buffer from `makeBuffer`, which `spoil` then gets. */
function rehoused(makeBuffer, { offset = 0, spoil } = {}) {
  return (values) => {
    const a = plain(values);
    const buffer = makeBuffer(a.nbytes + offset);
    const copy = np.ndarray(a.shape, { dtype: a.dtype, buffer, offset });
    np.copyto(copy, a);
    spoil?.(buffer);
    return held(copy);
  };
}

const fixed = (bytes) => new ArrayBuffer(bytes);
const elastic = (bytes) => new ArrayBuffer(bytes, { maxByteLength: 2 * bytes });
const halve = (buffer) => buffer.resize(buffer.byteLength >> 1);

function changed(a, change) {
  const copy = np.copy(plain(a));
  change(copy);
  return held(copy);
}

/** Each takes anything like an array, and gives an array that is unusual in one way. */
const VARIANTS = {
  reversed: (a) => held(np.flip(a)),
  fortran: (a) => held(np.asfortranarray(plain(a))),
  stepped: (a) => held(np.stack([plain(a), plain(a)], -1).get('..., 0')),
  repeated: (a) => held(np.asStrided(plain(a), { strides: plain(a).shape.map(() => 0) })),
  swapped: (a) => held(plain(a).astype(plain(a).dtype.newbyteorder())),
  emptied: (a) => held(np.atleast1d(plain(a)).get(':0')),
  stacked: (a) => held(np.stack([plain(a), plain(a)])),
  long: (a) => held(np.resize(plain(a), [2100, ...plain(a).shape.slice(1)])),
  first: (a) => held(np.resize(plain(a), [])),
  masked: (a) => held(np.ma.array(plain(a), { mask: np.resize([false, true], plain(a).shape) })),
  readonly: (a) => changed(a, (copy) => (copy.flags.writeable = false)),
  unaligned: rehoused(fixed, { offset: 1 }),
  shared: rehoused((bytes) => new SharedArrayBuffer(bytes)),
  resizable: rehoused(elastic),
  shrunk: rehoused(elastic, { spoil: halve }),
  detached: rehoused(fixed, { spoil: detach }),
  disposed: (a) => changed(a, (copy) => copy.dispose()),
  recycled(a) {
    let escaped;
    np.scope(() => void (escaped = np.copy(plain(a))));
    return escaped;
  },
};

const MEDDLING = {
  dispose: (a) => a.dispose(),
  detach: (a) => a.storage.memory.isShared || detach(a.storage.expose('meddle')),
  shrink: (a) => a.storage.memory.buffer.resizable && halve(a.storage.memory.buffer),
  move: (a) => a.storage.expose('meddle'),
  protect: (a) => (a.flags.writeable = false),
  overwrite: (a) => a.flags.writeable && 'iuf'.includes(a.dtype.kind) && a.fill(99),
  // Takes over the frame, and moves on to another slab.
  reenter: () => [0, 1, 2, 3, 4].map(() => np.add(np.ones(2000), 1)),
};

/** Does to the case's arrays, and to any `others`, what user code might in the middle of a call. */
function meddle(how, others = []) {
  if (++meddlings > MOST_MEDDLINGS) return;
  for (const a of [...arrays, ...others.flat()]) {
    if (a instanceof np.NDArray && a.storage.isLive) MEDDLING[how](a);
  }
}

function meddling(how, callback) {
  const wrapper = (...args) => {
    const result = callback(...args);
    meddle(how, args);
    return result;
  };
  return Object.defineProperty(wrapper, 'length', { value: callback.length });
}

/** Gives a property of a list or an object a getter, which acts from its `nth` reading on. */
function trapped(owner, key, nth, act) {
  const value = owner[key];
  let readings = 0;
  const get = () => (++readings < nth ? value : act(value, owner));
  return Object.defineProperty(owner, key, { get, enumerable: true, configurable: true });
}

function nested(depth, value) {
  for (let i = 0; i < depth; i++) value = [value];
  return value;
}

function cyclic() {
  const list = [];
  list.push(list, list);
  return list;
}

function spoiled(View, how) {
  const buffer = elastic(32);
  const view = View ? new View(buffer, 8, 2) : buffer;
  if (how === 'detach') detach(buffer);
  else buffer.resize(4);
  return view;
}

const props = {
  np,
  ...VARIANTS,
  ...{ cyclic, file, held, inside, meddle, meddling, nested, spoiled, trapped },
  bytes: (text) => Buffer.from(text, 'latin1'),
  many: (length, value) => new Array(length).fill(value),
  cast: (a, dtype) => held(plain(a).astype(dtype)),
  filled: (dtype, shape, values) => held(np.resize(np.astype(values, dtype), shape)),
  /** An array with any bits, including those that no conversion makes. */
  noise(dtype, shape, pattern) {
    const { nbytes } = np.zeros(shape, { dtype });
    return held(np.ndarray(shape, { dtype, buffer: Buffer.alloc(nbytes, pattern, 'hex') }));
  },
  used: (receiver, use) => (use(receiver), receiver),
  fail() {
    throw new Error('thrown by the case');
  },
};

/** Undoes what a case may have done to the process. */
function reset() {
  [arrays, meddlings] = [[], 0];
  np.setThreads(1);
  np.seterr(errorSettings);
  np.setPrintoptions(printOptions);
}

module.exports = { MEDDLING, props, reset, VARIANTS };
