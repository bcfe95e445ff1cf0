// The element-wise functions that take records: equality, and `where`.
import { assign } from '../convert/assign';
import { toNDArray } from '../convert/from-values';
import { allocate, NDArray } from '../core/ndarray';
import { withTemporaries } from '../core/temporaries';
import { dtypes } from '../dtype/dtype';
import { commonDType, Weakness } from '../dtype/promotion';
import { commonShape } from '../shape/views';
import { callUfunc } from '../ufunc/call';
import { Kernel } from '../ufunc/kernel';
import { search } from '../ufunc/search';
import { columnsOf } from './fields';

const logicalAnd = new Kernel('logicalAnd', 2, 1);
const logicalOr = new Kernel('logicalOr', 2, 1);

function isRecords(value: unknown): value is NDArray<'record'> {
  return value instanceof NDArray && value.dtype.type === 'record';
}

function recordPair(fn: string, values: readonly unknown[]): [NDArray, NDArray] {
  if (values.every(isRecords)) return values as [NDArray, NDArray];
  throw new TypeError(
    `${fn}: records go only with other record arrays; make one with np.array(value, a.dtype), or use a.field(name)`,
  );
}

/** Whether all fields are equal, or for `notEqual` whether any differs. */
function compareFields(fn: string, kernel: Kernel, x: NDArray, y: NDArray): NDArray {
  const isEqual = kernel.name === 'equal';
  const result = allocate(fn, commonShape(fn, [x.dims, y.dims]), dtypes.bool, 'C', false);
  assign(fn, result, isEqual);
  const others = columnsOf(fn, y);
  columnsOf(fn, x).forEach((column, i) =>
    withTemporaries(() => {
      let found = callUfunc(kernel, [column, others[i]], undefined, fn)[0];
      const axis = found.dims.map((_, k) => k).slice(result.ndim);
      if (axis.length > 0)
        found = search(fn, isEqual ? 'all' : 'any', undefined, [found], { axis });
      callUfunc(isEqual ? logicalAnd : logicalOr, [result, found], result, fn);
    }),
  );
  return result;
}

/** The predicate's value for records, or without one whether any field is non-zero. */
export function testRecords(
  fn: string,
  predicate: Kernel | undefined,
  inputs: readonly unknown[],
): NDArray {
  if (predicate) return callUfunc(predicate, inputs, undefined, fn)[0];
  const [a] = inputs as NDArray[];
  const result = allocate(fn, a.dims, dtypes.bool, 'C', true);
  for (const column of columnsOf(fn, a)) {
    withTemporaries(() => {
      const truth = isRecords(column) ? testRecords(fn, undefined, [column]) : column;
      const axis = truth.dims.map((_, k) => k).slice(a.ndim);
      callUfunc(logicalOr, [result, search(fn, 'any', undefined, [truth], { axis })], result, fn);
    });
  }
  return result;
}

function compare(
  fn: string,
  kernel: Kernel,
  values: readonly unknown[],
  options: unknown,
): NDArray[] {
  const [x, y] = recordPair(fn, values);
  // Records without a common dtype cannot be compared.
  commonDType([x.dtype, y.dtype], Weakness.Strong, fn);
  const result = compareFields(fn, kernel, x, y);
  // An ordinary call gives `out`, `where` and the other options their meaning.
  return options === undefined ? [result] : callUfunc(logicalAnd, [result, result], options, fn);
}

function choose(fn: string, [condition, ...choices]: readonly unknown[]): NDArray[] {
  const [mask, [x, y]] = [toNDArray(fn, condition), recordPair(fn, choices)];
  const dtype = commonDType([x.dtype, y.dtype], Weakness.Strong, fn);
  const result = allocate(fn, commonShape(fn, [mask.dims, x.dims, y.dims]), dtype, 'C', false);
  assign(fn, result, y);
  assign(fn, result, x, 'unsafe', mask.astype('bool', { copy: false }));
  return [result];
}

export function callOnRecords(
  fn: string,
  kernel: Kernel,
  values: readonly unknown[],
  options: unknown,
): NDArray[] | undefined {
  if (kernel.name === 'where')
    return values.slice(1).some(isRecords) ? choose(fn, values) : undefined;
  const compares = kernel.name === 'equal' || kernel.name === 'notEqual';
  return compares && values.some(isRecords) ? compare(fn, kernel, values, options) : undefined;
}
