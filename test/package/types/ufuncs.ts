import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const f4 = np.zeros(3, 'float32');
const i1 = np.ones(3, 'int8');
const u2 = np.ones(3, 'uint16');
const flags = np.ones(3, 'bool');

expectType<A<'float32'>>()(np.exp(u2));
expectType<A<'float64'>>()(np.sin(np.arange(3)));
expectType<A<'float32'>>()(np.arctan2(i1, u2));
expectType<A<'int32'>>()(i1.and(u2));
expectType<A<'int8'>>()(flags.pow(flags));
expectType<A<'float64'>>()(np.floatPower(f4, f4));
expectType<A<'uint8'>>()(np.bitwiseCount(u2));
expectType<[A<'float32'>, A<'int32'>]>()(np.frexp(f4));
expectType<A<'int8'>>()(np.divmod(i1, 2)[1]);
expectType<A<'float32'>>()(np.where(flags, f4, 0));
expectType<A<'int8'>>()(np.clip(i1, 0, null));
expectType<A<'float64'>>()(i1.clip(0, 0.5));
expectType<A<'float32'>>()(f4.round(2));
expectType<boolean>()(np.any(f4));
expectType<boolean>()(np.allclose(f4, i1));

expectType<A<'int64'>>()(np.add.reduce(i1));
expectType<A<'int8'>>()(np.maximum.accumulate(i1));
expectType<A<'bool'>>()(np.logicalOr.reduce(f4, { axis: null }));
expectType<A<'float32'>>()(np.add.reduceat(i1, [0], { dtype: 'f4' }));
expectType<A<'float32'>>()(np.multiply.outer(i1, f4));
expectType<boolean>()(np.less.any(f4, 0));
expectType<number>()(np.less.count(f4, i1));
expectType<A<'int64'>>()(np.less.first(f4, 0, { axis: 0 }));

// @ts-expect-error: one input cannot be reduced
void np.sqrt.reduce;
// @ts-expect-error: a comparison's result cannot be fed back in
void np.less.reduce;
// @ts-expect-error: only comparisons are searched
void np.add.any;
// @ts-expect-error: two outputs cannot be applied in place
void np.divmod.at;
// @ts-expect-error: a binary ufunc needs its second operand
np.add.at(f4, [0]);
expectType<A<'float32'>>()(i1.round({ decimals: 1, out: f4 }));
expectType<A<'float32'>>()(i1.compress([true], { axis: 0, out: f4 }));
