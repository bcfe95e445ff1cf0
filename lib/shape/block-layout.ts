// Where each block of a nested list goes. Lists at the innermost depth run along the last axis.
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { UNWEIGHED_OBJECTS } from '../core/heap';
import { MAX_DIMS } from '../core/layout';
import { listOf, upToHole } from '../core/lists';
import { type NDArray, viewOf } from '../core/ndarray';
import type { DTypeName } from '../dtype/names';
import { checkRoomToJoin } from './pieces';

/** The nesting, with each leaf replaced by its number. */
export type Tree = number | Tree[];

export interface Nesting {
  readonly tree: Tree;
  readonly depth: number;
  readonly leaves: unknown[];
}

function pathText(root: string, path: readonly number[]): string {
  return root + path.map((index) => `[${index}]`).join('');
}

/** `root` is the argument's name. */
export function readNesting(
  fn: string,
  root: string,
  value: unknown,
  isList: (value: unknown) => value is unknown[],
): Nesting {
  const leaves: unknown[] = [];
  const path: number[] = [];
  let depth = -1;
  function visit(item: unknown): Tree {
    if (!isList(item)) {
      if (depth < 0) depth = path.length;
      if (leaves.length % UNWEIGHED_OBJECTS === 0) checkRoomToJoin(fn, leaves.length);
      if (path.length === depth) return leaves.push(item) - 1;
      throw new ValueError(
        `${fn}: ${pathText(root, path)} is at depth ${path.length}, but the first block is at depth ${depth}`,
      );
    }
    const items = [...upToHole(item)];
    if (items.length === 0)
      throw new ValueError(`${fn}: the list ${pathText(root, path)} is empty`);
    if (path.length === MAX_DIMS)
      throw new ValueError(`${fn}: the lists are nested deeper than ${MAX_DIMS} dimensions`);
    const children: Tree[] = [];
    const level = path.push(0) - 1;
    for (let i = 0; i < items.length; i++) {
      path[level] = i;
      children.push(visit(items[i]));
    }
    path.pop();
    return children;
  }
  return { tree: visit(value), depth, leaves };
}

export interface BlockLayout {
  readonly shape: readonly number[];
  /** For each leaf, the index of its first element. */
  readonly corners: readonly (readonly number[])[];
}

export function layOutBlocks(
  fn: string,
  root: string,
  { tree, depth }: Nesting,
  shapes: readonly (readonly number[])[],
): BlockLayout {
  const ndim = shapes.reduce((most, shape) => Math.max(most, shape.length), depth);
  const corners: number[][] = [];
  const path: number[] = [];
  const corner = listOf(ndim);

  function measure(node: Tree): number[] {
    if (typeof node === 'number') {
      corners.push(corner.slice());
      const own = shapes[node];
      const padded = listOf(ndim, 1);
      for (let axis = 0; axis < own.length; axis++) padded[ndim - own.length + axis] = own[axis];
      return padded;
    }
    const level = path.push(0) - 1;
    const along = ndim - depth + level;
    let total: number[] | undefined;
    for (let i = 0; i < node.length; i++) {
      path[level] = i;
      const shape = measure(node[i]);
      const first = total ?? shape;
      const clash = shape.findIndex((length, axis) => axis !== along && length !== first[axis]);
      if (clash >= 0) {
        throw new ValueError(
          `${fn}: ${pathText(root, path)}, of shape ${describeShape(shape)}, has size ${shape[clash]} along axis ${clash}, but those before it have ${first[clash]}`,
        );
      }
      if (total) total[along] += shape[along];
      total = first;
      corner[along] = total[along];
    }
    path.pop();
    corner[along] = 0;
    return total as number[];
  }
  return { shape: measure(tree), corners };
}

/** The view of one block, in its own shape. */
export function viewOfBlock<D extends DTypeName>(
  whole: NDArray<D>,
  corner: readonly number[],
  shape: readonly number[],
): NDArray<D> {
  const shift = shape.includes(0)
    ? 0
    : corner.reduce((bytes, index, axis) => bytes + index * whole.steps[axis], 0);
  const missing = whole.ndim - shape.length;
  const steps = missing === 0 ? whole.steps : whole.steps.slice(missing);
  return viewOf(whole, shift, shape, steps, whole.dtype);
}
