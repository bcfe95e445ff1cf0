import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const f4 = np.zeros(3, 'float32');
const flags = np.ones(3, 'bool');

const inside = np.fuse((x, y) => np.hypot(x, y).lt(1));
expectType<A<'bool'>>()(inside(f4, 0.5));
expectType<A<'bool'>>()(inside([1, 2], f4, { where: flags, order: 'F' }));
expectType<A<'float32'>>()(inside(f4, f4, f4));
expectType<A<'float32'>>()(inside(f4, f4, { out: f4 }));
expectType<number>()(inside.nout);
// @ts-expect-error An input is missing.
inside(f4);
// @ts-expect-error There is no such option.
inside(f4, f4, { axis: 0 });

const double = np.fuse((x: A<'float32'>) => x.mul(2));
expectType<A<'float32'>>()(double(f4));
expectType<A<'float32'>>()(double(new Float32Array(2)));
// @ts-expect-error The result would not be float32.
double(flags);

const both = np.fuse((x) => [x.gt(0), x.astype('int8')]);
expectType<[A<'bool'>, A<'int8'>]>()(both(f4));
expectType<[A<'bool'>, A<'float32'>]>()(both(f4, [null, f4]));

expectType<number>()(np.fuse((x, y) => x.mul(y).sum())(f4, f4, { where: flags }));
expectType<boolean>()(np.fuse((x) => np.any(x.gt(0)))(f4));
expectType<A<'int64'>>()(np.fuse((x) => x.gt(0).sum(0))(f4));
// @ts-expect-error A function must return arrays or a reduction.
np.fuse((x) => String(x));
