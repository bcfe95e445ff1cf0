import { blockAt, toNDArray } from '../convert/from-values';
import { assign } from '../convert/assign';
import { discoverShape, forEachLeaf, survey } from '../convert/survey';
import { allocate, byteOffsetOf, type NDArray } from '../core/ndarray';
import { type DType, textDType } from '../dtype/dtype';
import { registerFamily } from '../dtype/family';

function read(_fn: string, a: NDArray, shift: number): string {
  const [view, at] = [a.storage.memory.view, byteOffsetOf(a) + shift];
  let text = '';
  for (let k = 0; k < a.itemsize; k += 4)
    text += String.fromCodePoint(view.getUint32(at + k, a.dtype.isnative));
  return text.replace(/\0+$/, '');
}

function fromValues(fn: string, data: unknown, requested: DType): NDArray {
  const shape = discoverShape(fn, data);
  survey(fn, data, shape);
  let longest = 0;
  forEachLeaf(data, shape, {
    scalar: (value) => void (longest = Math.max(longest, [...String(value)].length)),
    block() {},
  });
  const a = allocate(
    fn,
    shape,
    requested.itemsize ? requested : textDType(fn, 'U', longest),
    'C',
    true,
  );
  forEachLeaf(data, shape, {
    scalar(value, position) {
      [...String(value)]
        .slice(0, a.itemsize / 4)
        .forEach((character, k) =>
          a.storage.memory.view.setUint32(
            byteOffsetOf(a) + position * a.itemsize + 4 * k,
            character.codePointAt(0) as number,
            a.dtype.isnative,
          ),
        );
    },
    block: (value, position, path) =>
      assign(fn, blockAt(a, position, path.length), toNDArray(fn, value)),
  });
  return a;
}

registerFamily(['str'], {
  read,
  fromValues,
  style: () => ({ formatter: () => String, scalar: String }),
});
