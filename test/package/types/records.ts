import * as np from 'ndcore';
import { expectType } from './expect-type';

type Records = np.NDArray<'record'>;
const a = np.fromRecords([{ x: 1, y: 'a' }]);

expectType<Records>()(a);
expectType<Records>()(np.zeros(2, 'i4,f8'));
expectType<Records>()(
  np.zeros(2, [
    ['t', 'M8[s]'],
    ['v', 'f8', [3]],
  ]),
);
expectType<Records>()(np.zeros(2, { dtype: { names: ['x'], formats: ['i4'] } }));
expectType<np.DType<'record'>>()(np.dtype([[['Title', 'x'], [['y', 'u1']]]], { align: true }));
expectType<Records>()(a.field(['x']));
expectType<np.NDArray>()(a.field('x'));
expectType<Record<string, unknown>>()(a.item(0));
expectType<np.NDArray<'bool'>>()(a.eq(a));
a.set(0, { x: 2, y: 'b' });
a.fill([2, 'b']);

// @ts-expect-error: a field has a name and a dtype
np.dtype([['x']]);
// @ts-expect-error: fields are named by strings
a.field(0);
