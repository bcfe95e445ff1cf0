import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const singles = np.zeros(3, 'float32');
const counts = np.arange(3);

expectType<A<'int64'>>()(np.searchsorted(singles, 1, 'right'));
expectType<A<'int64'>>()(np.digitize(singles, [0, 1], { right: true }));
expectType<A<'int64'>>()(np.bincount(counts, { minlength: 4 }));
expectType<A<'float64'>>()(np.bincount(counts, singles));
expectType<A<'float64'>>()(np.bincount(counts, { weights: singles }));

expectType<[A<'int64'>, A<'float32'>]>()(np.histogram(singles));
expectType<[A<'int64'>, A<'float64'>]>()(np.histogram(singles, [0, 1]));
expectType<[A<'float32'>, A<'float64'>]>()(np.histogram([1, 2, 3], { weights: singles }));
expectType<[A<'float64'>, A<'float32'>]>()(np.histogram(singles, { density: true, range: [0, 1] }));
expectType<A<'float64'>>()(np.histogramBinEdges([1n], 'auto'));
expectType<A<'float64'>>()(np.histogram2d(singles, singles, { bins: [2, [0, 1]] })[0]);

expectType<A<'float64'>>()(np.interp(1, singles, singles));
expectType<A<'complex128'>>()(np.interp(1, [0], [np.complex(0, 1)]));
expectType<A<'float32'>>()(np.trapezoid(singles, { dx: 0.5 }));
expectType<A<'float64'>>()(np.trapezoid([1n, 2n]));
expectType<A<'float32'>>()(np.polyval(singles, singles));
expectType<A<'float64'>>()(np.polyfit(singles, singles, 1));
expectType<[A<'float64'>, A<'float64'>]>()(np.polyfit(singles, singles, 1, { cov: true }));
expectType<number>()(np.polyfit(singles, singles, 1, { full: true })[4]);

// @ts-expect-error: there is no such rule
np.histogram(singles, 'median');
// @ts-expect-error: there is no such side
np.searchsorted(singles, 1, 'middle');
