// What a caller and a runner say to each other.
import * as errors from '../core/errors';
import type { ErrorState } from '../core/float-errors';
import type { ExtensionUfunc } from '../core/native';
import { type Access, NDArray } from '../core/ndarray';
import type { Storage } from '../core/storage';
import type { Warning } from '../core/warnings';
import { portable, type PortableDType, readDType } from '../dtype/dtype';
import type { Program } from '../fusion/prepared';
import type { Recipe } from '../gufunc/composed';
import type { Packed } from './values';

/** A function, by its place in functions.ts or in the core's registry, as a fused program, or as a composition. */
export type Target =
  | { path: readonly string[] }
  | { extension: ExtensionUfunc }
  | { program: Program }
  | { gendot: Recipe };

/** An array, apart from its bytes. */
export interface Layout {
  dims: readonly number[];
  steps: readonly number[];
  dtype: PortableDType;
  access: Access;
}

export interface Operand extends Layout {
  /** The position of its buffer among the order's. */
  buffer: number;
  /** Where the element at index zero lies in that buffer. */
  origin: number;
  isTypedArray: boolean;
}

export interface Order {
  fn: string;
  target: Target;
  args: Packed;
  operands: Operand[];
  /** A number is the ticket for a lent buffer. */
  buffers: (number | SharedArrayBuffer)[];
  errorState: ErrorState;
}

/** An operand itself, a view `shift` bytes from an operand's origin, or a view of new storage. */
export type Result =
  | { operand: number }
  | (Layout & { viewOf: number; shift: number })
  | (Layout & { storage: number; offset: number });

export interface NewStorage {
  buffer: ArrayBuffer;
  byteLength: number;
}

export interface Success {
  value: Packed;
  results: Result[];
  storages: NewStorage[];
  /** The operands that the function may have changed. */
  outputs: number[];
}

export interface Failure {
  name: string;
  message: string;
  /** Node's properties of an error that the system caused. */
  system?: Pick<NodeJS.ErrnoException, 'code' | 'errno' | 'syscall' | 'path'>;
}

export interface Reply {
  outcome: Success | Failure;
  warnings: Warning[];
}

export function layoutOf({ dims, steps, dtype, access }: NDArray): Layout {
  return { dims, steps, dtype: portable(dtype), access };
}

export function arrayOver(storage: Storage, offset: number, layout: Layout): NDArray {
  const { dims, steps, dtype, access } = layout;
  // The copies belong to this realm, which under a test runner is not that of a message.
  return NDArray.over(storage, offset, [...dims], [...steps], readDType('promises', dtype), access);
}

export function failureOf(error: NodeJS.ErrnoException): Failure {
  const { name, message, code, errno, syscall, path } = error;
  return syscall ? { name, message, system: { code, errno, syscall, path } } : { name, message };
}

export function errorOf({ name, message, system }: Failure): Error {
  const classes: Record<string, new (message: string) => Error> = {
    ...errors,
    RangeError,
    TypeError,
  };
  return Object.assign(new (classes[name] ?? Error)(message), system);
}
