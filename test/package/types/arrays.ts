import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
declare const unknown: np.NDArray;
declare const someNumber: number;
const f4 = np.zeros([2, 3], 'float32');
const i1 = np.ones(3, 'i1');

expectType<A<'float32'>>()(f4);
expectType<A<'int8'>>()(i1);
expectType<A<'int16'>>()(np.empty(3, { dtype: '>i2', order: 'F' }));
expectType<A<'float64'>>()(
  np.array([
    [1, 2],
    [3, null],
  ]),
);
expectType<A<'float64'>>()(np.array([]));
expectType<A<'int64'>>()(np.array([1n]));
expectType<A<'bool'>>()(np.array([true]));
expectType<A<'complex128'>>()(np.array(np.complex(1, 2)));
expectType<A<'uint16'>>()(np.asarray(new Uint16Array(2)));
expectType<A<'uint8'>>()(np.asarray(Buffer.alloc(2)));
expectType<A<'float32'>>()(np.zerosLike(f4));
expectType<A<'int8'>>()(f4.astype(i1.dtype));
expectType<A<'int64'>>()(np.arange(5));
expectType<A<'float64'>>()(np.arange(0, 1, 0.1));
expectType<A<'uint8'>>()(np.arange(5, { dtype: 'u1' }));
expectType<A<'float64'>>()(np.linspace(0, 1, 5));
expectType<[A<'float64'>, number]>()(np.linspace(0, 1, 5, { retstep: true }));
expectType<A<'float32'>>()(f4.get(':, 1', np.newaxis).reshape(-1).T);
expectType<Float32Array>()(f4.toTypedArray());
expectType<number>()(f4.item(0, 1));

expectType<A<'float32'>>()(np.add(f4, i1));
expectType<A<'int16'>>()(np.add(i1, np.zeros(3, 'uint8')));
expectType<A<'float64'>>()(np.add(f4, np.arange(3)));
expectType<A<'float32'>>()(f4.mul(2.5));
expectType<A<'int8'>>()(i1.mul(2));
expectType<A<'float64'>>()(i1.mul(2.5));
expectType<A<'int8' | 'float64'>>()(i1.mul(someNumber));
expectType<A<'float64'>>()(i1.div(i1));
expectType<A<'float16'>>()(np.sqrt(i1));
expectType<A<'float32'>>()(np.abs(np.zeros(1, 'complex64')));
expectType<A<'bool'>>()(f4.gt(0));
expectType<A<'float32'>>()(np.add(i1, i1, f4));
expectType<A<'float32'>>()(np.add(i1, i1, { out: f4, where: true }));
expectType<A<'int32'>>()(np.add(i1, i1, { dtype: 'int32' }));
expectType<np.NDArray>()(unknown.add(unknown));

expectType<number>()(np.sum(f4));
expectType<number>()(np.sum(f4.gt(0)));
expectType<number>()(unknown.mean());
expectType<number>()(np.max(f4, { initial: 0 }));
expectType<boolean>()(f4.gt(0).max());
expectType<np.Complex>()(np.sum(np.zeros(1, 'c8')));
expectType<A<'int64'>>()(np.sum(i1, 0));
expectType<A<'float64'>>()(i1.mean({ axis: [0], keepdims: true }));
expectType<A<'float32'>>()(np.sum(i1, { axis: null, dtype: 'f4' }));
expectType<A<'float32'>>()(np.sum(i1, { out: f4 }));

export const widened: np.NDArray[] = [f4, i1];

// @ts-expect-error: a misspelt option
np.sum(f4, { keepDims: true });
// @ts-expect-error: max has no dtype
np.max(f4, { dtype: 'f8' });
// @ts-expect-error: internals are not public
void f4.storage;
// @ts-expect-error: arrays come from functions
new np.NDArray();
