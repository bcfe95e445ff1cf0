// Valid calls of the whole interface, got by watching the examples in its TSDoc.
const fs = require('node:fs');
const path = require('node:path');
const { types } = require('node:util');
const np = require('ndcore');
const { emptyFolder, inside } = require('../sandbox');
const {
  accessOf,
  isOurClass,
  membersOf,
  membersOfFunction,
  prototypesOf,
  SOURCES,
} = require('./members');
const { literal, renderArguments } = require('./tree');

const EXAMPLES = SOURCES.flatMap((source) => [...source.matchAll(/@example\n([^]*?)\*\//g)]).map(
  ([, code]) => code.replace(/^ *\* ?/gm, ''),
);
const MODULES = ['node:fs', 'node:os', 'node:path', 'apache-arrow'];

const isObject = (value) => Object(value) === value;
const isArray = (value) => value instanceof np.NDArray || value instanceof np.ma.MaskedArray;

function sourceOfCallback(callback) {
  const source = String(callback);
  if (source.includes('[native code]'))
    return callback.name in Math ? `Math.${callback.name}` : 'Number';
  return /^(?!function|async)\w+\(/.test(source) ? `function ${source}` : source;
}

class Recorder {
  /** Each is { callee, args } for a function of `np`, or else { receiver, access, args }. */
  calls = [];
  /** The values that the library has returned, with the source that makes each again. */
  made = new Map();
  originals = new Map();
  patched = new Map();
  depth = 0;

  treeOf(value) {
    if (
      typeof value === 'string' &&
      fs.statSync(inside(value), { throwIfNoEntry: false })?.isFile()
    )
      return `file(${literal(path.basename(value))}, ${literal(fs.readFileSync(value, 'latin1'))})`;
    if (typeof value === 'string' && value.startsWith(process.cwd()))
      return literal(path.basename(value));
    if (!isObject(value)) return literal(value);
    if (this.made.has(value)) return this.made.get(value);
    if (isArray(value)) return `held(np.array(${literal(value.toArray())}))`;
    if (typeof value === 'function') return sourceOfCallback(value);
    if (Array.isArray(value)) return value.map((item) => this.treeOf(item));
    if (types.isDate(value)) return `new Date(${value.getTime()})`;
    if (types.isAnyArrayBuffer(value)) return `new ${value.constructor.name}(${value.byteLength})`;
    if (types.isTypedArray(value)) return `${value.constructor.name}.from(${literal([...value])})`;
    return Object.fromEntries(Object.entries(value).map(([k, item]) => [k, this.treeOf(item)]));
  }

  unwrap(value) {
    if (this.originals.has(value)) return this.originals.get(value);
    return Array.isArray(value) && value.some((item) => this.originals.has(item))
      ? value.map((item) => this.unwrap(item))
      : value;
  }

  /** Makes a call, and notes it if the example itself made it. */
  call(f, self, given, where) {
    const args = given.map((arg) => this.unwrap(arg));
    if (this.depth > 0) return Reflect.apply(f, this.unwrap(self), args);
    this.depth++;
    try {
      const call = { ...where(), args: args.map((arg) => this.treeOf(arg)) };
      const result = Reflect.apply(f, this.unwrap(self), args.map(inside));
      this.calls.push(call);
      const callee = call.callee ?? call.receiver + call.access;
      return this.follow(result, `${callee}(${renderArguments(call.args)})`);
    } finally {
      this.depth--;
    }
  }

  follow(value, source) {
    if (!isObject(value) || this.made.has(value)) return value;
    if (typeof value === 'function') return this.watchFunction(value, source);
    if (Array.isArray(value)) value.forEach((item, i) => this.follow(item, `${source}[${i}]`));
    else this.made.set(value, isArray(value) ? `held(${source})` : source);
    for (const prototype of prototypesOf(value)) this.watchMethods(prototype);
    return value;
  }

  watchFunction(f, source) {
    if (isOurClass(f)) return f;
    this.made.set(f, source);
    const method = (key) => ({ receiver: source, access: accessOf(key) });
    const callee = /^[\w.]+$/.test(source) ? { callee: source } : { receiver: source, access: '' };
    const watched = (...args) => this.call(f, undefined, args, () => callee);
    for (const [key] of membersOfFunction(f).filter(([, { value }]) => value))
      watched[key] = (...args) => this.call(f[key], f, args, () => method(key));
    this.originals.set(watched, f);
    return watched;
  }

  watchMethods(prototype) {
    if (this.patched.has(prototype)) return;
    const methods = membersOf(prototype).filter(([, { value, writable }]) => value && writable);
    this.patched.set(prototype, methods);
    const recorder = this;
    for (const [key, { value: method }] of methods) {
      prototype[key] = function (...args) {
        if (!recorder.made.has(this)) return method.apply(this, recorder.unwrap(args));
        const where = () => ({ receiver: recorder.made.get(this), access: accessOf(key) });
        return recorder.call(method, this, args, where);
      };
    }
  }

  watchNamespace(namespace, source) {
    const watch = ([key, value]) => {
      if (typeof value === 'function') return [key, this.watchFunction(value, `${source}.${key}`)];
      const isNamespace = isObject(value) && prototypesOf(value).length === 0;
      const follow = isNamespace ? this.watchNamespace : this.follow;
      return [key, follow.call(this, value, `${source}.${key}`)];
    };
    return Object.fromEntries(Object.entries(namespace).map(watch));
  }

  restore() {
    for (const [prototype, methods] of this.patched)
      for (const [key, descriptor] of methods) Object.defineProperty(prototype, key, descriptor);
  }
}

/** The calls that the examples and `extras` make, and the values that came of them. */
function recordSamples(extras) {
  const recorder = new Recorder();
  // Async functions take what their namesakes do, so their examples are not needed.
  const watched = recorder.watchNamespace({ ...np, promises: null }, 'np');
  const limitedRequire = (name) => (MODULES.includes(name) ? require(name) : undefined);
  for (const code of [...EXAMPLES, ...extras]) {
    try {
      new Function('np', 'require', code)(watched, limitedRequire);
    } catch {
      // The calls before the failure are still good.
    }
    emptyFolder();
  }
  recorder.restore();
  return recorder;
}

module.exports = { recordSamples };
