// Elements as Python's repr writes them.
import { MemoryError } from '../core/errors';
import type { DType } from '../dtype/dtype';
import type { ElementStyle } from '../print/elements';
import { readItem } from './items';

/** Escaping a longer element could exhaust the JavaScript heap. */
const MAX_PRINTED = 2 ** 22;
const ESCAPES: Readonly<Record<string, string>> = {
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
  '\\': '\\\\',
  ' ': ' ',
};

// Built on first use, since Unicode properties are slow to load.
let unprintable: RegExp | undefined;

function escaped(character: string): string {
  const point = character.codePointAt(0) as number;
  const [mark, width] = point < 0x100 ? ['x', 2] : point < 0x10000 ? ['u', 4] : ['U', 8];
  return ESCAPES[character] ?? `\\${mark}${point.toString(16).padStart(width, '0')}`;
}

function quoted(text: string, special: RegExp): string {
  const body = text.replace(special, escaped);
  return text.includes("'") && !text.includes('"')
    ? `"${body}"`
    : `'${body.replaceAll("'", "\\'")}'`;
}

function reprOf(item: string | Uint8Array, dtype: DType): string {
  if (typeof item !== 'string') {
    const hex = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, '0');
    return `b'${Array.from(item, (byte) => `\\x${hex(byte)}`).join('')}'`;
  }
  if (dtype.kind === 'S') return `b${quoted(item, /[^ -~]|\\/g)}`;
  return quoted(item, (unprintable ??= new RegExp(String.raw`[\p{C}\p{Z}\\]`, 'gu')));
}

/** The format depends on no other element, so each is read only when its turn comes. */
export const textStyle: ElementStyle<() => string | Uint8Array> = {
  read: (fn, a, shift) => () => {
    const item = readItem(fn, a, shift);
    if (item.length <= MAX_PRINTED) return item;
    throw new MemoryError(
      `${fn}: an element of length ${item.length} is too long to print; the limit is ${MAX_PRINTED}`,
    );
  },
  formatter: (_, dtype) => (read) => reprOf(read(), dtype),
  scalar(read, dtype) {
    if (dtype.kind === 'U') return read() as string;
    return dtype.kind === 'S' ? `np.bytes_(${reprOf(read(), dtype)})` : reprOf(read(), dtype);
  },
};
