// What the core decides about an iteration. It holds nothing afterwards, so user code may run freely.
import { assign } from '../convert/assign';
import { checkCast } from '../convert/check-cast';
import { CASTINGS, ORDERS } from '../core/arguments';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { adopt, standIn } from '../core/stand-in';
import { type DType, dtypes as builtins } from '../dtype/dtype';
import { castAllowed } from '../dtype/promotion';
import {
  checkSpec,
  isRead,
  isWritten,
  type IteratorFlag,
  MAX_OPERANDS,
  type OperandFlag,
  resolveDTypes,
  type Spec,
} from './options';

export interface Axis {
  readonly size: number;
  /** Which axis of the broadcast shape this is, while axes are not merged. */
  readonly source: number;
  readonly reversed: boolean;
  /** For each operand, and then for the flat index if one is tracked. */
  readonly strides: readonly number[];
}

export interface Geometry {
  /** The fastest first. */
  readonly axes: readonly Axis[];
  /** As `strides`: the offsets of the first element visited. */
  readonly origins: readonly number[];
}

/** An operand, ready to be visited. */
export interface Lane {
  /** The operand, or the copy that stands in for it. */
  readonly array: NDArray;
  /** Where a written copy belongs. */
  readonly original: NDArray | undefined;
  readonly dtype: DType;
  readonly flags: ReadonlySet<OperandFlag>;
  readonly read: boolean;
  readonly written: boolean;
  /** Whether it always goes through a buffer. */
  readonly converted: boolean;
}

// The values of native/iter/iterator.h.
const ITERATION_BITS: Partial<Record<IteratorFlag, number>> = {
  buffered: 1 << 0,
  reduce_ok: 1 << 1,
  copy_if_overlap: 1 << 2,
  dont_negate_strides: 1 << 3,
};
const OPERAND_BITS: Partial<Record<OperandFlag, number>> = {
  readonly: 1,
  writeonly: 2,
  readwrite: 3,
  no_broadcast: 1 << 4,
  aligned: 1 << 5,
  contig: 1 << 6,
  arraymask: 1 << 7,
  writemasked: 1 << 8,
  overlap_assume_elementwise: 1 << 9,
  copy: 1 << 16,
  updateifcopy: 1 << 16,
};

function bitsOf<Flag extends string>(
  flags: ReadonlySet<Flag>,
  bits: Partial<Record<Flag, number>>,
): number {
  return [...flags].reduce((all, flag) => all | (bits[flag] ?? 0), 0);
}

function countDimensions({ fn, operands, itershape }: Spec): number {
  const lengths = [itershape, ...operands.map(({ axes }) => axes)].flatMap(
    (list) => list?.length ?? [],
  );
  if (new Set(lengths).size <= 1) return lengths[0] ?? 0;
  throw new ValueError(
    `${fn}: 'itershape' and the lists in 'opAxes' must be of one length, not ${lengths.join(', ')}`,
  );
}

function putSpec(request: Request, spec: Spec, dtypes: readonly DType[]): void {
  const putList = (list: readonly number[] | undefined): void => {
    request.put(Number(list !== undefined));
    for (const value of list ?? []) request.put(value);
  };
  request.put(spec.operands.length);
  request.put(bitsOf(spec.flags, ITERATION_BITS));
  request.put(ORDERS.indexOf(spec.order));
  request.put(CASTINGS.indexOf(spec.casting));
  request.put(countDimensions(spec));
  putList(spec.itershape);
  spec.operands.forEach(({ array, flags, axes }, i) => {
    request.put(bitsOf(flags, OPERAND_BITS));
    request.putDType(dtypes[i]);
    putList(axes);
    request.putOperand(array);
  });
}

