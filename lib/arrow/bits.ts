// Arrow's bitmaps, which have the first element in the lowest bit.
import type { NDArray } from '../core/ndarray';
import { asarray } from '../creation/array';
import { zeros } from '../creation/filled';
import { slice } from '../indexing/slice';
import { bitwiseAnd } from '../ufunc/bits';

const weights = (): NDArray<'uint8'> => asarray(Uint8Array.of(1, 2, 4, 8, 16, 32, 64, 128));

export function unpackBits(bytes: NDArray, offset: number, length: number): NDArray {
  const used = bytes.get(slice(Math.floor(offset / 8), Math.ceil((offset + length) / 8)), null);
  const bits = bitwiseAnd(used, weights()).astype('bool').ravel();
  return bits.get(slice(offset % 8, (offset % 8) + length));
}

export function packBits(flags: NDArray): Uint8Array {
  const padded = zeros([Math.ceil(flags.size / 8), 8], 'uint8');
  padded.ravel().set(slice(0, flags.size), flags);
  return padded.mul(weights()).sum({ axis: 1, dtype: 'uint8' }).toTypedArray();
}
