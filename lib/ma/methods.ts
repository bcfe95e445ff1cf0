// The members of MaskedArray that compute.
import { astype } from '../convert/copy';
import { checkArgumentCount, isPlainObject } from '../core/arguments';
import { describeShape } from '../core/describe';
import { hasOrder, type NDArray } from '../core/ndarray';
import { arrayUfunc, onFunction, onStatistic } from '../core/override';
import { readItem } from '../indexing/access';
import { clip } from '../ufunc/clip';
import { OPERATORS } from '../ufunc/methods';
import { getMasked, setMasked } from './indexing';
import { masked, MaskedArray, rearranged, refusal } from './masked-array';
import { sortInPlace } from './order';
import { compressed, filled } from './parts';
import { maskedRepr, maskedStr } from './print';
import { answerFunction, answerUfunc } from './protocol';
import { fieldOf } from './records';
import * as reductions from './reductions';

type Call = (...args: unknown[]) => unknown;

function define(name: PropertyKey, value: unknown): void {
  Object.defineProperty(MaskedArray.prototype, name, { value, writable: true, configurable: true });
}

/** JavaScript values with `null` wherever the mask's values, which nest alike, are true. */
function blanked(values: unknown, flags: unknown): unknown {
  if (typeof flags === 'boolean') return flags ? null : values;
  if (Array.isArray(flags)) return flags.map((flag, i) => blanked((values as unknown[])[i], flag));
  const fields = Object.entries(flags as object);
  return Object.fromEntries(
    fields.map(([name, flag]) => [name, blanked((values as Record<string, unknown>)[name], flag)]),
  );
}

/** The data's layout decides what 'A' and 'K' mean, since the mask's may differ. */
function withFixedOrder(fn: string, data: NDArray, args: readonly unknown[]): readonly unknown[] {
  const last = args.at(-1);
  const order = isPlainObject(last) ? last.order : last;
  if (order !== 'A' && (order !== 'K' || fn === 'reshape')) return args;
  const fixed = hasOrder(data, 'F') && !hasOrder(data, 'C') ? 'F' : 'C';
  return args.with(-1, isPlainObject(last) ? { ...last, order: fixed } : fixed);
}

function moved(a: MaskedArray, name: string, args: readonly unknown[]): MaskedArray {
  const fixed = name === 'copy' ? args : withFixedOrder(name, a.data, args);
  const result = rearranged(
    a,
    (part) => (Reflect.get(part, name) as Call).apply(part, [...fixed]) as NDArray,
  );
  const [sharesData, sharesMask] = [
    result.data.storage === a.data.storage,
    result.hidden?.storage === a.hidden?.storage,
  ];
  // A copy of the data must not keep a view of the mask, or writing to it would unmask the original.
  if (!sharesData && sharesMask) result.hidden = result.hidden?.copy();
  return result;
}

function* alongFirstAxis(a: MaskedArray): IterableIterator<MaskedArray> {
  for (let i = 0; i < a.shape[0]; i++) yield getMasked(a, [i]);
}

const MEMBERS: ThisType<MaskedArray> & Record<PropertyKey, unknown> = {
  [arrayUfunc]: answerUfunc,
  [onFunction]: answerFunction,

  [onStatistic](fn: string, options: unknown): unknown {
    if (!Object.hasOwn(FUNCTIONS, fn)) throw refusal(fn);
    return (Reflect.get(FUNCTIONS, fn) as Call)(this, options);
  },

  get(...indices: unknown[]): MaskedArray {
    return getMasked(this, indices);
  },

  set(...args: unknown[]): void {
    if (args.length < 2)
      throw new TypeError(
        `set: takes indices and then a value; for the whole array, use set('...', value)`,
      );
    setMasked(this, args.slice(0, -1), args.at(-1));
  },

  item(...indices: unknown[]): unknown {
    const value = readItem(this.data, indices);
    const flags = this.hidden ? readItem(this.hidden, indices) : false;
    return flags === true ? masked : blanked(value, flags);
  },

  field(name: string): MaskedArray {
    checkArgumentCount('field', arguments.length, 1);
    return fieldOf(this, name);
  },

  sort(options?: unknown): void {
    checkArgumentCount('sort', arguments.length, 1);
    sortInPlace(this, options);
  },

  toArray(...args: []): unknown {
    return blanked(this.data.toArray(...args), this.hidden?.toArray() ?? false);
  },

  toJSON(): unknown {
    return blanked(this.data.toJSON(), this.hidden?.toArray() ?? false);
  },

  toString(): string {
    checkArgumentCount('toString', arguments.length, 0);
    return maskedStr(this);
  },

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const { data, hidden } = this;
    if (data.storage.isLive && hidden?.storage.isLive !== false) return maskedRepr(this);
    return `masked_array(<recycled>, shape=${describeShape(data.dims)}, dtype=${data.dtype.name})`;
  },

  [Symbol.toPrimitive](hint: string): unknown {
    if (hint === 'string') return this.toString();
    if (this.ndim === 0 && this.item() === masked)
      throw new TypeError(
        'MaskedArray: JavaScript operators do not work on a masked value; test for it with === np.ma.masked',
      );
    return this.data[Symbol.toPrimitive](hint);
  },

  [Symbol.iterator](): IterableIterator<MaskedArray> {
    if (this.ndim === 0)
      throw new TypeError('MaskedArray: a 0-d array cannot be iterated; use item()');
    return alongFirstAxis(this);
  },

  dispose(): void {
    checkArgumentCount('dispose', arguments.length, 0);
    this.hidden?.dispose();
    this.data.dispose();
  },

  [Symbol.dispose](): void {
    this.dispose();
  },
};

for (const key of Reflect.ownKeys(MEMBERS)) define(key, MEMBERS[key]);

const { variance, ...named } = reductions;
const FUNCTIONS = { ...OPERATORS, ...named, var: variance, filled, compressed, clip, astype };
for (const [name, call] of Object.entries(FUNCTIONS)) {
  define(name, function (this: MaskedArray, ...args: unknown[]): unknown {
    return (call as Call)(this, ...args);
  });
}

for (const name of ['reshape', 'transpose', 'ravel', 'flatten', 'squeeze', 'swapaxes', 'copy']) {
  define(name, function (this: MaskedArray, ...args: unknown[]): MaskedArray {
    return moved(this, name, args);
  });
}

Object.defineProperty(MaskedArray.prototype, 'T', {
  get(this: MaskedArray): MaskedArray {
    return rearranged(this, (part) => part.T);
  },
});
