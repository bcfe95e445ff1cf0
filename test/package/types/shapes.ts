import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const f4 = np.zeros([2, 2], 'float32');
const i1 = np.ones([2, 2], 'int8');

expectType<A<'float32'>>()(np.concatenate([f4, f4], 1));
expectType<A<'int16'>>()(np.stack([i1, i1], { dtype: 'int16' }));
expectType<A<'float32'>>()(np.block([[f4], [f4]]));
expectType<A<'int8'>>()(np.unblock(i1, [[[2, 2]]])[0][0]);
expectType<A<'int8'>[]>()(np.split(i1, 2));
expectType<A<'float32'>>()(np.meshgrid(i1, f4, { indexing: 'ij' })[1]);
expectType<A<'int8'>>()(np.atleast2d(i1));
expectType<A<'int8'>>()(np.diff(i1, { n: 2 }));
expectType<A<'float64'>>()(np.gradient(i1, { axis: 0 }));
expectType<A<'float32'>>()(f4.get(f4.gt(0)).take([0]).flatten());
expectType<A<'int8'>>()(np.delete(i1, 0, { axis: 1 }));
expectType<number>()(np.countNonzero(f4));
expectType<A<'int64'>[]>()(np.nonzero(f4));
