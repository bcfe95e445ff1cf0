// Expected values are apache-arrow's own, read through its accessors or after its IPC format.
const arrow = require('apache-arrow');
const fc = require('fast-check');
const np = require('ndcore');
const { expectError } = require('../support/errors');

const { vectorFromArray: vector, Field } = arrow;
const throughIpc = (table) => arrow.tableFromIPC(arrow.tableToIPC(table));
const plain = (value) =>
  value?.toJSON ? plain(value.toJSON()) : Array.isArray(value) ? value.map(plain) : value;
const listOf = (type) => new arrow.List(new Field('item', type, true));

describe('fromArrow', () => {
  const numbers = [0, 1, 7, 100];
  test.each([
    ['int8', new arrow.Int8(), [-128, 0, 127]],
    ['uint16', new arrow.Uint16(), numbers],
    ['int32', new arrow.Int32(), numbers],
    ['uint64', new arrow.Uint64(), [2n ** 64n - 1n, 2n ** 60n]],
    ['float16', new arrow.Float16(), [0.5, -2]],
    ['float32', new arrow.Float32(), [0.25, NaN]],
    ['float64', new arrow.Float64(), [0.1, -Infinity]],
    ['bool', new arrow.Bool(), [true, false]],
    ['str', new arrow.Utf8(), ['', 'é😀', '\ufeffa']],
    ['str', new arrow.LargeUtf8(), ['a', 'bc']],
    ['str', new arrow.Utf8View(), ['short', 'longer than twelve bytes']],
    ['str', new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8()), ['x', 'yy']],
    ['void', new arrow.FixedSizeBinary(2), [Uint8Array.of(1, 0), Uint8Array.of(0, 2)]],
    ['datetime64', new arrow.DateDay(), [new Date('1969-12-31'), new Date('2024-02-29')]],
    ['datetime64', new arrow.TimestampMillisecond(), [new Date(-1), new Date(1e12)]],
  ])('reads %s from %s, in slices and chunks with nulls', (type, arrowType, values) => {
    const cells = fc.array(fc.constantFrom(null, ...values), { minLength: 1, maxLength: 30 });
    const check = (first, second, start) => {
      const whole = vector(first, arrowType).concat(vector(second, arrowType));
      const result = np.fromArrow(whole.slice(start));
      const expected = [...first, ...second].slice(start);
      expect(result.dtype.type).toBe(type);
      expect(result instanceof np.ma.MaskedArray).toBe(expected.includes(null));
      expect(result.toArray()).toEqual(expected);
    };
    fc.assert(fc.property(cells, cells, fc.nat(20), check), { seed: 1, numRuns: 30 });
  });

  test('keeps the unit of times', () => {
    const counts = BigInt64Array.of(5n, 2n ** 60n + 1n);
    const of = (type, data) => np.fromArrow(arrow.makeVector(arrow.makeData({ type, data })));
    const instants = of(new arrow.TimestampNanosecond('Asia/Tokyo'), counts);
    expect([instants.dtype.name, instants.item(1)]).toEqual(['datetime64[ns]', counts[1]]);
    expect(of(new arrow.DurationMicrosecond(), counts).dtype.name).toBe('timedelta64[us]');
    const clock = of(new arrow.TimeSecond(), Int32Array.of(3600));
    expect([clock.dtype.name, clock.item()]).toEqual(['timedelta64[s]', 3600]);
  });

  test('shares the memory of one chunk, masked or not', () => {
    const source = vector([1, null, 3, 4], new arrow.Float64());
    np.fromArrow(source).data.set(0, 10);
    np.fromArrow(source.slice(2)).set(1, 40);
    expect([...source]).toEqual([10, null, 3, 40]);
  });

  test('makes lists of one length an axis', () => {
    const rows = [[1, 2], null, [3, null], [5, 6]];
    const item = new Field('item', new arrow.Int32(), true);
    for (const type of [new arrow.FixedSizeList(2, item), new arrow.List(item)]) {
      const result = np.fromArrow(vector(rows, type).slice(1));
      expect(result.toArray()).toEqual([
        [null, null],
        [3, null],
        [5, 6],
      ]);
    }
    const ragged = vector([[1], [1, 2]], listOf(new arrow.Int32()));
    expectError(() => np.fromArrow(ragged), 'ValueError', /lists of 1 to 2 values/);
  });

  test('makes a table of several batches a record array', () => {
    const batch = (id, name, place) =>
      new arrow.Table({
        id: vector(id, new arrow.Int32()),
        name: vector(name, new arrow.Utf8()),
        place: vector(place, new arrow.Struct([new Field('x', new arrow.Float64(), true)])),
      });
    const table = throughIpc(
      batch([1], ['a'], [{ x: 0.5 }]).concat(batch([null], ['long'], [null])),
    );
    expect(np.fromArrow(table).toArray()).toEqual([
      { id: 1, name: 'a', place: { x: 0.5 } },
      { id: null, name: 'long', place: { x: null } },
    ]);
    expect(np.fromArrow(table.batches[0])).toBeInstanceOf(np.NDArray);
    expect(np.fromArrow(new arrow.Table(table.schema)).dtype.names).toEqual([
      'id',
      'name',
      'place',
    ]);
  });

  test("'usemask' fixes the class", () => {
    expect(np.fromArrow(vector([1]), { usemask: true })).toBeInstanceOf(np.ma.MaskedArray);
    expect(np.fromArrow(vector([1]), false)).toBeInstanceOf(np.NDArray);
    expectError(() => np.fromArrow(vector([1, null]), false), 'ValueError', /has nulls/);
    expect(np.fromArrow(vector([null, null], new arrow.Null())).toArray()).toEqual([null, null]);
  });

  test('refuses what it would lose, and damaged buffers', () => {
    const of = (props) => () => np.fromArrow(arrow.makeVector(arrow.makeData(props)));
    const text = (data, valueOffsets) => of({ type: new arrow.Utf8(), data, valueOffsets });
    expectError(text([97, 0], [0, 2]), 'ValueError', /ends in a zero byte/);
    expectError(text([255], [0, 1]), 'ValueError', /not valid UTF-8/);
    expectError(text([97], [0, 9]), 'ValueError', /outside its buffer/);
    expectError(of({ type: new arrow.Int32(), data: [1], length: 9 }), 'ValueError', /too short/);
    const dictionary = vector([7], new arrow.Int8());
    const coded = new arrow.Dictionary(dictionary.type, new arrow.Int8());
    expectError(of({ type: coded, data: [-1], dictionary }), 'ValueError', /outside its values/);
    const price = arrow.makeVector(
      arrow.makeData({ type: new arrow.Decimal(2, 9), data: [1, 0, 0, 0] }),
    );
    expectError(() => np.fromArrow(new arrow.Table({ price })), 'TypeError', /'price'.*Decimal/);
    for (const value of [null, [1], { schema: {}, data: [] }, np.ones(2)])
      expectError(() => np.fromArrow(value), 'TypeError', /Table, RecordBatch or Vector/);
  });
});

