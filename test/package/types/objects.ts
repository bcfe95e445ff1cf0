import { Decimal } from 'decimal.js';
import Fraction from 'fraction.js';
import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const half = new Fraction(1, 2);
const a = np.array([new Fraction(1, 3)], 'object');

expectType<A<'object'>>()(a);
expectType<A<'object'>>()(np.asarray([[new Decimal(1)]], { dtype: 'object', order: 'F' }));
expectType<A<'object'>>()(np.full(2, half, 'O'));
expectType<A<'object'>>()(np.zeros(2, 'object'));
expectType<A<'object'>>()(a.add(half));
expectType<A<'object'>>()(a.mul(2).add(np.ones(1)));
expectType<A<'object'>>()(np.subtract(half, a));
expectType<A<'object'>>()(np.multiply(a, [half], { where: [true] }));
expectType<A<'object'>>()(np.sqrt(a));
expectType<A<'object'>>()(np.matmul(a, a));
expectType<A<'object'>>()(np.add.reduce(a, { initial: half }));
expectType<A<'object'>>()(np.where([true], a, half));
expectType<A<'bool'>>()(a.lt(half));
expectType<A<'bool'>>()(np.equal(a, null));
expectType<A<'float64'>>()(a.astype('f8'));
expectType<number>()(np.less.count(a, half));
(a.sum() as typeof half).toFraction();
a.add(half, a);
a.set(0, half);
a.fill(half);
np.add.at(a, [0], half);

// @ts-expect-error: the dtype is never inferred
np.array([half]);
// @ts-expect-error: only an object array takes objects
np.zeros(1).add(half);
// @ts-expect-error: likewise
np.add(np.zeros(1), half);
