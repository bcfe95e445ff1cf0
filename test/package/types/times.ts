import * as np from 'ndcore';
import { expectType } from './expect-type';

type A<D extends np.DTypeName> = np.NDArray<D>;
const dates = np.array(['2024-02-29', null], 'M8[D]');
const hour = np.timedelta64(1, 'h');

expectType<A<'datetime64'>>()(dates);
expectType<A<'datetime64'>>()(np.array([new Date()]));
expectType<A<'datetime64'>>()(np.datetime64('2024', ['M', 3]));
expectType<A<'datetime64'>>()(dates.add(hour));
expectType<A<'datetime64'>>()(np.subtract(dates, 1));
expectType<A<'datetime64'>>()(dates.sub(hour));
expectType<A<'timedelta64'>>()(dates.sub(dates));
expectType<A<'timedelta64'>>()(np.subtract(dates, new Date()));
expectType<A<'timedelta64'>>()(hour.mul(1.5));
expectType<A<'timedelta64'>>()(hour.div(2));
expectType<A<'timedelta64'>>()(hour.floorDiv(2));
expectType<A<'float64'>>()(hour.div(hour));
expectType<A<'int64'>>()(hour.floorDiv(hour));
expectType<[A<'int64'>, A<'timedelta64'>]>()(np.divmod(hour, hour));
expectType<A<'bool'>>()(dates.lt(new Date()));
expectType<A<'timedelta64'>>()(np.diff(dates));
expectType<A<'timedelta64'>>()(np.diff(dates).mean(0));
expectType<A<'timedelta64'>>()(np.gradient(dates, { axis: 0 }));
expectType<A<'datetime64'>>()(np.arange(np.datetime64('2024'), '2025', hour));
expectType<A<'timedelta64'>>()(np.arange(0, 9, hour));
expectType<A<'str'>>()(np.datetimeAsString(dates, { unit: 'auto', timezone: 'UTC' }));
expectType<Date | bigint | null>()(dates.max());
expectType<number | bigint | null>()(hour.sum());
expectType<[unit: np.TimeUnit, multiple: number]>()(np.datetimeData(dates.dtype));

// @ts-expect-error: there is no such unit
np.timedelta64(1, 'days');
