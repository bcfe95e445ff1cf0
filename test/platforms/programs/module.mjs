import { createRequire } from 'node:module';
import * as np from 'ndcore';
import { arange } from 'ndcore';

const a = arange(6, { dtype: 'float64' }).reshape([2, 3]);
const isSame = createRequire(import.meta.url)('ndcore').NDArray === np.NDArray;
console.log([isSame, np.runtime().threads, await np.promises.sum(a)].join(' '));
console.log(a);
for (const x of [1, 2]) np.divide([x], 0);
