import * as np from 'ndcore';
import { expectType } from './expect-type';

class Metres implements np.UfuncOverride<Metres> {
  [np.arrayUfunc](ufunc: np.Ufunc, method: np.UfuncMethod): Metres | undefined {
    return ufunc === np.add && method !== 'at' ? this : undefined;
  }
}

const length = new Metres();
const plain = np.zeros(3);
expectType<Metres>()(np.sqrt(length));
expectType<Metres>()(np.add(length, 1));
expectType<Metres>()(np.add(plain, length, { casting: 'safe' }));
expectType<Metres>()(np.add(plain, plain, { out: length }));
expectType<Metres>()(plain.mul(length));
expectType<Metres>()(np.matmul(plain, length));
expectType<Metres>()(np.add.reduce(length, 0));
expectType<Metres>()(np.add.outer(length, plain));
expectType<Metres>()(np.sum(length));
expectType<Metres>()(np.fuse((x, y) => x.add(y))(plain, length));
// @ts-expect-error: an ordinary object overrides nothing
np.add(plain, { value: 1 });

const a = np.ma.array([1, 2], { dtype: 'int32', mask: [true, false] });
expectType<np.ma.MaskedArray<'int32'>>()(a);
expectType<np.NDArray<'bool'>>()(a.mask);
expectType<np.NDArray<'int32'>>()(a.filled(0));
expectType<np.ma.MaskedArray<'float64'>>()(a.div(2));
expectType<np.ma.MaskedArray<'bool'>>()(a.gt(a).T);
expectType<np.ma.MaskedArray<'int64'>>()(np.ma.sum(a, 0));
expectType<np.ma.MaskedArray<'float64'>>()(np.ma.maskedInvalid([1, NaN]));
expectType<np.ma.MaskedArray>()(np.sqrt(a));
expectType<number | np.ma.Masked>()(a.mean());
expectType<number | np.ma.Masked>()(np.sum(a));
expectType<number>()(a.count());
expectType<np.NDArray<'int64'>>()(a.argmax({ axis: 0 }));
expectType<np.ma.MaskedArray>()(a.clip(0, null, { where: a.gt(0), out: a }));
expectType<np.ma.MaskedArray>()(a.clip({ max: 1 }));
expectType<np.ma.MaskedArray<'int32'>>()(a.reshape([2, 1], { copy: true }));
a.set(a.gt(1), np.ma.masked);
// @ts-expect-error: the mask would be lost
np.concatenate([a, a]);
