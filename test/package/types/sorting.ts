import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const a = np.zeros([2, 3], 'int16');

expectType<A<'int16'>>()(np.sort(a, { axis: null, stable: true }));
expectType<A<'str'>>()(np.sort(['b', 'a']));
expectType<A<'int16'>>()(np.partition(a, [0, 1], 0));
expectType<A<'int64'>>()(a.argsort({ kind: 'stable' }));
expectType<A<'int64'>>()(a.argpartition(1));
expectType<A<'int64'>>()(np.lexsort([a, a]));
expectType<Promise<A<'int64'>>>()(np.promises.argsort(a));
// @ts-expect-error -- an array cannot be flattened in place
a.sort({ axis: null });
// @ts-expect-error -- there is no such kind
np.sort(a, { kind: 'best' });
