// Short fused expressions that the library writes out itself, without the tracer.
import { CASTINGS, ORDERS } from '../core/arguments';
import type { Operand } from '../core/frame';
import type { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import type { DType } from '../dtype/dtype';
import type { Kernel } from './kernel';
import type { Produced } from './reduce';

/** One ufunc call. Values are numbered: first the inputs, then the result of each step. */
export interface Step {
  readonly kernel: Kernel;
  readonly values: readonly number[];
  readonly dtype?: DType;
}

/** The results of the last step. The other inputs broadcast to the first, which is `a`. */
export function terms(a: NDArray, others: readonly Operand[], steps: readonly Step[]): Produced {
  const inputs = 1 + others.length;
  // native/binding/fusion_operations.cc gives the form.
  function put(request: Request): void {
    request.put(steps.reduce((size, { values }) => size + values.length + 1, inputs + 1));
    request.put(inputs);
    request.putArray(a);
    for (const other of others) request.putOperand(other);
    request.put(steps.length);
    for (const { kernel, values, dtype } of steps) {
      request.put(0);
      request.put(kernel.id);
      request.putDType(dtype);
      for (const value of values) request.put(value);
    }
    request.put(1);
    request.put(inputs + steps.length - 1);
  }
  return { dims: a.dims, size: a.size, put };
}

/** The results of one binary ufunc. */
export function termsOf(kernel: Kernel, a: NDArray, other: Operand, dtype?: DType): Produced {
  return terms(a, [other], [{ kernel, values: [0, 1], dtype }]);
}

export function storeTerms(fn: string, produced: Produced, out: NDArray): void {
  const request = new Request(fn);
  produced.put(request);
  request.put(CASTINGS.indexOf('same_kind'));
  request.put(ORDERS.indexOf('K'));
  request.putOperand(undefined);
  request.putArray(out);
  request.invoke(operations.callFused);
  request.takeResult(out);
}
