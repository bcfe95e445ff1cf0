import { types } from 'node:util';
import { cellsOf } from '../core/cells';
import { upToHole } from '../core/lists';
import { NDArray } from '../core/ndarray';
import { holdsObjects } from '../core/stand-in';

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

function forEachMember(holder: object, visit: (member: unknown) => void): void {
  if (ArrayBuffer.isView(holder)) return;
  // A sparse list is read by its keys, as an object is.
  if (Array.isArray(holder) && upToHole(holder) === holder) return holder.forEach(visit);
  if (types.isMap(holder) || types.isSet(holder)) {
    holder.forEach((value: unknown, key: unknown) => [value, key].forEach(visit));
  }
  for (const key of Reflect.ownKeys(holder))
    visit(Object.getOwnPropertyDescriptor(holder, key)?.value);
}

/** The arrays in a value, at any depth of lists, maps, sets and own properties. No getter is called. */
export function arraysIn(value: unknown): NDArray[] {
  if (value instanceof NDArray && !holdsObjects(value)) return [value as NDArray];
  if (!isObject(value)) return [];
  const arrays: NDArray[] = [];
  // A set's iterator also visits what is added meanwhile, so depth costs no stack.
  const holders = new Set<object>();
  const visit = (member: unknown): void => {
    if (member instanceof NDArray) arrays.push(member as NDArray);
    else if (isObject(member)) holders.add(member);
    if (holdsObjects(member) && (member as NDArray).storage.isLive)
      holders.add(cellsOf('scope', (member as NDArray).storage));
  };
  visit(value);
  for (const holder of holders) forEachMember(holder, visit);
  return arrays;
}
