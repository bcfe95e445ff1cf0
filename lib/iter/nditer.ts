// The public iterator: NumPy's members and their rules, over a Walker.
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readInteger, readIntegers, readOptions } from '../core/arguments';
import { describeShape } from '../core/describe';
import { IndexError, ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import type { DType } from '../dtype/dtype';
import '../indexing/methods';
import { viewIn } from './chunk';
import { shapeOf, withoutAxis } from './odometer';
import {
  checkFlags,
  type IteratorFlag,
  NDITER_KEYS,
  type NditerOptions,
  NESTED_KEYS,
  type OperandList,
  readSpec,
  tracksIndex,
} from './options';
import { type Geometry, merged } from './outline';
import { startNested, startWalker, without } from './start';
import { Walker } from './walker';

type ErrorClass = new (message: string) => Error;

/** What a step gives: a list of views for a list of operands, and one view for a bare operand. */
export type StepOf<Op> = Op extends readonly unknown[] ? NDArray[] : NDArray;

/** An iterator over one or more arrays. Make one with `nditer`. */
export class NDIter<Step = NDArray[]> implements IterableIterator<Step>, Disposable {
  private closed = false;
  private delayed: boolean;

  /** @internal */
  constructor(
    private walker: Walker,
    private readonly isBare: boolean,
    private readonly outer?: NDIter<Step>,
  ) {
    this.delayed = !outer && this.has('buffered') && this.has('delay_bufalloc');
  }

  private has(flag: IteratorFlag): boolean {
    return this.walker.settings.flags.has(flag);
  }

  private refuse(problem: string, kind: ErrorClass = ValueError): never {
    throw new kind(`${this.walker.settings.fn}: ${problem}`);
  }

  private open(): Walker {
    return this.closed ? this.refuse('the iterator is closed') : this.walker;
  }

  private ready(): Walker {
    return this.delayed ? this.refuse(`with 'delay_bufalloc', call reset() first`) : this.open();
  }

  private unfinished(walker = this.open()): Walker {
    return walker.finished ? this.refuse('the iterator is past the end') : walker;
  }

  private require(member: string, flag: IteratorFlag, isSet = true): void {
    if (this.has(flag) !== isSet)
      this.refuse(`${member} ${isSet ? 'needs' : 'is not possible with'} the flag '${flag}'`);
  }

  private requireIndex(): void {
    if (!this.hasIndex) this.refuse(`index needs the flag 'c_index' or 'f_index'`);
  }

  private readOperand(value: unknown): number {
    const [i, { nop }] = [readInteger(this.walker.settings.fn, 'operand', value), this];
    if (i < -nop || i >= nop) this.refuse(`there is no operand ${i} among ${nop}`, IndexError);
    return i < 0 ? i + nop : i;
  }

  private jump(member: string, position: number): void {
    const walker = this.open();
    if (position < walker.begin || position >= walker.end)
      this.refuse(`${member} leads outside the range ${describeShape(this.iterrange)}`, IndexError);
    walker.seek(position);
  }

  /** Starts again with other flags or axes. */
  private rebuild(flags: ReadonlySet<IteratorFlag>, geometry: Geometry): void {
    const old = this.open();
    old.flush();
    const walker = new Walker({ ...old.settings, flags }, old.lanes, geometry, old.base);
    if (walker.end === old.odometer.size) [walker.begin, walker.end] = this.iterrange;
    walker.inner = old.inner;
    if (this.outer) this.outer.walker.inner = walker;
    this.walker = walker;
    this.reset();
  }

  /** The arrays being visited: the operands, allocated outputs, and copies where any were made. */
  get operands(): NDArray[] {
    return this.open().lanes.map(({ array }) => array);
  }

  /** The dtype in which the loop sees each operand. */
  get dtypes(): DType[] {
    return this.open().lanes.map(({ dtype }) => dtype);
  }

  /** The views of the present step. */
  get value(): Step {
    const walker = this.unfinished(this.ready());
    return (this.isBare ? walker.view(0) : walker.views()) as Step;
  }

  /** With `multi_index`, the broadcast shape; otherwise the merged axes, the fastest first. */
  get shape(): number[] {
    const { axes } = this.unfinished().geometry;
    return this.hasMultiIndex ? shapeOf(axes) : axes.map(({ size }) => size);
  }

  /** The length of `shape`. */
  get ndim(): number {
    return this.open().geometry.axes.length;
  }

  /** The number of operands. */
  get nop(): number {
    return this.open().lanes.length;
  }

  /** The number of elements in the whole iteration. */
  get itersize(): number {
    return this.open().odometer.size;
  }

  /** Whether no step is left. */
  get finished(): boolean {
    return this.closed || this.walker.finished;
  }

  /** Whether `multiIndex` is tracked. */
  get hasMultiIndex(): boolean {
    return this.open().settings.flags.has('multi_index');
  }

  /** Whether `index` is tracked. */
  get hasIndex(): boolean {
    return tracksIndex(this.open().settings.flags);
  }

  /** Whether `reset()` must be called before the first step. */
  get hasDelayedBufalloc(): boolean {
    this.open();
    return this.delayed;
  }

  /** A view of each operand whose C order is the visiting order. */
  get itviews(): NDArray[] {
    const { lanes, odometer } = this.open();
    this.require('itviews', 'buffered', false);
    const axes = odometer.axes.toReversed();
    const dims = axes.map(({ size }) => size);
    return lanes.map((lane, i) =>
      viewIn(
        lane,
        lane.array,
        odometer.geometry.origins[i],
        dims,
        axes.map(({ strides }) => strides[i]),
      ),
    );
  }

  /** The position in the visiting order. Assign to jump. */
  get iterindex(): number {
    return this.unfinished().odometer.position;
  }

  set iterindex(value: number) {
    const position = readInteger(this.walker.settings.fn, 'iterindex', value);
    this.require('setting iterindex', 'external_loop', false);
    this.jump(`iterindex ${position}`, position);
  }

  /** The flat index, in C or F order, of the present element. Assign to jump. */
  get index(): number {
    this.requireIndex();
    return this.unfinished().odometer.offsets[this.nop];
  }

  set index(value: number) {
    const index = readInteger(this.walker.settings.fn, 'index', value);
    const { nop, itersize } = this;
    this.requireIndex();
    this.require('setting index', 'buffered', false);
    if (index < 0 || index >= itersize)
      this.refuse(`index ${index} is out of bounds for ${itersize} elements`, IndexError);
    const position = this.walker.odometer.positionOf(({ size, strides }) => {
      const along = size === 1 ? 0 : Math.floor(index / Math.abs(strides[nop])) % size;
      return strides[nop] < 0 ? size - 1 - along : along;
    });
    this.jump(`index ${index}`, position);
  }

  /** The index of the present element in the broadcast shape. Assign to jump. */
  get multiIndex(): number[] {
    this.require('multiIndex', 'multi_index');
    return this.unfinished().odometer.multiIndex();
  }

  set multiIndex(value: readonly number[]) {
    const index = readIntegers(this.walker.settings.fn, 'multiIndex', value);
    this.require('multiIndex', 'multi_index');
    this.require('setting multiIndex', 'buffered', false);
    const { odometer } = this.open();
    const [shape, text] = [shapeOf(odometer.axes), `multiIndex ${describeShape(index)}`];
    if (index.length !== shape.length) this.refuse(`${text} must have ${shape.length} entries`);
    if (index.some((i, axis) => i < 0 || i >= shape[axis]))
      this.refuse(`${text} is out of bounds for the shape ${describeShape(shape)}`, IndexError);
    this.jump(
      text,
      odometer.positionOf(({ size, source, reversed }) =>
        reversed ? size - 1 - index[source] : index[source],
      ),
    );
  }

  /** The positions to visit, the end excluded. With `ranged`, assign to restart on another range. */
  get iterrange(): [begin: number, end: number] {
    const { begin, end } = this.open();
    return [begin, end];
  }

  set iterrange(value: readonly [begin: number, end: number]) {
    const range = readIntegers(this.walker.settings.fn, 'iterrange', value);
    if (range.length !== 2) this.refuse('iterrange must be [begin, end]', TypeError);
    this.require('setting iterrange', 'ranged');
    const [begin, end] = range;
    if (begin < 0 || end < begin || end > this.itersize)
      this.refuse(`iterrange ${describeShape(range)} is not a range within [0, ${this.itersize}]`);
    Object.assign(this.walker, { begin, end });
    this.reset();
  }

  /**
   * One operand's view at the present step.
   * @example
   * np.nditer([np.arange(3), 7]).get(1).item(); // 7
   */
  get(operand: number): NDArray {
    checkArgumentCount('nditer.get', arguments.length, 1);
    const i = this.readOperand(operand);
    return this.unfinished(this.ready()).view(i);
  }

  /**
   * Assigns to one operand's view at the present step.
   * @example
   * const a = np.zeros(2);
   * np.nditer(a, { opFlags: ['readwrite'] }).set(0, 7);
   * a.toArray(); // [7, 0]
   */
  set(operand: number, value: ArrayInput): void {
    checkArgumentCount('nditer.set', arguments.length, 2);
    const i = this.readOperand(operand);
    if (!this.walker.lanes[i].written) this.refuse(`operand ${i} is 'readonly'`);
    this.get(i).set('...', value);
  }

  /**
   * Whether a reduced operand's element is met for the first time; in a run, its first element.
   * @example
   * const opFlags = [['readonly'], ['readwrite']];
   * const it = np.nditer([np.ones(2), np.zeros(1)], { flags: ['reduce_ok'], opFlags });
   * Array.from(it, () => it.isFirstVisit(1)); // [true, false]
   */
  isFirstVisit(operand: number): boolean {
    checkArgumentCount('nditer.isFirstVisit', arguments.length, 1);
    const i = this.readOperand(operand);
    const { axes, counters } = this.unfinished().odometer;
    return axes.every(({ strides }, k) => strides[i] !== 0 || counters[k] === 0);
  }

  /**
   * Moves on, and returns whether there is another step.
   * @example
   * const it = np.nditer(np.arange(2));
   * [it.iternext(), it.iternext()]; // [true, false]
   */
  iternext(): boolean {
    checkArgumentCount('nditer.iternext', arguments.length, 0);
    return !this.closed && this.ready().advance();
  }

  /**
   * Goes back to the start of the range.
   * @example
   * const it = np.nditer(np.arange(3));
   * it.iternext();
   * it.reset();
   * it.iterindex; // 0
   */
  reset(): void {
    checkArgumentCount('nditer.reset', arguments.length, 0);
    this.open().seek(this.walker.begin);
    this.delayed = false;
  }

  /**
   * An iterator over the same arrays, at the same place, that moves on its own.
   * @example
   * const it = np.nditer(np.arange(3));
   * it.copy().iternext();
   * it.iterindex; // 0
   */
  copy(): NDIter<Step> {
    checkArgumentCount('nditer.copy', arguments.length, 0);
    const twin = new NDIter<Step>(this.open().copy(), this.isBare);
    twin.delayed = this.delayed;
    return twin;
  }

  /**
   * Stops visiting an axis, which stays at index zero, and restarts. Needs `multi_index`.
   * @example
   * const it = np.nditer(np.zeros([2, 3]), ['multi_index']);
   * it.removeAxis(0);
   * it.shape; // [3]
   */
  removeAxis(axis: number): void {
    checkArgumentCount('nditer.removeAxis', arguments.length, 1);
    const source = readInteger(this.walker.settings.fn, 'axis', axis);
    const { geometry, settings } = this.open();
    this.require('removeAxis', 'multi_index');
    for (const flag of ['buffered', 'c_index', 'f_index'] as const)
      this.require('removeAxis', flag, false);
    const removed = geometry.axes.find((candidate) => candidate.source === source);
    if (!removed)
      this.refuse(`axis ${source} is out of bounds for an iteration of dimension ${this.ndim}`);
    if (removed.size === 0) this.refuse(`axis ${source} is empty, so it cannot be removed`);
    Object.assign(this.walker, { begin: 0, end: this.itersize });
    this.rebuild(settings.flags, withoutAxis(geometry, removed));
  }

  /**
   * Stops tracking `multiIndex`, which lets axes merge, and restarts.
   * @example
   * const it = np.nditer(np.zeros([2, 3]), ['multi_index']);
   * it.removeMultiIndex();
   * it.shape; // [6]
   */
  removeMultiIndex(): void {
    checkArgumentCount('nditer.removeMultiIndex', arguments.length, 0);
    const { geometry, settings } = this.open();
    this.rebuild(without(settings.flags, ['multi_index']), merged(settings.fn, geometry));
  }

  /**
   * Adds the flag `external_loop`, and restarts.
   * @example
   * const it = np.nditer(np.zeros([2, 3]));
   * it.enableExternalLoop();
   * it.value.shape; // [6]
   */
  enableExternalLoop(): void {
    checkArgumentCount('nditer.enableExternalLoop', arguments.length, 0);
    const { geometry, settings } = this.open();
    const flags = new Set(settings.flags).add('external_loop');
    checkFlags(settings.fn, flags);
    this.rebuild(flags, geometry);
  }

  /**
   * Writes back buffers and copies, and ends the use of the iterator.
   * @example
   * const a = np.zeros(2, 'int8');
   * const opFlags = ['readwrite', 'updateifcopy'];
   * const it = np.nditer(a, { opFlags, opDtypes: 'float64', casting: 'unsafe' });
   * it.set(0, 7);
   * it.close();
   * a.toArray(); // [7, 0]
   */
  close(): void {
    checkArgumentCount('nditer.close', arguments.length, 0);
    if (this.closed) return;
    this.closed = true;
    this.walker.settle();
  }

  /** The same as `NDIter.close`, for `using`. */
  [Symbol.dispose](): void {
    this.close();
  }

  /** The iterator itself, for `for…of`: see `np.nditer`. */
  [Symbol.iterator](): this {
    return this;
  }

  /**
   * The views of a step, as `for…of` asks for them.
   * @example
   * np.nditer(np.arange(5, 8)).next().value.item(); // 5
   */
  next(): IteratorResult<Step, undefined> {
    if (this.finished) return this.return();
    const walker = this.ready();
    if (walker.started && !walker.advance()) return this.return();
    walker.started = true;
    return { done: false, value: (this.isBare ? walker.view(0) : walker.views()) as Step };
  }

  /**
   * Called on leaving a `for…of`: writes back buffers and copies, but leaves the iterator open.
   * @example
   * const it = np.nditer(np.arange(3));
   * for (const x of it) if (x.item() === 1) break;
   * it.iterindex; // 1
   */
  return(): IteratorResult<Step, undefined> {
    if (!this.closed) this.walker.settle();
    return { done: true, value: undefined };
  }
}

/**
 * Visits one array, or a list of arrays broadcast together, as views of single elements or of runs.
 * @example
 * const it = np.nditer([[1, 4, 9], null], ['external_loop']);
 * for (const [x, y] of it) np.sqrt(x, y);
 * it.operands[1].toArray(); // [1, 2, 3]
 */
export function nditer<Op extends ArrayInput | OperandList | null>(
  op: Op,
  options?: readonly IteratorFlag[] | NditerOptions,
): NDIter<StepOf<Op>> {
  checkArgumentCount('nditer', arguments.length, 2);
  const spec = readSpec('nditer', op, readOptions('nditer', options, NDITER_KEYS));
  return new NDIter(startWalker(spec), !Array.isArray(op));
}

/**
 * One iterator for each list of axes, the outermost first. Each step of one restarts the next.
 * @example
 * const [columns, rows] = np.nestedIters(np.array([[1, 2], [3, 4]]), [[1], [0]]);
 * Array.from(columns, () => Array.from(rows, (x) => x.item())); // [[1, 3], [2, 4]]
 */
export function nestedIters<Op extends ArrayInput | OperandList>(
  op: Op,
  axes: readonly (readonly number[])[],
  options?: readonly IteratorFlag[] | Omit<NditerOptions, 'opAxes' | 'itershape'>,
): NDIter<StepOf<Op>>[] {
  checkArgumentCount('nestedIters', arguments.length, 3);
  const spec = readSpec('nestedIters', op, readOptions('nestedIters', options, NESTED_KEYS));
  let outer: NDIter<StepOf<Op>> | undefined;
  return startNested(spec, axes).map(
    (walker) => (outer = new NDIter(walker, !Array.isArray(op), outer)),
  );
}
