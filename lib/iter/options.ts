// The arguments of nditer, checked as far as that needs no shapes.
import { requireArray, toNDArray } from '../convert/from-values';
import type { ArrayInput } from '../convert/value-types';
import {
  type Casting,
  type Options,
  type Order,
  readCasting,
  readInteger,
  readIntegers,
  readOrder,
  readString,
} from '../core/arguments';
import { describe, suggest } from '../core/describe';
import { ValueError } from '../core/errors';
import { checkDimensions, checkSize, MAX_DIMS } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { type DType, type DTypeLike, dtypes, nativeOf, readDType } from '../dtype/dtype';
import { commonDType } from '../dtype/promotion';

export const MAX_OPERANDS = 32;
const DEFAULT_BUFFERSIZE = 8192;

const FLAGS = [
  'buffered',
  'c_index',
  'f_index',
  'multi_index',
  'external_loop',
  'common_dtype',
  'delay_bufalloc',
  'grow_inner',
  'ranged',
  'reduce_ok',
  'zerosize_ok',
  'refs_ok',
  'copy_if_overlap',
  'dont_negate_strides',
] as const;
const ACCESS_FLAGS = ['readonly', 'writeonly', 'readwrite'] as const;
const OPERAND_FLAGS = [
  ...ACCESS_FLAGS,
  'copy',
  'updateifcopy',
  'nbo',
  'aligned',
  'contig',
  'allocate',
  'no_subtype',
  'no_broadcast',
  'arraymask',
  'writemasked',
  'overlap_assume_elementwise',
] as const;

/** One of the `flags` of `np.nditer`. */
export type IteratorFlag = (typeof FLAGS)[number];
/** One of an operand's `opFlags` in `np.nditer`. */
export type OperandFlag = (typeof OPERAND_FLAGS)[number];
/** `null` asks for an output to be allocated. */
export type OperandList = readonly (ArrayInput | null)[];

/** The options of `np.nditer`. */
export interface NditerOptions {
  flags?: readonly IteratorFlag[] | null;
  /** One list for all operands, or one for each. Default `readonly`; for `null`, `writeonly` and `allocate`. */
  opFlags?: readonly OperandFlag[] | readonly (readonly OperandFlag[])[] | null;
  /** The dtypes in which the loop sees the operands: one for all, or one for each. */
  opDtypes?: DTypeLike | readonly (DTypeLike | null)[] | null;
  /** Default `'K'`, the order of memory. */
  order?: Order;
  /** Default `'safe'`. */
  casting?: Casting;
  /** For each operand, its axis along each axis of the iteration; -1 or `null` where it has none. */
  opAxes?: readonly (readonly (number | null)[] | null)[] | null;
  /** The shape of the iteration; -1 leaves a size to the operands. */
  itershape?: readonly number[] | null;
  /** The most elements in a buffer. Default 8192. */
  buffersize?: number;
}

export const NESTED_KEYS = [
  'flags',
  'opFlags',
  'opDtypes',
  'order',
  'casting',
  'buffersize',
] as const;
export const NDITER_KEYS = [...NESTED_KEYS, 'opAxes', 'itershape'] as const;

export interface OperandSpec {
  readonly array: NDArray | undefined;
  readonly flags: ReadonlySet<OperandFlag>;
  readonly dtype?: DType;
  readonly axes?: readonly number[];
}

export interface Spec {
  readonly fn: string;
  readonly operands: readonly OperandSpec[];
  readonly flags: ReadonlySet<IteratorFlag>;
  readonly order: Order;
  readonly casting: Casting;
  readonly itershape?: readonly number[];
  readonly buffersize: number;
}

export const isRead = ({ flags }: OperandSpec): boolean => !flags.has('writeonly');
export const isWritten = ({ flags }: OperandSpec): boolean => !flags.has('readonly');

export function readList(fn: string, name: string, value: unknown, most: number): unknown[] {
  if (!Array.isArray(value))
    throw new TypeError(`${fn}: '${name}' must be a list, not ${describe(value)}`);
  if (value.length > most)
    throw new ValueError(`${fn}: '${name}' takes at most ${most} entries, not ${value.length}`);
  return Array.from(value as unknown[]);
}

function readFlags<Flag extends string>(
  fn: string,
  name: string,
  value: unknown,
  known: readonly Flag[],
): Set<Flag> {
  const flags = readList(fn, name, value, 64).map((flag) => readString(fn, name, flag) as Flag);
  const unknown = flags.find((flag) => !known.includes(flag));
  if (unknown === undefined) return new Set(flags);
  throw new ValueError(
    `${fn}: unknown flag ${describe(unknown)} in '${name}'; ${suggest(unknown, known)}`,
  );
}

function readPerOperand(fn: string, name: string, value: unknown, count: number): unknown[] {
  const list = readList(fn, name, value, MAX_OPERANDS);
  if (list.length === count) return list;
  throw new ValueError(
    `${fn}: '${name}' needs an entry for each of ${count} operands, but has ${list.length}`,
  );
}

export function readAxisMap(fn: string, name: string, value: unknown): number[] {
  return readList(fn, name, value, MAX_DIMS).map((entry) => {
    const axis = entry === null ? -1 : readInteger(fn, name, entry);
    if (axis < -1 || axis >= MAX_DIMS)
      throw new ValueError(`${fn}: axis ${axis} in '${name}' is out of range`);
    return axis;
  });
}

function readItershape(fn: string, value: unknown): number[] {
  const shape = readIntegers(fn, 'itershape', value).map((size) => Math.max(size, -1));
  checkDimensions(fn, shape.length);
  checkSize(fn, shape.map(Math.abs), 1);
  return shape;
}

