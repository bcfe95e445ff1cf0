// Inner products with another multiplication and addition.
import { checkArgumentCount, readOptions, readString } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import type { NDArray } from '../core/ndarray';
import { composeInCore, type InnerProduct } from '../gufunc/composed';
import { gufunc } from '../gufunc/define';
import { gufuncKernels } from '../gufunc/native-gufunc';
import { isUfunc } from '../ufunc/is-ufunc';
import type { Ufunc } from '../ufunc/types';
import { findKernel } from '../ufunc/ufunc';

export interface GendotOptions {
  /** Default: `gendot_<prodfunc>_<sumfunc>`. */
  name?: string;
  /** Kept as the result's `doc`. */
  doc?: string;
}

export type Gendot = InnerProduct & { readonly doc: string };

/** For a sum whose kernel is JavaScript, and so gets one vector of products at a time. */
function composeInJavaScript(name: string, product: Ufunc, sum: Ufunc): InnerProduct {
  const sums = sum.types.map((loop) => loop.split('->'));
  const types = product.types.flatMap((loop) => {
    const [inputs, output] = loop.split('->');
    const match = sums.find(([input]) => input === output);
    return match && !/time|str|bytes|void/.test(inputs) ? [`${inputs}->${match[1]}`] : [];
  });
  if (types.length === 0) {
    throw new ValueError(
      `lab.gendot: no loop of ${product.name} gives a dtype that a loop of ${sum.name} takes`,
    );
  }
  type Callable = (x: NDArray, y: NDArray) => NDArray;
  const [multiply, reduce] = [product, sum] as unknown as Callable[];
  return gufunc({
    name,
    signature: '(n),(n)->()',
    types,
    processCoreDims({ n }) {
      if (n === 0) throw new ValueError(`${name}: n is 0, and ${sum.name} has no identity`);
    },
    kernel: (x, y, out) => void reduce(multiply(x, y), out),
  });
}

function registryIndex(f: Ufunc): number | undefined {
  return (findKernel(f) ?? gufuncKernels.get(f)?.parts.kernel)?.id;
}

function compose(name: string, prodfunc: Ufunc, sumfunc: Ufunc): InnerProduct {
  const [product, sum] = [prodfunc, sumfunc].map(registryIndex);
  if (product !== undefined && sum !== undefined) return composeInCore({ product, sum, name });
  if (!findKernel(prodfunc) || prodfunc.nin !== 2 || prodfunc.nout !== 1) {
    throw new ValueError(
      `lab.gendot: 'prodfunc' must be a native element-wise ufunc with 2 inputs and 1 output, unlike ${prodfunc.name}`,
    );
  }
  const { signature = '' } = sumfunc as { signature?: string };
  if (/^\(\D\w*\)->\(\)$/.test(signature.replace(/\s/g, '')))
    return composeInJavaScript(name, prodfunc, sumfunc);
  throw new ValueError(
    `lab.gendot: 'sumfunc' must be a native element-wise ufunc or a gufunc (n)->(), unlike ${sumfunc.name}`,
  );
}

/**
 * A gufunc `(n),(n)->()` that reduces the values `prodfunc(x[i], y[i])` with `sumfunc`, which is either
 * an element-wise ufunc, folded from the left, or a gufunc `(n)->()`. It has a loop for each loop of
 * `prodfunc` whose result `sumfunc` takes, and never builds the broadcast array of products.
 * @example
 * const maxMin = np.lab.gendot(np.minimum, np.maximum);
 * maxMin([1, 2.5, 0.3, 1.9], [0.5, 1.1, 0.9, 2.1]).item(); // 1.9
 * maxMin.name; // 'gendot_minimum_maximum'
 */
export function gendot(prodfunc: Ufunc, sumfunc: Ufunc, options?: string | GendotOptions): Gendot {
  const fn = 'lab.gendot';
  checkArgumentCount(fn, arguments.length, 3);
  for (const [parameter, f] of Object.entries<unknown>({ prodfunc, sumfunc })) {
    if (!isUfunc(f))
      throw new ValueError(`${fn}: '${parameter}' must be a ufunc, not ${describe(f)}`);
  }
  const settings = readOptions(fn, options, ['name', 'doc']);
  const name = readString(fn, 'name', settings.name ?? `gendot_${prodfunc.name}_${sumfunc.name}`);
  const doc = readString(fn, 'doc', settings.doc ?? '');
  return Object.defineProperties(compose(name, prodfunc, sumfunc), {
    name: { value: name },
    doc: { value: doc },
  }) as Gendot;
}
