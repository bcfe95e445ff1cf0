// What object arrays add to the types of NDArray's methods.
import type { DTypeName } from '../dtype/names';
import type { Index } from '../indexing/methods';

declare module '../core/ndarray' {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- it must match the class's
  interface NDArray<D extends DTypeName> {
    /** An object array takes any value. A list is stored as it is where the indices pick one element. */
    set(this: NDArray<'object'>, ...indicesThenValue: [Index, ...Index[], unknown]): void;
    /** An object array takes any value, and then holds that same one everywhere. */
    fill(this: NDArray<'object'>, value: unknown): void;
  }
}
