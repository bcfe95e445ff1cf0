import * as np from 'ndcore';
import { expectType } from './expect-type';

declare const path: string;
declare const bytes: Uint8Array;

expectType<np.NDArray>()(np.load('readings.npy'));
expectType<np.NDArray>()(np.load(path));
expectType<np.NDArray>()(np.load(path, { mmapMode: 'r' }));
expectType<np.NDArray>()(np.load(path, 'r+'));
expectType<np.NDArray>()(np.load(bytes, { format: 'npy' }));
expectType<np.NDArray>()(np.load(JSON.parse(path)));
np.load('readings.npy').sub(1);

expectType<np.NpzFile>()(np.load('model.npz'));
expectType<np.NpzFile>()(np.load(`${path}/model.npz`));
expectType<np.NpzFile>()(np.load(path, { format: 'npz' }));
expectType<np.NpzFile>()(np.load(bytes, { format: 'npz' }));

const archive: ReadonlyMap<string, np.NDArray> = np.load('model.npz');
np.savez(path, archive);
np.savez(path, { x: np.zeros(2), y: [1, 2] });
np.savezCompressed(path, new Map([['x', np.zeros(2, 'int8')]]));
{
  using scoped = np.load('model.npz');
  expectType<np.NDArray | undefined>()(scoped.get('x'));
}

// @ts-expect-error: an archive cannot be mapped
np.load(path, { format: 'npz', mmapMode: 'r' });
// @ts-expect-error: the arrays need names
np.savez(path, np.zeros(2));
