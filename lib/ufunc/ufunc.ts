// Makes the callable objects that stand for the core's ufuncs.
import { checkArgumentCount, firstArguments } from '../core/arguments';
import type { NDArray } from '../core/ndarray';
import type { UfuncMethod } from '../core/override';
import { callBinary, callUnary, callWithOptions, dispatch, ufuncOfKernel } from './call';
import { describeLoops, Kernel, withoutNamespace } from './kernel';
import type { Reducible, Searchable } from './method-types';
import { overridable } from './offer-method';
import type {
  BinaryPairUfunc,
  BinaryUfunc,
  Rule,
  Ufunc,
  UnaryPairUfunc,
  UnaryUfunc,
} from './types';
import { COMPARISON_METHODS, UFUNC_METHODS } from './ufunc-methods';

const kernels = new WeakMap<Ufunc, Kernel>();

export function kernelOf(ufunc: Ufunc): Kernel {
  return kernels.get(ufunc) as Kernel;
}

/** A prototype whose methods are made, for the ufunc they are read from, on first use. */
function withMethods(parent: object, methods: typeof UFUNC_METHODS): object {
  const prototype = Object.create(parent) as object;
  for (const [name, method] of Object.entries(methods)) {
    Object.defineProperty(prototype, name, {
      get(this: Ufunc) {
        const kernel = kernelOf(this);
        const fn = `${kernel.name}.${name}`;
        const value = overridable(fn, this, name as UfuncMethod, (args) =>
          method(fn, kernel, args),
        );
        Object.defineProperty(this, name, { value });
        return value;
      },
    });
  }
  return prototype;
}

const UFUNC = Object.defineProperties(withMethods(Function.prototype, UFUNC_METHODS), {
  types: {
    get(this: Ufunc): string[] {
      return describeLoops(kernelOf(this).loops, this.nin);
    },
  },
  identity: {
    get(this: Ufunc) {
      return kernelOf(this).identity;
    },
  },
  [Symbol.for('nodejs.util.inspect.custom')]: {
    value(this: Ufunc): string {
      return `<ufunc '${this.name}'>`;
    },
  },
});
const COMPARISON = withMethods(UFUNC, COMPARISON_METHODS);

type Call = (...args: never[]) => unknown;

/** The one key of `named` names the function. Redefining `name` would cost each a dictionary. */
function describeUfunc<U extends Ufunc>(kernel: Kernel, named: Record<string, Call>): U {
  const { name, nin, nout } = kernel;
  const ufunc = Object.setPrototypeOf(named[withoutNamespace(name)], UFUNC) as U;
  Object.defineProperty(ufunc, 'nin', { value: nin });
  Object.defineProperty(ufunc, 'nout', { value: nout });
  kernels.set(ufunc, kernel);
  ufuncOfKernel.set(kernel, ufunc);
  return ufunc;
}

/** The kernel of an element-wise ufunc. Gufuncs and fused functions have none. */
export function findKernel(ufunc: Ufunc): Kernel | undefined {
  return kernels.get(ufunc);
}

export function unary<R extends Rule>(name: string, id?: number): UnaryUfunc<R> {
  const kernel = new Kernel(name, 1, 1, id);
  return describeUfunc(kernel, {
    [withoutNamespace(name)](x: unknown, options: unknown): NDArray {
      checkArgumentCount(name, arguments.length, 2);
      return callUnary(kernel, x, options);
    },
  });
}

/** `Reduce` is the rule for reductions, where it differs. */
export function binary<R extends Rule, Reduce extends Rule = R>(
  name: string,
  id?: number,
): BinaryUfunc<R> & Reducible<Reduce> {
  const kernel = new Kernel(name, 2, 1, id);
  return describeUfunc(kernel, {
    [withoutNamespace(name)](x1: unknown, x2: unknown, options: unknown): NDArray {
      checkArgumentCount(name, arguments.length, 3);
      return callBinary(kernel, x1, x2, options);
    },
  });
}

export function comparison(name: string): BinaryUfunc<'bool'> & Searchable {
  return Object.setPrototypeOf(binary(name), COMPARISON) as BinaryUfunc<'bool'> & Searchable;
}

function withOperands<U extends Ufunc>(name: string, nin: number, nout: number, id?: number): U {
  const kernel = new Kernel(name, nin, nout, id);
  return describeUfunc(kernel, {
    [withoutNamespace(name)](...args: unknown[]): unknown {
      checkArgumentCount(name, args.length, nin + 1);
      if (nin <= 2 && nout === 2)
        return callWithOptions(kernel, args[0], nin === 2 ? args[1] : undefined, args[nin]);
      return dispatch(kernel, firstArguments(args, nin), args[nin]);
    },
  });
}

/** The ufunc at a registry index, with any number of operands. */
export function elementwise(name: string, nin: number, nout: number, id: number): Ufunc {
  if (nin > 2 || nout > 1) return withOperands(name, nin, nout, id);
  return nin === 1 ? unary(name, id) : binary(name, id);
}

export function unaryPair<R1 extends Rule, R2 extends Rule>(name: string): UnaryPairUfunc<R1, R2> {
  return withOperands(name, 1, 2);
}

export function binaryPair<R1 extends Rule, R2 extends Rule>(
  name: string,
): BinaryPairUfunc<R1, R2> {
  return withOperands(name, 2, 2);
}
