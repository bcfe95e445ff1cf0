// Calls that are nearly right: a valid one, with a few things changed.
const { groupBy } = require('../../support/group-by');
const { props, reset } = require('../props');
const { isOptions, literal, render, renderArguments } = require('./tree');
const { Values } = require('./values');

const UNKNOWN = 'zzzzzzzz';
const ARRAY = /^(held|filled|noise|cast)\(/;

const ownerOf = ({ name }) => /^\w+/.exec(name)[0];

function sourceOf({ callee, access, form }, { receiver, args }) {
  if (form === 'get') return receiver + access;
  if (form === 'set') return `${receiver}${access} = ${render(args[0] ?? 'undefined')}`;
  return `${callee ?? receiver + access}(${renderArguments(args)})`;
}

// Thousands of lists of thousands would be valid, and take minutes.
const repeated = (item, count) => `many(${item.includes('many(') ? 33 : count}, ${item})`;

function withOption({ args, ...call }, key, value) {
  const last = args.at(-1);
  const [rest, options] = last && isOptions(last) ? [args.slice(0, -1), last] : [args, {}];
  return { ...call, args: [...rest, { ...options, [key]: value }] };
}

/** The words that a call's error offers instead of a wrong one. */
function offeredBy(source) {
  try {
    new Function(...Object.keys(props), source)(...Object.values(props));
  } catch (error) {
    const [, list = ''] = /one of ('.*')/.exec(error.message.replace(`'${UNKNOWN}'`, '')) ?? [];
    return [...list.matchAll(/'([^']*)'/g)].map(([, word]) => word);
  } finally {
    reset();
  }
  return [];
}

class Calls {
  offers = new Map();

  constructor({ entries, calls, oddments }) {
    this.oddments = oddments;
    this.byOwner = groupBy(entries, ownerOf);
    this.byName = new Map(entries.map((entry) => [entry.name, entry]));
    const options = calls.flatMap(({ args }) => args.filter(isOptions).flatMap(Object.entries));
    this.knownOptions = groupBy(options, ([key]) => key);
  }

  /** Asks the function itself for its options, or with a `key`, for that option's choices. */
  offered(entry, key = UNKNOWN) {
    const twin = this.byName.get(entry.name.replace('.promises.', '.'));
    if (twin !== entry) return twin ? this.offered(twin, key) : [];
    const question = `${entry.name} ${key}`;
    if (!this.offers.has(question)) {
      const { receiver = entry.receivers?.[0], args = [] } = entry.samples[0] ?? {};
      const ask = (kept) =>
        offeredBy(sourceOf(entry, withOption({ receiver, args: kept }, key, literal(UNKNOWN))));
      const words = ask(args);
      this.offers.set(question, words.length > 0 ? words : ask(args.slice(0, -1)));
    }
    return this.offers.get(question);
  }

  optionValue(entry, key, call) {
    const { random, values } = this;
    const choices = this.offered(entry, key);
    if (random.oneIn(3)) return random.oneIn(2) ? values.any() : values.hostile();
    if (choices.length > 0) {
      const choice = () => literal(random.pick(choices));
      return /flags/i.test(key) ? random.some(0, 4, choice) : choice();
    }
    if (/dtype$/i.test(key)) return values.dtype();
    if (this.knownOptions.has(key) && random.oneIn(2)) {
      const [, value] = random.pick(this.knownOptions.get(key));
      return random.oneIn(2) ? value : this.changed(value);
    }
    const like = call.args[0] ?? values.array();
    if (key === 'where' || key === 'mask') return `cast(${render(like)}, "?")`;
    if (key === 'out' || key === 'weights') return values.variantOf(like);
    return random.either(
      () => values.number(),
      () => random.pick(['true', 'false']),
    );
  }

  trapped(tree, key) {
    const { random, values } = this;
    const act = random.either(
      () => `(value) => (meddle(${values.meddling()}), value)`,
      () => `(value) => (meddle(${values.meddling()}), value)`,
      () => `() => (${render(values.any(1))})`,
      () => `(value, owner) => ((owner.length = ${random.pick([0, 1, 9])}), value)`,
    );
    return `trapped(${render(tree)}, ${literal(key)}, ${random.pick([1, 1, 2, 3])}, ${act})`;
  }

  changedLeaf(source) {
    const { random, values } = this;
    if (/^-?[\d.]/.test(source)) return values.number();
    if (source.startsWith('"')) return values.string();
    if (/^(true|false)$/.test(source)) return String(source === 'false');
    if (/^(function|\(.*?\) =>|\w+ =>)/.test(source))
      return random.oneIn(2) ? `meddling(${values.meddling()}, ${source})` : values.callback();
    if (/^(np\.|file\()/.test(source)) return random.pick(random.pick(this.oddments));
    return random.oneIn(3) ? values.array() : values.variantOf(source);
  }

  changed(tree) {
    const { random, values } = this;
    if (random.oneIn(3)) return random.oneIn(2) ? values.any() : values.hostile();
    if (typeof tree === 'string') return this.changedLeaf(tree);
    const keys = Object.keys(tree);
    if (keys.length === 0) return values.any();
    const key = random.pick(keys);
    if (random.oneIn(4)) return this.trapped(tree, key);
    if (isOptions(tree)) return { ...tree, [key]: this.changed(tree[key]) };
    return random.either(
      () => tree.with(key, this.changed(tree[key])),
      () => tree.with(key, this.changed(tree[key])),
      () => (random.oneIn(2) ? tree.toSpliced(key, 1) : [...tree, tree[key]]),
      () => values.variantOf(tree),
      () => repeated(render(tree[key]), random.pick([33, 65, 65, 9000])),
      () => (random.oneIn(2) ? values.array() : values.variantOf(tree)),
    );
  }

  /** Changes every array in the same way, so that they still go together. */
  changedAlike({ receiver, args }) {
    const [before, after] = this.values.variantOf('@').split('@');
    const isData = (tree) =>
      Array.isArray(tree) ? tree.every(isData) : !isOptions(tree) && /^-?\d/.test(tree);
    const change = (tree) => {
      if (isOptions(tree))
        return Object.fromEntries(
          Object.entries(tree).map(([k, v]) => [k, k === 'out' ? change(v) : v]),
        );
      if (Array.isArray(tree) && !isData(tree)) return tree.map(change);
      return Array.isArray(tree) || ARRAY.test(tree) ? before + render(tree) + after : tree;
    };
    const isPlain = receiver && !receiver.includes('np.ma.');
    return { receiver: isPlain ? change(receiver) : receiver, args: args.map(change) };
  }

  /** The receiver, once another of its members has been used, or its arrays meddled with. */
  used(entry, receiver) {
    const { random, values } = this;
    const sibling = random.pick(this.byOwner.get(ownerOf(entry)));
    const use = random.oneIn(3)
      ? `meddle(${values.meddling()})`
      : sourceOf(sibling, { ...this.start(sibling), receiver: 'it' });
    return `used(${receiver}, (it) => ${use})`;
  }

  changedCall(entry, call) {
    const { random, values } = this;
    const { receiver, args } = call;
    const at = random.below(args.length || 1);
    if (random.oneIn(5)) return this.changedAlike(call);
    if (receiver && random.oneIn(4)) return { receiver: this.used(entry, receiver), args };
    const kind = random.below(20);
    if (kind < 5 && receiver?.startsWith('held(')) {
      const other = random.oneIn(2) ? values.variantOf(receiver) : values.array();
      return { args, receiver: entry.name.startsWith('Masked') ? `masked(${other})` : other };
    }
    if (kind < 12 && args.length > 0)
      return { receiver, args: args.with(at, this.changed(args[at])) };
    if (kind === 19) return { receiver, args: args.toSpliced(at, 1) };
    const keys = this.offered(entry);
    if (kind === 18 || keys.length === 0) {
      return args.length > 0 && random.below(4) > 0
        ? { receiver, args: args.with(at, this.changed(args[at])) }
        : { receiver, args: [...args, values.any()] };
    }
    const key = random.pick(keys);
    return withOption(call, key, this.optionValue(entry, key, call));
  }

  start(entry) {
    const { random, values } = this;
    const arrays = () => {
      const array = values.array();
      const other = () => (entry.receivers ? values.simple() : values.array());
      const count = entry.arity ?? random.below(3);
      return random.some(count, count, () =>
        random.oneIn(entry.receivers ? 4 : 2) ? array : other(),
      );
    };
    const hasSample = entry.samples.length > 0 && !random.oneIn(8);
    const { receiver, args } = hasSample ? random.pick(entry.samples) : { args: arrays() };
    if (!entry.receivers) return { args };
    return {
      receiver: receiver && random.oneIn(2) ? receiver : random.pick(entry.receivers),
      args,
    };
  }

  /** The source of a call of `entry`. */
  make(entry, random, changes = random.pick([0, 1, 1, 1, 1, 2, 2, 3])) {
    this.random = random;
    this.values = new Values(random, this.oddments);
    let call = this.start(entry);
    for (let i = 0; i < changes; i++) call = this.changedCall(entry, call);
    return sourceOf(entry, call);
  }
}

module.exports = { Calls };
