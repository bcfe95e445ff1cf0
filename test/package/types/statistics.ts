import * as np from 'ndcore';
import { expectType } from './expect-type';

const counts = np.zeros([2, 3], 'int16');
const waves = np.zeros([2, 3], 'complex64');
const out = np.zeros(3, 'float32');

expectType<number>()(np.argmax(counts));
expectType<np.NDArray<'int64'>>()(counts.argmin(0));
expectType<number>()(np.var(counts, { ddof: 1 }));
expectType<np.NDArray<'float64'>>()(counts.std({ axis: 0 }));
expectType<np.NDArray<'float32'>>()(np.nanstd(waves, 0));
expectType<typeof out>()(np.nanmean(counts, { axis: 0, out }));
expectType<np.NDArray<'int16'>>()(np.nanmax(counts, 1));
expectType<np.NDArray<'int64'>>()(counts.cumsum());
expectType<np.NDArray<'float32'>>()(np.nancumprod(counts, { dtype: 'float32' }));
expectType<np.NDArray<'timedelta64'>>()(np.ptp(np.zeros(3, 'datetime64[s]'), 0));
expectType<number>()(np.average(counts));
expectType<[average: number, weight: number]>()(np.average([1], { weights: [2], returned: true }));
expectType<np.NDArray<'float32'>>()(np.average(out, { axis: 0, weights: out }));
expectType<np.NDArray<'complex128'>>()(np.cov(waves));
expectType<np.NDArray<'float64'>>()(np.corrcoef(counts, counts));
expectType<Promise<number>>()(np.promises.std(counts));
expectType<Promise<np.NDArray<'float32'>>>()(np.promises.nanvar(waves, 0));
expectType<number>()(np.argmax(np.ma.maskedLess([1], 0)));

// @ts-expect-error -- one axis at most
np.argmax(counts, [0, 1]);
// @ts-expect-error -- an unknown option
np.std(counts, { dof: 1 });
// @ts-expect-error -- the mask would be lost
np.nansum(np.ma.maskedLess([1], 0));
