import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const { lab } = np;
const [small, single] = [np.zeros(3, 'int16'), np.zeros(3, 'float32')];

expectType<A<'float32'>>()(lab.logistic(small));
expectType<A<'float64'>>()(lab.normal.cdf(1));
expectType<A<'float32'>>()(lab.deadzone(single, -1, 0.5));
expectType<A<'float64'>>()(lab.erfcx(single, { dtype: 'float64' }));
expectType<A<'float64'>>()(lab.meanvar(small, 0));
expectType<A<'float32'>>()(lab.meanvar(single, np.arange(2, { dtype: 'int64' })));
expectType<A<'uint16'>>()(lab.peaktopeak(small, { axis: 0 }));
expectType<[A<'int16'>, A<'int64'>]>()(lab.minArgmin(small));
expectType<A<'float32'>>()(lab.rms(np.zeros(2, 'complex64')));
expectType<A<'float32'>>()(lab.fillnan1d([1, 2], single));
expectType<np.NDArray>()(lab.gendot(np.minimum, np.maximum)(small, single));
expectType<Promise<A<'float32'>>>()(np.promises.lab.gini(single, false, { signal: null }));
// @ts-expect-error -- an input is missing
lab.deadzone(single, 1);
// @ts-expect-error -- element-wise functions have no axis
lab.logistic(single, { axis: 0 });
