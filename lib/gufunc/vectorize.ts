import { toNDArray } from '../convert/from-values';
import { readElement } from '../convert/to-values';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readFunction, readOptions, readString } from '../core/arguments';
import { describe, describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, sameShape, sizeOf } from '../core/layout';
import { Access, allocate, type NDArray } from '../core/ndarray';
import { type DType, type DTypeLike, dtypes, nativeOf, readDType } from '../dtype/dtype';
import { DEFAULTS } from './arguments';
import { Collector } from './collector';
import { coreViewer, forEachCore, planCall } from './plan';
import { Signature } from './signature';

export interface VectorizeOptions<Types = OutputTypes> {
  /** The dtype of each output. Default: the common dtype of all its values. */
  otypes?: Types | null;
  /** With core dimensions, `fn` takes and returns arrays. */
  signature?: string | null;
}

/** A list of dtypes, or a string of one-letter codes. */
type OutputTypes = string | readonly DTypeLike[];

/** Gives an output its shape. `sizes` learns the core dimensions that were unknown. */
function shapeOutput(
  rows: NDArray | undefined,
  dtype: DType | undefined,
  outerShape: readonly number[],
  core: readonly number[],
  sizes: number[],
  { names }: Signature,
): NDArray {
  const found = rows?.dims.slice(1);
  core.forEach((name, k) => (sizes[name] = sizes[name] >= 0 ? sizes[name] : (found?.[k] ?? -1)));
  const expected = core.map((name) => sizes[name]);
  if (found && !sameShape(found, expected)) {
    const wanted = core.map((name) => (sizes[name] < 0 ? names[name] : sizes[name]));
    throw new ValueError(
      `vectorize: a result has shape ${describeShape(found)}, but the signature asks for [${wanted.join(', ')}]`,
    );
  }
  const shape = [...outerShape, ...expected];
  checkDimensions('vectorize', shape.length);
  if (rows) return rows.reshape(shape);
  if (dtype && !expected.includes(-1)) return allocate('vectorize', shape, dtype, 'C', true);
  throw new ValueError(
    `vectorize: with empty inputs, 'otypes' must be given and the inputs must fix every core size`,
  );
}

function readOutputTypes(value: unknown): DType[] | undefined {
  if (value === undefined || value === null) return undefined;
  if (typeof value !== 'string' && !Array.isArray(value))
    throw new TypeError(`vectorize: 'otypes' must be a list of dtypes, not ${describe(value)}`);
  return Array.from(value as Iterable<unknown>, (entry) => {
    const dtype = readDType('vectorize', entry, 'otypes');
    // As in NumPy, the results decide the length of text.
    return dtype.kind === 'S' || dtype.kind === 'U' ? dtypes[dtype.type] : dtype;
  });
}

function apply(
  fn: (...args: unknown[]) => unknown,
  signature: Signature,
  otypes: DType[] | undefined,
  args: readonly unknown[],
): NDArray[] {
  const { nin, nout, cores } = signature;
  if (args.length !== nin)
    throw new TypeError(
      `vectorize: the signature ${signature.text} takes ${nin} arguments, not ${args.length}`,
    );
  const inputs = args.map((arg) => toNDArray('vectorize', arg));
  const loop = [
    ...inputs.map(({ dtype }) => nativeOf(dtype)),
    ...new Array<DType>(nout).fill(dtypes.bool),
  ];
  const { outerShape, views, sizes } = planCall('vectorize', signature, [loop], inputs, DEFAULTS);
  const readers = views.map((view, i) => {
    view.access = Access.Locked;
    return cores[i].length > 0
      ? coreViewer(view, cores[i].length)
      : (shift: number) => readElement('vectorize', view, shift);
  });
  const collectors = Array.from(
    { length: nout },
    (_, i) => new Collector('vectorize', sizeOf(outerShape), otypes?.[i]),
  );
  forEachCore(outerShape, views, cores, (shifts) => {
    const result = fn(...readers.map((read, i) => read(shifts[i])));
    if (nout === 1) return collectors[0].add(result);
    if (!Array.isArray(result) || result.length !== nout)
      throw new ValueError(
        `vectorize: expected a list of ${nout} results, not ${describe(result)}`,
      );
    collectors.forEach((collector, i) => collector.add(result[i]));
  });
  const known = [...sizes];
  return collectors.map((collector, i) =>
    shapeOutput(collector.finish(), otypes?.[i], outerShape, cores[nin + i], known, signature),
  );
}

type Vectorized<Result> = (...args: ArrayInput[]) => Result;
type Several = readonly [DTypeLike, DTypeLike, ...DTypeLike[]];

/**
 * Makes a function of JavaScript values broadcast over arrays. For several outputs, which `otypes` or
 * `signature` must declare, `fn` returns a list. It is a convenience, and runs at JavaScript's speed.
 * @example
 * np.vectorize((x, y) => (x > y ? x - y : 0))([1, 5], 2).toArray(); // [0, 3]
 * np.vectorize((row) => row.max() - row.min(), { signature: '(n)->()' })([[1, 4], [2, 9]]).toArray(); // [3, 7]
 */
export function vectorize(
  fn: (...args: never[]) => unknown,
  options:
    | Several
    | (VectorizeOptions &
        ({ otypes: Several } | { signature: `${string}->${string})${string}(${string}` })),
): Vectorized<NDArray[]>;
export function vectorize(
  fn: (...args: never[]) => unknown,
  options?: OutputTypes | VectorizeOptions,
): Vectorized<NDArray>;
export function vectorize(fn: unknown, options?: unknown): Vectorized<NDArray | NDArray[]> {
  checkArgumentCount('vectorize', arguments.length, 2);
  const body = readFunction('vectorize', 'fn', fn);
  const settings = readOptions('vectorize', options, ['otypes', 'signature']);
  const otypes = readOutputTypes(settings.otypes);
  const text = settings.signature ?? undefined;
  const declared =
    text === undefined
      ? undefined
      : new Signature('vectorize', readString('vectorize', 'signature', text));
  if (otypes && otypes.length !== (declared?.nout ?? Math.max(otypes.length, 1))) {
    throw new ValueError(`vectorize: 'otypes' must have one dtype per output`);
  }
  const scalars = (count: number): string => new Array(count).fill('()').join(',');
  return (...args) => {
    if (args.length === 0)
      throw new TypeError('vectorize: the function needs at least one argument');
    const results = apply(
      body,
      declared ??
        new Signature('vectorize', `${scalars(args.length)}->${scalars(otypes?.length ?? 1)}`),
      otypes,
      args,
    );
    return results.length === 1 ? results[0] : results;
  };
}
