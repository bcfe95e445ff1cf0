import * as np from 'ndcore';
import { expectType } from './expect-type';

type Long = np.NDArray<'float128'>;
const a = np.zeros(3, 'longdouble');

expectType<Long>()(a);
expectType<Long>()(a.add(np.zeros(3, 'int64')));
expectType<Long>()(np.sin(a));
expectType<Long>()(np.floatPower(a, 2));
expectType<Long>()(np.absolute(np.zeros(3, 'G')));
expectType<np.NDArray<'complex256'>>()(a.mul(np.complex(0, 1)));
expectType<number>()(a.sum());
expectType<number>()(a.item(0));

expectType<Long>()(np.finfo('longdouble').max);
expectType<Long>()(np.finfo(np.dtype('G')).tiny);
expectType<number>()(np.finfo('g').eps);
expectType<np.FloatInfo>()(np.finfo('float32'));
expectType<np.FloatInfo>()(np.finfo(np.dtype(String('f8'))));
