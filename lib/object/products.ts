// The object loops of the matrix and vector products, and of allEqual.
import { assign, copyAs } from '../convert/assign';
import { checkCellCount } from '../core/cells';
import { sizeOf } from '../core/layout';
import type { NDArray } from '../core/ndarray';
import { dtypes } from '../dtype/dtype';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { insertAxes } from '../shape/views';
import { add, multiply } from '../ufunc/arithmetic';
import { equal } from '../ufunc/comparison';
import { conjugate } from '../ufunc/sign';
import { kernelOf } from '../ufunc/ufunc';
import { callOnObjects } from './call';
import { objectsOf, valuesOf } from './elements';
import { evaluate } from './evaluate';
import { coreNumbers } from './gufuncs';
import { areNumbers } from './numbers';

const matmul = new GufuncKernel('matmul');

function multiplyStacks(fn: string, a: NDArray, b: NDArray, stack: readonly number[]): NDArray {
  const [[rows, inner], columns] = [a.dims.slice(-2), b.dims[b.ndim - 1]];
  const dims = [...stack, rows, columns];
  checkCellCount(fn, sizeOf(dims));
  if (sizeOf(dims) === 0) return objectsOf(fn, [], dims);
  const [left, right] = [valuesOf(fn, a), valuesOf(fn, b)];
  if (areNumbers(left) && areNumbers(right))
    return matmul.call([a, b].map((side) => copyAs(fn, side, dtypes.float64, 'C')))[0];
  const [plus, times] = [kernelOf(add), kernelOf(multiply)];
  const [lefts, rights] = [a, b].map((side) => coreNumbers(fn, side, 2, stack));
  const sums = Array.from({ length: sizeOf(dims) }, (_, place) => {
    const line = Math.floor(place / columns);
    const matrix = Math.floor(line / rows);
    const row = (lefts[matrix] * rows + (line % rows)) * inner;
    const column = rights[matrix] * inner * columns + (place % columns);
    let sum: unknown = 0;
    for (let k = 0; k < inner; k++) {
      const term = evaluate(fn, times, [left[row + k], right[column + k * columns]]);
      sum = k === 0 ? term : evaluate(fn, plus, [sum, term]);
    }
    return sum;
  });
  return objectsOf(fn, sums, dims);
}

/** A vector becomes a conjugated row on the left, and a column on the right. */
export function multiplyObjects(
  fn: string,
  views: readonly NDArray[],
  isLeftVector: boolean,
  isRightVector: boolean,
): void {
  let [a, b, out] = views;
  if (isRightVector) [b, out] = [b, out].map((view) => insertAxes(fn, view, view.ndim));
  if (isLeftVector) {
    [a] = callOnObjects(fn, kernelOf(conjugate), [a], { dtype: dtypes.object });
    [a, out] = [a, out].map((view) => insertAxes(fn, view, view.ndim - 1));
  }
  assign(fn, out, multiplyStacks(fn, a, b, out.dims.slice(0, -2)));
}

export function allEqualOfObjects(fn: string, [x, y, out]: readonly NDArray[]): void {
  assign(fn, out, equal.all(x, y, { axis: -1 }));
}
