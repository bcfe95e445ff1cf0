import { checkArgumentCount } from '../core/arguments';
import { describe } from '../core/describe';
import { TYPES } from '../dtype/table';
import { isUfunc } from '../ufunc/is-ufunc';
import type { Ufunc } from '../ufunc/types';

/** `'float64,float64->bool'` as `'dd->?'`. */
function inCodes(loop: string): string {
  const codeOf = (name: string): string => TYPES.find(([type]) => type === name)?.[2] ?? name;
  return loop.replace(/\w+/g, codeOf).replaceAll(',', '');
}

function report(f: Ufunc): string[] {
  const { name, nin, nout, types } = f;
  const { signature } = f as { signature?: string };
  return [
    `${name}: ${signature ? `gufunc with the signature ${signature}` : 'ufunc'}`,
    `inputs: ${nin}, outputs: ${nout}, loops: ${types.length}`,
    ...types.map((loop, i) => `${String(i).padStart(4)}: ${inCodes(loop)}  ${loop}`),
  ];
}

/**
 * Prints a function's name, kind, signature and loops. For any other value it prints that it is no ufunc.
 * @example
 * const showLoops = () => np.lab.ufuncInspector(np.hypot);
 */
export function ufuncInspector(func: unknown): void {
  checkArgumentCount('lab.ufuncInspector', arguments.length, 1);
  const lines = isUfunc(func) ? report(func) : [`${describe(func)} is not a ufunc`];
  console.log(lines.join('\n'));
}
