// One bytes, str or void element as a JavaScript value.
import { Buffer } from 'node:buffer';
import { ValueError } from '../core/errors';
import { byteOffsetOf, type NDArray } from '../core/ndarray';

const LAST_CODE_POINT = 0x10ffff;
/** Up to this length, appending characters beats a call into Node. */
const SHORT = 12;
/** The most arguments that one call is given. */
const PIECE = 4096;

function readBytes(view: DataView, at: number, size: number): string {
  let length = size;
  while (length > 0 && view.getUint8(at + length - 1) === 0) length--;
  if (length > SHORT) return Buffer.from(view.buffer, at, length).toString('latin1');
  let text = '';
  for (let k = 0; k < length; k++) text += String.fromCharCode(view.getUint8(at + k));
  return text;
}

function readStr(fn: string, view: DataView, at: number, size: number, little: boolean): string {
  let end = at + size;
  while (end > at && view.getUint32(end - 4) === 0) end -= 4;
  let text = '';
  for (let start = at; start < end; start += 4 * PIECE) {
    const points = new Array<number>(Math.min((end - start) / 4, PIECE));
    let bits = 0;
    for (let k = 0; k < points.length; k++) {
      bits |= points[k] = view.getUint32(start + 4 * k, little);
      if (points[k] > LAST_CODE_POINT) {
        throw new ValueError(
          `${fn}: a str element holds 0x${points[k].toString(16)}, which is beyond the last code point, 0x10ffff; check the dtype and its byte order`,
        );
      }
    }
    text += bits <= 0xffff ? String.fromCharCode(...points) : String.fromCodePoint(...points);
  }
  return text;
}

/** Trailing zeros are padding, except in a void. */
export function readItem(fn: string, a: NDArray, shift: number): string | Uint8Array {
  const { kind, itemsize, isnative } = a.dtype;
  const { view } = a.storage.memory;
  const at = byteOffsetOf(a) + shift;
  if (kind === 'U') return readStr(fn, view, at, itemsize, isnative);
  if (kind === 'S') return readBytes(view, at, itemsize);
  return new Uint8Array(view.buffer, at, itemsize).slice();
}

/** In code points. A lone surrogate counts as one. */
export function lengthOf(item: string | Uint8Array): number {
  let { length } = item;
  if (typeof item === 'string')
    for (let k = 0; k < item.length; k++) if ((item.codePointAt(k) as number) > 0xffff) length--;
  return length;
}

/** Writes as much as fits into a zeroed element of a C-ordered array. */
export function writeItem(a: NDArray, position: number, item: string | Uint8Array): void {
  const { kind, itemsize, isnative } = a.dtype;
  const { view } = a.storage.memory;
  const start = byteOffsetOf(a) + position * itemsize;
  if (typeof item !== 'string') {
    new Uint8Array(view.buffer, start, itemsize).set(item.subarray(0, itemsize));
  } else if (kind === 'S') {
    const kept = Math.min(item.length, itemsize);
    for (let k = 0; k < kept; k++) view.setUint8(start + k, item.charCodeAt(k));
  } else {
    for (let k = 0, at = start; k < item.length && at < start + itemsize; at += 4) {
      const point = item.codePointAt(k) as number;
      view.setUint32(at, point, isnative);
      k += point > 0xffff ? 2 : 1;
    }
  }
}
