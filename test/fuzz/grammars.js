// Mostly valid text, in the small languages that several targets share.
const { EDGE_NUMBERS } = require('./mutate');

const UNITS = 'Y M W D h m s ms us ns ps fs as'.split(' ');

const digits = ({ some, below }, most) => some(1, most, () => below(10)).join('');
const count = ({ oneIn, pick, below }, n) => (oneIn(12) ? pick(EDGE_NUMBERS) : String(below(n)));

function decimal(random) {
  const { maybe, pick } = random;
  const run = () => digits(random, pick([1, 3, 3, 17, 25, 800]));
  const power = pick([
    digits(random, 2),
    '308',
    '324',
    '4932',
    '4951',
    pick(EDGE_NUMBERS).replace('-', ''),
  ]);
  const exponent = `${pick(['e', 'E'])}${pick(['', '+', '-'])}${power}`;
  return `${pick(['', '', '-', '+'])}${run()}${maybe(`.${run()}`)}${maybe(exponent, 3)}`;
}

function number(random) {
  const { either, pick, maybe } = random;
  return either(
    () => decimal(random),
    () => decimal(random),
    () => count(random, 200),
    () =>
      maybe('-') + pick(['nan', 'NaN', 'inf', 'Infinity', '.5', '5.', '1_000', '0x1p3', 'True']),
    () =>
      `${maybe('(', 4)}${decimal(random)}${pick(['+', '-'])}${digits(random, 3)}j${maybe(')', 4)}`,
  );
}

function date(random) {
  const { below, pick, oneIn, maybe } = random;
  if (oneIn(15)) return pick(['NaT', 'nat', '']);
  const two = (least, n) => String(least + below(n)).padStart(2, '0');
  const year = oneIn(6)
    ? pick(EDGE_NUMBERS)
    : pick(['1970', '2024', '1677', '2262', '0000', '-0001']);
  const parts = [year, `-${two(1, 12)}`, `-${two(1, 31)}`, `${pick(['T', ' '])}${two(0, 24)}`];
  parts.push(`:${two(0, 60)}`, `:${two(0, 61)}`, `.${digits(random, 19)}`);
  const kept = parts.slice(0, 1 + below(parts.length));
  return kept.join('') + (kept.length > 3 ? maybe(pick(['Z', '+01', '-0530', '+23:59']), 3) : '');
}

function timeUnit(random) {
  return random.maybe(count(random, 100), 4) + random.pick(UNITS);
}

function scalarDtype(random) {
  const { either, pick, maybe } = random;
  const order = maybe(pick([...'<>=|']));
  return either(
    () => order + pick('b1 i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 f8 f16 c8 c16 c32'.split(' ')),
    () => order + pick([...'?bBhHiIlLqQefdgFDGO']),
    () => pick('bool int8 uint64 float32 complex128 double longdouble str bytes object'.split(' ')),
    () => order + pick([...'SUV']) + count(random, 9),
    () => order + pick(['M8', 'm8', 'datetime64', 'timedelta64']) + `[${timeUnit(random)}]`,
  );
}

module.exports = { count, date, decimal, digits, number, scalarDtype, timeUnit };
