// Index arithmetic over the axes that the core chose.
import { denseStrides, sizeOf } from '../core/layout';
import type { Axis, Geometry } from './outline';

/** A place in the visiting order, with each operand's offset there. */
export class Odometer {
  readonly axes: readonly Axis[];
  readonly size: number;
  readonly counters: number[];
  readonly offsets: number[];
  position = 0;

  constructor(public geometry: Geometry) {
    this.axes = geometry.axes;
    this.size = sizeOf(this.axes.map(({ size }) => size));
    this.counters = this.axes.map(() => 0);
    this.offsets = geometry.origins.slice();
  }

  seek(position: number): void {
    const { axes, counters, offsets } = this;
    this.position = position;
    for (let i = 0; i < offsets.length; i++) offsets[i] = this.geometry.origins[i];
    for (let k = 0, rest = position; k < axes.length; k++) {
      const { size, strides } = axes[k];
      const counter = (counters[k] = rest > 0 ? rest % size : 0);
      if (rest > 0) rest = (rest - counter) / size;
      for (let i = 0; counter > 0 && i < offsets.length; i++) offsets[i] += counter * strides[i];
    }
  }

  /** Moves on by one element. */
  step(): void {
    const { axes, counters, offsets } = this;
    this.position++;
    for (let k = 0; k < axes.length; k++) {
      const { size, strides } = axes[k];
      if (++counters[k] < size) {
        for (let i = 0; i < offsets.length; i++) offsets[i] += strides[i];
        return;
      }
      counters[k] = 0;
      for (let i = 0; i < offsets.length; i++) offsets[i] -= strides[i] * (size - 1);
    }
  }

  /** While axes are not merged. */
  multiIndex(): number[] {
    const { axes, counters } = this;
    const index = counters.slice();
    for (let k = 0; k < axes.length; k++) {
      const { size, source, reversed } = axes[k];
      index[source] = reversed ? size - 1 - counters[k] : counters[k];
    }
    return index;
  }

  /** The position at which the index along each axis is `indexAlong` it. */
  positionOf(indexAlong: (axis: Axis) => number): number {
    return this.axes.reduceRight((position, axis) => position * axis.size + indexAlong(axis), 0);
  }
}

/** The broadcast shape, while axes are not merged. */
export function shapeOf(axes: readonly Axis[]): number[] {
  return axes.toSorted((a, b) => a.source - b.source).map(({ size }) => size);
}

/** Adds the flat index, which moves like one more operand. */
export function withFlatIndex({ axes, origins }: Geometry, order: 'C' | 'F'): Geometry {
  const dense = denseStrides(shapeOf(axes), 1, order);
  let origin = 0;
  const extended = axes.map((axis) => {
    const stride = dense[axis.source];
    if (axis.reversed) origin += stride * (axis.size - 1);
    return { ...axis, strides: [...axis.strides, axis.reversed ? -stride : stride] };
  });
  return { axes: extended, origins: [...origins, origin] };
}

/** Leaves every operand at index zero along `removed`. */
export function withoutAxis({ axes, origins }: Geometry, removed: Axis): Geometry {
  const last = removed.reversed ? removed.size - 1 : 0;
  return {
    axes: axes
      .filter((axis) => axis !== removed)
      .map((axis) => ({ ...axis, source: axis.source - Number(axis.source > removed.source) })),
    origins: origins.map((origin, i) => origin + last * removed.strides[i]),
  };
}
