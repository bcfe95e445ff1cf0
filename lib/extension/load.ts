// Ufuncs from other addons. native/include/ndcore.h is their side of it.
import { join } from 'node:path';
import type { ArrayInput } from '../convert/value-types';
import { checkArgumentCount, readFunction } from '../core/arguments';
import { describe } from '../core/describe';
import { ValueError } from '../core/errors';
import { addon, type ExtensionUfunc } from '../core/native';
import type { NDArray } from '../core/ndarray';
import { builtinGufunc } from '../gufunc/native-gufunc';
import type { Ufunc } from '../ufunc/types';
import { elementwise } from '../ufunc/ufunc';

/** What is known of a function from an extension that declares no types. */
interface Untyped extends Ufunc {
  (x: ArrayInput, ...rest: unknown[]): NDArray | NDArray[];
}

const published = new Map<number, Ufunc>();

/** @internal The registry entry of each function that came from an extension. */
export const extensionEntries = new Map<unknown, ExtensionUfunc>();

/** @internal The registry serves the whole process, so an entry works on any thread. */
export function publish(entry: ExtensionUfunc): Ufunc {
  const { index, name, nin, nout, generalized } = entry;
  const ufunc =
    published.get(index) ??
    (generalized ? builtinGufunc(name, undefined, index) : elementwise(name, nin, nout, index));
  published.set(index, ufunc);
  extensionEntries.set(ufunc, entry);
  return ufunc;
}

function collectHandles(fn: string, define: (table: unknown) => unknown): unknown {
  try {
    return define(addon.extensionTable());
  } catch (error) {
    if ((error as { code?: unknown } | null)?.code !== 'ERR_NDCORE_DEFINITION') throw error;
    throw new ValueError(`${fn}: ${(error as Error).message}`);
  }
}

/**
 * The folder of `ndcore.h`, for the `include_dirs` of a native extension.
 * @example
 * require('node:fs').readdirSync(np.getInclude()).includes('ndcore.h'); // true
 */
export function getInclude(): string {
  checkArgumentCount('getInclude', arguments.length, 0);
  return join(__dirname, '..', 'native', 'include');
}

/**
 * The ufuncs and gufuncs of a native extension, by name. `define` is the addon's function that
 * returns the result of `ndcore_define`. Nothing is added to `np`.
 * @example
 * const load = (file) => np.loadExtension(require(file).define);
 */
export function loadExtension<Functions extends object = Record<string, Untyped>>(
  define: (table: unknown) => unknown,
): Readonly<Functions> {
  const fn = 'loadExtension';
  checkArgumentCount(fn, arguments.length, 1);
  const handles = collectHandles(fn, readFunction(fn, 'define', define));
  const functions = new Map<string, Ufunc>();
  for (const handle of Array.isArray(handles) ? handles : [undefined]) {
    const ufunc = addon.describeExtension(handle);
    if (!ufunc)
      throw new TypeError(
        `${fn}: 'define' must return the result of ndcore_define, not ${describe(handles)}`,
      );
    if (functions.has(ufunc.name)) throw new ValueError(`${fn}: '${ufunc.name}' is defined twice`);
    functions.set(ufunc.name, publish(ufunc));
  }
  return Object.freeze(Object.fromEntries(functions) as Functions);
}