/** Checks the casts, and gives the core integers in place of objects, with a cast wherever one is due. */
function withoutObjects(spec: Spec, seen: readonly DType[]): [Spec, readonly DType[]] {
  const { fn, casting } = spec;
  const first = spec.operands.findIndex(
    ({ array }, i) => array?.dtype.kind === 'O' || seen[i].kind === 'O',
  );
  if (first < 0) return [spec, seen];
  if (!spec.flags.has('refs_ok'))
    throw new TypeError(`${fn}: operand ${first} holds objects, which needs 'refs_ok'`);
  const types = seen.slice();
  const operands = spec.operands.map((operand, i) => {
    const { array } = operand;
    if (array && isRead(operand)) checkCast(fn, array.dtype, seen[i], casting);
    if (array && isWritten(operand)) checkCast(fn, seen[i], array.dtype, casting);
    const integer = [array?.dtype, seen[i]].includes(builtins.int64)
      ? builtins.uint64
      : builtins.int64;
    if (seen[i].kind === 'O') types[i] = integer;
    return { ...operand, array: array && standIn(array, integer) };
  });
  return [{ ...spec, operands, casting: 'unsafe' }, types];
}

// Small integers are stored as such, so that views look alike to V8.
function takeInteger(request: Request): number {
  const value = request.take();
  return (value | 0) === value ? value | 0 : value;
}

function takeAxes(request: Request, count: number): Axis[] {
  const take = (): number => takeInteger(request);
  return request.takeList(take(), () => ({
    size: take(),
    source: take(),
    reversed: take() === 1,
    strides: request.takeList(count, take),
  }));
}

/** Whether a copy or buffer starts with the operand's values. If not, it starts with zeros. */
export function isPreloaded(read: boolean, stored: DType, seen: DType): boolean {
  return read || castAllowed(stored, seen, 'safe');
}

/** Broadcasts, orders the axes, and makes the outputs and copies. The axes are not merged. */
export function outline(spec: Spec): { lanes: Lane[]; geometry: Geometry } {
  checkSpec(spec);
  const { fn, operands } = spec;
  const dtypes = resolveDTypes(spec);
  const seen = dtypes ?? operands.map(({ array }) => array?.dtype ?? builtins.bool);
  const forCore = withoutObjects(spec, seen);
  const request = new Request(fn);
  putSpec(request, ...forCore);
  request.invoke(operations.outlineIteration);

  const verdicts = operands.map(() => ({
    copied: request.take() === 1,
    converted: request.take() === 1,
    origin: takeInteger(request),
  }));
  const axes = takeAxes(request, operands.length);
  request.take();
  const made = operands.map(({ array }) => (array ? undefined : request.takeArray()));
  const copies = verdicts.map(({ copied }) => (copied ? request.takeArray() : undefined));
  const asSeen = (a: NDArray | undefined, i: number): NDArray | undefined =>
    a && seen[i].kind === 'O' ? adopt(fn, a) : a;
  const given = operands.map(({ array }, i) => array ?? (asSeen(made[i], i) as NDArray));
  const arrays = given.map((array, i) => asSeen(copies[i], i) ?? array);
  // As in NumPy, a fault in the shapes is reported before this one.
  if (!dtypes)
    throw new TypeError(
      `${fn}: an allocated operand needs an entry in 'opDtypes' if no operand is read`,
    );
  const lanes = operands.map((operand, i): Lane => {
    const [{ copied, converted }, array, dtype] = [verdicts[i], arrays[i], dtypes[i]];
    const [read, written] = [isRead(operand), isWritten(operand)];
    if (copied && isPreloaded(read, given[i].dtype, dtype)) assign(fn, array, given[i]);
    const original = copied && written ? given[i] : undefined;
    return { array, original, dtype, flags: operand.flags, read, written, converted };
  });
  return { lanes, geometry: { axes, origins: verdicts.map(({ origin }) => origin) } };
}

/** Joins the axes that every operand crosses at one stride. */
export function merged(fn: string, geometry: Geometry): Geometry {
  const { axes, origins } = geometry;
  // A flat index beside the most operands leaves no room; it rules out an external loop anyway.
  if (axes.length < 2 || origins.length > MAX_OPERANDS) return geometry;
  const request = new Request(fn);
  request.put(origins.length);
  request.put(axes.length);
  for (const value of axes.flatMap(({ size, strides }) => [size, ...strides])) request.put(value);
  request.invoke(operations.mergeAxes);
  return { axes: takeAxes(request, origins.length), origins };
}
