// The parsers of short strings.
const fs = require('node:fs');
const np = require('ndcore');
const { literal } = require('../api/tree');
const grammars = require('../grammars');
const { mutateText } = require('../mutate');
const { Violation } = require('../verdict');

const { count } = grammars;

function signature() {
  // Defines the gufunc, and calls it with operands that have its core dimensions.
  function defineAndCall(text, length) {
    const cores = text.split('->').map((side) => side.match(/\([^)]*\)/g) ?? []);
    const types = [cores.map((side) => side.map(() => 'float64').join()).join('->')];
    const f = np.gufunc({ name: 'f', signature: text, types, kernel() {} });
    const sizes = (core) => (core.match(/[^(),\s]+/g) ?? []).map((name) => Number(name) || length);
    return f(...cores[0].map((core) => np.ones(sizes(core))));
  }
  return {
    names: { defineAndCall },
    generate(random) {
      const { some, pick, maybe, oneIn, below } = random;
      const names = some(1, 3, (i) =>
        oneIn(5) ? count(random, 4) : 'nmp'[i] + maybe(pick(['?', '|1']), 4),
      );
      const core = () =>
        `(${some(0, oneIn(30) ? 40 : 2, () => pick(names)).join(pick([',', ', ']))})`;
      const side = () => some(1, oneIn(30) ? 40 : 2, core).join();
      const text = literal(mutateText(random, `${side()}${pick(['->', ' -> '])}${side()}`));
      return oneIn(4)
        ? `np.vectorize((x) => x, { signature: ${text} })(np.ones([2, 2]))`
        : `defineAndCall(${text}, ${below(4)})`;
    },
  };
}

function dtype() {
  function parseAndUse(spec, align) {
    const parsed = np.dtype(spec, { align });
    if (parsed.names === null && !parsed.subdtype && np.dtype(parsed.str) !== parsed)
      throw new Violation("a dtype's str spells another dtype");
    return [parsed, parsed.itemsize < 1e4 && np.zeros(2, parsed)];
  }
  function text(random) {
    const { some, either, pick } = random;
    const shape = () => `(${some(0, 3, () => `${count(random, 4)},`).join('')})`;
    const field = () =>
      either(
        () => '',
        () => '',
        () => count(random, 4),
        shape,
      ) + grammars.scalarDtype(random);
    return mutateText(random, some(1, pick([1, 1, 4]), field).join(pick([',', ', '])));
  }
  function spec(random, depth) {
    const { some, below, maybe, oneIn } = random;
    const kind = depth > 2 ? 0 : below(6);
    if (kind < 4) return text(random);
    const names = some(0, 3, (i) => (oneIn(9) ? maybe('a') : 'abc'[i]));
    const size = () => Number(count(random, 40));
    if (kind < 5)
      return names.map((name) => [name, spec(random, depth + 1), ...(oneIn(4) ? [[size()]] : [])]);
    const formats = names.map(() => spec(random, depth + 1));
    return {
      names,
      formats,
      ...(oneIn(2) && { offsets: names.map(size) }),
      ...(oneIn(3) && { itemsize: size() }),
    };
  }
  return {
    names: { parseAndUse },
    generate: (random) => `parseAndUse(${literal(spec(random, 0))}, ${random.oneIn(4)})`,
  };
}

function index() {
  return {
    generate(random) {
      const { some, either, pick, maybe, oneIn } = random;
      const integer = () => maybe('-', 3) + count(random, 4).replace('-', '');
      const slice = () => some(2, 3, () => maybe(oneIn(9) ? 'None' : integer())).join(':');
      const term = () => either(integer, slice, slice, () => pick(['...', 'None', 'np.newaxis']));
      const text = literal(
        mutateText(random, some(1, 3, term).join(pick([',', ', '])) + maybe(',', 9)),
      );
      const a = `filled("i2", ${pick(['[4, 5, 6]', '[4, 5, 6]', '[3, 0, 4]', '[9]'])}, [1, 2, 3])`;
      const rest = maybe(pick([', [0, 1]', ', true', ', "..."']), 5);
      const receiver = oneIn(5) ? `${pick(['masked', 'reversed'])}(${a})` : a;
      return oneIn(3) ? `${receiver}.set(${text}${rest}, 7)` : `${receiver}.get(${text}${rest})`;
    },
  };
}