describe('toArrow', () => {
  test.each([
    ['bool', 'Bool'],
    ['int8', 'Int8'],
    ['>u4', 'Uint32'],
    ['int64', 'Int64'],
    ['float16', 'Float16'],
    ['float64', 'Float64'],
    ['U3', 'Utf8'],
    ['S3', 'Binary'],
    ['M8[D]', 'Date32<DAY>'],
    ['>M8[ns]', 'Timestamp<NANOSECOND>'],
    ['m8[ms]', 'Duration<MILLISECOND>'],
  ])('writes %s as %s, which survives the IPC format', (dtype, name) => {
    for (const length of [0, 1, 8, 19]) {
      const data = np.arange(length).mod(5).astype(dtype).get('::-1');
      const a = np.ma.array(data, { mask: np.arange(length).mod(3).eq(1) });
      const column = throughIpc(new arrow.Table({ a: np.toArrow(a) })).getChild('a');
      expect([String(column.type), column.length]).toEqual([name, length]);
      expect([...column].map((value) => value === null)).toEqual(a.mask.toArray());
      expect(np.fromArrow(column).toArray()).toEqual(a.toArray());
    }
  });

  test('gives the values that Arrow reads', () => {
    const read = (...args) => plain(np.toArrow(np.array(...args)));
    expect(
      read([
        [true, false],
        [false, true],
      ]),
    ).toEqual([
      [true, false],
      [false, true],
    ]);
    expect(read(['é😀', ''])).toEqual(['é😀', '']);
    expect(read([0.5, NaN], 'float16')).toEqual([0.5, NaN]);
    expect(read(['2020-03', 'NaT'], 'M8[M]')).toEqual([Date.UTC(2020, 2), null]);
    expect(read(['2020-03-01T05'], 'M8[h]')).toEqual([Date.UTC(2020, 2, 1, 5)]);
    expect(read([2], 'm8[m]')).toEqual([120n]);
  });

  test('shares contiguous memory, which a scope then leaves alone', () => {
    const a = np.zeros([2, 3]);
    const rows = np.toArrow(a);
    a.set(1, 2, 5);
    expect(rows.get(1).get(2)).toBe(5);
    let kept;
    np.scope(() => void (kept = np.toArrow(np.full(5000, 7.5))));
    np.zeros(5000);
    expect(kept.get(4999)).toBe(7.5);
  });

  test('makes records a table', () => {
    const a = np.zeros(2, [
      ['__proto__', 'i4'],
      ['v', 'f4', [2]],
      ['at', [['x', 'U2']]],
    ]);
    a.field('__proto__').set('...', [3, 4]);
    a.field('at').field('x').set(1, 'hi');
    const table = throughIpc(np.toArrow(a, { arrow }));
    expect(table.schema.fields.map(({ name }) => name)).toEqual(a.dtype.names);
    expect([...table.getChildAt(0)]).toEqual([3, 4]);
    expect(np.fromArrow(table).tobytes()).toEqual(a.tobytes());
  });

  test('refuses what Arrow cannot hold', () => {
    for (const dtype of ['complex64', 'object', 'M8[ps]', 'm8[Y]'])
      expectError(() => np.toArrow(np.zeros(1, dtype)), 'TypeError', /no Arrow type/);
    expectError(() => np.toArrow(1), 'ValueError', /at least one axis/);
    expectError(() => np.toArrow(np.zeros([1, 1], 'f8,f8')), 'ValueError', /exactly one axis/);
    expectError(() => np.toArrow(['\ud800']), 'ValueError', /lone surrogate/);
    expectError(() => np.toArrow(np.array([2 ** 31], 'M8[D]')), 'OverflowError', /32-bit days/);
    expectError(() => np.toArrow([1], { arrow: {} }), 'TypeError', /'arrow' must be/);
  });
});