function readOperands(
  fn: string,
  op: unknown,
  options: Options<keyof NditerOptions>,
): OperandSpec[] {
  const values = Array.isArray(op) ? readList(fn, 'op', op, MAX_OPERANDS) : [op];
  if (values.length === 0) throw new ValueError(`${fn}: at least one operand is required`);
  const { opFlags, opDtypes, opAxes } = options;
  const spread = (name: string, value: unknown, isShared: boolean): unknown[] =>
    isShared || value === undefined || value === null
      ? values.map(() => value)
      : readPerOperand(fn, name, value, values.length);
  const flagLists = spread(
    'opFlags',
    opFlags,
    Array.isArray(opFlags) && typeof opFlags[0] === 'string',
  );
  const types = spread('opDtypes', opDtypes, !Array.isArray(opDtypes));
  const maps = spread('opAxes', opAxes, false);
  return values.map((value, i) => {
    const usual = value === null ? ['writeonly', 'allocate'] : ['readonly'];
    const flags = readFlags(fn, 'opFlags', flagLists[i] ?? usual, OPERAND_FLAGS);
    const [type, map] = [types[i] ?? undefined, maps[i] ?? undefined];
    const isTarget = flags.has('readwrite') || flags.has('writeonly');
    return {
      array:
        value === null
          ? undefined
          : isTarget
            ? requireArray(fn, `op[${i}]`, value)
            : toNDArray(fn, value),
      flags,
      dtype: type === undefined ? undefined : readDType(fn, type, 'opDtypes'),
      axes: map === undefined ? undefined : readAxisMap(fn, 'opAxes', map),
    };
  });
}

export function readSpec(fn: string, op: unknown, options: Options<keyof NditerOptions>): Spec {
  const itershape = options.itershape ?? undefined;
  const buffersize = readInteger(fn, 'buffersize', options.buffersize ?? 0);
  return {
    fn,
    flags: readFlags(fn, 'flags', options.flags ?? [], FLAGS),
    operands: readOperands(fn, op, options),
    order: readOrder(fn, options.order, 'K'),
    casting: readCasting(fn, options.casting, 'safe'),
    itershape: itershape === undefined ? undefined : readItershape(fn, itershape),
    buffersize: buffersize > 0 ? buffersize : DEFAULT_BUFFERSIZE,
  };
}

export function tracksIndex(flags: Spec['flags']): boolean {
  return flags.has('c_index') || flags.has('f_index');
}

export function checkFlags(fn: string, flags: Spec['flags']): void {
  if (flags.has('c_index') && flags.has('f_index'))
    throw new ValueError(`${fn}: 'c_index' and 'f_index' exclude each other`);
  if (!flags.has('external_loop')) return;
  if (tracksIndex(flags) || flags.has('multi_index'))
    throw new ValueError(`${fn}: 'external_loop' cannot be used while an index is tracked`);
}

function problemWith(operand: OperandSpec, iteration: Spec['flags']): string | undefined {
  const { array, flags } = operand;
  if (ACCESS_FLAGS.filter((flag) => flags.has(flag)).length !== 1)
    return `needs exactly one of '${ACCESS_FLAGS.join("', '")}'`;
  if (isWritten(operand) && flags.has('copy') && !flags.has('updateifcopy'))
    return `is written, so it needs 'updateifcopy' in place of 'copy'`;
  if (flags.has('allocate') && !isWritten(operand)) return `has 'allocate', so it must be written`;
  if (array)
    return array.size === 0 && !iteration.has('zerosize_ok')
      ? `is empty, which needs 'zerosize_ok'`
      : undefined;
  if (!flags.has('allocate')) return `is null, which needs 'allocate'`;
  if (isRead(operand) && iteration.has('buffered') && !iteration.has('delay_bufalloc'))
    return `is allocated and read, so 'buffered' needs 'delay_bufalloc'`;
  return undefined;
}

export function checkSpec({ fn, flags, operands }: Spec): void {
  checkFlags(fn, flags);
  if (flags.has('ranged') && flags.has('external_loop') && !flags.has('buffered'))
    throw new ValueError(`${fn}: 'ranged' with 'external_loop' needs 'buffered'`);
  operands.forEach((operand, i) => {
    const problem = problemWith(operand, flags);
    if (problem) throw new ValueError(`${fn}: operand ${i} ${problem}`);
  });
}

/** The dtype in which the loop sees each operand, unless an output's cannot be told. */
export function resolveDTypes({ flags, operands }: Spec): DType[] | undefined {
  const own = operands.map(({ array, dtype, flags }) => {
    if (!array) return dtype ?? (flags.has('arraymask') ? dtypes.bool : undefined);
    return flags.has('nbo') ? nativeOf(dtype ?? array.dtype) : (dtype ?? array.dtype);
  });
  const shared = flags.has('common_dtype');
  if (!shared && !own.includes(undefined)) return own as DType[];
  const votes = own.filter((dtype, i) => dtype && (shared || isRead(operands[i]))) as DType[];
  if (votes.length === 0) return undefined;
  // NumPy keeps the byte order of a lone array, unless it is 0-d.
  const isScalar = operands.some(
    ({ array, dtype }, i) => array?.ndim === 0 && !dtype && (shared || isRead(operands[i])),
  );
  const common = votes.length === 1 && !isScalar ? votes[0] : commonDType(votes);
  return own.map((dtype) => (shared ? common : (dtype ?? common)));
}
