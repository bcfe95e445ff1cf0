// Types for the `dtype` option, which decides a result's type parameter.
import type { DType, DTypeLike, NameOf } from './dtype';
import type { DTypeName, Named } from './names';

/** An options object with an optional dtype `T`. */
export type WithDType<T extends DTypeLike, Others = unknown> = Others & { dtype?: T | null };

/** The same, or the dtype standing bare. */
export type DTypeOr<T extends DTypeLike, Others = unknown> = T | null | WithDType<T, Others>;

/** The dtype `T` if one was given, and otherwise `Default`. */
export type Chosen<T, Default extends DTypeName> = Named<[T] extends [never] ? Default : NameOf<T>>;

type ObjectDType = 'object' | 'O' | DType<'object'>;

/** Options that ask for the object dtype, under which the data can be anything. */
export type AsObjects<Others> = ObjectDType | (Others & { dtype: ObjectDType });
