// Objects as text. Primitives are spelled as NumPy spells Python's.
import { inspect, types } from 'node:util';
import { NDArray } from '../core/ndarray';
import { pythonString } from '../core/python-text';
import { FLOAT_FORMATS } from '../dtype/binary';
import type { ElementStyle } from '../print/elements';
import { floatText } from '../print/floats';
import { isObject } from './methods';

const ONE_LINE = { breakLength: Infinity, compact: true };

/** The values being printed, one of which may hold the array that holds it. */
const unfinished = new Set<object>();

function objectText(value: object): string {
  if (Array.isArray(value))
    return `list([${Array.from(value.slice(0, 100), quoted).join(', ')}${value.length > 100 ? ', ...' : ''}])`;
  const { toString } = value as { toString?: unknown };
  const isBuiltIn =
    value instanceof NDArray ||
    typeof value === 'function' ||
    types.isDate(value) ||
    ArrayBuffer.isView(value);
  const own =
    isBuiltIn || typeof toString !== 'function' ? undefined : (toString.call(value) as unknown);
  if (typeof own === 'string' && !own.startsWith('[object ')) return own;
  return inspect(value, ONE_LINE).replace(/\s*\n\s*/g, ' ');
}

export function textOf(value: unknown): string {
  if (value === null) return 'None';
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number') return floatText(value, FLOAT_FORMATS[8]);
  if (!isObject(value)) return String(value as string | bigint | symbol | undefined);
  if (unfinished.has(value)) return '...';
  unfinished.add(value);
  try {
    return objectText(value);
  } finally {
    unfinished.delete(value);
  }
}

function quoted(value: unknown): string {
  return typeof value === 'string' ? pythonString(value) : textOf(value);
}

export function objectStyle(): ElementStyle<unknown> {
  return { formatter: () => quoted, scalar: textOf };
}
