// Finds what is public by reflection.
const fs = require('node:fs');
const path = require('node:path');

const LIB = path.join(__dirname, '../../../lib');
const SOURCES = fs
  .readdirSync(LIB, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .sort()
  .map((name) => fs.readFileSync(path.join(LIB, name), 'utf8'));

const HIDDEN =
  /^ {2}(?:private |protected |\/\*\* @internal[^]*?\*\/\s+)(?:(?:static|readonly|get|override) )*\*?(\w+)/gm;

/** The members that the source marks as private or internal, of each class in the library. */
const hiddenByClass = new Map(
  SOURCES.flatMap((source) => [...source.matchAll(/^(?:\w+ )*class (\w+)[^]*?^}/gm)]).map(
    ([body, name]) => [name, [...body.matchAll(HIDDEN)].map(([, member]) => member)],
  ),
);

const isOurClass = (value) => typeof value === 'function' && hiddenByClass.has(value.name);

/** The public properties of `owner` itself that run code, as [key, descriptor]. */
function membersOf(owner) {
  const hidden = hiddenByClass.get(isOurClass(owner) ? owner.name : owner.constructor?.name) ?? [];
  const isPublic = (key) =>
    typeof key === 'string'
      ? key !== 'constructor' && !hidden.includes(key)
      : /^(Symbol|nodejs)\./.test(key.description);
  return Reflect.ownKeys(owner)
    .filter(isPublic)
    .map((key) => [key, Object.getOwnPropertyDescriptor(owner, key)])
    .filter(([, { value, get }]) => get || typeof value === 'function');
}

/** The same for a function, with what it inherits. A ufunc's getters make its methods. */
function membersOfFunction(f) {
  const chain = (owner) =>
    owner === Function.prototype ? [] : [owner, ...chain(Object.getPrototypeOf(owner))];
  const members = new Map(chain(f).flatMap(membersOf));
  return [...members].map(([key, found]) => [
    key,
    typeof f[key] === 'function' ? { value: f[key] } : found,
  ]);
}

/** The prototypes of a value that the library defines. */
function prototypesOf(value) {
  const prototype = Object.getPrototypeOf(value);
  const isOurs = prototype && hiddenByClass.has(prototype.constructor?.name);
  return isOurs ? [prototype, ...prototypesOf(prototype)] : [];
}

/** Every function in a namespace or below it, as [path, function]. */
function functionsIn(namespace, prefix) {
  return Object.keys(namespace).flatMap((key) => {
    const [value, name] = [namespace[key], `${prefix}.${key}`];
    if (typeof value === 'function') return [[name, value]];
    const isNamespace = typeof value === 'object' && value && prototypesOf(value).length === 0;
    return isNamespace ? functionsIn(value, name) : [];
  });
}

/** How source code reaches a member. */
function accessOf(key) {
  if (typeof key === 'string') return `.${key}`;
  const { description } = key;
  return description.startsWith('Symbol.') ? `[${description}]` : `[Symbol.for('${description}')]`;
}

module.exports = {
  accessOf,
  functionsIn,
  isOurClass,
  membersOf,
  membersOfFunction,
  prototypesOf,
  SOURCES,
};
