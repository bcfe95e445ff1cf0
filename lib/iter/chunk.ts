// Buffering. Each chunk has arrays of its own, so a view that outlives its step never changes.
import { assign } from '../convert/assign';
import { sizeOf } from '../core/layout';
import { Access, allocate, NDArray, viewOf } from '../core/ndarray';
import { outermost } from '../core/storage';
import { dtypes } from '../dtype/dtype';
import type { Odometer } from './odometer';
import { type Axis, isPreloaded, type Lane } from './outline';

/** A view of a lane's array or buffer, which is writeable only if the operand is written. */
export function viewIn(
  lane: Lane,
  a: NDArray,
  shift: number,
  dims: readonly number[],
  steps: readonly number[],
): NDArray {
  const access = lane.written && a.access === Access.Writeable ? Access.Writeable : Access.Locked;
  return NDArray.over(a.storage, a.offset + shift, dims, steps, a.dtype, access);
}

function isReducedAlong(axis: Axis, lanes: readonly Lane[], i: number): boolean {
  return lanes[i].written && axis.size > 1 && axis.strides[i] === 0;
}

/**
 * The sizes, fastest first, of the largest box of at most `limit` elements that starts at the
 * odometer. A reduced element must stay one element, so only a single run may cross one.
 */
export function boxAt(
  { axes, counters }: Odometer,
  lanes: readonly Lane[],
  limit: number,
): number[] {
  if (axes.length === 0) return [1];
  if (lanes.some(({ flags }, i) => flags.has('contig') && isReducedAlong(axes[0], lanes, i)))
    return [1];
  const reduces = (k: number): boolean => lanes.some((_, i) => isReducedAlong(axes[k], lanes, i));
  const box = [Math.min(limit, axes[0].size - counters[0])];
  for (let k = 1; k < axes.length && box[k - 1] === axes[k - 1].size; k++) {
    const count = Math.min(Math.floor(limit / sizeOf(box)), axes[k].size - counters[k]);
    if (reduces(k - 1) || reduces(k) || count < Math.min(2, axes[k].size)) break;
    box.push(count);
  }
  return box;
}

/** A box of consecutive elements, with buffers for the operands that cannot be seen in place. */
export class Chunk {
  readonly start: number;
  readonly length: number;
  readonly buffers: (NDArray | undefined)[];
  /** How many elements the loop has been shown. Only those are written back. */
  shown = 0;
  private readonly offsets: readonly number[];
  private readonly strides: readonly (readonly number[])[];

  /** `asRun` says that every operand must be seen as one evenly spaced run. */
  constructor(
    private readonly fn: string,
    private readonly lanes: readonly Lane[],
    odometer: Odometer,
    private readonly box: readonly number[],
    asRun: boolean,
  ) {
    this.start = odometer.position;
    this.length = sizeOf(box);
    this.offsets = odometer.offsets.slice();
    this.strides = lanes.map((_, i) => box.map((_, k) => odometer.axes[k]?.strides[i] ?? 0));
    this.buffers = lanes.map((lane, i) =>
      lane.converted || (asRun && !this.isRun(i)) ? this.load(i) : undefined,
    );
  }

  private spacing(step: number): number[] {
    return this.box.map((_, k) => step * sizeOf(this.box.slice(0, k)));
  }

  private isRun(i: number): boolean {
    return this.spacing(this.strides[i][0]).every((step, k) => step === this.strides[i][k]);
  }

  private load(i: number): NDArray {
    const { array, dtype, read, written } = this.lanes[i];
    const isReduced = written && this.length > 1 && this.box[0] > 1 && this.strides[i][0] === 0;
    const box = isReduced ? [1] : this.box;
    const preloaded = isPreloaded(read, array.dtype, dtype);
    const buffer = allocate(this.fn, box, dtype, 'F', !preloaded);
    // The step may be taken inside a scope that the iterator outlives.
    buffer.storage.moveTo(outermost);
    if (preloaded)
      assign(this.fn, buffer, viewOf(array, this.offsets[i], box, this.strides[i], array.dtype));
    return viewOf(buffer, 0, [this.length], [isReduced ? 0 : dtype.itemsize], dtype);
  }

  /** Part of the box, from the element with the counters `corner`, in the array or its buffer. */
  private part(
    i: number,
    buffer: NDArray | undefined,
    corner: readonly number[],
    dims: readonly number[],
  ): NDArray {
    const a = buffer ?? this.lanes[i].array;
    const steps = buffer ? this.spacing(buffer.steps[0]) : this.strides[i];
    const shift = corner.reduce(
      (sum, counter, k) => sum + counter * steps[k],
      buffer ? 0 : this.offsets[i],
    );
    return viewOf(a, shift, dims, steps, a.dtype);
  }

  private store(corner: readonly number[], sizes: readonly number[]): void {
    const { lanes, buffers } = this;
    lanes.forEach(({ written, flags }, i) => {
      const buffer = buffers[i];
      if (!buffer || !written) return;
      const dims = buffer.steps[0] === 0 ? [1] : sizes;
      let where: NDArray | undefined;
      if (flags.has('writemasked')) {
        const m = lanes.findIndex((lane) => lane.flags.has('arraymask'));
        const mask = this.part(m, buffers[m], corner, dims);
        where = viewOf(mask, 0, dims, mask.steps, dtypes.bool);
      }
      assign(
        this.fn,
        this.part(i, undefined, corner, dims),
        this.part(i, buffer, corner, dims),
        'unsafe',
        where,
      );
    });
  }

  /** The elements shown so far form at most one box for each axis. */
  writeBack(): void {
    const spans = this.spacing(1);
    const corner = spans.map(() => 0);
    for (let k = spans.length - 1, rest = this.shown; rest > 0; rest %= spans[k--]) {
      const count = Math.floor(rest / spans[k]);
      if (count > 0)
        this.store(
          corner,
          this.box.map((size, axis) => (axis < k ? size : axis === k ? count : 1)),
        );
      corner[k] = count;
    }
  }
}
