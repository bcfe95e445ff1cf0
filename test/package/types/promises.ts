import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const { promises } = np;
const f4 = np.zeros([3, 3], 'float32');
const i1 = np.ones([3, 3], 'int8');
const { signal } = new AbortController();

expectType<Promise<number>>()(promises.sum(f4));
expectType<Promise<number>>()(promises.mean(i1, { signal }));
expectType<Promise<boolean>>()(promises.any(i1, { signal }));
expectType<Promise<A<'int64'>>>()(promises.sum(i1, { axis: 0, signal }));
expectType<Promise<A<'int8'>>>()(promises.max(i1, 0));
expectType<Promise<A<'float64'>>>()(promises.mean(i1, 0, { signal }));
expectType<Promise<A<'float32'>>>()(promises.sum(i1, { axis: 0, out: f4, signal }));

expectType<Promise<A<'float16'>>>()(promises.exp(i1));
expectType<Promise<A<'int8'>>>()(promises.add(i1, 1, { signal }));
expectType<Promise<A<'float32'>>>()(promises.add(i1, i1, { dtype: 'f4', signal }));
expectType<Promise<A<'float32'>>>()(promises.add(i1, i1, f4));
expectType<Promise<A<'bool'>>>()(promises.less(i1, f4));
expectType<Promise<A<'float32'>>>()(promises.matmul(i1, f4, { signal }));
expectType<Promise<A<'float32'>>>()(promises.euclideanPdist(f4));

expectType<Promise<number>>()(promises.less.count(i1, 0, { signal }));
expectType<Promise<A<'int64'>>>()(promises.less.count(i1, 0, { axis: 0, signal }));
expectType<Promise<number>>()(promises.linalg.norm(f4, { signal }));
expectType<Promise<boolean>>()(promises.allclose(f4, i1));

const scale = np.fuse((x: A<'float32'>, y: A<'float32'>) => x.mul(y));
expectType<Promise<A<'float32'>>>()(promises.call(scale, f4, f4));
expectType<Promise<A<'float32'>>>()(promises.call(scale, f4, f4, { signal }));
expectType<Promise<number>>()(
  promises.call(
    np.fuse((x) => x.abs().sum()),
    f4,
    { signal },
  ),
);
expectType<Promise<number>>()(promises.call(np.sum, f4));
// @ts-expect-error: an input is missing
void promises.call(scale, f4);

export async function otherResults(): Promise<np.NDArray[]> {
  const [u, s, vh] = await promises.linalg.svd(f4, { fullMatrices: false, signal });
  const [quotient, remainder] = await promises.divmod(i1, 2);
  await promises.add.at(f4, [0], 1, { signal });
  return [
    ...[u, s, vh, quotient, remainder],
    await promises.linalg.svd(f4, { computeUv: false }),
    await promises.linalg.inv(f4, { signal }),
    await promises.linalg.norm(f4, { axis: 0 }),
    await promises.add.reduce(f4, { axis: 0, signal }),
    await promises.dot(f4, f4, { signal }),
    await promises.call(np.sqrt, f4, { signal }),
    await promises.call(np.sqrt, f4),
  ];
}

// @ts-expect-error: an unknown option
void promises.sum(f4, { axes: 0 });
// @ts-expect-error: an unknown option, where there is only `signal`
void promises.linalg.inv(f4, { axis: 0 });
// @ts-expect-error: a controller is not a signal
void promises.add(f4, f4, { signal: new AbortController() });
// @ts-expect-error: one input cannot be reduced
void promises.sqrt.reduce;
// @ts-expect-error: a class is not a computation
void promises.linalg.LinAlgError;

expectType<Promise<np.NDArray>>()(np.promises.load('a.npy', { signal: null }));
expectType<Promise<ReadonlyMap<string, np.NDArray>>>()(np.promises.load('a.npz'));
expectType<Promise<void>>()(np.promises.save('a.npy', [1], { signal: null }));
expectType<Promise<void>>()(np.promises.savez('a.npz', { signal: [1] }));
expectType<Promise<np.NDArray<'record'>>>()(np.promises.readCsv('a.csv'));
expectType<Promise<np.ma.MaskedArray<'record'>>>()(np.promises.readCsv('a.csv', { usemask: true }));
