// Records as plain objects.
import { readElement, toNested } from '../convert/to-values';
import { type NDArray, viewOf } from '../core/ndarray';
import { fieldsOf, memberOf, unfolded } from './fields';

interface Reading {
  readonly names: readonly string[];
  readonly members: readonly NDArray[];
  /** Has every name as its own key, so that a copy can be assigned `__proto__` like any other. */
  readonly blank: object;
}

const readings = new WeakMap<NDArray, Reading>();

function readingOf(a: NDArray): Reading {
  let reading = readings.get(a);
  if (reading === undefined) {
    const fields = fieldsOf(a.dtype);
    reading = {
      names: fields.map(({ name }) => name),
      members: fields.map((field) => memberOf(a, field)),
      blank: Object.fromEntries(fields.map(({ name }) => [name, null])),
    };
    readings.set(a, reading);
  }
  return reading;
}

function readMember(fn: string, member: NDArray, shift: number, bigint: boolean): unknown {
  const { dtype } = member;
  if (dtype.structure?.fields) return readRecord(fn, member, shift, bigint);
  if (!dtype.structure && !bigint) return readElement(fn, member, shift);
  return toNested(fn, unfolded(fn, viewOf(member, shift, [], [], dtype)), bigint);
}

export function readRecord(fn: string, a: NDArray, shift: number, bigint: boolean): object {
  const { names, members, blank } = readingOf(a);
  const record: Record<string, unknown> = { ...blank };
  for (let i = 0; i < names.length; i++)
    record[names[i]] = readMember(fn, members[i], shift, bigint);
  return record;
}
