// Everything that can be called, each with valid calls to start from.
const np = require('ndcore');
const { groupBy } = require('../../support/group-by');
const { reset } = require('../props');
const {
  accessOf,
  functionsIn,
  isOurClass,
  membersOf,
  membersOfFunction,
  prototypesOf,
} = require('./members');
const { recordSamples } = require('./samples');

// Valid calls of kinds that the examples lack.
const EXTRAS = [
  `np.nditer([np.ones([2, 3]), null], { flags: ['multi_index', 'ranged', 'c_index'] }).reset()`,
  `np.nditer([np.ones([2, 3])], { flags: ['buffered', 'external_loop', 'delay_bufalloc'] })`,
  `np.nditer([np.ones(3, 'f4')], { opFlags: [['readwrite', 'updateifcopy']], opDtypes: ['f8'], casting: 'same_kind' })`,
  `np.loadChunks(np.toNpy(np.ones([4, 2])), 2)`,
  `np.ma.array(np.array([[1, 2]], 'i4,f8')).field('f0').astype('i4').not()`,
  `np.ma.array([1, 2]).item(1)`,
  `const [a, b] = [np.ones([2, 3]), np.arange(3)];
   np.add.reduce(a, { axis: 1 }); np.add.accumulate(a); np.add.reduceat(a, [0, 1]); np.add.outer(a, b);
   np.add.at(b, [0, 0], 1); np.negative.at(b, [1]);
   for (const search of ['any', 'all', 'first', 'count']) np.less[search](a, b, { axis: 1 })`,
  `np.savez('a.npz', { x: [1] }); np.load('a.npz').forEach((a) => a)`,
  `const [a, m] = [np.eye(2, { dtype: 'i4' }), np.ma.array(np.arange(2))];
   a.compress([true, false]); a.choose([1, 2]); a.swapaxes(0, 1); np.zeros(2, 'i4,f8').field('f0');
   for (const name of ['and', 'or', 'xor']) [a[name](1), m[name](1)]; m.get(0)[Symbol.toPrimitive]('number')`,
  `const it = np.nditer([np.ones([2, 3], 'f4')], { flags: ['multi_index'], opFlags: [['readwrite']] });
   it.set(0, 1); it.removeAxis(0)`,
  `np.fromArrow(np.toArrow(np.array([[1, 'a']], 'i4,U1')))`,
];

const lastName = (name) => name.replace(/.*\./, '');

function ownerName(value) {
  if (typeof value === 'function') return isOurClass(value) ? value.name : 'function';
  return prototypesOf(value)[0]?.constructor.name ?? 'object';
}

/** The methods, getters and setters of the values that the examples came by. */
function memberEntries(made) {
  const entries = new Map();
  const add = (name, entry, receiver) => {
    if (!entries.has(name)) entries.set(name, { name, ...entry, receivers: [] });
    entries.get(name).receivers.push(receiver);
  };
  const membersByPrototype = new Map();
  const inherited = (prototype) =>
    membersByPrototype.get(prototype) ??
    membersByPrototype.set(prototype, membersOf(prototype)).get(prototype);
  const membersOfValue = (value, owner) => {
    if (owner === 'function') return membersOfFunction(value);
    return owner === 'object' ? membersOf(value) : prototypesOf(value).flatMap(inherited);
  };
  for (const [value, receiver] of made) {
    const owner = ownerName(value);
    if (owner === 'function' && receiver.endsWith(')')) add('function()', { access: '' }, receiver);
    for (const [key, { get, set }] of membersOfValue(value, owner)) {
      const access = accessOf(key);
      add(owner + access, { access, form: get && 'get' }, receiver);
      if (set) add(`${owner}${access}=`, { access, form: 'set' }, receiver);
    }
  }
  return [...entries.values()];
}

function functionEntries(calls) {
  // The error classes have the engine's constructor.
  const functions = functionsIn(np, 'np').filter(([, f]) => !(f.prototype instanceof Error));
  const byPath = new Map(functions);
  const byFunction = groupBy(calls, ({ callee }) => byPath.get(callee));
  const byName = groupBy(calls, ({ callee }) => lastName(callee));
  return functions.flatMap(([name, f]) => {
    const twin = byPath.get(name.replace(/\.(promises|ma)\./, '.'));
    const samples = byFunction.get(f) ?? byFunction.get(twin) ?? byName.get(lastName(name)) ?? [];
    const entry = { name, callee: name, samples, arity: f.nin ?? f.length };
    if (!isOurClass(f)) return entry;
    const statics = membersOf(f)
      .filter(([, { value }]) => value)
      .map(([key]) => name + accessOf(key));
    return [
      { ...entry, callee: `new ${name}` },
      ...statics.map((callee) => ({ name: callee, callee, samples: [], arity: 1 })),
    ];
  });
}

function samplesOfMember({ form, access, receivers }, byAccess, byName) {
  // A setter takes what its getter gives.
  if (form === 'set') return receivers.map((receiver) => ({ receiver, args: [receiver + access] }));
  const own = byAccess.get(access)?.filter(({ receiver }) => receivers.includes(receiver)) ?? [];
  if (own.length > 0) return own;
  return byName.get(lastName(access))?.map(({ args }) => ({ args: args.slice(1) })) ?? [];
}

/**
 * An entry has a `name`, `samples`, and either a `callee` or `receivers` and an `access`.
 * One without a sample of its own borrows those of its aliases and namesakes.
 */
function buildCatalog() {
  const { calls, made } = recordSamples(EXTRAS);
  reset();
  const plainCalls = calls.filter(({ callee }) => callee);
  const byName = groupBy(plainCalls, ({ callee }) => lastName(callee));
  const byAccess = groupBy(calls, ({ access }) => access);
  // `promises.call` takes a function that the library has made, and then its arguments.
  for (const { receiver, args } of byAccess.get(''))
    plainCalls.push({ callee: 'np.promises.call', args: [receiver, ...args] });
  const members = memberEntries(made).map((entry) => ({
    ...entry,
    samples: samplesOfMember(entry, byAccess, byName),
  }));
  const values = [...made].filter(([value]) => !(value instanceof np.NDArray));
  const kinds = groupBy(values, ([value]) => ownerName(value));
  const oddments = [...kinds.values()].map((kind) => kind.map(([, source]) => source));
  return { entries: [...functionEntries(plainCalls), ...members], calls, oddments };
}

module.exports = { buildCatalog };
