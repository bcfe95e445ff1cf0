// The built-in gufuncs that objects can take part in: the matrix and vector products, and allEqual.
import { assign, copyAs } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { checkCellCount } from '../core/cells';
import { sizeOf } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import type { Settings } from '../gufunc/arguments';
import { planCall } from '../gufunc/plan';
import type { Signature } from '../gufunc/signature';
import { matmul } from '../products/matmul';
import { insertAxes, stretch } from '../shape/views';
import { add, multiply } from '../ufunc/arithmetic';
import { equal } from '../ufunc/comparison';
import type { Kernel } from '../ufunc/kernel';
import { conjugate } from '../ufunc/sign';
import { kernelOf } from '../ufunc/ufunc';
import { callOnObjects } from './call';
import { objectsOf, valuesOf } from './elements';
import { evaluate } from './evaluate';
import { areNumbers } from './numbers';

const PRODUCTS = ['matmul', 'vecdot', 'matvec', 'vecmat'];

/** For each place of the broadcast stack, where its matrix starts among the elements of `a`. */
function matrixStarts(fn: string, a: NDArray, stack: readonly number[]): number[] {
  const [own, size] = [a.dims.slice(0, -2), sizeOf(a.dims.slice(-2))];
  checkCellCount(fn, sizeOf(own));
  const starts = Array.from({ length: sizeOf(own) }, (_, i) => i * size);
  return valuesOf(fn, stretch(fn, objectsOf(fn, starts, own), stack)) as number[];
}

function multiplyStacks(fn: string, a: NDArray, b: NDArray, stack: readonly number[]): NDArray {
  const [[rows, inner], columns] = [a.dims.slice(-2), b.dims[b.ndim - 1]];
  const dims = [...stack, rows, columns];
  checkCellCount(fn, sizeOf(dims));
  if (sizeOf(dims) === 0) return objectsOf(fn, [], dims);
  const [left, right] = [valuesOf(fn, a), valuesOf(fn, b)];
  if (areNumbers(left) && areNumbers(right))
    return matmul(copyAs(fn, a, dtypes.float64, 'C'), copyAs(fn, b, dtypes.float64, 'C'));
  const [plus, times] = [kernelOf(add), kernelOf(multiply)];
  const [leftStarts, rightStarts] = [matrixStarts(fn, a, stack), matrixStarts(fn, b, stack)];
  const sums = Array.from({ length: sizeOf(dims) }, (_, place) => {
    const line = Math.floor(place / columns);
    const matrix = Math.floor(line / rows);
    const row = leftStarts[matrix] + (line % rows) * inner;
    const column = rightStarts[matrix] + (place % columns);
    let sum: unknown = 0;
    for (let k = 0; k < inner; k++) {
      const term = evaluate(fn, times, [left[row + k], right[column + k * columns]]);
      sum = k === 0 ? term : evaluate(fn, plus, [sum, term]);
    }
    return sum;
  });
  return objectsOf(fn, sums, dims);
}

/** The views have their core axes last. A vector becomes a row on the left and a column on the right. */
function computeProduct(fn: string, name: string, views: readonly NDArray[]): void {
  let [a, b, out] = views;
  if (name === 'vecdot' || name === 'matvec')
    [b, out] = [b, out].map((view) => insertAxes(fn, view, view.ndim));
  if (name === 'vecdot' || name === 'vecmat') {
    [a] = callOnObjects(fn, kernelOf(conjugate), [a], { dtype: dtypes.object });
    [a, out] = [a, out].map((view) => insertAxes(fn, view, view.ndim - 1));
  }
  assign(fn, out, multiplyStacks(fn, a, b, out.dims.slice(0, -2)));
}

export function gufuncOnObjects(
  fn: string,
  { name }: Kernel,
  signature: Signature,
  values: readonly unknown[],
  settings: Settings,
): NDArray[] {
  if (name !== 'allEqual' && !PRODUCTS.includes(name))
    throw new TypeError(`${fn}: not defined for dtype object`);
  const { object } = dtypes;
  const inputs = values.map((value) => toNDArray(fn, value, object));
  const loops = [[object, object, name === 'allEqual' ? dtypes.bool : object]];
  const { sizes } = planCall(fn, signature, loops, inputs, settings);
  const { views, outputs } = planCall(fn, signature, loops, inputs, settings, sizes);
  if (name === 'allEqual') assign(fn, views[2], equal.all(views[0], views[1], { axis: -1 }));
  else computeProduct(fn, name, views);
  return outputs;
}
