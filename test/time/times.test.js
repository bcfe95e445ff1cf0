// What the recorded NumPy cases cannot show: Date, time zones, messages and the ends of the range.
const fc = require('fast-check');
const np = require('ndcore');
const { expectError } = require('../support/errors');
const { outputOf } = require('../support/process');

const LAST_DATE = 8.64e15;
const NAT = -(2n ** 63n);
const UNITS = ['Y', 'M', 'W', 'D', 'h', 'm', 's', 'ms', 'us', 'ns', 'ps', 'fs', 'as'];
const check = (...args) => fc.assert(fc.property(...args), { seed: 1970, numRuns: 200 });
const countsOf = (a) => a.view('int64').toArray({ bigint: true });

describe('Date', () => {
  const moments = fc.array(fc.integer({ min: -LAST_DATE, max: LAST_DATE }), { minLength: 1 });

  test('goes in and out unchanged, and its ISO text reads as the same time', () => {
    check(moments, (times) => {
      const dates = times.map((time) => new Date(time));
      expect(np.array(dates).toArray()).toEqual(dates);
      const texts = dates.map((date) => date.toISOString());
      expect(np.array(texts, 'datetime64').toArray()).toEqual(dates);
    });
  });

  test('has the same calendar as ours', () => {
    check(moments, (times) => {
      const dates = times.map((time) => new Date(time));
      const months = dates.map((date) => 12 * (date.getUTCFullYear() - 1970) + date.getUTCMonth());
      expect(np.array(dates, 'M8[M]').view('int64').toArray()).toEqual(months);
    });
  });

  test('gives way to the count beyond its range', () => {
    expect(np.array([1e8, 1e8 + 1, -1e8 - 1], 'M8[D]').toArray()).toEqual([
      new Date(LAST_DATE),
      100_000_001n,
      -100_000_001n,
    ]);
    expect(np.array([300_000, 2n ** 62n], 'M8[Y]').toArray()).toEqual([300_000n, 2n ** 62n]);
  });

  test('is NaT if invalid, and refused if the unit cannot hold it', () => {
    expect(np.array([new Date(NaN)]).toArray()).toEqual([null]);
    expectError(() => np.array([new Date('2300-01-01')], 'M8[ns]'), 'OverflowError', /2300-01-01/);
  });

  test('mixes with text, counts, null and arrays', () => {
    const data = [new Date(2500), '1970-01-01T00:01', 7, null, np.datetime64(1, 'h')];
    expect(countsOf(np.array(data, 'M8[s]'))).toEqual([2n, 60n, 7n, NAT, 3600n]);
    expect(countsOf(np.array(data, 'M8'))).toEqual([2500n, 60_000n, 7n, NAT, 3_600_000n]);
  });

  test.each([
    ['Asia/Kolkata', '2024-01-15T17:30+0530', '2024-07-15T17:30+0530'],
    ['America/St_Johns', '2024-01-15T08:30-0330', '2024-07-15T09:30-0230'],
  ])('does not depend on being in %s', (TZ, winter, summer) => {
    const body = (np) => {
      const a = np.array(['2024-01-15T12:00', new Date(Date.UTC(2024, 6, 15, 12))], 'M8[m]');
      const local = np.datetimeAsString(a, { timezone: 'local' });
      console.log(JSON.stringify([a, a.astype('M8[M]'), local]));
    };
    expect(JSON.parse(outputOf(body, { env: { TZ } }))).toEqual([
      ['2024-01-15T12:00:00.000Z', '2024-07-15T12:00:00.000Z'],
      ['2024-01-01T00:00:00.000Z', '2024-07-01T00:00:00.000Z'],
      [winter, summer],
    ]);
  });

  test("tells 'now' and 'today'", () => {
    jest.useFakeTimers({ now: new Date(2024, 1, 29, 23, 59, 58) });
    try {
      expect(np.datetime64('now').item()).toEqual(new Date());
      expect(String(np.datetime64('Today'))).toBe('2024-02-29');
    } finally {
      jest.useRealTimers();
    }
  });
});

