import type { ArrayInput, NameOfData } from '../convert/value-types';
import {
  checkArgumentCount,
  type Integer,
  type Order,
  readOptions,
  readOrder,
} from '../core/arguments';
import { describeShape } from '../core/describe';
import { ValueError } from '../core/errors';
import { readShape, sameShape } from '../core/layout';
import { hasOrder, type NDArray } from '../core/ndarray';
import type { DTypeLike } from '../dtype/dtype';
import type { DTypeName } from '../dtype/names';
import type { Chosen, WithDType } from '../dtype/option';
import { assemble } from './assemble';
import { layOutBlocks, readNesting, type Tree, viewOfBlock } from './block-layout';
import { arrayOf, type Common, toArrays } from './inputs';

type Leaves<T, Depth extends unknown[] = []> = Depth['length'] extends 8
  ? NDArray
  : T extends readonly (infer Item)[]
    ? Leaves<Item, [...Depth, unknown]>
    : T;

export interface BlockOptions {
  /** By default, `'F'` if all blocks are Fortran-contiguous and not all C-contiguous. */
  order?: Order;
}

/**
 * Assembles an array from nested lists of blocks: arrays, typed arrays or scalars. The innermost lists
 * run along the last axis, the next along the one before, and so on. Blocks gain leading unit axes but
 * are never broadcast. Each is copied once.
 * @example
 * np.block([[np.eye(2), np.zeros([2, 1])], [np.ones(2), 5]]).toArray(); // [[1, 0, 0], [0, 1, 0], [1, 1, 5]]
 */
export function block<Blocks extends ArrayInput, T extends DTypeLike = never>(
  arrays: Blocks,
  options?: WithDType<T, BlockOptions & { out?: null }>,
): NDArray<Chosen<T, Common<Leaves<Blocks>>>>;
export function block<Out extends NDArray>(
  arrays: ArrayInput,
  options: Out | (BlockOptions & { out: Out }),
): Out;
export function block(arrays: unknown, options?: unknown): NDArray {
  checkArgumentCount('block', arguments.length, 2);
  const settings = readOptions('block', options, ['out', 'dtype', 'order']);
  const order = readOrder('block', settings.order, 'K');
  const nesting = readNesting('block', 'arrays', arrays, Array.isArray);
  const pieces = toArrays('block', nesting.leaves);
  const { shape, corners } = layOutBlocks(
    'block',
    'arrays',
    nesting,
    pieces.map(({ dims }) => dims),
  );
  const fortran =
    order === 'F' ||
    (order !== 'C' &&
      pieces.every((piece) => hasOrder(piece, 'F')) &&
      !pieces.every((piece) => hasOrder(piece, 'C')));
  // An array outside any list is copied as it is, byte order included.
  const copies = nesting.depth === 0 && settings.dtype === undefined && settings.out === undefined;
  const place = (result: NDArray, i: number): NDArray =>
    viewOfBlock(result, corners[i], pieces[i].dims);
  return assemble(
    'block',
    { shape, layout: fortran ? 'F' : 'C', pieces, place },
    copies ? { dtype: pieces[0].dtype } : settings,
  );
}

/** A shape, or nested lists of shapes. */
export type BlockShapes = readonly Integer[] | readonly BlockShapes[];

/** An array in the place of each shape. */
export type Unblocked<Shapes, D extends DTypeName> = Shapes extends readonly Integer[]
  ? NDArray<D>
  : { -readonly [I in keyof Shapes]: Unblocked<Shapes[I], D> };

/**
 * The inverse of `block`: given the blocks' shapes in the same nesting, views of the blocks.
 * @example
 * const [[corner, edge]] = np.unblock([[1, 2, 3], [4, 5, 6]], [[[2, 1], [2, 2]]]);
 * corner.toArray(); // [[1], [4]]
 * edge.toArray(); // [[2, 3], [5, 6]]
 */
export function unblock<T extends ArrayInput, Shapes extends BlockShapes>(
  a: T,
  shapes: Shapes,
): Unblocked<Shapes, NameOfData<T>>;
export function unblock(a: ArrayInput, shapes: unknown): unknown {
  checkArgumentCount('unblock', arguments.length, 2);
  const whole = arrayOf('unblock', a);
  const nesting = readNesting(
    'unblock',
    'shapes',
    shapes,
    (value): value is unknown[] => Array.isArray(value) && Array.isArray(value[0]),
  );
  const dims = nesting.leaves.map((leaf) => readShape('unblock', leaf, 'shapes'));
  const { shape, corners } = layOutBlocks('unblock', 'shapes', nesting, dims);
  if (!sameShape(shape, whole.dims)) {
    throw new ValueError(
      `unblock: the blocks make up shape ${describeShape(shape)}, but the array has shape ${describeShape(whole.dims)}`,
    );
  }
  const views = (node: Tree): unknown =>
    typeof node === 'number' ? viewOfBlock(whole, corners[node], dims[node]) : node.map(views);
  return views(nesting.tree);
}
