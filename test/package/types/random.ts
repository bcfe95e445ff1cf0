import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const rng: np.random.Generator = np.random.defaultRng([1, 2n]);

expectType<number>()(rng.random());
expectType<number>()(rng.standardNormal({ dtype: 'float32' }));
expectType<A<'float64'>>()(rng.random([2, 3]));
expectType<A<'float32'>>()(rng.random({ size: 2, dtype: 'float32' }));
expectType<A<'float32'>>()(rng.standardNormal({ out: new Float32Array(2), dtype: 'float32' }));
expectType<number>()(rng.uniform(1, 2));
expectType<number>()(rng.normal({ scale: 2 }));
expectType<A<'float64'>>()(rng.uniform(1, 2, 3));
expectType<A<'float64'>>()(rng.uniform({ size: 3 }));
expectType<A<'float64'>>()(rng.normal([1, 2]));
expectType<A<'float64'>>()(rng.normal(np.zeros(2), 1));
expectType<A<'float64'>>()(rng.normal(0, 1, { size: 3 }));
expectType<number>()(rng.integers(5));
expectType<number>()(rng.integers(1, 5, { endpoint: true }));
expectType<number>()(rng.integers(1, { high: 5 }));
expectType<A<'int64'>>()(rng.integers(1, { high: [5, 6] }));
expectType<boolean>()(rng.integers(2, { dtype: 'bool' }));
expectType<A<'int64'>>()(rng.integers(1, 5, 3));
expectType<A<'int64'>>()(rng.integers(1, [5, 6]));
expectType<A<'int64'>>()(rng.integers(1, np.arange(2, 4)));
expectType<A<'uint8'>>()(rng.integers(5, { size: 3, dtype: 'uint8' }));
expectType<number>()(rng.choice(5));
expectType<string>()(rng.choice(['a', 'b']));
expectType<A<'int64'>>()(rng.choice(5, 2));
expectType<A<'str'>>()(rng.choice(['a', 'b'], { size: 2, replace: false }));
expectType<A<'float64'>>()(rng.choice([[1], [2]]));
expectType<A<'int8'>>()(rng.choice(np.zeros([2, 2], 'int8'), { axis: 0 }));
expectType<A<'int64'>>()(rng.permutation(5));
expectType<A<'float32'>>()(rng.permutation(new Float32Array(2)));
expectType<np.random.GeneratorState>()(rng.spawn(1)[0].state);
// @ts-expect-error there is no such option
rng.random({ shape: 3 });
// @ts-expect-error a seed is made of integers
np.random.defaultRng('seed');
