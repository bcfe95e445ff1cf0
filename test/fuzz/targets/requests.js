// The operations of the raw binding. Requests are overheard from calls of the library, and then
// sent again with a few of their numbers or buffers changed.
const tap = require('../tap');
const np = require('ndcore');
const { detach } = require('../../support/errors');
const { Calls } = require('../api/calls');
const { groupBy } = require('../../support/group-by');
const { buildCatalog } = require('../api/catalog');
const { literal } = require('../api/tree');
const { props, reset } = require('../props');
const { randomFor } = require('../random');
const { emptyFolder } = require('../sandbox');
const { Violation } = require('../verdict');
const { csv, loadtxt } = require('./tables');

const [SLAB_USED, ALLOCATED_AT, BODY] = [1, 2, 3];
const CASES_PER_REQUEST = 25;
const MOST_SLOTS = 512;
const MOST_BYTES = 1 << 15;
const GUARD_BYTES = 256;
const REFUSED = 'refused by the core';

const SMALL = [
  0, 0, 1, 1, 2, 3, 4, 7, 8, 16, 31, 32, 33, 64, 255, 256, 513, 0.5, -1, -2, -3, -4, -5, -6, -7, -8,
];
const HUGE = [
  8192,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32,
  2 ** 48,
  2 ** 53,
  2 ** 62,
  2 ** 63,
  1e300,
  Infinity,
  NaN,
];

// Calls that reach the operations and paths that no example does.
const EXTRAS = [
  'np.fuse((x, y) => x.mul(y).gt(1).any())([1, 2], [3, 4])',
  'np.fuse((x, y) => x.astype("f4").add(y).sum(0))([[1, 2]], [3, 4])',
  'np.sharesMemory(...((a) => [a.get("::2"), a.get("1::3")])(np.ones(40)))',
  'np.nditer([np.ones([2, 3])], { flags: ["multi_index"] }).removeMultiIndex()',
  'np.fromfile(Buffer.from("1, 2, 3"), { sep: "," })',
  'np.arange(0, 300, 1.5)',
  'np.lab.gendot(np.minimum, np.maximum)([1, 2], [3, 0])',
];

/** A second connection to the addon, whose frame and buffers are the case's to choose. */
function connectRaw() {
  const frame = new Float64Array(new SharedArrayBuffer(8192 * 8));
  let onAllocation;
  const allocate = (...args) => onAllocation(...args);
  const operations = tap.addon.connect(frame, allocate, 2, 0);

  // Bytes written beside a buffer show in its guard bands. A sanitizer sees more in an exact one.
  function guarded(bytes, bands) {
    const whole = new Uint8Array(new SharedArrayBuffer(bytes.length + 2 * GUARD_BYTES)).fill(0xa5);
    whole.set(bytes, GUARD_BYTES);
    bands.push(whole.subarray(0, GUARD_BYTES), whole.subarray(-GUARD_BYTES));
    return new DataView(whole.buffer, GUARD_BYTES, bytes.length);
  }

  function send(name, numbers, contents, { guard = false, allocator = 'honest' } = {}) {
    const bands = [];
    const house = (bytes) => (guard ? guarded(bytes, bands) : Uint8Array.from(bytes).buffer);
    const buffers = contents.map((hex) =>
      typeof hex === 'string' ? house(Buffer.from(hex, 'hex')) : hex,
    );
    onAllocation = (length) => {
      frame[ALLOCATED_AT] = allocator === 'misplaced' ? 16 : 0;
      if (allocator === 'scribbling') frame.fill(2 ** 31, BODY);
      if (allocator === 'detaching' && !guard)
        buffers
          .slice(1)
          .filter((b) => b?.byteLength && !ArrayBuffer.isView(b))
          .forEach(detach);
      if (allocator === 'aliasing') return buffers[1];
      if (allocator === 'throwing') props.fail();
      if (allocator === 'empty' || length > 1 << 20) return undefined;
      return house(Buffer.alloc(allocator === 'short' ? length >> 1 : length));
    };
    frame.fill(NaN, 0, MOST_SLOTS).set(numbers);
    const failure = operations[name](...buffers);
    if (bands.some((band) => band.some((byte) => byte !== 0xa5)))
      throw new Violation(`${name} wrote outside its buffers`);
    return failure;
  }
  return { send, allocate };
}

/** The requests that a call makes. A scope gives it a slab with no trace of earlier calls. */
function overhear(source) {
  const requests = [];
  tap.listener = (name, buffers) => {
    const numbers = tap.frame.slice(0, MOST_SLOTS);
    const bytes = buffers
      .map((b) => (ArrayBuffer.isView(b) ? b.buffer : b))
      .map((b) =>
        b.byteLength === 0
          ? Buffer.alloc(0)
          : Buffer.from(b, 0, b === buffers[0] ? numbers[SLAB_USED] : undefined),
      );
    if (bytes.every(({ length }) => length <= MOST_BYTES))
      requests.push({ name, numbers, contents: bytes.map((b) => b.toString('hex')) });
  };
  tap.frame.fill(NaN, BODY, MOST_SLOTS);
  try {
    np.scope(() => void new Function(...Object.keys(props), source)(...Object.values(props)));
  } catch {
    // What was asked before the failure will do.
  }
  tap.listener = undefined;
  reset();
  return requests;
}

