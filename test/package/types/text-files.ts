import * as np from 'ndcore';
import { expectType } from './expect-type';

expectType<np.NDArray<'float64'>>()(np.loadtxt('a.txt'));
expectType<np.NDArray<'int32'>>()(np.loadtxt(['1'], 'int32'));
expectType<np.NDArray<'float64'>>()(np.loadtxt('a.txt', { unpack: true, usecols: [0, 2] }));
expectType<np.NDArray<'float32'>>()(np.loadtxt('a.txt', { dtype: 'f4', unpack: true }));
expectType<np.NDArray<'record'>>()(np.loadtxt('a.txt', { dtype: 'i4,f8' }));
expectType<np.NDArray[]>()(np.loadtxt('a.txt', { dtype: 'i4,f8', unpack: true }));
np.loadtxt('a.txt', { converters: { 0: (text) => text.length, [-1]: Number } });

// @ts-expect-error -- options are in camel case
np.loadtxt('a.txt', { max_rows: 1 });
