// Placing values among edges. The slots are the bins, with one before and one after for what falls
// outside; NaN and NaT go to one of those two.
import { allocate, type NDArray } from '../core/ndarray';
import { dtypes, isBasic, isInteger, nativeOf } from '../dtype/dtype';
import { commonDType, Weakness } from '../dtype/promotion';
import { GufuncKernel } from '../gufunc/native-gufunc';
import { sliceAxis } from '../shape/views';
import { add } from '../ufunc/arithmetic';
import { max, min } from '../ufunc/reductions';
import { tally } from './bincount';
import { inDType } from './inputs';
import { search } from './search';

const finder = new GufuncKernel('findSlots');
const counter = new GufuncKernel('countSlots');

/** Whether comparing as `float64`, which the kernels do, agrees with comparing in the common dtype. */
function suitsKernels(fn: string, values: NDArray, edges: NDArray): boolean {
  const isReal = ({ dtype }: NDArray): boolean => isBasic(dtype) && dtype.kind !== 'c';
  if (edges.size < 2 || !isReal(values) || !isReal(edges)) return false;
  const reach = Math.max(-Number(min(edges)), Number(max(edges)));
  const common = commonDType([values.dtype, edges.dtype], Weakness.Strong, fn);
  return isInteger(common) ? reach < 2 ** 53 : !Number.isNaN(reach);
}

/** The slot of each of a vector's values. */
export function findSlots(fn: string, values: NDArray, edges: NDArray): NDArray {
  if (suitsKernels(fn, values, edges)) return finder.call([values, edges], undefined, fn)[0];
  const last = Math.max(edges.size - 1, 0);
  const slots = search(fn, sliceAxis(edges, 0, 0, last), values, 'right');
  return add(slots, search(fn, sliceAxis(edges, 0, last, edges.size), values, 'left'), slots);
}

export function countSlots(fn: string, values: NDArray, edges: NDArray): NDArray {
  return suitsKernels(fn, values, edges)
    ? counter.call([values, edges], undefined, fn)[0]
    : tally(fn, findSlots(fn, values, edges), edges.size + 1);
}

/** The sum of the weights in each of `count` slots, in their own dtype. */
export function sumBySlot(fn: string, slots: NDArray, count: number, weights: NDArray): NDArray {
  const dtype = nativeOf(weights.dtype);
  if (dtype.kind === 'f' && isBasic(dtype))
    return inDType(fn, tally(fn, slots, count, weights), dtype);
  if (!'biufcmO'.includes(dtype.kind))
    throw new TypeError(`${fn}: 'weights' of dtype ${dtype.name} cannot be summed`);
  const sums = allocate(
    fn,
    [count],
    dtype === dtypes.complex64 ? dtypes.complex128 : dtype,
    'C',
    true,
  );
  if (dtype.kind === 'O') sums.fill(0);
  add.at(sums, slots, weights);
  return inDType(fn, sums, dtype);
}