/** Cuts off the part of the frame that makes no difference to the outcome. */
function trimmed(send, { name, numbers, contents }) {
  const outcome = (length) => send(name, numbers.subarray(0, length), contents);
  const whole = outcome(MOST_SLOTS);
  let [low, high] = [BODY, MOST_SLOTS];
  while (low + 1 < high) {
    const middle = (low + high) >> 1;
    if (outcome(middle) === whole) high = middle;
    else low = middle;
  }
  // A last number can be one for which NaN does as well.
  return {
    name,
    numbers: [0, numbers[SLAB_USED], 0, ...numbers.subarray(BODY, high + 2)],
    contents,
  };
}

function changedNumber(random, value, numbers) {
  const { either, pick, below } = random;
  const isArrayHeader = value >= 1 << 24 && value < 1 << 25;
  if (isArrayHeader && below(4) > 0) {
    return either(
      () => (value & ~0xff) | below(48),
      () => value ^ pick([1, 1 << 8, 1 << 16, 1 << 17, 1 << 24]),
    );
  }
  return either(
    () => pick(SMALL),
    () => pick(HUGE) * pick([1, 1, -1]),
    () => value + pick([1, -1]),
    () => value * pick([2, -1, 0.5]),
    () => pick(numbers),
    () => below(260),
  );
}

function changedBuffer(random, hex) {
  const { either, pick, below } = random;
  if (typeof hex !== 'string') return hex;
  const at = 2 * below(hex.length / 2 + 1);
  const word = pick([
    'ff',
    '80',
    '22',
    '0a',
    'ffffffffffffff7f',
    '0000000000000080',
    '0000000001000000',
    '000000000000f87f',
  ]);
  const start = word.length > 2 ? at - (at % 16) : at;
  const overwritten = () =>
    (hex.slice(0, start) + word + hex.slice(start + word.length)).slice(0, hex.length);
  return either(
    overwritten,
    overwritten,
    overwritten,
    () => hex.slice(0, at),
    () => pick([null, 7, hex.slice(0, -2)]),
  );
}

function damaged(random, request) {
  const [numbers, contents] = [[...request.numbers], [...request.contents]];
  for (let count = random.pick([1, 1, 1, 2, 3]); count > 0; count--) {
    const [slot, argument] = [1 + random.below(numbers.length - 1), random.below(contents.length)];
    if (random.oneIn(5)) contents[argument] = changedBuffer(random, contents[argument]);
    else numbers[slot] = changedNumber(random, numbers[slot], numbers);
  }
  // A huge length with a stride of zero is a valid request for years of work.
  const isEndless = (value, i) =>
    value !== request.numbers[i] &&
    value > 1e4 &&
    value < 2 ** 63 &&
    !(Math.abs(numbers[i + 1]) >= 1);
  return { numbers: numbers.map((value, i) => (isEndless(value, i) ? 2 ** 63 : value)), contents };
}

/** Functions that make the source of a call, given `random` and a number of changes. */
function callMakers() {
  const catalog = buildCatalog();
  const calls = new Calls(catalog);
  const apart = (entry) =>
    entry.samples.map((one) => ({ ...entry, samples: [one], receivers: [one.receiver] }));
  const entries = catalog.entries
    .filter(({ name, form }) => !name.includes('promises') && !form)
    .flatMap((entry) => (entry.name === 'function()' ? apart(entry) : entry))
    .flatMap((entry) => new Array(entry.name.startsWith('function.') ? 12 : 1).fill(entry));
  return [
    ...EXTRAS.map((source) => () => source),
    ...[csv().generate, loadtxt().generate].flatMap((generate) => new Array(5).fill(generate)),
    ...entries.map((entry) => (random, changes) => calls.make(entry, random, changes)),
  ];
}

function requests() {
  const { send, allocate } = connectRaw();
  const known = callMakers().flatMap((make, i) => {
    const heard = groupBy(overhear(make(randomFor(i), 0)), ({ name }) => name);
    return [...heard].map(([name, [request]]) => ({ name, make, request }));
  });
  emptyFolder();

  // Even blocks take the operations in turn. Odd ones favour those with the most kernels.
  function requestFor(block, seed) {
    const random = randomFor(seed, 'block', block);
    const name =
      block % 2 ? random.pick(known).name : tap.operations[(block / 2) % tap.operations.length];
    const ways = known.filter((way) => way.name === name);
    if (ways.length === 0) return { name, numbers: [0, 0, 0, 0], contents: [''] };
    const { make, request } = random.pick(ways);
    const varied = overhear(make(random, random.below(3))).filter((one) => one.name === name);
    return trimmed(send, varied.length > 0 ? random.pick(varied) : request);
  }

  let present = {};
  return {
    names: {
      allocate,
      request(...args) {
        if (send(...args) !== undefined) throw new Error(REFUSED);
      },
    },
    allows: ({ message }) => message === REFUSED,
    generate(random, index, seed) {
      const block = Math.floor(index / CASES_PER_REQUEST);
      if (present.block !== block) present = { block, ...requestFor(block, seed) };
      const { numbers, contents } = damaged(random, present);
      const allocator = random.oneIn(8)
        ? random.pick([
            'empty',
            'short',
            'misplaced',
            'scribbling',
            'detaching',
            'throwing',
            'aliasing',
          ])
        : 'honest';
      const args = [present.name, numbers, contents, { guard: random.oneIn(3), allocator }];
      return { subject: present.name, source: `request(${args.map(literal).join(', ')})` };
    },
  };
}

module.exports = { requests };
