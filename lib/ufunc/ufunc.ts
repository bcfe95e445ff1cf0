// Makes the callable objects that stand for the core's ufuncs.
import { checkArgumentCount } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { callBinary, callUnary } from './call';
import { Kernel } from './kernel';
import type { BinaryUfunc, Rule, Ufunc, UnaryUfunc } from './types';

const kernels = new WeakMap<Ufunc, Kernel>();

export function kernelOf(ufunc: Ufunc): Kernel {
  return kernels.get(ufunc) as Kernel;
}

function describeUfunc<U extends Ufunc>(kernel: Kernel, call: (...args: never[]) => unknown): U {
  const { name, nin, nout } = kernel;
  const ufunc = Object.defineProperties(call, {
    name: { value: name },
    nin: { value: nin },
    nout: { value: nout },
  }) as unknown as U;
  kernels.set(ufunc, kernel);
  return ufunc;
}

export function unary<R extends Rule>(name: string): UnaryUfunc<R> {
  const kernel = new Kernel(name, 1, 1);
  return describeUfunc(kernel, function (x: unknown, options: unknown): NDArray {
    checkArgumentCount(name, arguments.length, 2);
    return callUnary(kernel, x, options);
  });
}

export function binary<R extends Rule>(name: string): BinaryUfunc<R> {
  const kernel = new Kernel(name, 2, 1);
  return describeUfunc(kernel, function (x1: unknown, x2: unknown, options: unknown): NDArray {
    checkArgumentCount(name, arguments.length, 3);
    return callBinary(kernel, x1, x2, options);
  });
}
