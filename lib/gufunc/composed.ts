// A gufunc (n),(n)->() that the core composes, at each call, from a product and a sum.
import { toOperand } from '../convert/from-values';
import type { NDArray } from '../core/ndarray';
import { operations, Request } from '../core/request';
import { holdsObjects } from '../core/stand-in';
import { dtypeOfCode } from '../dtype/dtype';
import { describeLoops } from '../ufunc/kernel';
import { finishCall, putCall, readSettings } from './arguments';
import { publishGufunc } from './native-gufunc';
import { Signature } from './signature';
import type { Gufunc } from './types';

export type InnerProduct = Gufunc<'(n),(n)->()'>;

/** Two registry indices and a name, which mean the same on any thread. */
export interface Recipe {
  readonly product: number;
  readonly sum: number;
  readonly name: string;
}

const recipes = new WeakMap<object, Recipe>();

export function recipeOf(f: object): Recipe | undefined {
  return recipes.get(f);
}

function requestFor(fn: string, { product, sum }: Recipe): Request {
  const request = new Request(fn);
  request.put(product);
  request.put(sum);
  return request;
}

function typesOf(recipe: Recipe): string[] {
  const request = requestFor('lab.gendot', recipe);
  request.invoke(operations.describeGendot);
  const takeLoop = () => request.takeList(3, () => dtypeOfCode(2 * request.take()));
  return describeLoops(request.takeList(request.take(), takeLoop), 2);
}

export function composeInCore(recipe: Recipe): InnerProduct {
  const { name } = recipe;
  const types = typesOf(recipe);
  const signature = new Signature(name, '(n),(n)->()');
  function run(values: readonly unknown[], options: unknown): NDArray[] {
    const settings = readSettings(name, signature, options);
    const inputs = values.map((value) => toOperand(name, value));
    if ([...inputs, ...settings.outputs].some(holdsObjects) || settings.dtype?.kind === 'O')
      throw new TypeError(`${name}: not defined for dtype object`);
    const request = requestFor(name, recipe);
    putCall(request, signature, inputs, settings);
    request.invoke(operations.callGendot);
    return finishCall(request, signature, settings);
  }
  const composed = publishGufunc<InnerProduct>({
    name,
    signature: () => signature,
    types: () => [...types],
    run,
  });
  recipes.set(composed, recipe);
  return composed;
}
