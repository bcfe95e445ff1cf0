import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const names = np.array(['ada', 'grace']);

expectType<A<'str'>>()(names);
expectType<A<'bytes'>>()(names.astype('S5'));
expectType<A<'float64'>>()(names.astype('float64'));
expectType<A<'str'>>()(np.add(names, '!'));
expectType<A<'bool'>>()(names.eq('ada'));
expectType<A<'str'>>()(np.where(names.lt('b'), names, ''));
expectType<A<'str'>>()(np.full(2, 'x'));
expectType<string>()(names.item(0));
expectType<Uint8Array>()(np.zeros(1, 'V4').item(0));
