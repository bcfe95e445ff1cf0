import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
type Indices = A<'int64'>;
const f4 = np.zeros([2, 3], 'float32');
const i1 = np.ones(3, 'i1');

expectType<number>()(np.median(i1));
expectType<A<'float64'>>()(np.median(i1, 0));
expectType<A<'float32'>>()(np.nanmedian(f4, { axis: [0, 1], keepdims: true }));
expectType<A<'int8'>>()(np.median(f4, { axis: 0, out: i1 }));
expectType<number>()(np.quantile(f4, 0.5));
expectType<A<'float32'>>()(np.quantile(f4, 0.5, 0));
expectType<A<'float64'>>()(np.quantile(f4, [0.5]));
expectType<A<'int8'>>()(np.quantile(i1, 1, 0));
expectType<A<'float64'>>()(np.percentile(i1, 1, 0));
expectType<A<'int8'>>()(np.nanpercentile(i1, [50], { method: 'nearest' }));
// @ts-expect-error There is no such method.
np.quantile(f4, 0.5, { method: 'cubic' });

expectType<A<'int8'>>()(np.unique(i1));
expectType<A<'float32'>>()(np.unique(f4, { axis: 0, returnIndex: false }));
expectType<[A<'int8'>, Indices]>()(np.unique(i1, true));
expectType<[A<'str'>, Indices, Indices]>()(
  np.unique(['a'], { returnInverse: true, returnCounts: true }),
);
expectType<A<'bool'>>()(np.isin(f4, i1, { invert: true }));
expectType<A<'float32'>>()(np.union1d(f4, i1));
expectType<A<'int8'>>()(np.setdiff1d(i1, f4));
expectType<[A<'int8'>, Indices, Indices]>()(np.intersect1d(i1, i1, { returnIndices: true }));

expectType<np.ma.MaskedArray<'float64'>>()(np.ma.median(i1, 0));
expectType<np.ma.MaskedArray<'int8'>>()(np.ma.sort(i1, { endwith: false }));