describe('the whole range of counts', () => {
  const counts = fc.array(fc.bigInt({ min: NAT, max: -NAT - 1n }), {
    minLength: 1,
    maxLength: 40,
    size: 'max',
  });

  test('survives a trip through text', () => {
    const multiples = fc.constantFrom(1, 15, 2 ** 31 - 1);
    check(counts, fc.constantFrom(...UNITS), multiples, (values, unit, multiple) => {
      const a = np.array(values, `M8[${multiple}${unit}]`);
      expect(countsOf(a.astype('U72').astype(a.dtype))).toEqual(values);
    });
  });

  test('divides as bigints do', () => {
    check(counts, fc.integer({ min: 2, max: 2 ** 31 - 1 }), (values, factor) => {
      const [a, by] = [np.array(values, 'm8[s]'), BigInt(factor)];
      const unlessNat = (f) => values.map((x) => (x === NAT ? x : f(x)));
      expect(countsOf(a.div(factor))).toEqual(unlessNat((x) => x / by));
      expect(countsOf(a.astype(`m8[${factor}s]`))).toEqual(
        unlessNat((x) => x / by - BigInt(x % by < 0n)),
      );
    });
  });

  test.each(['M8[D]', 'M8[Y]', 'M8[7ps]'])('raises the overflow flag on leaving %s', (dtype) => {
    const target = dtype === 'M8[7ps]' ? 'M8[3ps]' : 'M8[ns]';
    const cast = (a) => np.errstate({ over: 'raise' }, () => a.astype(target));
    for (let at = 0; at < 19; at++) {
      const a = np.zeros(19, dtype);
      a.set(at, null);
      expect(cast(a).item(at)).toBeNull();
      a.set(at, 2n ** 62n);
      expectError(() => cast(a), 'FloatingPointError', /overflow/);
    }
  });
});

describe('NaT', () => {
  test('wins in min, and loses in fmin', () => {
    const a = np.array([3, null, 1], 'm8[s]');
    expect(a.min()).toBeNull();
    expect(String(np.fmin.reduce(a))).toBe('1 seconds');
  });

  test('is found at every position of every length', () => {
    for (let length = 2; length <= 70; length++) {
      for (let at = 0; at < length; at++) {
        const a = np.full(length, 5, 'm8[s]');
        a.set(at, null);
        const passedOver = [np.fmin.reduce(a).item(), np.fmax.reduce(a).item()];
        expect([a.min(), a.max(), a.sum(), ...passedOver]).toEqual([null, null, null, 5, 5]);
      }
    }
  });
});

test('times pass to and from async calls', async () => {
  const days = np.arange('2024-02-27', '2024-03-01', { dtype: 'M8[D]' });
  const since = await np.promises.subtract(days, new Date('2024-02-27'));
  expect(since.dtype.name).toBe('timedelta64[ms]');
  expect(await np.promises.max(days)).toEqual(new Date('2024-02-29'));
  const hours = np.fuse((span) => span.div(np.timedelta64(1, 'h')));
  expect((await np.promises.call(hours, since)).toArray()).toEqual([0, 24, 48]);
});

test('a bad date is found in a long array, on any thread', () => {
  const texts = np.full(100_000, '2024-01-01');
  texts.set(-1, '2024-02-30');
  for (const dtype of ['M8', 'M8[D]'])
    expectError(() => texts.astype(dtype), 'ValueError', /^astype: cannot read '2024-02-30'/);
});

const day = np.datetime64('2024-01-02');

test.each([
  [() => np.datetime64('2023-02-29'), 'ValueError', /^datetime64: .*'2023-02-29'.*no such day/],
  [() => np.datetime64('01/02/2024'), 'ValueError', /expected the form YYYY-MM-DD/],
  [() => np.datetime64('20240102'), 'ValueError', /write a date as YYYY-MM-DD/],
  [() => np.datetime64('45293', 'D'), 'ValueError', /write a date as YYYY-MM-DD/],
  [() => np.array(['1700000000'], 'M8[s]'), 'ValueError', /a count as a number/],
  [() => np.datetime64('2024-01-02T10:00 PM'), 'ValueError', /may follow the time/],
  [() => np.datetime64('2024‐01‐02'), 'ValueError', /'2024\?01\?02'/],
  [() => np.datetime64(`${' '.repeat(252)}2024-01`), 'ValueError', /too long/],
  [() => np.datetime64('9'.repeat(40)), 'ValueError', /too many digits/],
  [() => np.datetime64('2300-01-01', 'ns'), 'OverflowError', /use a coarser unit/],
  [() => np.timedelta64('9'.repeat(20), 's'), 'OverflowError', /64-bit integer/],
  [() => np.datetime64(5), 'ValueError', /needs a unit/],
  [() => np.datetime64([5], 's'), 'ValueError', /expected one time/],
  [() => np.datetime64(5, 'days'), 'TypeError', /no unit 'days'/],
  [() => np.array([1, 1.5], 'm8[s]'), 'ValueError', /element at \[1\] is 1.5/],
  [() => np.timedelta64(2n ** 63n, 's'), 'OverflowError', /out of bounds/],
  [() => np.timedelta64(new Date()), 'ValueError', /is a Date/],
  [() => day.add(day), 'TypeError', /^add: .*datetime64, datetime64/],
  [() => np.timedelta64(1, 'M').add(np.timedelta64(1, 'D')), 'TypeError', /vary in length/],
  [() => day.lt(np.datetime64(1, 'as')), 'OverflowError', /too far apart/],
  [() => day.astype('U4'), 'ValueError', /2024-01-02 is too long for U4/],
  [() => np.datetimeAsString([1]), 'TypeError', /expected datetimes/],
  [() => np.datetimeAsString(day, { timezone: 'local' }), 'TypeError', /cannot show its offset/],
])('refuses %s', expectError);