function date() {
  return {
    generate(random) {
      const { either, pick, maybe } = random;
      const text = () => literal(mutateText(random, grammars.date(random)));
      const unit = () => grammars.timeUnit(random);
      const type = () => `"M8${maybe(`[${unit()}]`)}"`;
      return either(
        () => `np.datetime64(${text()}${maybe(`, "${unit()}"`)})`,
        () => `np.array([${text()}, ${text()}], ${type()})`,
        () =>
          `np.array([${text()}], "${pick(['U', 'S', '>U'])}").astype(${type()}).astype(${type()})`,
        () =>
          `np.datetimeAsString(np.datetime64(${text()}), { unit: "${unit()}", timezone: "${pick(['naive', 'UTC', 'local'])}" })`,
        () => `np.timedelta64(${literal(mutateText(random, count(random, 999)))}, "${unit()}")`,
      );
    },
  };
}

function number() {
  // JavaScript's own parser rounds correctly too.
  function parseDecimal(text) {
    if (!Object.is(np.array([text]).astype('float64').item(0), Number(text)))
      throw new Violation('a decimal is not rounded as Number rounds it');
  }
  return {
    names: { parseDecimal },
    generate(random) {
      const { either, pick, some } = random;
      const text = () => mutateText(random, grammars.number(random));
      const type = `"${pick('f8 f8 f4 f2 g c16 c16 c8 G i8 u8 i1 ?'.split(' '))}"`;
      const sep = pick([' ', ',', ' ; ']);
      return either(
        () => `parseDecimal("${grammars.decimal(random)}")`,
        () => `np.array([${literal(text())}], "${pick(['U', 'S', '>U'])}").astype(${type})`,
        () => `np.array([${literal(text())}], ${type})`,
        () =>
          `np.fromfile(Buffer.from(${literal(some(1, 3, text).join(sep))}), { dtype: ${type}, sep: "${sep}" })`,
      );
    },
  };
}

function format() {
  const COLUMNS = [
    ...['f8', 'f4', 'f2', 'g', 'c16', 'O'].map(
      (type) => `filled("${type}", [2, 2], [1.5, -1e300, NaN, 5e-324])`,
    ),
    ...['i8', 'u8', '?', 'U3', 'S3', 'M8[s]', 'm8[D]'].map(
      (type) => `filled("${type}", [2, 2], [65, -1, 0])`,
    ),
    ...['f8', 'g', 'i8', 'U2', 'S2', 'M8[Y]'].map(
      (type) => `noise("${type}", [2, 2], "feffffffffffef7f")`,
    ),
    'filled("i4,f8", [2], [1, 2])',
  ];
  return {
    names: { written: () => fs.readFileSync('out.txt') },
    generate(random) {
      const { some, pick, maybe, either } = random;
      const size = () => (random.oneIn(9) ? pick(['400', '5000', '10000']) : count(random, 30));
      const conversion = () =>
        `${maybe(pick(['x=', '%%', 'é']), 5)}%${some(0, 2, () => pick([...'-+ #0'])).join('')}` +
        `${maybe(size())}${maybe(`.${size()}`)}${maybe('l', 9)}${pick([...'diuoxXeEfFgGcsrasseg'])}`;
      const one = () => mutateText(random, conversion());
      const fmt = literal(
        either(
          one,
          one,
          () => [one(), one()],
          () => `${one()} ${one()}`,
        ),
      );
      const encoding = maybe(
        `, encoding: "${pick(['latin1', 'ascii', 'utf-16', 'utf-8-sig'])}"`,
        5,
      );
      return random.oneIn(5)
        ? `(${pick(COLUMNS)}.tofile("out.txt", { sep: ",", format: ${literal(one())} }), written())`
        : `(np.savetxt("out.txt", ${pick(COLUMNS)}, { fmt: ${fmt}${encoding} }), written())`;
    },
  };
}

module.exports = { date, dtype, format, index, number, signature };
