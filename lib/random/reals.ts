// Uniform and normal values.
import { copyAs } from '../convert/assign';
import { requireArray, toNDArray } from '../convert/from-values';
import { readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { sameShape } from '../core/layout';
import { Access, hasOrder, isAligned, type NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { type DType, dtypes, readOptionalDType } from '../dtype/dtype';
import type { GufuncKernel } from '../gufunc/native-gufunc';
import { drawBroadcast, readPositional, readSize, type Size } from './parameters';
import { NORMAL, type Stream, UNIFORM } from './stream';

// As the low bound or the mean: adding it changes no value, not even a zero's sign.
const NO_SHIFT = -0;

const STANDARD_OPTIONS = ['size', 'dtype', 'out'] as const;

function readOut(fn: string, value: unknown, dtype: DType, size: Size): NDArray {
  const out = requireArray(fn, 'out', value);
  if (out.access !== Access.Writeable) throw new ValueError(`${fn}: 'out' is read-only`);
  if (!out.dtype.isnative || !isAligned(out) || !(hasOrder(out, 'C') || hasOrder(out, 'F')))
    throw new ValueError(`${fn}: 'out' must be contiguous, aligned and in native byte order`);
  if (out.dtype !== dtype)
    throw new TypeError(`${fn}: 'out' is ${out.dtype.name}, but 'dtype' is ${dtype.name}`);
  if (size && !sameShape(size, out.dims)) {
    throw new ValueError(
      `${fn}: 'size' is ${describeShape(size)}, but 'out' has shape ${describeShape(out.dims)}`,
    );
  }
  return out;
}

export function standardScalar(fn: string, stream: Stream, sampler: GufuncKernel): number {
  return stream.scalar(fn, sampler, dtypes.float64, NO_SHIFT, 1) as number;
}

/** `random` or `standardNormal`. */
export function drawStandard(
  fn: string,
  stream: Stream,
  sampler: GufuncKernel,
  given: unknown,
): unknown {
  const options = readOptions(fn, given, STANDARD_OPTIONS);
  const size = readSize(fn, options.size);
  const dtype = readOptionalDType(fn, options.dtype) ?? dtypes.float64;
  if (dtype !== dtypes.float64 && dtype !== dtypes.float32)
    throw new TypeError(`${fn}: 'dtype' must be float64 or float32, not ${String(dtype)}`);
  if (options.out !== undefined && options.out !== null)
    return stream.fill(fn, sampler, readOut(fn, options.out, dtype, size), NO_SHIFT, 1);
  return size
    ? stream.array(fn, sampler, size, dtype, NO_SHIFT, 1)
    : stream.scalar(fn, sampler, dtype, NO_SHIFT, 1);
}

/** An array that casts safely to float64, as float64. */
export function readReals(fn: string, name: string, value: unknown): NDArray {
  const array = toNDArray(`${fn} ('${name}')`, value);
  if (!'biuf'.includes(array.dtype.kind) || array.itemsize > 8)
    throw new TypeError(`${fn}: '${name}' must cast safely to float64, but is ${array.dtype.name}`);
  return array.dtype === dtypes.float64 ? array : copyAs(fn, array, dtypes.float64, 'C');
}

interface Distribution {
  readonly fn: string;
  readonly sampler: GufuncKernel;
  readonly keys: readonly [string, string, 'size'];
}

const UNIFORMS: Distribution = { fn: 'uniform', sampler: UNIFORM, keys: ['low', 'high', 'size'] };
const NORMALS: Distribution = { fn: 'normal', sampler: NORMAL, keys: ['loc', 'scale', 'size'] };

function isScalar(value: unknown): boolean {
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
}

function drawShifted(
  stream: Stream,
  { fn, sampler, keys }: Distribution,
  args: unknown[],
): unknown {
  const [first = 0, second = 1, size] = readPositional(fn, args, keys);
  if (isScalar(first) && isScalar(second)) {
    // Scalar draws are told apart with ===, to which the two zeros are one.
    if (!size && Number(second) !== 0)
      return stream.scalar(fn, sampler, dtypes.float64, Number(first), Number(second));
    const result = stream.array(
      fn,
      sampler,
      size ?? [],
      dtypes.float64,
      Number(first),
      Number(second),
    );
    return size ? result : result.item();
  }
  return withTemporaries(() =>
    drawBroadcast(
      fn,
      stream,
      sampler,
      [readReals(fn, keys[0], first), readReals(fn, keys[1], second)],
      size,
    ),
  );
}

// The next two scale an ordinary scalar here, as the core would, so that a run of draws is one run
// whatever its parameters.

export function drawUniform(stream: Stream, args: unknown[]): unknown {
  const [low = 0, high = 1] = args;
  if (args.length <= 2 && typeof low === 'number' && typeof high === 'number') {
    const range = high - low;
    if (range > 0 && range < Infinity)
      return low + range * standardScalar('uniform', stream, UNIFORM);
  }
  return drawShifted(stream, UNIFORMS, args);
}

export function drawNormal(stream: Stream, args: unknown[]): unknown {
  const [loc = 0, scale = 1] = args;
  if (args.length <= 2 && typeof loc === 'number' && typeof scale === 'number' && scale > 0)
    return loc + scale * standardScalar('normal', stream, NORMAL);
  return drawShifted(stream, NORMALS, args);
}
