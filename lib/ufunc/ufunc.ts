// Makes the callable objects that stand for the core's ufuncs.
import { checkArgumentCount } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import { callBinary, callUfunc, callUnary } from './call';
import { Kernel } from './kernel';
import type {
  BinaryPairUfunc,
  BinaryUfunc,
  Rule,
  Ufunc,
  UnaryPairUfunc,
  UnaryUfunc,
} from './types';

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

function withTwoOutputs<U extends Ufunc>(name: string, nin: number): U {
  const kernel = new Kernel(name, nin, 2);
  return describeUfunc(kernel, (...args: unknown[]): NDArray[] => {
    checkArgumentCount(name, args.length, nin + 1);
    return callUfunc(
      kernel,
      Array.from({ length: nin }, (_, i) => args[i]),
      args[nin],
    );
  });
}

export function unaryPair<R1 extends Rule, R2 extends Rule>(name: string): UnaryPairUfunc<R1, R2> {
  return withTwoOutputs(name, 1);
}

export function binaryPair<R1 extends Rule, R2 extends Rule>(
  name: string,
): BinaryPairUfunc<R1, R2> {
  return withTwoOutputs(name, 2);
}
