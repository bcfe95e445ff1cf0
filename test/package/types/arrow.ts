import { type Table, tableFromArrays, type Vector, vectorFromArray } from 'apache-arrow';
import * as np from 'ndcore';
import { expectType } from './expect-type';

const table = tableFromArrays({ x: Float64Array.of(1) });

expectType<np.NDArray<'record'>>()(np.fromArrow(table, { usemask: false }));
expectType<np.ma.MaskedArray<'record'>>()(np.fromArrow(table.batches[0], true));
expectType<np.NDArray | np.ma.MaskedArray>()(np.fromArrow(vectorFromArray([1])));
expectType<Table>()(np.toArrow(np.fromRecords([{ x: 1 }])));
expectType<Vector>()(np.toArrow(np.zeros(3)));
